"""The codes of the warnings of traffic, envelopes and a design."""

from creepframe.warning.concerns import Concern
from creepframe.warning.typed import WarningCode


class DesignCode(WarningCode):
    """What traffic, envelopes and a design may warn of."""

    COMBINATION_UNSTABLE = Concern.UNSTABLE, "A combination lifts or slackens all that holds some part of the bridge."
    STRENGTH_NOT_COUNTED = Concern.STRENGTH, "A check of strength fails, and the input does not ask that it be counted."
    STRENGTH_NOT_CHECKED = Concern.STRENGTH, "Strength is to be counted, but a member lacks the data to check it."
    RATING_INCOMPLETE = Concern.STRENGTH, "Part of the girder lacks the data for a load rating."
    RATING_UNDER_ONE = Concern.RATING, "A legal, emergency or permit vehicle has a rating factor under 1."
    RATING_CHANGES_CONTACT = Concern.LIFTING, "A rated vehicle would lift a bearing, close a gap or slacken a stay."
    COMBINATION_YIELDS = Concern.YIELD, "A combination would take bars or a steel part past yield."
    COMBINATION_LIFTS = Concern.LIFTING, "A combination would lift a bearing."
    COMBINATION_SLACKENS = Concern.LIFTING, "A combination would slacken a stay."
    LOW_BUCKLING_MARGIN = (
        Concern.SWAY,
        "The margin against buckling is low, and only the checks of strength allow for it.",
    )
    COMBINATION_CRACKS = Concern.CRACKS, "A combination would crack a member that the design keeps uncracked."
    OTHER_PLACE_MAY_BE_WORSE = Concern.TRAFFIC, "Bearings or stays may change their state under a live load."
    TWO_TRUCKS_APPLY = Concern.TRAFFIC, "A live load has one truck where the code asks for two as well."
    ROADWAY_ENDS_IN_THE_AIR = Concern.TRAFFIC, "The roadway ends where nothing holds it up."
    PERMIT_TRUCK_IN_EVERY_LANE = Concern.TRAFFIC, "A vehicle that looks like a permit truck stands in every lane."
    FATIGUE_UNDER_DESIGN_TRAFFIC = Concern.TRAFFIC, "A combination for fatigue takes the design traffic."
    DISTRIBUTION_OUT_OF_RANGE = Concern.TRAFFIC, "The bridge is outside the range of AASHTO's distribution factors."
    CONTACT_FROZEN = Concern.DESIGN, "Bearings with friction slide freely under transient cases."
    STAY_OFF_ITS_TANGENT = Concern.DESIGN, "A combination changes a stay's sag, which its tangent modulus leaves out."
    SOIL_PAST_LIMIT = Concern.DESIGN, "The sum of a combination's cases asks more of the soil than it can give."
    CASE_LEFT_OUT = Concern.DESIGN, "A load case is in no combination."
    TRANSIENT_STILL_ON = Concern.DESIGN, "A stage leaves on a load that the design adds as well."
    LATE_FIRST_DESIGN_DAY = Concern.DESIGN, "The first design day is long after the bridge opens."
    DESIGN_DAY_BEFORE_COMPLETION = Concern.DESIGN, "A design day comes before the bridge is finished."
    NO_LONG_TERM_DAY = Concern.DESIGN, "The last design day is within 1,000 days of the end of construction."
    ONE_LANE_ON_A_WIDE_DECK = Concern.DESIGN, "A deck 20 ft (6.1 m) wide or more carries only one lane."
    GIRDER_BEYOND_THE_ROADWAY = Concern.DESIGN, "The girder goes on for over 1.5 m beyond the roadway."
    STAGES_AFTER_TARGET = Concern.DESIGN, "Stages follow the day for which a casting curve is made."
