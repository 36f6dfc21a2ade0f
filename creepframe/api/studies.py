"""Sweeps, sampling, and updating from the field."""

from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from creepframe.analysis.study_results import Study
from creepframe.api.arguments import Target, located
from creepframe.api.checking import checked
from creepframe.errors import DeckError, Problem
from creepframe.io.decks.field_readings import read_readings
from creepframe.io.files.safe_writing import refuse_to_overwrite
from creepframe.io.results.study_file import read_study, study_file
from creepframe.model.model import Model
from creepframe.progress import Progress
from creepframe.studies.inputs import refuse_own_compliance, varied_keys, with_default_scatter
from creepframe.studies.sampling import Sampler
from creepframe.studies.sweep import combinations
from creepframe.studies.workers import hire

if TYPE_CHECKING:
    from creepframe.studies.runner import Runner


@checked()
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
    """Run a model once for each of some listed values, to see how the results depend on them.

    A case that fails is kept with its reason, and the rest go on. See [Sweeps](docs/reference/studies.md#sweeps).

    Args:
        model: A model with at least one probe, since a study keeps only the probes.
        vary: A list of values for each key of the input, as in `{"materials.girder.humidity": [40, 60, 80]}`.
        together: Whether to step through the lists side by side. Otherwise every combination is run.
        output: A `.study` file that keeps each case as it finishes, so that a second call runs only the rest.
        workers: The number of local processes. The default is one for each core.
        scheduler: The address of a Dask cluster to run on instead.
        progress: A function to [report progress](docs/reference/python/index.md#progress) to.

    Returns:
        A study with one case for each run.

    Raises:
        DeckError: The model has no probes.
        CreepframeError: `vary` is at fault, or every case failed.
    """
    wanted = combinations(vary, together)
    with _running(model, vary, len(wanted), output, workers, scheduler, progress) as runner:
        runner.run(wanted)
        return runner.finish({key: str(values) for key, values in vary.items()}, [])


@checked()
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
    """Run a model many times with uncertain inputs, and give percentile bands of its probes.

    Readings from the field narrow the bands. See [Sampling](docs/reference/studies.md#sampling).

    Args:
        model: A model with at least one probe, since a study keeps only the probes.
        vary: A distribution, as text, for each key of the input, as in `{"materials.girder.fc": "normal(38, 3)"}`.
            Without it, each concrete's creep and shrinkage have the default scatter.
        scatter: Whether to keep the default scatter as well as `vary`.
        correlations: A coefficient of correlation for each pair of keys that are not independent.
        readings: A CSV file or a workbook of
            [readings from the field](docs/reference/studies.md#updating-from-the-field).
        samples: The number of runs, which must be 16 or more. Updating on readings may add more.
        seed: The seed of the random numbers. The same seed gives the same samples.
        output: A `.study` file that keeps each case as it finishes, so that a second call runs only the rest.
        workers: The number of local processes. The default is one for each core.
        scheduler: The address of a Dask cluster to run on instead.
        progress: A function to [report progress](docs/reference/python/index.md#progress) to.

    Returns:
        A study with the cases and the bands.

    Raises:
        DeckError: The model has no probes.
        CreepframeError: `vary` is at fault, or every case failed.
    """
    vary = with_default_scatter(vary or {}, model) if scatter or not vary else vary
    sampler = Sampler(vary, correlations or {}, samples, seed)
    read = read_readings(Path(readings), model) if readings else []
    if readings and output:
        refuse_to_overwrite(Path(output), [Path(readings)])
    with _running(model, vary, samples, output, workers, scheduler, progress) as runner, located(model):
        from creepframe.studies.uncertainty import sampled_study

        return sampled_study(runner, sampler, read)


@checked()
def open_study(path: Target) -> Study:
    """Read a study back from its file.

    Args:
        path: The `.study` file that `sweep` or `sample` wrote.

    Returns:
        The study that was last finished in the file.

    Raises:
        ResultsError: The file cannot be read, or holds no finished study.
    """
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
    if not model.probes and not (model.design and model.design.bands):
        raise DeckError([Problem(("probes",), "a study reports probes; add at least one", model.source.name)])
    refuse_own_compliance(model, "a study")
    varied_keys(vary, model)
    if output:
        refuse_to_overwrite(Path(output), model.source.files)
    with study_file(Path(output) if output else None) as file, hire(workers, scheduler, cases) as hired:
        from creepframe.analysis.compiling import load_solver  # brings in numba, while the workers start
        from creepframe.studies.runner import Runner

        if not scheduler:  # a first study compiles here, where its progress is seen
            load_solver(model, progress, for_design=bool(model.design and model.design.bands))
        with closing(Runner(model, file, hired, progress)) as runner:
            yield runner
