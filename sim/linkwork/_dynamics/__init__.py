"""Mass, forces, inverse dynamics and joint reactions."""
