"""Known solutions in plain NumPy. They share no code with the general solver, so each checks the other."""
