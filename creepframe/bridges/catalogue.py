"""The kinds of short deck, by the value of their `bridge` key."""

from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any

from creepframe.bridges.expansion import Expansion
from creepframe.errors import DeckError, Key, Problem, unknown

BRIDGES = ("box-frame", "spliced-girder", "cantilever", "link-slab")


def expand(deck: dict[str, Any]) -> tuple[dict[str, Any], Mapping[Key, Key], object]:
    """The ordinary deck, where its keys came from, and the short deck as read. An ordinary deck stands for itself."""
    if "bridge" not in deck:
        return deck, {}, None
    if deck["bridge"] == "closure-pour":
        raise DeckError([Problem(("bridge",), "a closure pour is not a frame; give it to `creepframe closure-pour`")])
    if deck["bridge"] not in BRIDGES:
        raise DeckError([Problem(("bridge",), unknown("kind of bridge", deck["bridge"], (*BRIDGES, "closure-pour")))])
    module = import_module(f"{__package__}.{deck['bridge'].replace('-', '_')}")
    build: Callable[[Mapping[str, Any]], Expansion] = module.build
    expansion = build(deck)
    return expansion.deck(), expansion.origins, expansion.table
