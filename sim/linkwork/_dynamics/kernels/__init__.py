"""Compiled dynamics, in the notation of the kinematic kernels."""
