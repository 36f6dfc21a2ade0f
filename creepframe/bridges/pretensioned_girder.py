"""Pretensioned girders, in one span or made continuous: a spliced girder whose closures are over its piers."""

from collections.abc import Mapping
from itertools import accumulate
from typing import Annotated, Any

from creepframe.bridges import spliced_girder
from creepframe.bridges.expansion import Expansion
from creepframe.bridges.kind import BridgeKind
from creepframe.bridges.spliced_girder.girder import build as build_spliced
from creepframe.bridges.spliced_girder.tables import SplicedGirder
from creepframe.model.values.fields import Size, rule


class PretensionedGirder(SplicedGirder):
    """The short input of pretensioned girders, each of which is one span long."""

    splices: Annotated[
        tuple[Size, ...], rule(lambda given: not given, 'these girders join at the piers; use "spliced-girder"')
    ] = ()

    @property
    def closures_at(self) -> tuple[float, ...]:
        return tuple(accumulate(self.spans[:-1]))


def build(short: Mapping[str, Any]) -> Expansion:
    return build_spliced(short, PretensionedGirder)


KIND = BridgeKind(PretensionedGirder, build, spliced_girder.KIND.vocabulary)
