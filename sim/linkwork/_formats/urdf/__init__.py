"""URDF with URDF+ loops: how a mechanism is laid out as a tree, and how that is written."""
