"""The one list of the quantities that a run gives, and of the causes that they are split by.

The units in a results file, the probes and the columns of the exports all follow from this list, and keep its order.
A new quantity is declared here, is worked out in `stages/readings/`, and has a row in docs/reference/results.md.
"""

from creepframe.model.values import units
from creepframe.model.values.declaring import Location, Quantity, by_cause, in_time, once, unsaved

CAUSES = ("total", "load", "prestress", "creep", "shrinkage", "temperature", "settlement")
TENDON_CAUSES = ("total", "jacking", "friction", "set", "elastic", "creep", "shrinkage", "relaxation")
CRACKING, INELASTIC, SECOND_ORDER = "cracking", "inelastic", "second_order"  # causes only in runs that ask for them


class OfTime:
    """The quantities of each saved time."""

    DAY = in_time("time/day", units.TIME, "The day. It repeats where stages share one.")
    STAGE = in_time("time/stage", None, "The stage just carried out, or empty where only time has passed.")
    REPORTED = in_time("time/reported", None, "Whether this is the last entry of a report day.")


class OfNode:
    """The quantities of each node."""

    NAME = once("nodes/name", None, "Its name.")
    X = once("nodes/x", units.LENGTH, "Its global place.", exported=True)
    Y = once("nodes/y", units.LENGTH, "Its global place.", exported=True)
    SINCE = once("nodes/since", units.TIME, "The day on which it was built.")
    UY_IN_FORM = once("nodes/uy_in_form", units.LENGTH, "How far its form moved between the pour and that day.")
    ACTIVE = in_time("nodes/active", None, "Whether it has been built.")
    UX = by_cause("nodes/ux", units.LENGTH, "Its movement since it was built.", probe=True)
    UY = by_cause("nodes/uy", units.LENGTH, "Its movement since it was built.", probe=True)
    RZ = by_cause("nodes/rz", units.ANGLE, "Its rotation since it was built. It is 0 at a pin.", probe=True)
    UX_TANGENT = by_cause("nodes/ux_tangent", units.LENGTH, "Its movement with tangent erection.", probe=True)
    UY_TANGENT = by_cause("nodes/uy_tangent", units.LENGTH, "Its movement with tangent erection.", probe=True)
    RZ_TANGENT = by_cause(
        "nodes/rz_tangent", units.ANGLE, "Its rotation with tangent erection.", probe=True, exported=False
    )


class OfSupport:
    """The quantities of each support."""

    NAME = once("supports/name", None, "Its name.")
    NODE = once("supports/node", None, "The node that it holds.")
    ON = once("supports/on", None, "The node that it stands on, or -1 for the ground.")
    ANGLE = once("supports/angle", units.ANGLE, "The slope of its own axes.")
    RESTRAINS = once("supports/restrains", None, "Three flags: whether it holds x, y and rz, rigidly or by a spring.")
    SLIDES = once("supports/slides", None, "Whether it has friction or a gap, or is a bearing with a spring in x.")
    SINCE = once("supports/since", units.TIME, "The day that it was last set, or its node was built if that is later.")
    ACTIVE = in_time("supports/active", None, "Whether it is in place.")
    RX = by_cause("supports/Rx", units.FORCE, "The force that it puts on its node, in global axes.", probe=True)
    RY = by_cause("supports/Ry", units.FORCE, "The force that it puts on its node, in global axes.", probe=True)
    MZ = by_cause("supports/Mz", units.MOMENT, "The moment that it puts on its node.", probe=True)
    TRAVEL_X = by_cause("supports/travel_x", units.LENGTH, "The movement across it, in its own axes.", probe=True)
    TRAVEL_Y = by_cause("supports/travel_y", units.LENGTH, "The movement across it, in its own axes.", probe=True)
    TRAVEL_RZ = by_cause("supports/travel_rz", units.ANGLE, "The rotation across it.", probe=True)
    COMPRESSION = unsaved("supports/compression", units.FORCE, "The force that it puts on its node, in its own y.")
    SHEAR = unsaved("supports/shear", units.FORCE, "The force that it puts on its node, in its own x.")


class OfJoint:
    """The quantities of each expansion joint."""

    NAME = once("joints/name", None, "Its name.")
    NODES = once("joints/nodes", None, "Its two nodes, left and right, with -1 for an abutment.")
    SINCE = once("joints/since", units.TIME, "The day from which its opening counts.", exported=True)
    ACTIVE = in_time("joints/active", None, "Whether it is there.")
    OPENING = by_cause("joints/opening", units.LENGTH, "How far it has opened in x, from `since`.")


