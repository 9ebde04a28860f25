"""Simulators behind one protocol: PyBullet and the exact engine."""
