"""One case of a study, as a worker runs it."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from threadpoolctl import threadpool_limits

from creepframe.analysis.analyse import analyse
from creepframe.analysis.study_results import Case
from creepframe.errors import CreepframeError
from creepframe.io.decks.reader import read_tables
from creepframe.model.model import Model
from creepframe.model.source import Source
from creepframe.progress import Progress
from creepframe.reuse import Prepared
from creepframe.version import VERSION
from creepframe.warning.typed import BridgeWarning

Inputs = dict[str, Any]
SAMPLING_STEPS = 8  # a decade: their error is still far below that of sampling
PREPARED = Prepared()  # by this process, which may be a worker that is sent one batch after another


def solve_case(model: Model, inputs: Inputs, days: Sequence[float], progress: Progress | None = None) -> Case:
    """On `days`, or else on its own report days."""
    lean = _lean(model, days)
    run = analyse(lean, progress, split=False)
    days = run.model.report_days
    probes = {name: (values[:, 0] + 0.0).tolist() for name, values in run.probes.items()}
    warnings = list(run.warnings)
    if model.design and model.design.bands:
        from creepframe.designing.forces.design import design_of  # most studies need none of its kernels

        design, _ = design_of(model.with_analysis(steps_per_decade=lean.analysis.steps_per_decade), progress)
        for band in model.design.bands:
            extreme = getattr(design.probe(band.probe, band.case), band.bound)
            probes[band.name] = [float(extreme.value)] * len(days)
        warnings = list(dict.fromkeys([*warnings, *design.warnings]))
    return Case(inputs, days, probes, warnings)


def _lean(model: Model, days: Sequence[float]) -> Model:
    """The model with only its probes saved, on the study's days."""
    settings: dict[str, Any] = {"save": "probes"}
    if days:
        settings |= {"report": tuple(days), "end": days[-1]}
        if "steps_per_decade" not in model.analysis.model_fields_set:
            settings["steps_per_decade"] = SAMPLING_STEPS
    return model.with_analysis(**settings)


def run_decks(version: str, decks: Sequence[tuple[Inputs, dict[str, Any]]], days: Sequence[float]) -> list[Case]:
    """Each deck comes whole, with its tables and meshes read in, so that a worker needs no files."""
    if version != VERSION:
        raise CreepframeError(f"a worker has creepframe {VERSION}; install {version} on all of them")
    cases = []
    with threadpool_limits(1), np.errstate(all="ignore"):  # one thread, so that no sum depends on their number
        for inputs, deck in decks:
            model = None
            try:
                with PREPARED.next_case():
                    model = read_tables(deck, Source())
                    cases.append(solve_case(model, inputs, days))
            except Exception as error:  # whatever ends one case must not end the study
                cases.append(failed(inputs, error, model))
    return cases


def failed(inputs: Inputs, error: Exception, model: Model | None = None) -> Case:
    """The case that an error ended. It has no `model` if its input could not be read."""
    warnings: Sequence[BridgeWarning] = ()
    if isinstance(error, CreepframeError):
        reason, warnings = str(error), error.warnings
    else:
        reason = f"{type(error).__name__}: {error}"
    if model:
        warnings = model.acknowledge(dict.fromkeys([*model.warnings, *warnings]))
    return Case(inputs, warnings=list(warnings), failure="; ".join(reason.splitlines()))