class OfMember:
    """The quantities of each member as a whole."""

    NAME = once("members/name", None, "Its name.")
    NODES = once("members/nodes", None, "Its two nodes.")
    LENGTH = once("members/length", units.LENGTH, "Its length.")
    STIFFNESS_FACTOR = once("members/stiffness_factor", None, "The factor on its bending stiffness.")
    RIGID_ENDS = once("members/rigid_ends", units.LENGTH, "The rigid length at each of its two ends.")
    UX_AT_BIRTH = once("members/ux_at_birth", units.LENGTH, "How far its two ends had moved when it last joined.")
    UY_AT_BIRTH = once("members/uy_at_birth", units.LENGTH, "How far its two ends had moved when it last joined.")
    ACTIVE = in_time("members/active", None, "Whether it is part of the structure.")
    EQUIVALENT_FACTOR = in_time("members/equivalent_factor", None, "The stiffness factor that its cracks amount to.")
    SOIL_RX = by_cause("members/Rx", units.FORCE, "All its soil's force, in global axes.", probe=True, exported=False)
    SOIL_RY = by_cause("members/Ry", units.FORCE, "All its soil's force, in global axes.", probe=True, exported=False)
    SOIL_MZ = by_cause("members/Mz", units.MOMENT, "The moment of that about its start.", exported=False)


class AlongMember:
    """The quantities at each station of a member."""

    MEMBER = once("member_stations/member", None, "The member that it is on.")
    AT = once("member_stations/at", None, "Its place, as a fraction of the member's length.", exported=True)
    X = once("member_stations/x", units.LENGTH, "Its global place.", exported=True)
    Y = once("member_stations/y", units.LENGTH, "Its global place.", exported=True)
    N = by_cause("member_stations/N", units.FORCE, "The axial force.", probe=True)
    V = by_cause("member_stations/V", units.FORCE, "The shear.", probe=True)
    M = by_cause("member_stations/M", units.MOMENT, "The bending moment.", probe=True)
    UX = by_cause("member_stations/ux", units.LENGTH, "Its movement.", probe=True)
    UY = by_cause("member_stations/uy", units.LENGTH, "Its movement.", probe=True)
    SOIL = by_cause("member_stations/soil", units.LINE_FORCE, "The soil's push, per length, toward +y.", probe=True)
    SOIL_LEAST = once("member_stations/soil_least", units.LINE_FORCE, "That bound on the soil's push.")
    SOIL_MOST = once("member_stations/soil_most", units.LINE_FORCE, "That bound on the soil's push.")
    STRESS_AT_HEIGHT = unsaved("member_stations/stress", units.STRESS, "The stress at the height `y`.", probe=True)
    FIRST_DAY = once("member_stations/first_day", units.TIME, "The day on which it cracked.")
    ZETA = in_time("member_stations/zeta", None, "How far it has cracked, from 0 for uncracked to 1.")
    BAR_STRESS = in_time("member_stations/bar_stress", units.STRESS, "The stress in the bar with the most tension.")
    CRACK_WIDTH = in_time("member_stations/crack_width", units.LENGTH, "The width of a crack.")


class OfResistance:
    """The quantities that only a design has, at each station of a member."""

    MR = unsaved("member_stations/Mr", units.MOMENT, "The factored resistance in bending.", probe=True)
    VR = unsaved("member_stations/Vr", units.FORCE, "The factored resistance in shear.", probe=True)
    RF_M = unsaved("member_stations/RF_M", units.NUMBER, "The rating factor in bending.", probe=True)
    RF_V = unsaved("member_stations/RF_V", units.NUMBER, "The rating factor in shear.", probe=True)


class OfPart:
    """The quantities of each part of a member's section."""

    NAME = once("parts/name", None, 'Its name, as "member.part". That of a plain section is "member.section".')
    MEMBER = once("parts/member", None, "The member that it is part of.")
    MATERIAL = once("parts/material", None, "The name of its material.")
    FACES_ASSUMED = once("parts/faces_assumed", None, "Whether the heights of its top and bottom were assumed.")
    GROUT = once("parts/grout", None, "Whether it is the grout in a duct.")
    BARS = once("parts/bars", None, "Whether it is the `reinforcement` of a member that may crack.")
    ACTIVE = in_time("parts/active", None, "Whether it is part of the structure.")


class AlongPart:
    """The quantities at each station of a part."""

    PART = once("part_stations/part", None, "The part that it is on.")
    STATION = once("part_stations/station", None, "The member's station that it is at.")
    AT = once("part_stations/at", None, "Its place, as a fraction of the member's length.", exported=True)
    AREA = once("part_stations/area", units.AREA, "Its area, net of ducts.")
    INERTIA = once("part_stations/inertia", units.INERTIA, "Its second moment of area, net of ducts.")
    Y = once("part_stations/y", units.LENGTH, "The height of its centroid in the section.")
    BOTTOM = once("part_stations/bottom", units.LENGTH, "The height of that face in the section.")
    TOP = once("part_stations/top", units.LENGTH, "The height of that face in the section.")
    N = by_cause("part_stations/N", units.FORCE, "Its axial force.")
    M = by_cause("part_stations/M", units.MOMENT, "Its moment, about its own centroid.")
    STRESS_TOP = by_cause("part_stations/stress_top", units.STRESS, "The stress at that face.")
    STRESS_BOTTOM = by_cause("part_stations/stress_bottom", units.STRESS, "The stress at that face.")


