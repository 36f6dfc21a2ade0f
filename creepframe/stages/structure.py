"""The structure as it stands, and what each operation of a stage does to it."""

from collections.abc import Container, Iterable
from copy import deepcopy

import numpy as np

from creepframe.arrays import Flags, Floats
from creepframe.fem.deflection import end_movements
from creepframe.fem.frame import BONDED, SLACK, UNBONDED, InPlace
from creepframe.fem.layout.geometry import MeshGeometry
from creepframe.fem.mesh import Mesh
from creepframe.fem.span_loads import node_loads, soil_forces
from creepframe.model.schedule import Stage
from creepframe.model.structure import ENDS
from creepframe.model.values.outline import PartKey
from creepframe.model.values.quantities import TENDON_CAUSES
from creepframe.reuse import reused
from creepframe.solvers.mechanism import find_mechanism
from creepframe.solvers.numbering import Numbering, built_nodes, number_equations, restrained
from creepframe.solvers.state import EXCESS, LOAD, STRESS, TOTAL, Action, State
from creepframe.stages.nonlinear import blank
from creepframe.stages.nonlinear.at_cracks import cracks_of
from creepframe.stages.nonlinear.crack_survey import CrackSurvey
from creepframe.stages.operations import rigid_ends
from creepframe.stages.operations.erection import Erection
from creepframe.stages.operations.joints import JointOpenings
from creepframe.stages.operations.loads import AppliedLoads
from creepframe.stages.operations.prestress import StressedTendons
from creepframe.stages.operations.supports import Supports


def copy_of(state: State) -> State:
    return State._make([*(array.copy() for array in state[:-1]), deepcopy(state.nonlinear)])


def restore(state: State, saved: State) -> None:
    """Put saved values back in place, since every part of a run holds the one state."""
    for array, values in zip(_arrays(state), _arrays(saved), strict=True):
        array[:] = values


def _arrays(state: State) -> list[Floats | Flags]:
    return [*state[:-1], *(array for group in state.nonlinear or () for array in group)]


def _nothing_in_place(mesh: Mesh) -> InPlace:
    members = len(mesh.members)
    tendons = len(mesh.tendons)
    supports = len(mesh.supports)
    return InPlace(
        member_on=np.zeros(members, dtype=np.bool_),
        hinged=np.zeros((members, 2), dtype=np.bool_),
        part_on=np.zeros(len(mesh.pieces), dtype=np.bool_),
        tendon_state=np.full(tendons, SLACK, dtype=np.int64),
        tendon_day=np.zeros(tendons),
        tendon_factor=np.zeros(tendons),
        support_on=np.zeros(supports, dtype=np.bool_),
        bears=np.zeros(supports, dtype=np.bool_),
        holds=np.zeros((supports, 3), dtype=np.bool_),
    )


def _unloaded_state(mesh: Mesh, memory_terms: int) -> State:
    frame = mesh.frame
    causes = len(mesh.model.causes)
    nodes = len(mesh.nodes)
    slots = len(frame.slot_y)
    no_peak = np.full(STRESS + 1, np.nan)
    no_peak[EXCESS] = -np.inf
    return State(
        displacement=np.zeros((causes, nodes, 3)),
        reaction=np.zeros((causes, len(mesh.supports), 3)),
        basic=np.zeros((causes, len(mesh.members), 3)),
        strain=np.zeros((causes, len(frame.station_at), 3)),
        stress=np.zeros((causes, slots, 3)),
        pressure=np.zeros((causes, len(frame.soil_stiffness))),
        force=np.zeros((len(TENDON_CAUSES), len(frame.point_y))),
        relaxed=np.zeros(len(frame.point_y)),
        nodal=np.zeros((nodes, 3)),
        span=np.zeros((len(frame.station_at), 3)),
        self_stress=np.zeros((slots, 2)),
        memory=np.zeros((slots, 3 if frame.slot_shear.any() else 2, memory_terms)),
        peaks=np.tile(no_peak, (len(mesh.pieces), 4, 1)),
        stress_range=np.tile([np.inf, -np.inf], (slots, 2, 1)),
        moment_range=np.tile([np.inf, -np.inf], (len(frame.station_at), 1)),
        checks=np.zeros(3),
        nonlinear=blank.blank_state(mesh, memory_terms),
    )


