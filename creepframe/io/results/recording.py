"""Runs a model into a results file."""

import io
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

import h5py

from creepframe.analysis.analyse import analyse
from creepframe.analysis.results import Accuracy
from creepframe.analysis.snapshots import snapshot_of, unsolved_stages
from creepframe.fem.mesh import Mesh
from creepframe.io.files.safe_writing import refuse_to_overwrite, replacing
from creepframe.io.results.in_memory import MemoryFile
from creepframe.io.results.reader import Results
from creepframe.io.results.writer import ResultsWriter
from creepframe.methods.caltrans.simplified import where_they_apply
from creepframe.model.model import Model
from creepframe.progress import Progress
from creepframe.stages.records import layout
from creepframe.stages.saved_time import SavedTime
from creepframe.stages.site import Site

MOST_UNPACKED = 3e7  # numbers. Larger results in memory are compressed, as in a file.
NUMBERS_TO_A_CELL = 80  # two stations, five quantities and eight causes


def record_run(model: Model, path: Path | None, progress: Progress | None) -> Results:
    """With no path the results are kept in memory."""
    if path is None and _most_numbers(model) < MOST_UNPACKED:
        _record(model, arrays := MemoryFile(), lambda: None, progress)
        return Results(arrays)
    if path is None:
        memory = io.BytesIO()
        _stream(model, memory, lambda: None, progress)
        return Results(memory)
    refuse_to_overwrite(path, model.source.files)
    with replacing(path) as draft:
        _stream(model, draft, draft.check, progress)
    return Results(path)


def record_stages(model: Model) -> Results:
    """Only what stands after each stage, for a preview."""
    site, arrays = Site(Mesh(replace(model, probes={})), memory_terms=0), MemoryFile()
    writer = ResultsWriter(arrays, site.model)
    for snapshot in unsolved_stages(site):
        writer.add(snapshot)
    writer.finish(layout(site), Accuracy(0, 0.0, 0.0, 0.0), [], [], None, [])
    return Results(arrays)


def _most_numbers(model: Model) -> float:
    """Roughly, and on the high side."""
    analysis, tendons = model.analysis, model.tendons.values()
    per_stage = {"steps": 6 * analysis.steps_per_decade, "stages": 8}.get(analysis.save, 0)
    times = len(model.report_days) + per_stage * len(model.stages)
    layers = [len(model.parts(name)) + 1 for name in model.members]
    cells = sum((member.cells + 8) * count for member, count in zip(model.members.values(), layers, strict=True))
    cells += sum(model.members[name].cells + 8 for tendon in tendons for name in tendon.members)
    return times * cells * NUMBERS_TO_A_CELL


def _stream(model: Model, sink: BinaryIO, check_sink: Callable[[], None], progress: Progress | None) -> None:
    with h5py.File(sink, "w", rdcc_nbytes=0) as file:
        _record(model, file, check_sink, progress)


def _record(
    model: Model, file: h5py.File | MemoryFile, check_sink: Callable[[], None], progress: Progress | None
) -> None:
    writer = ResultsWriter(file, model)

    def save(time: SavedTime) -> None:
        writer.add(snapshot_of(time))
        check_sink()

    run = analyse(model, progress, split=model.analysis.causes, observe=save)
    writer.finish(layout(run.site), run.accuracy, run.columns, run.cracks, where_they_apply(run), run.warnings)
