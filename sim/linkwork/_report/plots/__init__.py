"""Plots and diagrams, and the sections that they make."""
