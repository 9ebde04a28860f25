"""Control laws, their gains and their stability."""
