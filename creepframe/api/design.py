"""Design forces."""

from pathlib import Path

from creepframe.api.arguments import Target, located
from creepframe.api.kinds import checked
from creepframe.design.forces.outcome import Design
from creepframe.model.model import Model
from creepframe.progress import Progress


@checked()
def design(model: Model, output: Target | None = None, *, progress: Progress | None = None) -> Design:
    """Demands by case and combination, and the stress checks, by the deck's `design` table.

    With an `output`, the staged run and the design both go into that results file.
    """
    from creepframe.design.forces.design import design_of
    from creepframe.io.results.recording import record_design

    with located(model):
        return design_of(model, progress)[0] if output is None else record_design(model, Path(output), progress)
