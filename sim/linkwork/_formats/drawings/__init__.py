"""Dimensioned drawings of a planar mechanism, as DXF and SVG. Lengths here are in millimetres."""
