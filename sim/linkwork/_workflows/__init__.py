"""One short function for each command: the public API."""
