"""Each command's page."""
