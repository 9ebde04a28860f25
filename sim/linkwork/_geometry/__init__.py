"""Solids, motion planes and clearance."""
