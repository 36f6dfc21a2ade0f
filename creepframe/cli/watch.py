"""Does a command's work again at each save of its input, in a process that has the solver loaded."""

import gc
import sys
import time
import traceback
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from creepframe.cli import terminal
from creepframe.errors import CreepframeError
from creepframe.io.files.old_reports import mark_out_of_date
from creepframe.io.files.watching import FilesRead, noting_reads, stamp_of


def keep_watch(
    work: Callable[[], object],
    deck: Path,
    overrides: Sequence[str] | None,
    outputs: Iterable[Path | None],
    *,
    results: Path | None,
    report: bool,
    as_json: bool,
) -> NoReturn:
    """`work` reads `deck` and writes `outputs`, and with `report` it writes one beside the `results`."""
    if as_json:
        raise CreepframeError("--watch cannot go with --json, which prints one answer for a script; leave one out")
    if report and not results:
        raise CreepframeError("--preview solves nothing, so --watch would make no report; leave out --report")
    if stamp_of(deck) is None:
        reason = "it is not a file that can be saved" if deck.exists() else "no such file"
        raise CreepframeError(f"{deck}: cannot be watched: {reason}")
    page = results.parent / f"{results.stem}.html" if results else None
    if page and not report and page.exists():
        terminal.tell(f"note: {page} is of an earlier run, and will not follow your saves unless you add --report")
    # An edit to a key that is set here changes nothing, so each run's heading recalls them.
    heading = " --set ".join([str(deck), *(overrides or ())])
    _Watch(work, deck, heading, [path for path in outputs if path], page if report else None).keep()


class _Watch:
    """Repeats the work until Ctrl-C, and tells of any output that a run leaves behind the input."""

    def __init__(
        self, work: Callable[[], object], deck: Path, heading: str, outputs: list[Path], report: Path | None
    ) -> None:
        self._work, self._deck, self._heading, self._report = work, deck, heading, report
        self._outputs = [*outputs, report] if report else outputs

    def keep(self) -> NoReturn:
        try:
            files = self._once("")
            gc.collect()
            gc.freeze()  # or later collections would search all that the first run imported
            while True:
                files = self._once(self._next_save(files))
        except KeyboardInterrupt:
            terminal.tell("")
            terminal.tell("The watch has ended.")
            raise

    def _next_save(self, files: FilesRead) -> str:
        """Waits for it, and says which files it was of."""
        if files.saved_since():
            terminal.tell("Saved again during that run, so what stands above is of the earlier input.")
        else:
            terminal.tell(f"Watching {_names(files.paths)}. Save to run again, or press Ctrl-C to end.")
            files.wait_for_a_save()
        self._mark_report()
        files.wait_until_whole()
        terminal.tell("")
        return f", after a save of {_names(files.saved_since())}"

    def _once(self, reason: str) -> FilesRead:
        terminal.tell(f"==== {time.strftime('%H:%M:%S')} {self._heading}{reason} ====")
        before, is_done = {path: stamp_of(path) for path in self._outputs}, False
        with noting_reads() as files:
            files.add(self._deck)
            try:
                self._work()
                is_done = True
            except CreepframeError as error:
                terminal.complain(error)
            except BrokenPipeError:  # nobody reads on
                raise
            except Exception:
                sys.stdout.flush()
                traceback.print_exc()
                terminal.tell("error: creepframe itself failed on this input; please report it, with the lines above")
            finally:
                if not is_done:
                    self._tell_of_old([path for path, stamp in before.items() if stamp_of(path) == stamp], files)
        return files

    def _tell_of_old(self, unwritten: list[Path], files: FilesRead) -> None:
        if old := [path for path in unwritten if path.exists()]:
            terminal.tell(f"OUT OF DATE: {_names(old)}. This run did not replace what an earlier one left there.")
        if self._report in old and _last_saved(files.paths) > _last_saved([self._report]):  # from before the watch
            self._mark_report()

    def _mark_report(self) -> None:
        if self._report:
            with suppress(OSError, CreepframeError):  # writing the new report will meet the same fault, and tell of it
                mark_out_of_date(self._report, self._deck.name)


def _last_saved(paths: Iterable[Path]) -> int:
    return max((stamp.modified for stamp in map(stamp_of, paths) if stamp), default=0)


def _names(paths: Iterable[Path]) -> str:
    """From the current folder, where they lie in it."""
    here = Path.cwd()
    return ", ".join(str(path.relative_to(here) if path.is_relative_to(here) else path) for path in paths)
