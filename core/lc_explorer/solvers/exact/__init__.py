"""Compiled searches that prove a minimum."""
