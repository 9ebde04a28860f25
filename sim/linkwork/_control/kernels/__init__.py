"""The control laws, compiled, as both engines run them."""
