"""The extremes of a run over all its stages and steps."""

from dataclasses import dataclass, replace

import numpy as np

from creepframe.arrays import Floats
from creepframe.errors import BadKeys, CreepframeError, DeckError
from creepframe.fem.mesh import owners
from creepframe.materials import aashto_2017, fib_mc2010, wsdot_2020
from creepframe.model import units
from creepframe.model.laws import Law
from creepframe.model.materials import Concrete
from creepframe.model.model import Model
from creepframe.solvers.state import TOTAL
from creepframe.stages.analysis import Run
from creepframe.stages.peaks import Peak, peaks
from creepframe.stages.records import station_forces

NOTIONAL = (1.6, 2.35, 3.5)


@dataclass(frozen=True)
class Envelope:
    """Arrays go with `member` and `at`, one entry to a station. Pairs are (least, greatest), in bare units.

    `top` and `bottom` span the stresses at that face of every part that was ever active, but for bars and grout.
    `peaks` has each concrete part's closest approach to each of its limits, the worst first.
    """

    units: str
    member: tuple[str, ...]
    at: Floats
    x: Floats
    upright: tuple[bool, ...]
    moment: Floats
    final_moment: Floats
    top: Floats
    bottom: Floats
    peaks: tuple[Peak, ...]
    warnings: tuple[str, ...] = ()

    @property
    def passed(self) -> bool:
        return all(peak.margin >= 0 for peak in self.peaks)


@dataclass(frozen=True)
class CreepRange:
    """`envelope` spans WSDOT's three notional coefficients. `cases` holds those three and the other two codes.

    The envelope has the warnings of all five.
    """

    envelope: Envelope
    cases: dict[str, Envelope]


def of_run(run: Run) -> Envelope:
    mesh, state, system = run.mesh, run.site.state, run.model.units
    frame, member = mesh.frame, mesh.station_member
    stress, moment, length = (kind.size(system) for kind in (units.STRESS, units.MOMENT, units.LENGTH))
    faces = _face_ranges(run) / stress
    found = [
        replace(peak, stress=peak.stress / stress, limit=peak.limit / stress, x=peak.x / length)
        for peak in peaks(run.site, allowed=True)
    ]
    names = list(mesh.members)
    return Envelope(
        units=system,
        member=tuple(names[index] for index in member),
        at=frame.station_at,
        x=mesh.station_xy[:, 0] / length,
        upright=tuple(mesh.upright[member].tolist()),
        moment=np.where(np.isfinite(state.moment_range), state.moment_range, np.nan) / moment,
        final_moment=station_forces(run.site)[1, TOTAL] / moment,
        top=faces[:, 1],
        bottom=faces[:, 0],
        peaks=tuple(sorted(found, key=lambda peak: peak.margin)),
    )


def _face_ranges(run: Run) -> Floats:
    """[station, face, (least, greatest)]."""
    frame, ranges = run.mesh.frame, run.site.state.stress_range
    grout = np.array([piece.grout_of is not None for piece in run.mesh.pieces])[owners(frame.part_slots)]
    used = np.isfinite(ranges[:, 0, 0]) & ~grout
    # A bar has no faces, and its stress would swamp the concrete's. It counts only in a section of nothing else.
    deep = used & (frame.slot_inertia > 0)
    slots = deep | (used & ~np.isin(frame.slot_station, frame.slot_station[deep]))
    faces = np.full((len(frame.station_at), 2, 2), np.nan)
    np.fmin.at(faces[..., 0], frame.slot_station[slots], ranges[slots, :, 0])
    np.fmax.at(faces[..., 1], frame.slot_station[slots], ranges[slots, :, 1])
    return faces


def creep_cases(model: Model) -> dict[str, Model]:
    """Every concrete that creeps takes WSDOT's creep at each coefficient, and then all the laws of two other codes."""
    creeping = {n: m for n, m in model.materials.items() if isinstance(m, Concrete) and m.law_name("creep") != "none"}
    if not creeping:
        raise CreepframeError("no concrete in this deck creeps, so there is no range to find")
    changes = {
        f"wsdot {notional}": {
            name: concrete.with_laws(creep=Law.model_construct(model=wsdot_2020.NAME, notional=notional))
            for name, concrete in creeping.items()
        }
        for notional in NOTIONAL
    }
    changes |= {code.NAME: {n: c.by_code(code.NAME) for n, c in creeping.items()} for code in (aashto_2017, fib_mc2010)}
    for concretes in changes.values():
        for name, concrete in concretes.items():
            try:
                concrete.cautions()
                for part in (p for parts in model.sections.values() for p in parts.values() if p.material == name):
                    concrete.behaviour(part.drying_size)
            except BadKeys as error:
                raise DeckError(error.under(("materials", name))) from None
    return {label: replace(model, materials={**model.materials, **concretes}) for label, concretes in changes.items()}


def span_cases(cases: dict[str, Envelope]) -> CreepRange:
    three = list(cases.values())[: len(NOTIONAL)]

    def widest(quantity: str) -> Floats:
        pairs = np.array([getattr(each, quantity) for each in three])
        return np.column_stack([pairs[..., 0].min(axis=0), pairs[..., 1].max(axis=0)])

    worst = {(p.part, p.kind): p for p in sorted((p for e in three for p in e.peaks), key=lambda peak: -peak.margin)}
    closest = tuple(sorted(worst.values(), key=lambda peak: peak.margin))
    whole = replace(three[1], moment=widest("moment"), top=widest("top"), bottom=widest("bottom"), peaks=closest)
    return CreepRange(replace(whole, warnings=_all_warnings(cases)), cases)


def _all_warnings(cases: dict[str, Envelope]) -> tuple[str, ...]:
    """Each once, with the names of its cases unless all of them give it."""
    labels = {
        warning: [label for label, other in cases.items() if warning in other.warnings]
        for case in cases.values()
        for warning in case.warnings
    }
    return tuple(
        warning if len(names) == len(cases) else f"with {', '.join(names)}: {warning}"
        for warning, names in labels.items()
    )