class OfTendon:
    """The quantities of each tendon or stay as a whole."""

    NAME = once("tendons/name", None, "Its name.")
    AREA = once("tendons/area", units.AREA, "The area of its steel.")
    ELONGATION_START = once("tendons/elongation_start", units.LENGTH, "The steel's stretch at that jack.")
    ELONGATION_END = once("tendons/elongation_end", units.LENGTH, "The steel's stretch at that jack.")
    NODES = once("tendons/nodes", None, "The two nodes of a stay, or -1 for any other tendon.")
    ACTIVE = in_time("tendons/active", None, "Whether it is stressed.")
    BONDED = in_time("tendons/bonded", None, "Whether it is bonded.")


class AlongTendon:
    """The quantities at each station of a tendon."""

    TENDON = once("tendon_stations/tendon", None, "The tendon that it is on.")
    STATION = once("tendon_stations/station", None, "The member's station that it is at, or -1 at the ends of a stay.")
    S = once("tendon_stations/s", units.LENGTH, "Its distance along the tendon's members.", exported=True)
    Y = once("tendon_stations/y", units.LENGTH, "The tendon's height in the section.", exported=True)
    SHARE = once("tendon_stations/share", None, "Its weight in a mean over the tendon.")
    FORCE = by_cause("tendon_stations/force", units.FORCE, "The force in the tendon.", probe=True)
    STRESS = by_cause("tendon_stations/stress", units.STRESS, "The stress in the tendon.", probe=True)


class OfColumn:
    """The quantities of each member with a cage of bars, over the whole run."""

    NAME = once("columns/name", None, "The member's name.")
    AXIAL = once("columns/axial", units.FORCE, "Its dead load.")
    MOMENT = once("columns/moment", units.MOMENT, "Its peak moment.")
    CRACKING_MOMENT = once("columns/cracking_moment", units.MOMENT, "The moment that cracks it.")
    YIELD_MOMENT = once("columns/yield_moment", units.MOMENT, "The moment at which its bars first yield.")
    EFFECTIVE_RATIO = once("columns/effective_ratio", None, "Its effective inertia over its gross inertia.")
    STIFFNESS_FACTOR = once("columns/stiffness_factor", None, "The factor that the run used, or NaN if it may crack.")
    CRACKED = once("columns/cracked", None, "Whether it has cracked.")
    CRUSHES_FIRST = once("columns/crushes_first", None, "Whether its concrete crushes before its bars yield.")


class OfColumnTop:
    """The quantities of the top of each column in the roles, from which its movement counts."""

    SINCE = once("column_tops/since", units.TIME, "The day on which the column joined the structure, or NaN.")
    UX_AT_BIRTH = once("column_tops/ux_at_birth", units.LENGTH, "How far its top had moved by then, by cause.")
    UY_AT_BIRTH = once("column_tops/uy_at_birth", units.LENGTH, "How far its top had moved by then, by cause.")


class OfCrack:
    """The quantities of each member that may crack, over the whole run."""

    NAME = once("cracks/name", None, "The member's name.")
    FIRST_DAY = once("cracks/first_day", units.TIME, "The day on which it first cracked.")
    FIRST_AT = once("cracks/first_at", None, "Where it first cracked, as a fraction of its length.")
    EXTENT = once("cracks/extent", None, "The fraction of its length that has cracked.")
    ZETA = once("cracks/zeta", None, "The greatest `zeta` of its stations.")
    BAR_STRESS = once("cracks/bar_stress", units.STRESS, "The greatest tension in a bar.")
    YIELD_STRESS = once("cracks/yield_stress", units.STRESS, "The yield stress of that bar.")
    BAR_DAY = once("cracks/bar_day", units.TIME, "The day of that tension.")
    CRACK_WIDTH = once("cracks/crack_width", units.LENGTH, "The width of the widest crack.")
    WIDTH_DAY = once("cracks/width_day", units.TIME, "The day of that width.")


