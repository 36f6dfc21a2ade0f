"""Warnings about what the run found: stresses and movements beyond its assumptions."""

from collections import defaultdict
from collections.abc import Callable, Iterator

import numpy as np

from creepframe.fem.frame import SLACK
from creepframe.model.materials import Concrete
from creepframe.model.values import units
from creepframe.solvers.state import TOTAL, Action, State
from creepframe.stages.checks import lifted, seating, stresses, sway, ties
from creepframe.stages.checks.stresses import shown_day
from creepframe.stages.nonlinear import at_cracks
from creepframe.stages.structure import Structure
from creepframe.warning.of_input import InputCode
from creepframe.warning.of_run import RunCode
from creepframe.warning.typed import BridgeWarning

LARGE_ROTATION = 0.1
BUCKLING = 5.0  # a magnification too large to estimate
POOR_FIT = 0.002
SLIGHT = 1e-3  # of the bridge's weight


class RunWarnings:
    """Looks at the structure between runs of steps, and keeps the first sight of each trouble."""

    def __init__(self, structure: Structure) -> None:
        self._structure = structure
        self._seen: dict[tuple[str, str], BridgeWarning] = {}  # by what it is about, and the trouble
        self._taking_over = seating.taking_over(structure.model)
        self._may_lift = any(support.lift_off for support in structure.model.supports.values())
        self._tendon = structure.mesh.point_tendon
        self._fpy = np.array([cable.strand.yield_stress for cable in structure.mesh.cables.values()])[self._tendon]

    def look(self, day: float) -> None:
        structure, mesh = self._structure, self._structure.mesh
        if structure.survey:
            structure.survey.look(day)
            for warning in ties.cracking_sooner(structure, day):
                self._seen.setdefault((warning.about[0], "tie"), warning)
        if mesh.tendons:
            self._look_at_tendons(day)
        if self._may_lift:
            for warning in lifted.still_holding(structure, f"by day {shown_day(day)}"):
                self._seen.setdefault((warning.about[0], "lifted"), warning)
        if structure.state.nonlinear and (margin := structure.state.nonlinear[1].margin)[0] <= 1:
            name = list(mesh.members)[int(margin[1])]
            message = f'"{name}" would buckle by creep if the loads of day {shown_day(day)} stayed on'
            self._seen.setdefault((name, "margin"), RunCode.CREEP_BUCKLING.warn(message, [name]))
        rotations = np.abs(structure.state.displacement[TOTAL, :, 2])
        if rotations.max() > LARGE_ROTATION and ("", "turns") not in self._seen:
            node = list(mesh.nodes)[rotations.argmax()]
            message = (
                f'node "{node}" has turned {rotations.max():.2g} rad by day {shown_day(day)}; '
                "the analysis assumes small movements, so check the stiffnesses and the loads"
            )
            self._seen["", "turns"] = RunCode.LARGE_ROTATION.warn(message, [node])

    def _look_at_tendons(self, day: float) -> None:
        structure, mesh, system = self._structure, self._structure.mesh, self._structure.model.units
        stress = structure.state.force[TOTAL] / mesh.point_area
        if structure.survey:
            stress = stress + at_cracks.tendon_forces(mesh, structure.survey.cracks).sum(axis=0) / mesh.point_area
        for stay in mesh.frame.stay_tendon.tolist():
            if structure.in_place.tendon_state[stay] != SLACK and stress[mesh.frame.tendon_points[stay]] < 1e-3:
                name = list(mesh.tendons)[stay]
                message = f'stay "{name}" has gone slack by day {shown_day(day)}'
                self._seen.setdefault((name, "slack"), RunCode.TENDON_SLACK.warn(message, [name]))
        if ((stress >= 0) & (stress <= self._fpy)).all():
            return
        in_a_member = mesh.frame.point_station >= 0
        troubles = (
            (RunCode.TENDON_YIELDS, "is above fpy", stress - self._fpy * (1 + 1e-9)),
            (RunCode.TENDON_SLACK, "has gone slack", np.where(in_a_member, -stress - 1e-3, 0.0)),
        )
        for code, trouble, excess in troubles:
            for tendon in sorted(set(self._tendon[excess > 0].tolist())):
                name = list(mesh.tendons)[tendon]
                point = int(excess[mesh.point_range(name)].argmax())
                found = units.STRESS.show(stress[mesh.point_range(name)][point], system)
                place = units.LENGTH.show(mesh.cables[name].s[point], system)
                message = (
                    f'tendon "{name}" {trouble} by day {shown_day(day)}: {found} at s = {place}; it is kept elastic'
                )
                self._seen.setdefault((name, trouble), code.warn(message, [name]))

    def look_at_sway(self, day: float, respond: Callable[[Action], State]) -> None:
        if ("", "sway") not in self._seen and (found := sway.magnification(self._structure, respond)):
            factor, member = found
            if factor < BUCKLING:
                code, size = RunCode.SWAY_MAGNIFIED, f"by about {factor - 1:.0%}"
            else:
                code, size = RunCode.MAY_BUCKLE, "so much that it may buckle"
            message = (
                f'"{member}" leans under its load, which by day {shown_day(day)} would magnify its sway {size}; '
                "the analysis leaves that out, so set analysis.second_order = true"
            )
            self._seen["", "sway"] = code.warn(message, [member])

    def look_at_seats(self, day: float, respond: Callable[[Action], State]) -> None:
        names = self._taking_over.get(day) if ("", "seats") not in self._seen else None
        if names and (warning := seating.off_level(self._structure, names, respond)):
            self._seen["", "seats"] = warning

    def warnings(self, fit_error: float) -> Iterator[BridgeWarning]:
        yield from self._thick_parts()
        yield from stresses.warnings(self._structure)
        yield from self._seen.values()
        yield from self._uplift()
        if fit_error > POOR_FIT:
            message = f'the creep series misses J by {fit_error:.1%}; check with analysis.method = "history"'
            yield RunCode.POOR_CREEP_FIT.warn(message)

    def _uplift(self) -> Iterator[BridgeWarning]:
        """Bearings that hold down a girder which has its weight, on the last day."""
        structure, mesh = self._structure, self._structure.mesh
        reaction = structure.state.reaction[TOTAL]
        weight = reaction[mesh.frame.support_base == mesh.frame.support_node, 1].sum()
        if weight <= SLIGHT * np.abs(reaction[:, :2]).sum():
            return
        tension = -structure.supports.in_own_axes(reaction)[:, 1]
        for name, index in mesh.supports.items():
            if tension[index] <= SLIGHT * weight or not mesh.model.could_lift(name):
                continue
            mend = mesh.model.source.how_to_set(name, "lift_off")
            pull = units.FORCE.show(tension[index], mesh.model.units, 3)
            message = (
                f'support "{name}" holds the girder down with {pull} on the last day; '
                f"a bearing with no tie-down would lift off, so give it {mend}"
            )
            yield RunCode.BEARING_IN_TENSION.warn(message, [name])

    def _thick_parts(self) -> Iterator[BridgeWarning]:
        """A part's drying size is known only once it is meshed. Each concrete's thickest speaks for the rest."""
        mesh, thickest = self._structure.mesh, dict[str, float]()
        for key in (key for key in mesh.law_keys if not key.bars):
            thickest[key.material] = max(thickest.get(key.material, 0.0), key.size or 0.0)
        beyond = defaultdict[str, list[str]](list)
        for name, size in thickest.items():
            concrete = mesh.model.materials[name]
            if isinstance(concrete, Concrete) and (reason := concrete.too_thick(size)):
                beyond[reason].append(name)
        for reason, names in beyond.items():
            sizes = [f'"{name}" ({units.LENGTH.show(thickest[name], mesh.model.units, 3)})' for name in names]
            yield InputCode.LAW_OUT_OF_RANGE.warn(f"the volume_to_surface of {' and '.join(sizes)} {reason}", names)
