"""Walks the schedule: connects, acts, steps, records."""
