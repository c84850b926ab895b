"""Graphs as JSON, or as values in Python, Sage, Mathematica, MATLAB and R. Nothing is run."""
