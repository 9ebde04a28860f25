"""PyBullet. Nothing outside this package imports it."""
