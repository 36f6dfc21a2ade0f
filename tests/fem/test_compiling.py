"""The machinery that compiles the solver, tried on three tiny units. Their results are plain arithmetic."""

import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from decks import ACCEPTANCE

import creepframe
from creepframe import examples
from creepframe.arrays import Floats1
from creepframe.fem.compiling.units import EntryPoint

UNITS = """
import numpy as np

from creepframe.arrays import Floats1
from creepframe.fem.compiling import Done, entry_point, shared_kernel


@shared_kernel
def double(values: Floats1) -> Done:
    if values[0] < 0:
        raise MemoryError
    for index in range(len(values)):
        values[index] *= 2
    return True


@shared_kernel
def quadruple(values: Floats1) -> Done:
    double(values)
    return double(values)


@entry_point
def last_of_four_times(values: Floats1) -> float:
    quadruple(values)
    return values[-1]
"""
USE = """
import json, sys
import numpy as np
from creepframe.fem.compiling.side_by_side import load_all
from tiny import last_of_four_times

told, strided = [], np.arange(4.0)
compiled = load_all([last_of_four_times], lambda doing, done: told.append(doing))
results = [last_of_four_times(np.array([1.0, 3.0])), last_of_four_times(strided[1::2])]
try:
    failure = last_of_four_times(np.array([-1.0]))
except MemoryError as error:
    failure = str(error)
names = sorted(unit.function.__name__ for unit in compiled)
print(json.dumps(dict(compiled=names, told=told, results=results, strided=strided.tolist(), failure=failure)))
"""


def use(folder, **environment):
    if not (folder / "tiny.py").exists():
        (folder / "tiny.py").write_text(UNITS)
    environment = os.environ | {"NUMBA_CACHE_DIR": str(folder / "cache"), "NUMBA_DISABLE_JIT": "0"} | environment
    done = subprocess.run([sys.executable, "-c", USE], cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def test_units_are_compiled_once_and_a_damaged_one_again(tmp_path):
    first = use(tmp_path)
    assert first["compiled"] == ["double", "last_of_four_times", "quadruple"]
    assert [each.split(": ")[1] for each in first["told"]] == ["0 %", "30 %", "60 %"]
    assert first["results"] == [12, 12]
    assert first["strided"] == [0, 4, 2, 12], "an array that had to be copied must be copied back"
    assert "lack of memory" in first["failure"], "a failure two calls down must not give a number"

    for pattern in ("tiny.double*.nbi", "tiny.quadruple*.nbc"):
        (cached,) = tmp_path.rglob(pattern)
        cached.write_bytes(b"")
    mended = use(tmp_path)
    assert (mended["compiled"], mended["results"]) == (["double", "quadruple"], [12, 12])

    again = use(tmp_path)
    assert (again["compiled"], again["told"], again["results"]) == ([], [], [12, 12])


def test_runs_that_start_together_compile_only_once(tmp_path):
    (tmp_path / "tiny.py").write_text(UNITS)
    with ThreadPoolExecutor() as pool:
        both = list(pool.map(use, [tmp_path, tmp_path]))
    assert sorted(len(each["compiled"]) for each in both) == [0, 3]


def test_units_run_where_nothing_can_be_cached(tmp_path):
    """A file stands in the way of each folder that numba would use."""
    (blocked := tmp_path / "__pycache__").write_text("")
    found = use(tmp_path, NUMBA_CACHE_DIR=str(blocked / "a"), XDG_CACHE_HOME=str(blocked / "b"))
    assert (len(found["compiled"]), found["results"]) == (3, [12, 12])


@pytest.mark.skipif(os.environ.get("NUMBA_DISABLE_JIT") == "1", reason="nothing is compiled")
def test_compile_leaves_nothing_for_a_second_call(command):
    assert command("compile").status == 0
    assert "was compiled already" in command("compile").out


@pytest.mark.parametrize("name", ["b4", "cracked-frame", "cable-stayed"])
def test_a_run_gives_the_solver_arrays_that_need_no_copy(name, monkeypatch, tmp_path):
    copied = []
    monkeypatch.setattr(EntryPoint, "_call_with_copies", lambda unit, _: copied.append(unit.name))
    (tmp_path / "in.toml").write_text(examples.text(name))
    creepframe.run(creepframe.load(tmp_path / "in.toml")).close()
    assert copied == []


def test_numba_calls_no_python_to_hand_back_a_result():
    """A Ctrl-C is first seen in such a call, and numba crashes if it raises. The first design loads the solver."""
    model, calls = creepframe.load(ACCEPTANCE / "roles/bearing-on-cap-one-truck.toml"), []
    creepframe.design(model)
    sys.setprofile(lambda frame, *_: calls.append(frame.f_globals.get("__name__")))
    try:
        creepframe.design(model)
    finally:
        sys.setprofile(None)
    assert "creepframe.solvers.moving" in calls
    assert "numba.core.serialize" not in calls


def test_an_entry_point_may_not_give_an_array():
    def twice(values: Floats1) -> Floats1:
        return 2 * values

    with pytest.raises(TypeError, match="twice must give only numbers"):
        EntryPoint(twice).signature  # noqa: B018
