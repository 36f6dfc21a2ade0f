"""Comparing results with expected values."""
