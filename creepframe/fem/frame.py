"""The flat arrays that the kernels work on.

A member is one force-based element. Its sections stand at *stations*. A *slot* is one part at one station,
and a *point* is one tendon at one station. Ranges are offsets: member m has the stations from
`member_stations[m]` up to `member_stations[m + 1]`.

Triples are (x, y, rz) at a node; (N, M at the start, M at the end) for a member's basic forces; (N, M, V) or
(strain, curvature, shear strain) for a section; and (at the centroid, bending gradient, shear) for a slot.
"""

from typing import NamedTuple

from creepframe.arrays import Flags1, Flags2, Floats1, Floats2, Floats3, Floats4, Ints1, Ints2
from creepframe.fem.references import referenced

SLACK, UNBONDED, BONDED = range(3)  # a stay counts as bonded, since it has one strain and needs no mean
BASIC = 3  # the unknowns of a member in soil that come before its pressures


@referenced
class Frame(NamedTuple):
    """The members, parts, tendons and supports as flat arrays: what never changes in a run."""

    member_nodes: Ints2
    member_length: Floats1
    member_axis: Floats2
    member_offset: Floats3  # [member, end, (dx, dy)]
    member_factor: Floats1
    member_compatibility: Floats3  # [member, basic deformation, end displacement]
    member_stations: Ints1
    station_at: Floats1
    station_weight: Floats1
    station_give: Floats1  # the same, but 0 in a rigid end
    rigid_stations: Ints1
    part_member: Ints1
    part_law: Ints1
    part_slots: Ints1
    slot_station: Ints1
    slot_area: Floats1
    slot_inertia: Floats1
    slot_y: Floats1
    slot_shear: Floats1  # shear area times G / E
    slot_faces: Floats2  # the heights of the bottom and the top
    tendon_area: Floats1
    tendon_modulus: Floats1
    tendon_relaxation: Floats2  # [tendon, the three constants of its strand]
    tendon_external: Flags1
    tendon_points: Ints1
    point_station: Ints1  # -1 on a stay
    point_y: Floats1
    point_bond: Floats1  # below 1 within a transfer length
    point_cos: Floats1  # times the bond, as is the sine
    point_sin: Floats1
    point_share: Floats1  # of the tendon's length
    stay_tendon: Ints1
    stay_nodes: Ints2
    stay_axis: Floats2
    stay_length: Floats1
    support_node: Ints1
    support_base: Ints1  # the node that it is on; for the ground, its own
    support_plain: Flags1  # on the ground and in the global axes, so that what it fixes needs no equation
    support_axes: Floats4  # [support, its own direction, (node, base), global direction]: its travel from theirs
    support_spring: Floats2  # in its own axes, as are `holds` and settlements
    support_coupling: Floats1
    soil_stiffness: Floats1  # [station], per length; no stations if no member is in soil
    bed_member: Ints1  # by unknown of the members in soil: see `kernels.soil`
    bed_first: Ints1  # the first unknown of the same member
    bed_forces: Floats2  # [unknown, (N, M, V) at each of its member's stations], for a unit of it
    bed_shapes: Floats2  # [unknown, the three strains there]: what they add to the movement that goes with it
    bed_ends: Floats2  # [unknown, end displacement]: the movement that those ask of it
    bed_weight: Floats1  # the length that a pressure stands for, and 1 for a basic force


@referenced
class InPlace(NamedTuple):
    """What the stages have brought in so far."""

    member_on: Flags1
    hinged: Flags2
    part_on: Flags1
    tendon_state: Ints1
    tendon_day: Floats1
    tendon_factor: Floats1  # on its stiffness: 0 on the jack or slack, and under 1 with sag or jacked in turn
    support_on: Flags1
    bears: Flags1  # in place, and with its nodes built
    holds: Flags2  # [support, direction]: fixed, and by no support that came earlier


class Loading(NamedTuple):
    """One increment of everything that can act."""

    nodal: Floats2  # with what the simple spans put on their nodes
    span: Floats2  # [station, 3]: the forces of loads between nodes, with each member simply supported
    settlement: Floats2
    free_strain: Floats2  # [slot, 3]
    pull: Floats1  # [point]: the change of tendon force at constant length
    shed: Floats2  # [station, 3]: what parts that are taken off hand to those that stay
    rigid_strain: Floats2  # [rigid station, 3]: all the strain that a rigid end shows
    cracked: Floats2  # [station, 3]: what cracks add to the strain of the whole section; no stations if nothing


@referenced
class Layers(NamedTuple):
    """The stations that may crack, called *sections* here. An *entry* is one of a section's slots."""

    station: Ints1
    member: Ints1
    beta: Floats1  # or NaN, for one that falls with the time since cracking
    inelastic: Flags1
    hardening: Floats1
    depth: Floats1
    entries: Ints1
    entry_slot: Ints1
    entry_part: Ints1
    entry_cracks: Flags1  # concrete whose faces set zeta, which grout does not
    entry_crushes: Flags1  # concrete of known strength in an inelastic section
    fibres: Ints1  # of each entry, from the bottom up. Steel has none, and concrete one of no area at each face.
    fibre_y: Floats1
    fibre_area: Floats1
    bars: Ints1  # of each entry: the levels of steel that may yield
    bar_y: Floats1
    bar_area: Floats1
    bar_fy: Floats1
    strands: Ints1  # of each section: the tendon points there
    strand_point: Ints1
    strand_tendon: Ints1


class Levers(NamedTuple):
    """The cells and lever arms over which second order takes its moments. A first-order run has no cells."""

    cells: Ints2  # [cell, (first, middle, last) station]
    member_cells: Ints1
    support_arm: Floats2  # [support, (dx, dy)]: from its base to its node
