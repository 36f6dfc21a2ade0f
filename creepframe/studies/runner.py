"""Hands out the cases that a study's file does not yet hold, and files them as they finish."""

import hashlib
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from itertools import islice
from typing import Any

from creepframe.analysis.study_results import Case, Study
from creepframe.errors import CreepframeError, DeckError
from creepframe.io.decks.reader import variants
from creepframe.io.results.study_file import StudyFile
from creepframe.model.model import Model
from creepframe.progress import Progress
from creepframe.studies.cases import PREPARED, Inputs, failed, run_decks
from creepframe.studies.gathering import gathered_warnings
from creepframe.studies.inputs import overrides, show
from creepframe.studies.workers import Workers
from creepframe.version import VERSION
from creepframe.warning.typed import BridgeWarning

LARGEST_BATCH = 32
BATCHES_TO_A_WORKER = 16  # so that none is left waiting long for the others at the end


class Runner:
    """Runs the cases of one study on its workers. `cases` holds all that it has been asked for, in order."""

    def __init__(self, model: Model, file: StudyFile, workers: Workers, progress: Progress | None) -> None:
        self.model = model
        self.progress = progress or (lambda doing, done: None)
        self.cases: list[Case] = []
        self._file = file
        self._workers = workers
        self._variant = variants(model.source)
        self._digests: list[str] = []

    def run(self, wanted: Sequence[Inputs], days: Sequence[float] = ()) -> list[Case]:
        """The cases with these inputs, which are also added to `cases`."""
        first = len(self.cases)
        batch_size = min(LARGEST_BATCH, 1 + len(wanted) // (BATCHES_TO_A_WORKER * self._workers.count))
        done: dict[int, Case] = {}
        running: dict[Future[list[Case]], list[int]] = {}
        unfinished = self._unfinished(wanted, days, done)
        while True:
            while len(running) < 2 * self._workers.count - 1 and (batch := list(islice(unfinished, batch_size))):
                decks = [(wanted[index], deck) for index, deck in batch]
                running[self._workers.submit(run_decks, VERSION, decks, days)] = [index for index, _ in batch]
            if not running:
                break
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                indices = running.pop(future)
                done.update(zip(indices, self._outcomes(future, [wanted[i] for i in indices]), strict=True))
                self._file.add((self._digests[first + index], done[index]) for index in indices)
            self.progress(f"case {first + len(done):,} of {first + len(wanted):,}", len(done) / len(wanted))
        self.cases += [done[index] for index in range(len(wanted))]
        if all(case.failure for case in self.cases):
            error = CreepframeError(f"every case failed; with {show(wanted[0])}: {self.cases[0].failure}")
            raise error.warned(self.cases[0].warnings)
        return self.cases[first:]

    def finish(self, inputs: dict[str, str], warnings: Sequence[BridgeWarning], **findings: Any) -> Study:
        """The study of all the cases so far, which is also filed. `findings` are more of its attributes."""
        model = self.model
        probe_units = {name: probe.kind.label(model.units) for name, probe in model.probes.items()}
        if model.design:
            probe_units |= {
                band.name: model.all_probes[band.probe].kind.label(model.units) for band in model.design.bands
            }
        warnings = model.acknowledge([*warnings, *gathered_warnings(self.cases)])
        study = Study(model.title, model.units, inputs, probe_units, self.cases, list(warnings), **findings)
        self._file.finish(study, self._digests)
        return study

    def close(self) -> None:
        """Let go of what this process has kept, if it ran cases itself."""
        PREPARED.forget()

    def _outcomes(self, batch: Future[list[Case]], wanted: Sequence[Inputs]) -> list[Case]:
        try:
            return batch.result()
        except self._workers.fatal:
            return [Case(inputs, failure="its batch killed every worker that tried it") for inputs in wanted]

    def _unfinished(
        self, wanted: Sequence[Inputs], days: Sequence[float], done: dict[int, Case]
    ) -> Iterator[tuple[int, dict[str, Any]]]:
        """The decks to run; the rest go into `done`. A failure is run again, as the machine may have caused it."""
        for index, inputs in enumerate(wanted):
            deck, fault = {}, None
            try:
                deck = self._variant(overrides(inputs, self.model))
            except DeckError as error:
                fault = failed(inputs, error)
            digest = hashlib.sha256(repr((VERSION, inputs, days, deck)).encode()).hexdigest()
            self._digests.append(digest)
            if fault:
                done[index] = fault
                self._file.add([(digest, fault)])
            elif (case := self._file.find(digest)) and not case.failure:
                done[index] = case
            else:
                yield index, deck
