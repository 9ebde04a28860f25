"""Finding a closed pose from an open one: of a sketch, of an imported model, or at random."""
