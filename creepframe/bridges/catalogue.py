"""The kinds of short deck, by the value of their `bridge` key."""

from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any

from creepframe.bridges.expansion import Expansion
from creepframe.errors import DeckError, Key, Problem, unknown

BRIDGES = {"box-frame": "box_frame", "spliced-girder": "spliced_girder", "cantilever": "cantilever"}


def expand(deck: dict[str, Any]) -> tuple[dict[str, Any], Mapping[Key, Key]]:
    """The ordinary deck, and where its keys came from. An ordinary deck stands for itself."""
    if "bridge" not in deck:
        return deck, {}
    if not isinstance(deck["bridge"], str) or deck["bridge"] not in BRIDGES:
        raise DeckError([Problem(("bridge",), unknown("kind of bridge", deck["bridge"], BRIDGES))])
    build: Callable[[Mapping[str, Any]], Expansion] = import_module(f"{__package__}.{BRIDGES[deck['bridge']]}").build
    expansion = build(deck)
    return expansion.deck(), expansion.origins
