"""Warnings about what the run found: stresses and movements beyond its assumptions."""

from collections.abc import Iterator

import numpy as np

from creepframe.fem.frame import SLACK
from creepframe.materials.limits import LINEAR_CREEP_RATIO
from creepframe.model import units
from creepframe.model.materials import Concrete
from creepframe.model.outline import part_name
from creepframe.solvers.state import TOTAL
from creepframe.stages.site import Site

LARGE_ROTATION = 0.1
POOR_FIT = 0.002


def _day(day: float) -> str:
    return f"{round(day, 1):.10g}"


class Watch:
    """Looks at the site between runs of steps, and keeps the first sight of each trouble."""

    def __init__(self, site: Site) -> None:
        self._site, self._seen = site, dict[tuple[str, str], str]()

    def look(self, day: float) -> None:
        site, mesh, system = self._site, self._site.mesh, self._site.model.units
        for name, tendon in mesh.tendons.items():
            if site.standing.tendon_state[tendon] == SLACK:
                continue
            cable = mesh.cables[name]
            stress = site.state.force[TOTAL, mesh.point_range(name)] / mesh.frame.tendon_area[tendon]
            for trouble, point, found in (
                ("is above fpy", stress.argmax(), stress.max() > cable.strand.yield_stress * (1 + 1e-9)),
                ("has gone slack", stress.argmin(), stress.min() < 0),
            ):
                if found and (name, trouble) not in self._seen:
                    self._seen[name, trouble] = (
                        f'tendon "{name}" {trouble} by day {_day(day)}: {units.STRESS.show(stress[point], system)} at '
                        f"s = {units.LENGTH.show(cable.s[point], system)}; the analysis keeps it elastic"
                    )
        rotations = np.abs(site.state.displacement[TOTAL, :, 2])
        if rotations.max() > LARGE_ROTATION and ("", "turns") not in self._seen:
            self._seen["", "turns"] = (
                f'node "{list(mesh.nodes)[rotations.argmax()]}" has turned {rotations.max():.2g} rad by day '
                f"{_day(day)}; the analysis assumes small movements, so check the stiffnesses and the loads"
            )

    def warnings(self, fit_error: float) -> Iterator[str]:
        yield from self._concrete()
        yield from self._seen.values()
        if fit_error > POOR_FIT:
            yield f'the creep series misses J by {fit_error:.1%}; check with analysis.method = "history"'

    def _concrete(self) -> Iterator[str]:
        mesh, system = self._site.mesh, self._site.model.units
        for (member, part), index in mesh.parts.items():
            piece = mesh.pieces[index]
            material = mesh.model.materials[piece.part.material]
            for side, (first_day, ratio, day, slot, face, stress) in enumerate(self._site.state.overstress[index]):
                if not ratio:
                    continue
                assert isinstance(material, Concrete)
                trouble = (
                    "tension passes the cracking stress",
                    f"compression passes the linear creep range ({LINEAR_CREEP_RATIO:g} of the strength)",
                )[side]
                at = mesh.frame.station_at[mesh.frame.slot_station[int(slot)]]
                notes = ["the analysis keeps it uncracked" if side == 0 else "creep is underestimated there"]
                if side == 0 and (factor := mesh.frame.member_factor[mesh.members[member]]) < 1:
                    notes = [f"its stiffness_factor is {factor:.3g}"]
                if piece.part.faces_assumed:
                    notes.append("faces estimated from area and inertia")
                if not (material.strength or (side == 0 and material.cracking_stress)):
                    notes.append("strength estimated from the modulus")
                yield (
                    f'"{part_name((member, part))}": {trouble} from day {_day(first_day)}; the worst is '
                    f"{units.STRESS.show(stress, system, 3)} against {units.STRESS.show(stress / ratio, system, 3)}, "
                    f"{at:.2f} along the member at its {'+y' if face else '-y'} face on day {_day(day)} "
                    f"({'; '.join(notes)})"
                )
