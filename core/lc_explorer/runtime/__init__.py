"""What long computations stand on: stopping, threads, processes and compiled kernels."""
