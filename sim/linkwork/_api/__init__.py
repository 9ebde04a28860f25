"""The Python model: a mechanism to ask questions of, pose by pose."""
