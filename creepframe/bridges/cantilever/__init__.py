"""A box girder cast in balanced cantilever."""

from creepframe.bridges.cantilever.bridge import build

__all__ = ["build"]