@reused
def _mechanism(geometry: MeshGeometry, has_spring: Flags, in_place: InPlace) -> tuple[int, int] | None:
    return find_mechanism(geometry.frame._replace(support_spring=has_spring.astype(float)), in_place, geometry.xy)


@reused
def _numbering(geometry: MeshGeometry, has_spring: Flags, in_place: InPlace) -> Numbering:
    frame = geometry.frame._replace(support_spring=has_spring.astype(float))
    return number_equations(frame, in_place, len(geometry.nodes))


def _is_part(target: str) -> bool:
    """Whether it names one part of a member, as "girder.slab" does."""
    return "." in target


class Structure:
    """The structure during a run: what is in place, its stresses and movements, and the loads on it.

    The analysis is incremental, so whatever joins does so free of stress, where the structure now is.
    """

    def __init__(self, mesh: Mesh, memory_terms: int, left_out: Container[str] = ()) -> None:
        self.mesh = mesh
        self.model = mesh.model
        self.in_place = _nothing_in_place(mesh)
        self.state = _unloaded_state(mesh, memory_terms)
        cracks = cracks_of(mesh, self.state)
        self.survey = CrackSurvey(mesh, self.in_place, self.state, cracks) if cracks else None
        # [cause, member, end, (ux, uy)]: how far each end had moved when its member joined
        self.birthplace = np.zeros((len(self.model.causes), len(mesh.members), 2, 2))
        self.nodes_at_birth = np.zeros_like(self.birthplace)  # the same of its nodes, which differ by any offset
        self.erection = Erection(mesh, self.in_place, self.state)
        self.loads = AppliedLoads(mesh, self.in_place, self.state, left_out)
        self.supports = Supports(mesh, self.in_place, self.state)
        self.prestress = StressedTendons(mesh, self.in_place, self.state)
        self.joints = JointOpenings(mesh, self.state)
        self.datums: dict[str, Floats] = {}  # what each probe with `since` read then
        self.built: Flags = self._find_built()  # [node]
        self._mechanisms: dict[bytes, tuple[int, int] | None] = {}

    def _find_built(self) -> Flags:
        return built_nodes(self.mesh.frame, self.in_place, len(self.mesh.nodes))

    def mechanism(self) -> tuple[int, int] | None:
        """A node and a direction in which it is free. Trial steps ask this of the same few states over and over."""
        frame = self.mesh.frame
        in_place = self.in_place
        stays = (in_place.tendon_state[frame.stay_tendon], in_place.tendon_factor[frame.stay_tendon] > 0)
        flags = (in_place.member_on, in_place.hinged, restrained(frame, in_place), *stays)
        key = b"".join(each.tobytes() for each in flags)
        if key not in self._mechanisms:
            self._mechanisms[key] = _mechanism(self.mesh.geometry, *self._connections)
        return self._mechanisms[key]

    def numbering(self) -> Numbering:
        return _numbering(self.mesh.geometry, *self._connections)

    @property
    def _connections(self) -> tuple[Flags, InPlace]:
        """Which springs there are and what is in place, but not how stiff or since when."""
        in_place = self.in_place._replace(tendon_day=np.zeros(0), tendon_factor=np.sign(self.in_place.tendon_factor))
        return self.mesh.frame.support_spring > 0, in_place

    def moduli_on(self, day: float) -> Floats:
        """[law]: the elastic modulus of each material that is in place, and 1 for the rest."""
        moduli = np.ones(len(self.mesh.laws))
        for index in set(self.mesh.frame.part_law[self.in_place.part_on].tolist()):
            behaviour, cast_day = self.mesh.laws[index]
            moduli[index] = behaviour.modulus(np.array(day - cast_day))
        return moduli

    def no_action(self) -> Action:
        """An action of all zeros, for operations to add to."""
        state = self.state
        points = len(self.mesh.frame.point_y)
        return Action(
            nodal=np.zeros(state.displacement.shape),
            span=np.zeros(state.span.shape),
            settlement=np.zeros(state.reaction.shape),
            shed=np.zeros((len(state.basic), 0, 3)),
            thermal=np.zeros(state.stress.shape[1:]),
            steel_thermal=np.zeros(points),
            jacked=np.zeros(points),
            slackening=np.zeros(points),
            cracked=np.zeros((0, 3)),
            inelastic=np.zeros((0, 3)),
            second_order_span=np.zeros((0, 3)),
        )

    def connect(self, stage: Stage) -> None:
        """Bring in a stage's supports, members and parts, and lock its hinges. None of that causes any stress."""
        mesh = self.mesh
        self.supports.place(stage.support)
        self.erection.cast(mesh.members[member] for member, _ in self.model.targets(stage.cast))
        if stage.activate:
            self._activate(self.model.targets(stage.activate), stage.day)
        for hinge in stage.lock:
            name, _, end = hinge.partition(".")
            self.in_place.hinged[mesh.members[name], ENDS.index(end)] = False
        self._fill_ducts()
        self.built = self._find_built()
        self.supports.settle(self.built, stage.day)
        self.joints.connect(stage, self.built)

    def _activate(self, parts: list[PartKey], day: float) -> None:
        mesh = self.mesh
        in_place = self.in_place
        self.erection.extend({mesh.members[member] for member, _ in parts}, day)
        moved = end_movements(mesh, self.state.displacement)
        for key in parts:
            member = mesh.members[key[0]]
            if not in_place.member_on[member]:
                in_place.member_on[member] = True
                in_place.hinged[member] = [end in self.model.members[key[0]].hinges for end in ENDS]
                self.birthplace[:, member] = moved[:, member]
                self.nodes_at_birth[:, member] = self.state.displacement[:, mesh.frame.member_nodes[member], :2]
            in_place.part_on[mesh.parts[key]] = True
            if key in mesh.bars:
                in_place.part_on[mesh.bars[key]] = True

    def act(self, stage: Stage) -> Action:
        """Change the structure, and return all that then acts on it at once."""
        action = self.no_action()
        if any(_is_part(target) for target in stage.deactivate):
            action = action._replace(shed=np.zeros_like(self.state.strain))
        self.supports.level(stage.support, action)
        for name in stage.release:
            self.supports.release(name, action)
            self.loads.forget_support(name)
        for name in stage.cut:
            self.prestress.cut(name, action)
        reshapes = len(self.mesh.frame.rigid_stations) > 0 and any(map(_is_part, stage.deactivate))
        before = self._warm_shape(stage.day) if reshapes else None
        self._take_away(stage.deactivate, action)
        if before is not None:
            rigid_ends.reshape(self.mesh, self.in_place, self._warm_shape(stage.day) - before, action)
        for name in stage.remove:
            self.loads.remove(name, stage.day, action)
        for name in stage.apply:
            self.loads.apply(name, stage.day, action)
        for entry in stage.stress:
            self.prestress.stress(entry, stage.day, action)
        self.spread_warmth(action)
        self.built = built = self._find_built()
        self.supports.let_go(built, action)
        self._clear_nodes(~built, action)
        self.supports.settle(built, stage.day)
        return action

    def _warm_shape(self, day: float) -> Floats:
        return rigid_ends.free_shape(self.mesh, self.in_place, self.moduli_on(day), self.loads.heating.free_strain)

    def spread_warmth(self, action: Action) -> None:
        """An unbonded tendon slides, and so feels the mean of its temperature."""
        for name, tendon in self.mesh.tendons.items():
            if self.in_place.tendon_state[tendon] == UNBONDED:
                points = self.mesh.point_range(name)
                action.steel_thermal[points] = action.steel_thermal[points] @ self.mesh.frame.point_share[points]

    def grout(self, stage: Stage) -> None:
        """The jacks come off, and then the ducts are filled."""
        self.prestress.anchor()
        for name in stage.grout:
            self.prestress.grout(name)
        self._fill_ducts()

    def _fill_ducts(self) -> None:
        mesh = self.mesh
        on = self.in_place.part_on
        for index, piece in enumerate(mesh.pieces):
            if piece.grout_of:
                bonded = self.in_place.tendon_state[mesh.tendons[piece.grout_of]] == BONDED
                on[index] = (on[index] or bonded) and on[mesh.parts[piece.host]]  # it stays if its tendon is cut

    def _take_away(self, targets: Iterable[str], action: Action) -> None:
        """Whole members go first, and then single parts."""
        for target in sorted(targets, key=_is_part):
            if _is_part(target):
                self._take_off(target, action)
            else:
                self._deactivate(target, action)

    def _deactivate(self, name: str, action: Action) -> None:
        """The member hands its end forces to its nodes, and takes its loads and tendons away with it."""
        mesh = self.mesh
        frame = mesh.frame
        state = self.state
        member = mesh.members[name]
        ends = frame.member_nodes[member]
        action.nodal[:, ends] += (state.basic[:, member] @ frame.member_compatibility[member]).reshape(-1, 2, 3)
        blank.forget_member(mesh, state, name)
        carried = node_loads(mesh, state.span)[member]
        action.nodal[np.ix_([TOTAL, LOAD], ends)] -= carried
        state.nodal[ends] -= carried
        if self.model.members[name].soil:
            action.nodal[:, ends] -= [node_loads(mesh, each)[member] for each in soil_forces(mesh, state.pressure)]
            state.pressure[:, mesh.station_range(name)] = 0.0
        self.in_place.member_on[member] = False
        state.basic[:, member] = 0.0
        state.span[mesh.station_range(name)] = 0.0
        state.strain[:, mesh.station_range(name)] = 0.0
        for part in np.flatnonzero(frame.part_member == member).tolist():
            self._clear_part(part)
        self.prestress.leave_with(name, action)
        self.loads.forget_member(name, action)

    def _take_off(self, target: str, action: Action) -> None:
        """The part and any grout or bars in it hand their stresses to the parts that stay, cause by cause."""
        mesh = self.mesh
        frame = mesh.frame
        (key,) = self.model.targets((target,))
        for part in (index for index, piece in enumerate(mesh.pieces) if piece.host == key):
            slots = mesh.slot_range(part)
            centre, bending, shear = np.moveaxis(self.state.stress[:, slots], -1, 0)
            axial = centre * frame.slot_area[slots]
            moment = bending * frame.slot_inertia[slots] - axial * frame.slot_y[slots]
            forces = np.stack([axial, moment, shear * frame.slot_shear[slots]], axis=-1)
            action.shed[:, frame.slot_station[slots]] += forces
            self._clear_part(part)
        self.loads.take_off(mesh.parts[key], action)

    def _clear_nodes(self, nodes: Flags, action: Action) -> None:
        action.nodal[:, nodes] = 0.0
        self.state.displacement[:, nodes] = 0.0
        self.state.nodal[nodes] = 0.0
        if self.state.nonlinear:
            _, second_order = self.state.nonlinear
            second_order.nodal[nodes] = 0.0

    def _clear_part(self, part: int) -> None:
        slots = self.mesh.slot_range(part)
        self.in_place.part_on[part] = False
        self.loads.heating.forget(range(slots.start, slots.stop))
        self.state.stress[:, slots] = self.state.memory[slots] = 0.0
        blank.forget_part(self.mesh, self.state, part)
