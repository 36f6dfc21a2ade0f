"""A cast-in-place, post-tensioned box-girder frame."""

from creepframe.bridges.box_frame.frame import build

__all__ = ["build"]
