"""Forward dynamics with the loops closed to rounding."""
