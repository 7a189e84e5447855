"""Finds which passages translate each other, and the values in which they differ."""
