"""Mechanism files: their schema, reader and writer."""
