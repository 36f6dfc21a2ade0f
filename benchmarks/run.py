"""Every benchmark, or those named. Run it alone on a quiet machine: make bench"""

import os
import sys
from importlib import import_module

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

if __name__ == "__main__":
    for name in sys.argv[1:] or ("against_opensees", "cracking", "design", "growth", "construction", "accuracy"):
        print(f"\n== {name}", flush=True)
        import_module(name).main()
