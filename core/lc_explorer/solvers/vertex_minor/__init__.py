"""Vertex-minors: the graph states that local gates and Pauli measurements can leave."""

MINOR_METHODS = ("direct", "branch-and-bound", "edm-ilp", "anneal")
"""All but the first minimize the weights of the paper's reduction."""
