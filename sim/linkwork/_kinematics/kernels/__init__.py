"""Compiled kinematics. Kernels work on a `Chain` and a `Workspace`, and allocate nothing."""
