"""The search for dimensions."""
