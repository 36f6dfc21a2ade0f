"""Cracking and second order on site: taking their steps, and reading what they leave."""
