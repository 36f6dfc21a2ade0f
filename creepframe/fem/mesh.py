"""From a model to flat arrays."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from creepframe.arrays import Flags, Floats
from creepframe.fem.frame import Layers, Levers
from creepframe.fem.layout.beds import soil_stiffness
from creepframe.fem.layout.geometry import MeshGeometry, floats, geometry_of
from creepframe.fem.layout.layers import cut_layers
from creepframe.fem.layout.parts import MeshPart
from creepframe.fem.layout.supports import springs
from creepframe.fem.layout.tendons import lay_tendon
from creepframe.materials.laws import Behaviour, constant
from creepframe.model.materials import Concrete, Material, Strand
from creepframe.model.model import Model
from creepframe.model.reinforcement import GRADE_60
from creepframe.model.roles.roles import Role
from creepframe.reuse import reused


class LawKey(NamedTuple):
    """All that sets how a part creeps and shrinks."""

    material: str
    cast_day: float
    size: float | None = None
    transfer_age: float | None = None
    bars: tuple[float, float] | None = None  # the modulus and yield stress of steel in a member that cracks
    flexural_ratio: float = 1.0  # the stress at which its face cracks, over its strength in tension


class FactoredLaw(NamedTuple):
    """A law with its factors on creep and shrinkage kept apart, so that runs which differ only in those share a fit."""

    unfactored: Behaviour
    cast_day: float
    creep_factor: float = 1.0
    shrinkage_factor: float = 1.0


@reused
def _behaviour(material: Material, size: float | None, transfer_age: float | None) -> Behaviour:
    return material.behaviour(size, transfer_age)


@reused
def _of_bars(modulus: float, fy: float) -> Behaviour:
    return Behaviour(constant(modulus), limits=(constant(fy),), tension=constant(fy))


class Mesh(MeshGeometry):
    """A `geometry` with one model's materials and forces. Parts of one concrete, size and age share a *law*."""

    def __init__(self, model: Model) -> None:
        self.geometry = geometry_of(model)
        vars(self).update(vars(self.geometry))
        self.model = model
        self.cables = {name: lay_tendon(model, name, path) for name, path in self.paths.items()}
        keys = [self._law_key(piece) for piece in self.pieces]
        self.law_keys = {key: law for law, key in enumerate(dict.fromkeys(keys))}
        self.factored_laws = [self._factored(key) for key in self.law_keys]
        strands = [cable.strand for cable in self.cables.values()]
        poisson = floats(model.materials[piece.part.material].poisson for piece in self.pieces)
        self.frame = self.frame._replace(
            member_factor=floats(member.stiffness_factor or 1.0 for member in model.members.values()),
            part_law=np.array([self.law_keys[key] for key in keys], dtype=np.int64),
            slot_shear=self.shear_area / (2 + 2 * poisson)[self.slot_part],
            tendon_modulus=floats(strand.modulus for strand in strands),
            tendon_relaxation=floats(strand.relaxation_constants for strand in strands).reshape(-1, 3),
            support_spring=springs(model),  # a run changes this and the next
            soil_stiffness=soil_stiffness(model, self.stations),
        )

    @cached_property
    def laws(self) -> list[tuple[Behaviour, float]]:
        """Each with its factors on, and its day of casting."""
        laws = []
        for key, (behaviour, cast_day, *factors) in zip(self.law_keys, self.factored_laws, strict=True):
            if factors != [1, 1]:
                behaviour = _behaviour(self.model.materials[key.material], key.size, key.transfer_age)
            laws.append((behaviour, cast_day))
        return laws

    @property
    def mature_moduli(self) -> Floats:
        """[law], at 28 days."""
        return np.array([float(law.modulus(np.array(28.0))) for law, _ in self.laws])

    @cached_property
    def station_xy(self) -> Floats:
        start, end = self.end_xy[self.station_member].transpose(1, 0, 2)
        return np.asarray(start + self.frame.station_at[:, None] * (end - start))

    @cached_property
    def girder(self) -> Flags:
        """[member]."""
        return np.array(self.model.roles.mask(Role.GIRDER))

    @cached_property
    def substructure(self) -> Flags:
        """[member]: a column or a foundation."""
        return np.array(self.model.roles.mask(Role.COLUMN, Role.FOUNDATION))

    @cached_property
    def layers(self) -> Layers:
        steels = [self._as_bars(piece) for piece in self.pieces]
        return cut_layers(
            self.model, self.frame, self.pieces, self.stations, [each[1] if each else 0 for each in steels]
        )

    @property
    def levers(self) -> Levers:
        cells = self.cells if self.model.analysis.second_order else self.cells[:0]
        arms = self.xy[self.frame.support_node] - self.xy[self.frame.support_base]
        return Levers(cells, np.searchsorted(cells[:, 0], self.frame.member_stations), arms)

    def _factored(self, key: LawKey) -> FactoredLaw:
        if key.bars:
            return FactoredLaw(_of_bars(*key.bars), key.cast_day)
        material, factors = self.model.materials[key.material], (1.0, 1.0)
        if isinstance(material, Concrete):
            material, factors = material.unfactored(), (material.creep_factor, material.shrinkage_factor)
        return FactoredLaw(_behaviour(material, key.size, key.transfer_age), key.cast_day, *factors)

    def _law_key(self, piece: MeshPart) -> LawKey:
        model, material = self.model, piece.part.material
        concrete = model.materials[material]
        if piece.is_bars or not isinstance(concrete, Concrete):
            return LawKey(piece.material, model.stages[0].day - 1, bars=self._as_bars(piece))
        cast_day = model.cast_days.get(piece.host, 0.0)
        key = LawKey(material, cast_day, piece.drying_size, model.transfer_ages.get(piece.host))
        if not model.members[piece.host[0]].cracking:
            return key
        # Only such a member counts the shrinkage that its bars restrain, for which the codes' fctm otherwise allows.
        return key._replace(flexural_ratio=concrete.flexural_ratio(self._greatest_depth(piece.host[0])))

    def _greatest_depth(self, member: str) -> float:
        """Over all its parts."""
        faces = np.array([[part.faces for part in parts.values()] for parts in self.stations[member].parts])
        return round(float(np.ptp(faces, axis=(1, 2)).max()), 6)

    def _as_bars(self, piece: MeshPart) -> tuple[float, float] | None:
        """Steel with no inertia is bars, and is Grade 60 unless it says otherwise."""
        if piece.is_bars and (bars := piece.part.reinforcement):
            return bars.modulus, bars.fy
        steel = self.model.materials[piece.part.material]
        if not self.model.members[piece.host[0]].cracking or isinstance(steel, Concrete):
            return None
        fy = steel.yield_stress if isinstance(steel, Strand) else steel.fy
        return (steel.modulus, fy or GRADE_60) if fy or not piece.part.geometry.inertia else None
