"""The names of the load cases."""

from typing import Annotated

from pydantic import AfterValidator

from creepframe.model.values.fields import Text, rule
from creepframe.model.values.quantities import CRACKING, SECOND_ORDER

DEAD, SURFACING, TRAFFIC, UNIFORM, GRADIENT, BRAKING = "DC", "DW", "LL", "TU", "TG", "BR"
AXLES, LANE = "LL-axles", "LL-lane"  # the two shares of the traffic, which EN 1990 reduces differently

# The permanent cases that are causes of the staged run. TL is a temperature that a stage has left on.
OF_CAUSES = {
    "prestress": "PS",
    "creep": "CR",
    "shrinkage": "SH",
    "settlement": "SE",
    "temperature": "TL",
    CRACKING: CRACKING,
    SECOND_ORDER: SECOND_ORDER,
}
TRANSIENT = (TRAFFIC, AXLES, LANE, UNIFORM, GRADIENT, BRAKING)
KNOWN = (DEAD, SURFACING, *OF_CAUSES.values(), *TRANSIENT)


def as_known(name: str) -> str:
    """One of ours may be in any letter case."""
    return next((known for known in KNOWN if known.casefold() == name.strip().casefold()), name)


CaseName = Annotated[Text, rule(lambda name: bool(name.strip()), "is empty; name a case"), AfterValidator(as_known)]
