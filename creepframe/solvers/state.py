"""What the step kernel reads and changes."""

from typing import NamedTuple

from creepframe.arrays import Flags1, Floats, Floats1, Floats2, Floats3, Ints1, Ints2
from creepframe.fem.compiling import kernel
from creepframe.fem.references import referenced
from creepframe.model.values.quantities import CAUSES, TENDON_CAUSES

TOTAL, LOAD, PRESTRESS, CREEP, SHRINKAGE, TEMPERATURE, SETTLEMENT = range(len(CAUSES))
_, JACKING, FRICTION, SET, ELASTIC_LOSS, CREEP_LOSS, SHRINKAGE_LOSS, RELAXATION_LOSS = range(len(TENDON_CAUSES))
CRACKING, INELASTIC = len(CAUSES), len(CAUSES) + 1  # in a run with them; second order is then the last
AT_CRACK, BETWEEN_CRACKS, IF_ELASTIC = range(3)  # the states of a section, beside its whole one
EXCESS, FIRST_DAY, DAY, STAGE, INSTANT, SLOT, FACE, STRESS = range(8)  # the last axis of `State.peaks`
FORCE_SCALE, RESIDUAL, CAUSE_SUM = range(3)  # in `State.checks`


@referenced
class Cracks(NamedTuple):
    """The other states of each of the `Layers`, under the same forces as its whole one. "Beyond" is beyond that one's.

    Every section has the state `AT_CRACK`. An inelastic one *wakes* when it first leaves the linear range. From then on
    it also has the state `BETWEEN_CRACKS`, whose concrete takes tension, and the state at a crack as it would be
    `IF_ELASTIC`, which only tells the two causes apart.
    """

    zeta: Floats1  # [section]
    is_awake: Flags1
    part_zeta: Floats1  # [entry]: what that slot's own faces have made it
    first_day: Floats1  # or NaN
    added: Floats2  # [section, (strain, curvature)]: what the structure has been given, beyond the whole state
    inelastic: Floats2  # the share of that which elastic materials would not add
    pace: Floats2  # the whole state's change in the last step, from which the next is guessed
    beyond: Floats3  # [state, section, (strain, curvature)]
    stress: Floats2  # [state, fibre]
    opening: Floats2  # a strain
    crushed: Floats2  # the plastic shortening
    surplus: Floats2  # the further compression under which linear concrete would creep as fast
    memory: Floats3  # [state, fibre, term]
    steel_stress: Floats3  # [state, slot, (at the centroid, gradient)]: beyond, if it had not yielded
    relief: Floats2  # [state, bar]: its plastic strain times its modulus
    tendon_force: Floats2  # [state, point]: beyond
    state_faces: Floats3  # [state, slot, face]: the stress beyond
    at_faces: Floats2  # [slot, face]: the same in the state that is shown, which is at a crack if there is one
    yield_day: Floats2  # [section, (in tension, in compression)], or NaN
    most_strain: Floats2  # [section, (stretch of bars, shortening of concrete)]
    strain_day: Floats2
    uncracked: Floats1  # [section]: the stress gradient that its curvatures would give concrete that never cracked
    uncracked_memory: Floats2  # [section, term]


class SecondOrderState(NamedTuple):
    """What second-order effects have added so far. Their loads are in the state's `span` and `nodal` too."""

    span: Floats2
    nodal: Floats2
    couples: Floats1  # see `nonlinear.p_delta`
    carried: Floats1  # two to a part: the compression in its member, and 1 since it joined
    strain: Floats1  # what stresses with those histories would have strained it by
    memory: Floats2  # [as those, term]
    margin: Floats1  # against buckling, and the member that would


@referenced
class State(NamedTuple):
    """The structure's response and loads, as totals since the start. The first seven are indexed by cause first."""

    displacement: Floats3
    reaction: Floats3
    basic: Floats3
    strain: Floats3
    stress: Floats3
    pressure: Floats2  # of the soil at each station, per length, toward +y; no stations if there is no soil
    force: Floats2  # in tendons, by the tendons' causes
    relaxed: Floats1  # [point]: the force lost to relaxation, before the concrete's rebound
    nodal: Floats2  # the loads, as in Loading
    span: Floats2
    self_stress: Floats2  # [slot, face]: what a temperature gradient adds to the plane of stress
    memory: Floats3  # [slot, component, term]; two components if nothing deforms in shear
    peaks: Floats3  # [part, limit, EXCESS to STRESS]
    stress_range: Floats3  # [slot, face, (least, greatest)] over all steps
    moment_range: Floats2  # [station, (least, greatest)]
    checks: Floats1  # FORCE_SCALE to CAUSE_SUM
    nonlinear: tuple[Cracks, SecondOrderState] | None = None  # only in a run with cracking or second order


@referenced
class Steps(NamedTuple):
    """A run of steps, and how each law behaves in each: [step, law] or [step, law, term]."""

    start: Floats1
    end: Floats1
    stage: Ints1  # the latest to have begun
    elastic: Floats2  # 1 / E
    creep: Floats2
    shrinkage: Floats2
    limits: Floats3  # [step, law, 4]: tension and compression by turns, as in Behaviour
    terms: Ints2
    release: Floats3
    decay: Floats3
    gain: Floats3


@referenced
class Action(NamedTuple):
    """What a stage does, in a step of no length. All zero while time passes."""

    nodal: Floats3  # [cause, node, 3]
    span: Floats2
    settlement: Floats3  # [cause, support, 3]
    shed: Floats3  # [cause, station, 3]; no stations unless a part is taken off
    thermal: Floats2  # [slot, 3]
    steel_thermal: Floats1  # [point]
    jacked: Floats1  # [point]
    slackening: Floats1  # [point]: what puts a stay back on its law, where that is not a straight line
    cracked: Floats2  # [station, 3]: the strain that cracking adds; no stations in a run without it
    inelastic: Floats2  # and the same for yield and high stress
    second_order_span: Floats2  # [station, 3]: the span forces that second order adds, likewise; `nodal` has the rest


@kernel
def accumulate(total: Floats, change: Floats) -> None:
    for item in range(len(total)):
        for component in range(3):
            total[item, component] += change[item, component]
