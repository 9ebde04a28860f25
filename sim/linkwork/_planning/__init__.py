"""From a study to its start, its commanded motion, its gains and its planes."""
