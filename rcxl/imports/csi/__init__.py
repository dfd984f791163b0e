"""The exports of CSI's ETABS and SAP2000."""
