"""Exact kinematics: tree and loops, assembly, sweeps, structure, closed forms."""
