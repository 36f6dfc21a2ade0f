"""Pretensioned segments on temporary towers, spliced, decked and post-tensioned."""

from creepframe.bridges.spliced_girder.girder import build

__all__ = ["build"]
