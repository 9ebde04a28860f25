"""Clearance between parts over a whole motion, and the planes that keep a planar mechanism clear."""
