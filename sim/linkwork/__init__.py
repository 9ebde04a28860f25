"""Closed-loop mechanisms from YAML to PyBullet, with every run checked against exact kinematics."""
