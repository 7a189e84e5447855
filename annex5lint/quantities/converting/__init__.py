"""Suggestions in another unit, and the calculator."""
