"""Text and YAML, with the place where each value was written."""
