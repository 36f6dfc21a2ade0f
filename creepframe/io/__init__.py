"""Decks in, results out. The only layer that touches files."""
