"""spColumn's text input (.cti) files."""
