"""Running the cases of a sweep: in worker processes, here or on a cluster."""
