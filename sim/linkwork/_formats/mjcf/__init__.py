"""MuJoCo's MJCF, read and written."""
