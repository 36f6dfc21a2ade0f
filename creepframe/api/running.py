"""Loading, running and opening. numba and h5py load only when they are needed."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from creepframe.api.arguments import located
from creepframe.api.checking import checked
from creepframe.io.decks.deck_text import deck_text
from creepframe.io.decks.reader import file_source, read_source, table_source
from creepframe.model.model import Model
from creepframe.progress import Progress

if TYPE_CHECKING:
    from creepframe.io.results.reader import Results


@checked()
def load(path: str | os.PathLike[str], *, overrides: Iterable[str] = ()) -> Model:
    """Read an input file and check it.

    Args:
        path: The TOML file. It may be an ordinary input or a short input.
        overrides: Changes to the input, each as `"KEY=VALUE"`, as for [`--set`](docs/reference/commands.md#--set).

    Returns:
        The model, ready for `run` and the other functions.

    Raises:
        DeckError: The file cannot be read or has faults. The error lists all of them.
    """
    return read_source(file_source(Path(path), tuple(overrides)))


@checked(deck="a dictionary of an input's tables")
def build(deck: Mapping[str, Any], *, overrides: Iterable[str] = ()) -> Model:
    """Make a model from a dictionary, for a script that works out its own geometry or schedule.

    Args:
        deck: The tables and keys of [an input file](docs/reference/input/index.md), as nested dictionaries and lists.
            It may hold numpy values.
        overrides: Changes to the input, each as `"KEY=VALUE"`, as for [`--set`](docs/reference/commands.md#--set).

    Returns:
        The model, checked as `load` checks a file.

    Raises:
        DeckError: The input has faults. The error lists all of them.
    """
    return read_source(table_source(deck, tuple(overrides)))


@checked()
def run(model: Model, output: str | os.PathLike[str] | None = None, *, progress: Progress | None = None) -> "Results":
    """Analyse a model through its stages, and on to its last day.

    Args:
        model: A model from `load` or `build`.
        output: The HDF5 results file to write. Without it, the results stay in memory.
        progress: A function to [report progress](docs/reference/python/index.md#progress) to.

    Returns:
        The results. If they are in a file, close them when you have finished, or use them in a `with` block.

    Raises:
        UnstableError: The structure is a mechanism, it buckles, or a step does not converge.
        DeckError: The input has a fault that shows only in the analysis.
        ResultsError: The file cannot be written.
    """
    from creepframe.api.recording import record_run

    with located(model):
        return record_run(model, None if output is None else Path(output), progress)


@checked()
def open_results(path: str | os.PathLike[str]) -> "Results":
    """Open the results file of an earlier run.

    Args:
        path: An HDF5 file that `run` or `design` wrote.

    Returns:
        The results. Close them when you have finished, or use them in a `with` block.

    Raises:
        ResultsError: The file is missing, locked or damaged, or does not hold creepframe results.
    """
    from creepframe.io.results.reader import Results

    return Results(Path(path))


@checked()
def expand(model: Model) -> str:
    """Write a model out as an ordinary input, with every node, member and stage.

    Use it to see what a [short input](docs/reference/bridges/index.md) stands for, or to change what the short input
    cannot say.

    Args:
        model: A model from `load` or `build`.

    Returns:
        The TOML text, with any overrides already made.
    """
    return deck_text(model.source.tables)