class OfDuctility:
    """The quantities of each inelastic column, foundation or other member, over the whole run."""

    NAME = once("ductility/name", None, "Its name. Members in line are named after the first of them.")
    YIELD_DAY = once("ductility/yield_day", units.TIME, "The day on which a bar first yielded, either way.")
    TENSION_YIELD_DAY = once("ductility/tension_yield_day", units.TIME, "The day on which one first did in tension.")
    BAR_STRAIN = once("ductility/bar_strain", None, "The greatest stretch of a bar.")
    BAR_LIMIT = once("ductility/bar_limit", None, "The limit on that stretch.")
    BAR_DAY = once("ductility/bar_day", units.TIME, "The day of that stretch.")
    CONCRETE_STRAIN = once("ductility/concrete_strain", None, "The greatest shortening, less creep and shrinkage.")
    CONCRETE_LIMIT = once("ductility/concrete_limit", None, "The limit on that shortening, for unconfined concrete.")
    CONCRETE_DAY = once("ductility/concrete_day", units.TIME, "The day of that shortening.")
    MEMBER = once("ductility/member", None, "The member that has the critical section.")
    AT = once("ductility/at", None, "The place of that section, as a fraction of the member's length.")
    PEAK_DAY = once("ductility/peak_day", units.TIME, "The day of its greatest curvature.")
    AXIAL = once("ductility/axial", units.FORCE, "Its axial force on that day.")
    YIELD_CURVATURE = once("ductility/yield_curvature", units.PER_LENGTH, "Its short-term curvature at first yield.")
    YIELD_MOMENT = once("ductility/yield_moment", units.MOMENT, "The moment that goes with that curvature.")
    LENGTH = once("ductility/length", units.LENGTH, "The length from that section to the point of contraflexure.")
    DISPLACEMENT = once("ductility/displacement", units.LENGTH, "The greatest displacement over that length.")
    YIELD_DISPLACEMENT = once("ductility/yield_displacement", units.LENGTH, "The same at first yield.")
    DISPLACEMENT_RATIO = once("ductility/displacement_ratio", None, "The one over the other.")
    CURVE_CURVATURE = once("ductility/curve_curvature", units.PER_LENGTH, "The points of the short-term curve.")
    CURVE_MOMENT = once("ductility/curve_moment", units.MOMENT, "The moments there, about the concrete's centroid.")
    PATH_DAY = once("ductility/path_day", units.TIME, "The days of the points of the critical section's path.")
    PATH_CURVATURE = once("ductility/path_curvature", units.PER_LENGTH, "Its mean curvature on each, with creep.")
    PATH_MOMENT = once("ductility/path_moment", units.MOMENT, "Its moment on each, about the concrete's centroid.")


class OfScreed:
    """The quantities of each tenth point of a girder whose haunch follows its camber."""

    SPAN = once("screed/span", None, "The span's number, from 1.")
    AT = once("screed/at", None, "The fraction of the span.")
    X = once("screed/x", units.LENGTH, "Its global x.")
    CAMBER = once("screed/camber", units.LENGTH, "The girder's height above its line, just before the pour.")
    TO_COME = once("screed/to_come", units.LENGTH, "How far it goes down from then to the day of the profile.")
    HAUNCH = once("screed/haunch", units.LENGTH, "The haunch's depth. It is negative if the girder is in the deck.")
    LEVEL = once("screed/level", units.LENGTH, "The top of the wet deck, above the line of the soffit at the bearings.")
    NEEDED = once("screed/needed", units.LENGTH, "The haunch that the bearings need. It is the same at every point.")


class OfBuckling:
    """The quantities of the whole structure in a run with second order."""

    MARGIN = in_time("buckling/margin", None, "The factor on the axial forces at which the structure would buckle.")
    MEMBER = in_time("buckling/member", None, "The member that would buckle.")


class OfSimplified:
    """The quantities of each simplified method at each column of a box-girder frame."""

    COLUMN = once("simplified/column", None, "The column's name.")
    METHOD = once("simplified/method", None, "The method's name.")
    DISPLACEMENT = once("simplified/displacement", units.LENGTH, "The movement of the column's top, by the method.")
    SHEAR = once("simplified/shear", units.FORCE, "The column's shear, by the method.")
    STEP_DISPLACEMENT = once("simplified/step_displacement", units.LENGTH, "The same movement, from the time steps.")
    STEP_SHEAR = once("simplified/step_shear", units.FORCE, "The same shear, from the time steps.")


_LISTS = (
    *(OfTime, OfNode, OfSupport, OfJoint, OfMember, AlongMember, OfPart, AlongPart, OfTendon, AlongTendon),
    *(OfColumn, OfColumnTop, OfCrack, OfDuctility, OfScreed, OfBuckling, OfSimplified, OfResistance),
)
QUANTITIES: dict[str, Quantity] = {
    each.path: each for listed in _LISTS for each in vars(listed).values() if isinstance(each, Quantity)
}
# A name has the same unit wherever it is used, so a table that has only the name can look it up. Days go unlabelled.
KINDS = {each.name: each.unit for each in QUANTITIES.values() if each.unit and each is not OfTime.DAY}


def quantities_at(location: Location) -> list[Quantity]:
    return [each for each in QUANTITIES.values() if each.location is location]
