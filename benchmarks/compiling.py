"""How long the first commands after an install take, beside the release 31ac497.

Each is a whole command with an empty cache, on the release's own `cracked-frame`. The compile is that time less the
time of the same command again.
"""

import os
import resource
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

from measures import COMMAND, ROOT, earlier_release, seconds, verdict


class FirstUse(NamedTuple):
    """In seconds. `processor` is that of the first use, summed over the cores."""

    first: float
    again: float
    processor: float

    def __str__(self) -> str:
        return f"{self.first:.1f} s, or {self.processor:.0f} s of processor, and then {self.again:.1f} s"


def first_use(source: Path, *arguments: object) -> FirstUse:
    with tempfile.TemporaryDirectory() as folder:
        environment = os.environ | {"NUMBA_CACHE_DIR": folder, "PYTHONPATH": str(source)}

        def command() -> None:
            done = subprocess.run([*COMMAND, *map(str, arguments)], cwd=folder, env=environment, capture_output=True)
            if done.returncode > 1 or b"Traceback" in done.stderr:  # 1 is a design that fails
                raise RuntimeError(done.stderr.decode())

        before = processor_time()
        first = seconds(command, tries=1)
        processor = processor_time() - before
        return FirstUse(first, seconds(command, tries=1), processor)


def processor_time() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def main() -> None:
    with earlier_release() as release:
        examples = release / "creepframe/examples"
        design = ("design", examples / "cracked-frame.toml", "-o", "out.h5")
        before, now = first_use(release, *design), first_use(ROOT, *design)
        print(f"  A first cracked design: {now}. The release's: {before}")
        compiles = (now.first - now.again) / (before.first - before.again)
        verdict("Its compile, against the release's", f"{compiles:.0%}", "45 %", compiles < 0.45)
        whole = now.first / before.first
        verdict("The whole command, against the release's", f"{whole:.0%}", "45 %", whole < 0.45)
        print(f"  A first linear run: {first_use(ROOT, 'run', examples / 'b4.toml', '-o', 'out.h5')}")
    print(f"  creepframe compile: {first_use(ROOT, 'compile')}")


if __name__ == "__main__":
    main()
