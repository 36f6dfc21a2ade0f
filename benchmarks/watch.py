"""From saving an input to reading its summary and its report, through `creepframe run --watch`."""

import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from measures import COMMAND, process, verdict

from creepframe import examples

SAVES = 9


def answers(deck: Path) -> tuple[float, float]:
    """The median seconds from a save to the summary's last line, and to the report."""
    command = (*COMMAND, "run", deck.name, "--watch", "--report")
    text, times = deck.read_text(encoding="utf-8"), []
    with subprocess.Popen(
        command, cwd=deck.parent, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as watch:

        def when(words: str) -> float:
            for line in watch.stdout:
                if line.startswith("error"):
                    raise RuntimeError(line)
                if line.startswith(words):
                    return time.perf_counter()
            raise RuntimeError("the watch has ended")

        try:
            when("Watching")
            for save in range(SAVES):
                time.sleep(0.2 + 0.003 * save)  # so that the saves fall anywhere between two looks
                start = time.perf_counter()
                deck.write_text(f"{text}\n# save {save}\n", encoding="utf-8")
                times.append((when("Results are in") - start, when("The report is in") - start))
                when("Watching")
        finally:
            watch.terminate()
    summary, report = map(statistics.median, zip(*times, strict=True))
    return summary, report


def main() -> None:
    for name in ("made-continuous", "b4"):
        with tempfile.TemporaryDirectory() as folder:
            deck = Path(folder) / f"{name}.toml"
            deck.write_text(examples.text(name), encoding="utf-8")
            watched = answers(deck)
            for what, flags, taken in zip(("summary", "report"), ((), ("--report",)), watched, strict=True):
                afresh = min(process(*COMMAND, "run", deck, *flags) for _ in range(2))
                figure = f"{taken:.2f} s, {taken / afresh:.2f} of a new command's {afresh:.2f} s"
                verdict(f"From a save of {name} to its {what}, with --watch", figure, "0.3 s", taken < 0.3)
