"""Commanded motions and the control laws that follow them."""
