"""`view`: the live page."""
