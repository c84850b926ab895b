"""Speed and memory targets. Each module has a `measures()` that `make bench` runs."""
