"""One case of a study, as a worker runs it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from threadpoolctl import threadpool_limits

from creepframe.errors import CreepframeError
from creepframe.io.deck import read_tables
from creepframe.methods.cracking import all_warnings, prepared
from creepframe.model.model import Model, Source
from creepframe.model.studies import Case
from creepframe.stages.analysis import Progress
from creepframe.version import VERSION

Inputs = dict[str, Any]


def run_case(model: Model, inputs: Inputs, days: Sequence[float], progress: Progress | None = None) -> Case:
    """On `days`, or if there are none, on the model's own report days."""
    settings: dict[str, Any] = {"save": "probes"} | ({"report": tuple(days), "end": days[-1]} if days else {})
    run = prepared(replace(model, analysis=model.analysis.model_copy(update=settings)), progress, split=False)
    probes = {name: (values[:, 0] + 0.0).tolist() for name, values in run.probes().items()}
    return Case(inputs, run.model.report_days, probes, all_warnings(run))


def run_decks(version: str, decks: Sequence[tuple[Inputs, dict[str, Any]]], days: Sequence[float]) -> list[Case]:
    """Each deck comes whole, with its tables and meshes read in, so that a worker needs no files."""
    if version != VERSION:
        raise CreepframeError(f"a worker has creepframe {VERSION}; install {version} on all of them")
    cases = []
    with threadpool_limits(1), np.errstate(all="ignore"):  # one thread, so that no sum depends on their number
        for inputs, deck in decks:
            try:
                cases.append(run_case(read_tables(deck, Source()), inputs, days))
            except Exception as error:  # whatever ends one case must not end the study
                cases.append(failed(inputs, error))
    return cases


def failed(inputs: Inputs, error: Exception) -> Case:
    reason = str(error) if isinstance(error, CreepframeError) else f"{type(error).__name__}: {error}"
    return Case(inputs, failure="; ".join(reason.splitlines()))
