"""Study files: their schema, reader and writer."""
