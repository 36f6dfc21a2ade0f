"""Sweeps, sampling, and updating from the field."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from creepframe.api.running import Progress, Target, located
from creepframe.errors import CreepframeError, DeckError, Problem
from creepframe.io.field_readings import read_readings
from creepframe.io.safe_file import refuse_to_overwrite
from creepframe.io.study_file import read_study, study_file
from creepframe.model.laws import OwnCompliance
from creepframe.model.model import Model
from creepframe.model.studies import PERCENTILES, Study
from creepframe.studies.bands import bands, effective_count
from creepframe.studies.inputs import default_scatter, varied_keys
from creepframe.studies.sampling import Sampler, band_days
from creepframe.studies.sweep import combinations
from creepframe.studies.workers import hire

if TYPE_CHECKING:
    from creepframe.studies.runner import Runner


def sweep(
    model: Model,
    vary: Mapping[str, Any],
    *,
    together: bool = False,
    output: Target | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Study:
    """Run every combination of the listed values. `output` keeps finished cases, so that a second call resumes."""
    wanted = combinations(vary, together)
    with _running(model, vary, len(wanted), output, workers, scheduler, progress) as runner:
        runner.run(wanted)
        return runner.finish({key: str(values) for key, values in vary.items()}, [])


def sample(
    model: Model,
    vary: Mapping[str, str] | None = None,
    *,
    scatter: bool = False,
    correlations: Mapping[tuple[str, str], float] | None = None,
    readings: Target | None = None,
    samples: int = 256,
    seed: int = 0,
    output: Target | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Study:
    """Percentile bands of the probes, narrowed by `readings` if there are any.

    `vary` gives deck keys their distributions. Without it, or with `scatter`, creep and shrinkage have the default.
    """
    vary = dict(vary or {})
    if scatter or not vary:
        taken, defaults = varied_keys(vary, model), default_scatter(model)
        landed = zip(defaults, varied_keys(defaults, model), strict=True)
        vary |= {key: defaults[key] for key, place in landed if place not in taken}
    sampler = Sampler(vary, correlations or {}, samples, seed)
    read = read_readings(Path(readings), model) if readings else []
    if readings and output:
        refuse_to_overwrite(Path(output), [Path(readings)])
    days = sorted({*band_days(model), *(day for each in read for day in (each.day, each.since) if day is not None)})
    with _running(model, vary, samples, output, workers, scheduler, progress) as runner:
        from creepframe.studies.cases import Bench
        from creepframe.studies.updating import Updating

        with located(model):
            nominal = Bench(days).case(model, {}, progress)
        cases = runner.run(sampler.cases(scores := sampler.scores()), days)
        weights = np.array([case.failure is None for case in cases]) / sum(case.failure is None for case in cases)
        found: dict[str, Any] = {
            "bands": bands(cases, nominal, weights, sampler.inputs, sampler.values(scores), samples)
        }
        warnings = list[str]()
        if read:
            updating = Updating(runner, sampler, nominal, read)
            found = {"prior_bands": found["bands"], "readings": read, "estimates": list(updating.estimates(weights))}
            weights, values, warnings = updating.weights(), sampler.values(updating.scores), list(updating.warnings())
            found["bands"] = bands(runner.cases, nominal, weights, sampler.inputs, values, samples)
        if any(case.failure for case in runner.cases):
            warnings.append("the bands leave out the cases that failed, and so are biased; bound the distributions")
        found |= {"days": days, "weights": weights.tolist(), "effective_samples": effective_count(weights)}
        return runner.finish(
            {each.key: each.text for each in sampler.inputs}, warnings, percentiles=PERCENTILES, **found
        )


def open_study(path: Target) -> Study:
    """The study that was last finished in a file. Raises ResultsError."""
    return read_study(Path(path))


@contextmanager
def _running(
    model: Model,
    vary: Mapping[str, Any],
    cases: int,
    output: Target | None,
    workers: int | None,
    scheduler: str | None,
    progress: Progress | None,
) -> Iterator["Runner"]:
    if not model.probes:
        raise DeckError([Problem(("probes",), "a study reports probes; add at least one", model.source.name)])
    if any(isinstance(getattr(material, "creep", None), OwnCompliance) for material in model.materials.values()):
        raise CreepframeError("a study works from the deck, which lacks your compliance function; give it as a table")
    varied_keys(vary, model)
    if output:
        refuse_to_overwrite(Path(output), model.source.files)
    with study_file(Path(output) if output else None) as file, hire(workers, scheduler, cases) as hired:
        from creepframe.studies.runner import Runner  # brings in numba, while the workers start

        yield Runner(model, file, hired, progress)
