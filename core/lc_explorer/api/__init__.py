"""The public functions, which take and return NetworkX graphs."""
