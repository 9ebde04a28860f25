"""The scene that a page animates."""
