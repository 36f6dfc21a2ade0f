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
from creepframe.io.results.reader import Results
from creepframe.io.results.writer import ResultsWriter
from creepframe.methods.caltrans.simplified import where_they_apply
from creepframe.model.model import Model
from creepframe.progress import Progress
from creepframe.stages.records import layout
from creepframe.stages.saved_time import SavedTime
from creepframe.stages.site import Site


def record_run(model: Model, path: Path | None, progress: Progress | None) -> Results:
    """With no path the results are kept in memory."""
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
    site, memory = Site(Mesh(replace(model, probes={})), memory_terms=0), io.BytesIO()
    with h5py.File(memory, "w") as file:
        writer = ResultsWriter(file, site.model)
        for snapshot in unsolved_stages(site):
            writer.add(snapshot)
        writer.finish(layout(site), Accuracy(0, 0.0, 0.0, 0.0), [], [], None, [])
    return Results(memory)


def _stream(model: Model, sink: BinaryIO, check_sink: Callable[[], None], progress: Progress | None) -> None:
    with h5py.File(sink, "w", rdcc_nbytes=0) as file:
        writer = ResultsWriter(file, model)

        def save(time: SavedTime) -> None:
            writer.add(snapshot_of(time))
            check_sink()

        run = analyse(model, progress, split=model.analysis.causes, observe=save)
        writer.finish(layout(run.site), run.accuracy, run.columns, run.cracks, where_they_apply(run), run.warnings)
