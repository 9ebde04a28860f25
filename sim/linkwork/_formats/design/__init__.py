"""Design specifications: their schema and reader."""
