"""Finds candidates: quantities, dates, times and coordinates."""
