"""Numbers as users write them: units, arithmetic and parameters."""
