"""Loading, running and opening. numba and h5py load only when they are needed."""

import io
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

from creepframe.errors import CreepframeError, DeckError
from creepframe.io.deck import file_source, locate, read_source, table_source
from creepframe.io.deck_text import deck_text
from creepframe.io.safe_file import refuse_to_overwrite, replacing
from creepframe.model import units
from creepframe.model.model import Model

if TYPE_CHECKING:
    from creepframe.io.results import Results

Progress = Callable[[str, float], None]
Target = str | os.PathLike[str]


def load(path: str | os.PathLike[str], *, overrides: Iterable[str] = ()) -> Model:
    """Read a deck. `overrides` are "KEY=VALUE" strings, as for `--set`. Raises DeckError."""
    return read_source(file_source(Path(path), listed(overrides)))


def build(deck: Mapping[str, Any], *, overrides: Iterable[str] = ()) -> Model:
    """Make a model from a dictionary with a deck's tables and keys. Raises DeckError."""
    return read_source(table_source(deck, listed(overrides)))


def run(model: Model, output: str | os.PathLike[str] | None = None, *, progress: Progress | None = None) -> "Results":
    """Analyse a model into the HDF5 file `output`, or into memory if there is none.

    `progress` is called now and then with what is being done and the fraction finished.
    Raises UnstableError for a mechanism, and ResultsError if the file cannot be written.
    """
    from creepframe.io.results import Results

    if output is None:
        memory = io.BytesIO()
        _analyse(model, memory, lambda: None, progress)
        return Results(memory)
    refuse_to_overwrite(Path(output), model.source.files)
    with replacing(Path(output)) as draft:
        _analyse(model, draft, draft.check, progress)
    return Results(Path(output))


def open_results(path: str | os.PathLike[str]) -> "Results":
    """Open a results file. Raises ResultsError."""
    from creepframe.io.results import Results

    return Results(Path(path))


def expand(model: Model) -> str:
    """The text of the ordinary deck that a model stands for, with its overrides made."""
    return deck_text(model.source.tables)


def _analyse(model: Model, sink: BinaryIO, check_sink: Callable[[], None], progress: Progress | None) -> None:
    import h5py

    from creepframe.io.results_writer import ResultsWriter
    from creepframe.methods.cracking import all_warnings, column_checks, prepared
    from creepframe.methods.simplified import where_they_apply
    from creepframe.stages import records

    with located(model):
        analysis = prepared(model, progress, model.analysis.causes)
        with h5py.File(sink, "w", rdcc_nbytes=0) as file:
            writer = ResultsWriter(file, model, records.layout(analysis.mesh))
            for snapshot in analysis.snapshots():
                writer.add(snapshot)
                check_sink()
            writer.finish(
                analysis.accuracy, column_checks(analysis), where_they_apply(analysis), all_warnings(analysis)
            )


@contextmanager
def located(model: Model) -> Iterator[None]:
    """Faults that only the analysis can find get their file and line too."""
    try:
        yield
    except DeckError as error:
        raise type(error)(locate(model.source, error.problems)) from None


def argument(name: str, value: float | str, kind: units.Kind, model: Model, positive: bool = False) -> float:
    """A quantity given to a function or a command, bare or with its unit, in internal units."""
    with suppress(ValueError, TypeError):
        value = float(value)
    try:
        number = units.to_internal(value, kind, model.units)
    except ValueError as error:
        raise CreepframeError(f"{name}: {error}") from None
    if positive and number <= 0:
        raise CreepframeError(f"{name}: must be greater than zero")
    return number


def listed(overrides: Iterable[str]) -> tuple[str, ...]:
    return (overrides,) if isinstance(overrides, str) else tuple(overrides)
