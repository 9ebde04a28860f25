"""`sweep`: a study run for many values."""
