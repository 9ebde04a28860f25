import os

# The matrices are small, and BLAS threads that wait on a busy core slow the tests many times over.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
