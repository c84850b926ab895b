"""The graph value, and what local complementation does to it."""
