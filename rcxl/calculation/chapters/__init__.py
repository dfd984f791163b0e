"""A section's chapters. Each module here defines CHAPTER, and is found without being listed."""
