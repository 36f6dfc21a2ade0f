"""A sampled study from start to finish: the deck as it stands, the samples, their bands, and any updating."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from creepframe.analysis.study_results import PERCENTILES, Reading, Study
from creepframe.studies.bands import bands, effective_count
from creepframe.studies.cases import solve_case
from creepframe.studies.runner import Runner
from creepframe.studies.sampling import Sampler, band_days
from creepframe.studies.updating import Updating
from creepframe.warning.of_studies import StudyCode
from creepframe.warning.typed import BridgeWarning


def sampled_study(runner: Runner, sampler: Sampler, readings: Sequence[Reading]) -> Study:
    read_on = {day for reading in readings for day in (reading.day, reading.since) if day is not None}
    days = sorted({*band_days(runner.model), *read_on})
    nominal = solve_case(runner.model, {}, days, runner.progress)

    scores = sampler.scores()
    finished = np.array([case.failure is None for case in runner.run(sampler.cases(scores), days)])
    weights = finished / finished.sum()
    found: dict[str, Any] = {}
    warnings: list[BridgeWarning] = []
    if readings:
        found["prior_bands"] = bands(
            runner.cases, nominal, weights, sampler.inputs, sampler.values(scores), sampler.count
        )
        updating = Updating(runner, sampler, nominal, readings)
        found |= {"readings": list(readings), "estimates": list(updating.estimates(weights))}
        scores, weights, warnings = updating.scores, updating.weights(), list(updating.warnings())
    if any(case.failure for case in runner.cases):
        message = "the bands leave out the cases that failed, and so are biased; bound the distributions"
        warnings.append(StudyCode.BANDS_BIASED.warn(message))

    return runner.finish(
        {each.key: each.text for each in sampler.inputs},
        warnings,
        days=days,
        percentiles=PERCENTILES,
        bands=bands(runner.cases, nominal, weights, sampler.inputs, sampler.values(scores), sampler.count),
        weights=weights.tolist(),
        effective_samples=effective_count(weights),
        **found,
    )
