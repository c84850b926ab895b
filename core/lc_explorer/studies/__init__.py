"""Many graphs at once: plan the runs, spread them over workers, keep and summarize the rows."""
