"""The codes of the warnings of a staged run."""

from creepframe.warning.concerns import Concern
from creepframe.warning.typed import WarningCode


class RunCode(WarningCode):
    """What a staged run may warn of."""

    CREEP_BUCKLING = Concern.UNSTABLE, "A member would buckle by creep if its loads stayed on."
    MAY_BUCKLE = Concern.UNSTABLE, "A first-order run leaves out so much sway that a member may buckle."
    LARGE_ROTATION = Concern.UNSTABLE, "A node turns by more than 0.1 rad."
    STRAIN_LIMIT = Concern.STRAIN, "The bars or the concrete of an inelastic member pass their limit of strain."
    SECTION_YIELDS = Concern.YIELD, "A reinforced member's moment passes that of first yield, or of crushing."
    BARS_YIELD = Concern.YIELD, "The bars of a member that may crack, but is not inelastic, pass their yield stress."
    STEEL_YIELDS = Concern.YIELD, "A steel part passes its yield stress."
    TENDON_YIELDS = Concern.YIELD, "A tendon or a stay passes its yield stress."
    BEARING_IN_TENSION = Concern.LIFTING, "A bearing holds the girder down."
    TENDON_SLACK = Concern.LIFTING, "A tendon or a stay has gone slack."
    STRESS_LIMIT = Concern.STRESS_LIMIT, "Concrete passes a stress limit that its material gives."
    SWAY_MAGNIFIED = Concern.SWAY, "A first-order run leaves out more than a tenth of a member's sway."
    SUPPORT_OFF_LEVEL = Concern.OFF_LEVEL, "A support takes over a girder where it has sagged to."
    YIELD_FOLLOWED = Concern.HINGES, "The bars of an inelastic member yield, and the analysis follows that."
    THIN_HAUNCH = Concern.HAUNCH, "The camber leaves less than the least haunch, or puts the girder in the deck."
    CRACKS_NOT_FOLLOWED = Concern.CRACKS, "Concrete passes its cracking stress in a member that is kept uncracked."
    TIE_CRACKS_SOONER = Concern.OTHER, "A member in axial tension is taken to crack only at its flexural strength."
    ONE_STIFFNESS_FACTOR = Concern.CRACKS, "One stiffness factor stands for all of a column's cracking."
    LIFTED_BEARING_STILL_HOLDS = Concern.SLIP, "A bearing has lifted off, and still takes a shear or a moment."
    NONLINEAR_CREEP = Concern.HIGH_STRESS, "Concrete is compressed beyond the range in which creep is linear."
    POOR_CREEP_FIT = Concern.POOR_FIT, "The solver's series does not follow the creep law closely."
