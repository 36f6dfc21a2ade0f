"""The `design` and `vehicles` tables, and each code's loads, combinations and limits as data."""
