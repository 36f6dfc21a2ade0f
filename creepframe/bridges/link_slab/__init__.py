"""Simple spans whose decks are joined by debonded link slabs."""

from creepframe.bridges.link_slab.frame import build

__all__ = ["build"]
