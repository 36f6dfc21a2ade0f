"""A signal that arrives while compiled code runs is first seen inside numba, as it hands back its arrays."""

import os
import signal
import subprocess
import sys

import pytest
from decks import ACCEPTANCE

SCRIPT = """
import signal, sys
from creepframe.cli.main import main
from creepframe.solvers import moving

def arrive(frame, event, _):
    if event == "call" and frame.f_globals.get("__name__") == "numba.core.serialize":
        sys.setprofile(None)
        signal.raise_signal(NUMBER)

def blocks(*arguments, compiled=moving.blocks):
    compiled(*arguments)
    sys.setprofile(arrive)
    return compiled(*arguments)

blocks.needs, moving.blocks = moving.blocks.needs, blocks
signal.signal(signal.SIGINT, signal.default_int_handler)
main()
"""


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_in_compiled_code_ends_a_design_cleanly(tmp_path, number):
    script = SCRIPT.replace("NUMBER", str(int(number)))
    command = [sys.executable, "-c", script, "design", ACCEPTANCE / "roles/bearing-on-cap-one-truck.toml"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, os.listdir(tmp_path)) == (128 + number, []), done.stderr
