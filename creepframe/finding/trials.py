"""Runs or designs an input with some of its values changed, on workers where they save time."""

import time
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor, as_completed
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from creepframe.analysis.find_results import FindStatus, Found, FoundValue
from creepframe.errors import CreepframeError, DeckError
from creepframe.finding.trial import Moment, Question, TrialRun, try_deck
from creepframe.io.decks.found_file import stamped
from creepframe.io.decks.reader import read_source, variants
from creepframe.io.decks.rewriting import rewritten
from creepframe.model.model import Model
from creepframe.model.source import Source
from creepframe.progress import Progress
from creepframe.studies.cases import PREPARED, Inputs, failed
from creepframe.studies.inputs import overrides
from creepframe.studies.workers import Workers, hire, local_count
from creepframe.warning.typed import BridgeWarning

START_UP = 2.5  # seconds, about, for a worker to load the solver


class Confirmed(NamedTuple):
    """The user's input with the changes written into it, and a plain run or design of that text."""

    text: str
    model: Model
    trial: TrialRun
    warnings: list[BridgeWarning]  # of the text, with their lines, and of its run


class Trials:
    """Tries changes to one input, and never the same one twice. Make it with `trials_of`.

    A trial's changes are a dictionary from keys of `--set` to values as an input would have them. `extra` are more such
    changes, made first, which serve only the search and are never written.
    """

    def __init__(self, model: Model, output: Path | None, cores: int, progress: Progress | None, stack: ExitStack):
        self.model = model
        self.runs = 0
        self.expected = 1  # runs in all, as far as is known, for the bar of progress
        self._output, self._cores, self._stack = output, cores, stack
        self._progress = progress or (lambda doing, done: None)
        self._variant = variants(model.source)
        self._tried: list[tuple[Question, dict[str, Any], TrialRun]] = []
        self._seconds: list[float] = []
        self._workers: Workers | None = None

    def probes(self, wanted: Sequence[Inputs], days: Sequence[Moment], extra: Inputs | None = None) -> list[TrialRun]:
        """A run for each set of changes, with every probe read on each of these days or stages."""
        return self._each(wanted, Question(tuple(dict.fromkeys(days))), extra or {})

    def designs(self, wanted: Sequence[Inputs], extra: Inputs | None = None) -> list[TrialRun]:
        """A design for each set of changes."""
        return self._each(wanted, Question(design=True), extra or {})

    def confirm(
        self, changes: Inputs, days: Sequence[Moment] = (), extra: Inputs | None = None, design: bool = False
    ) -> Confirmed:
        """Write the changes into the user's text, read that text, and run it or design it.

        If it reads just as an earlier trial did, then that trial was its run.
        """
        source = self._written(changes)
        model = read_source(source)
        deck = variants(source)(overrides(extra or {}, model))
        (trial,) = self._run([deck], Question(tuple(dict.fromkeys(days)), design))
        if trial.failure:
            raise CreepframeError(f"the input with the values found does not run: {trial.failure}")
        warnings = list(dict.fromkeys([*model.warnings, *trial.warnings]))
        if trial.design:  # which has those of the input without their lines
            trial = replace(trial, design=replace(trial.design, warnings=warnings))
        return Confirmed(source.text, model, trial, warnings)

    def found(
        self, confirmed: Confirmed, status: FindStatus, summary: str, varied: list[FoundValue], **details: Any
    ) -> Found:
        """What a search gives. `details` are any other attributes of `Found`."""
        of_the_run: dict[str, Any] = {"warnings": confirmed.warnings, "runs": self.runs, "text": confirmed.text}
        return Found(self.model.title, self.model.units, status, summary, varied, **of_the_run, **details)

    def tables(self, changes: Inputs) -> dict[str, Any]:
        """The input's plain tables with these changes. A short input is not yet expanded."""
        return self._variant(overrides(changes, self.model))

    def _written(self, changes: Inputs) -> Source:
        """Day 0 must not move with a varied date, so the text is given a `start_date` if it comes to need one."""
        source, start = self._source_with(changes), self.tables({}).get("start_date")
        if start is None:
            return source
        with suppress(DeckError):  # as for a day number among dates
            if variants(source)(()).get("start_date") == start:
                return source
        return self._source_with({"start_date": start, **changes})

    def _source_with(self, changes: Inputs) -> Source:
        source = self.model.source
        if self._output is None:
            text = rewritten(source, overrides(changes, self.model), source.folder)
            return Source(source.name, text, path=source.path)
        text = rewritten(source, overrides(changes, self.model), self._output.resolve().parent)
        return Source(str(self._output), stamped(text), path=str(self._output.resolve()))

    def _each(self, wanted: Sequence[Inputs], question: Question, extra: Mapping[str, Any]) -> list[TrialRun]:
        decks, trials = {}, {}
        for index, changes in enumerate(wanted):
            try:
                decks[index] = self._variant(overrides(extra, self.model) + overrides(changes, self.model))
            except DeckError as error:
                trials[index] = TrialRun(failure=failed(changes, error).failure)
        trials.update(zip(decks, self._run(list(decks.values()), question), strict=True))
        return [replace(trials[index], inputs=changes) for index, changes in enumerate(wanted)]

    def _run(self, decks: list[dict[str, Any]], question: Question) -> list[TrialRun]:
        waiting = [deck for deck in decks if not self._earlier(deck, question)]
        self.expected = max(self.expected, self.runs + len(waiting) + 1)
        while waiting and not self._workers_would_pay(len(waiting)):
            deck, started = waiting.pop(0), time.perf_counter()
            self._tell(question)
            self._keep(question, deck, try_deck(deck, question, self._pass_on_compiling))
            self._seconds.append(time.perf_counter() - started)
        if waiting:
            self._share_out(waiting, question)
        return [trial for deck in decks if (trial := self._earlier(deck, question))]

    def _earlier(self, deck: dict[str, Any], question: Question) -> TrialRun | None:
        return next((trial for asked, tried, trial in self._tried if asked == question and tried == deck), None)

    def _workers_would_pay(self, waiting: int) -> bool:
        """The first run also loads the solver, so it tells nothing of how long a run takes."""
        at_once = min(waiting, self._cores)
        if at_once < 2 or len(self._seconds) < 2:
            return False
        saved = min(self._seconds) * waiting * (1 - 1 / at_once)
        return self._workers is not None or saved > START_UP

    def _share_out(self, decks: list[dict[str, Any]], question: Question) -> None:
        if self._workers is None:
            self._workers = self._stack.enter_context(hire(self._cores, None, len(decks)))
        try:
            running = {self._workers.submit(try_deck, deck, question): deck for deck in decks}
            for future in as_completed(running):
                self._tell(question)
                self._keep(question, running[future], future.result())
        except BrokenExecutor:
            raise CreepframeError("a worker was killed, perhaps for lack of memory; try fewer workers") from None

    def _keep(self, question: Question, deck: dict[str, Any], trial: TrialRun) -> None:
        self._tried.append((question, deck, trial))
        self.runs += 1

    def _tell(self, question: Question) -> None:
        self._progress(f"{'design' if question.design else 'run'} {self.runs + 1}", self.runs / self.expected)

    def _pass_on_compiling(self, doing: str, done: float) -> None:
        if doing.startswith("compiling"):
            self._progress(doing, done)


@contextmanager
def trials_of(
    model: Model, output: Path | None = None, workers: int | None = None, progress: Progress | None = None
) -> Iterator[Trials]:
    """`output` is where the new input will be, from which the files that it names must be found."""
    with ExitStack() as stack:
        stack.callback(PREPARED.forget)
        yield Trials(model, output, local_count(workers), progress, stack)
