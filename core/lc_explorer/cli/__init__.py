"""The `lc-explorer` command."""
