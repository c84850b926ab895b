"""One visitor's work in the app: the graph, its history, its runs, and their saved forms."""
