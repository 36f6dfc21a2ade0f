"""The state of cracking and second order before anything stands, and after a part or a member has gone."""

import numpy as np

from creepframe.fem.mesh import Mesh
from creepframe.model.model import Model
from creepframe.solvers.state import IF_ELASTIC, Cracks, SecondOrderState, State


def states_in(model: Model) -> int:
    """How many states its sections keep, beside the whole one."""
    return IF_ELASTIC + 1 if model.is_inelastic else 1


def blank_state(mesh: Mesh, terms: int) -> tuple[Cracks, SecondOrderState] | None:
    """Either one is empty if the run does not ask for it."""
    if not mesh.model.is_nonlinear:
        return None
    frame = mesh.frame
    layers = mesh.layers
    histories = 2 * len(mesh.pieces)
    states, sections = states_in(mesh.model), len(layers.station)
    fibres = len(layers.fibre_y)
    slots = len(frame.slot_y)
    cracks = Cracks(
        zeta=np.zeros(sections),
        is_awake=np.zeros(sections, dtype=np.bool_),
        part_zeta=np.zeros(len(layers.entry_slot)),
        first_day=np.full(sections, np.nan),
        added=np.zeros((sections, 2)),
        inelastic=np.zeros((sections, 2)),
        pace=np.zeros((sections, 2)),
        beyond=np.zeros((states, sections, 2)),
        stress=np.zeros((states, fibres)),
        opening=np.zeros((states, fibres)),
        crushed=np.zeros((states, fibres)),
        surplus=np.zeros((states, fibres)),
        memory=np.zeros((states, fibres, terms)),
        steel_stress=np.zeros((states, slots, 2)),
        relief=np.zeros((states, len(layers.bar_y))),
        tendon_force=np.zeros((states, len(frame.point_y))),
        state_faces=np.zeros((states, slots, 2)),
        at_faces=np.zeros((slots, 2)),
        yield_day=np.full((sections, 2), np.nan),
        most_strain=np.zeros((sections, 2)),
        strain_day=np.full((sections, 2), np.nan),
        uncracked=np.zeros(sections),
        uncracked_memory=np.zeros((sections, terms)),
    )
    couples = 0
    if mesh.model.analysis.second_order:
        couples = len(frame.station_at) + 2 * len(mesh.members) + len(mesh.supports) + len(frame.stay_tendon)
    second_order = SecondOrderState(
        span=np.zeros((len(frame.station_at), 3)),
        nodal=np.zeros((len(mesh.nodes), 3)),
        couples=np.zeros(couples),
        carried=np.zeros(histories),
        strain=np.zeros(histories),
        memory=np.zeros((histories, terms)),
        margin=np.array([np.inf, -1.0]),
    )
    return cracks, second_order


def forget_part(mesh: Mesh, state: State, part: int) -> None:
    if state.nonlinear:
        cracks, second_order = state.nonlinear
        layers = mesh.layers
        slots = mesh.slot_range(part)
        fibres = np.repeat(layers.entry_part == part, np.diff(layers.fibres))
        for array in (cracks.stress, cracks.opening, cracks.crushed, cracks.surplus, cracks.memory):
            array[:, fibres] = 0.0
        cracks.relief[:, np.repeat(layers.entry_part == part, np.diff(layers.bars))] = 0.0
        cracks.steel_stress[:, slots] = cracks.state_faces[:, slots] = cracks.at_faces[slots] = 0.0
        cracks.part_zeta[layers.entry_part == part] = 0.0  # its cracks go with it
        if len(cracks.zeta):
            cracks.zeta[:] = np.maximum.reduceat(cracks.part_zeta, layers.entries[:-1])
        for array in (second_order.carried, second_order.strain, second_order.memory):
            array[2 * part : 2 * part + 2] = 0.0


def forget_member(mesh: Mesh, state: State, name: str) -> None:
    """The second-order loads that it put on its nodes are taken off them in the next step, under that cause."""
    if state.nonlinear:
        cracks, second_order = state.nonlinear
        stations = mesh.station_range(name)
        state.span[stations] -= second_order.span[stations]
        second_order.span[stations] = 0.0
        sections = mesh.layers.member == mesh.members[name]
        for array in (cracks.zeta, cracks.added, cracks.inelastic, cracks.pace, cracks.uncracked):
            array[sections] = 0.0
        cracks.beyond[:, sections] = cracks.uncracked_memory[sections] = 0.0
        cracks.tendon_force[:, np.isin(mesh.frame.point_station, mesh.layers.station[sections])] = 0.0
