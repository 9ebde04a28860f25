"""The problems of the dynamics benchmark, and each tool set up for them."""
