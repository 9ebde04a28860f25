"""Frozen descriptions of mechanisms, studies and results. SI throughout; no I/O."""
