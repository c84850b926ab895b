"""Background work: start, progress, cancel."""
