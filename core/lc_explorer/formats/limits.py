"""How much a file may hold."""

MAX_BYTES = 50_000_000
