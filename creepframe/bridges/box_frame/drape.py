"""How a tendon hangs in one span, and how the spans' drapes are matched to lift them equally."""

from dataclasses import dataclass, replace

from creepframe.bridges.box_frame.layout import Span

Point = tuple[float, float, bool]  # place, height, and whether the tendon is level there


@dataclass(frozen=True)
class Drape:
    """The tendon's heights at the two ends of a span, and at its low point, which is `at` a fraction of the span."""

    span: Span
    left: float
    right: float
    at: float
    low: float

    @property
    def chord(self) -> float:
        """The height, over the low point, of the line between the two ends."""
        return self.left + (self.right - self.left) * self.at

    @property
    def sag(self) -> float:
        return self.chord - self.low

    def points(self, inflection: float) -> list[Point]:
        """Between the two ends, with places as fractions of the span."""
        points = [(self.at, self.low, True)]
        # The two parabolas share a slope where they meet, on the line from the low point to the high.
        if self.span.bents[0]:
            points.insert(0, (inflection, self.left - (self.left - self.low) * inflection / self.at, False))
        if self.span.bents[1]:
            points.append((1 - inflection, self.right - (self.right - self.low) * inflection / (1 - self.at), False))
        return points


def with_equal_uplift(drapes: dict[Span, Drape]) -> dict[Span, Drape]:
    """A sag e lifts a span by 8 P e / L^2. The span that is lifted least governs, so low points only rise."""
    least = min((drape.sag / span.length**2 for span, drape in drapes.items()), default=0.0)
    return {span: replace(drape, low=drape.chord - least * span.length**2) for span, drape in drapes.items()}
