"""Searches through the LC orbit of a graph."""
