"""The files that users write: mechanisms, studies and tables of motion."""
