"""What a results file is, and how its quantities are headed in an export. See docs/reference/results.md.

A user's names are always data, and never the names of groups.
"""

from creepframe.model.values.quantities import KINDS

FORMAT_NAME = "creepframe results"
FORMAT_VERSION = 1
# How many of each table's quantities were released ahead of its columns in mm or inches. Any more go after those.
FIRST_QUANTITIES = {"nodes": 5, "supports": 6, "joints": 1, "members": 5, "parts": 4, "tendons": 2}


def heading(name: str, system: str) -> str:
    """A quantity's name, with its unit if it has one."""
    return f"{name} ({KINDS[name].label(system)})" if name in KINDS else name
