"""Every benchmark, or those named. Run it alone on a quiet machine: make bench"""

import compileall
import os
import sys
from importlib import import_module
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"
EVERY = (
    "against_opensees",
    "profiles",
    "cracking",
    "design",
    "strength",
    "growth",
    "construction",
    "find",
    "watch",
    "compiling",
    "accuracy",
)

if __name__ == "__main__":
    compileall.compile_dir(Path(__file__).parent.parent / "creepframe", quiet=1)  # as pip does for a user
    for name in sys.argv[1:] or EVERY:
        print(f"\n== {name}", flush=True)
        import_module(name).main()
