"""SDFormat, read and written."""
