"""The results file: its layout, its safety, and the Python API over it."""

import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import h5py
import numpy as np
import pytest
from decks import ACCEPTANCE, L, acceptance, beam, example, run, uniform

import creepframe

FRAME = ACCEPTANCE / "staged-frame.toml"
DOCS = Path(__file__).parents[2] / "docs/reference"
POSIX = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")


@pytest.fixture
def stored(tmp_path):
    path = tmp_path / "frame.h5"
    creepframe.run(creepframe.load(FRAME, overrides=["title=Changed"]), path).close()
    return path


def test_plain_h5py_reads_the_documented_layout(stored):
    with h5py.File(stored) as file:
        assert dict(file.attrs) == {
            "format": "creepframe results",
            "format_version": 1,
            "program_version": creepframe.__version__,
            "title": "Changed",
            "units": "SI",
        }
        assert file["deck/text"].asstr()[()] == FRAME.read_text()
        assert list(file["deck/overrides"].asstr()) == ["title=Changed"]
        assert list(file["time/day"][:][file["time/stage"].asstr()[:] != ""][:5]) == [0, 90, 97, 130, 160]
        assert list(file["time/stage"].asstr()[:][file["time/day"][:] == 160]) == ["", "barriers"]
        node, creep = list(file["nodes/name"].asstr()).index("B3"), list(file["causes"].asstr()).index("creep")
        assert file["nodes/ux"][-1, creep, node] == pytest.approx(-0.004901, rel=0.02)  # the deck's own expectation
        assert file["part_stations/stress_top"].attrs["unit"] == "MPa"


def test_every_dataset_is_documented(stored):
    rows = [row for row in (DOCS / "results.md").read_text("utf-8").splitlines() if row.startswith("| `")]
    documented = {path for row in rows for path in re.findall(r"`(.+?)`", row.split("|")[1])}
    with h5py.File(stored) as file:
        for name, item in file.items():
            inside = [f"{name}/{key}" for key in item if not key.isdigit()] if isinstance(item, h5py.Group) else []
            assert set(inside or [name]) <= documented


def test_stored_deck_of_a_built_model_runs_again(tmp_path):
    first = run(acceptance("staged-frame"))
    (tmp_path / "again.toml").write_text(first.deck)
    again = creepframe.run(creepframe.load(tmp_path / "again.toml"))
    assert np.array_equal(again.probe("col3-shear"), first.probe("col3-shear"))


def test_named_arrays(stored):
    with creepframe.open_results(stored) as results:
        assert list(results.days) == [130, 365, 2000]
        assert list(filter(None, results.history.stages))[3] == "stress and strike falsework"
        assert results.member("span2", "M").shape == (3, len(results.member("span2", "at")))
        assert np.array_equal(results.member("span2", "M", "creep")[:, 0], results.probe("pier-moment", "creep"))
        for ask, message in [
            (lambda: results.node("B33", "ux"), 'did you mean "B3"'),
            (lambda: results.support("F3", "rx"), 'did you mean "Rx"'),
            (lambda: results.tendon("main", "force", "load"), "unknown cause"),
            (lambda: results.node("B3", "x", "creep"), "not split"),
        ]:
            with pytest.raises(creepframe.ResultsError, match=message):
                ask()
    with pytest.raises(creepframe.ResultsError, match="closed"):
        results.probe("col3-top")


@pytest.mark.parametrize("save", ["reports", "stages", "steps"])
def test_what_is_saved_changes_no_result(save):
    deck = acceptance("staged-frame") | {"analysis": {"report": [130, 365], "end": 900}}
    results = run(deck, f"analysis.save={save}")
    assert list(results.days) == [130, 365]
    assert results.history.days[-1] == 900
    assert len(results.history.days) == {"reports": 3, "stages": 27, "steps": results.accuracy.steps + 3}[save]
    assert results.probe("col3-shear") == pytest.approx(run(deck).probe("col3-shear"), rel=1e-10)


def test_other_files_are_refused(stored, tmp_path):
    (tmp_path / "cut.h5").write_bytes(stored.read_bytes()[:5000])
    h5py.File(tmp_path / "other.h5", "w").close()
    with h5py.File(stored, "r+") as file:
        file.attrs["format_version"] = 2
    for name, message in {"cut": "not a whole", "other": "not creepframe", "frame": "later", "no": "no such"}.items():
        with pytest.raises(creepframe.ResultsError, match=message):
            creepframe.open_results(tmp_path / f"{name}.h5")


def test_output_that_cannot_be_a_results_file_is_refused(command):
    Path("deck.toml").write_text(FRAME.read_text())
    for output, message in {"deck.toml": "is an input", ".": "a folder", "no/such.h5": "cannot be written"}.items():
        outcome = command("run", "deck.toml", "-o", output)
        assert outcome.status == 2
        assert message in outcome.err
    assert Path("deck.toml").read_text() == FRAME.read_text()


def test_failed_run_leaves_the_previous_file(command, stored):
    before = stored.read_bytes()
    outcome = command("run", FRAME, "-o", stored, "--set", "stages.barriers.release=[F2, F3]")
    assert outcome.status == 2
    assert "mechanism" in outcome.err
    assert stored.read_bytes() == before
    assert os.listdir() == [stored.name]


def long_run(stored, steps_per_decade):
    overrides = ["--set", "analysis.save=steps", "--set", f"analysis.steps_per_decade={steps_per_decade}"]
    return [sys.executable, "-m", "creepframe", "run", FRAME, "-o", stored, *overrides]


@POSIX
@pytest.mark.parametrize("room", [1000, 20_000, 150_000, 2_000_000])
def test_full_disk_leaves_the_previous_file(stored, room):
    import resource

    before = stored.read_bytes()
    process = subprocess.run(
        long_run(stored, 20),
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
    )
    assert process.returncode == 2
    assert (
        process.stderr
        == f"error: {stored}: cannot be written: File too large; any earlier file of that name is intact\n"
    )
    assert stored.read_bytes() == before
    assert os.listdir(stored.parent) == [stored.name]


@POSIX
@pytest.mark.parametrize("how", ["SIGKILL", "SIGTERM", "SIGINT"])
def test_killed_run_leaves_the_previous_file(stored, how):
    before, deadline = stored.read_bytes(), time.monotonic() + 120
    with subprocess.Popen(
        long_run(stored, 2000),
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        while not any(path.stat().st_size > 500_000 for path in stored.parent.glob(".*.partial")):
            assert process.poll() is None
            assert time.monotonic() < deadline
            time.sleep(0.02)
        process.send_signal(getattr(signal, how))
        try:
            assert "Traceback" not in process.communicate(timeout=120)[1]
        finally:
            process.kill()  # or a hang would hold up the whole suite
    assert process.returncode != 0
    assert stored.read_bytes() == before
    assert how == "SIGKILL" or os.listdir(stored.parent) == [stored.name]


def test_interrupt_that_lands_in_a_finaliser_still_stops_the_command():
    script = """
import signal, time
from creepframe.cli import main
class Dataset:
    def __del__(self):
        raise KeyboardInterrupt
def command(**_):
    Dataset()
    for _ in range(500):
        time.sleep(0.01)
    print("finished")
signal.signal(signal.SIGINT, signal.default_int_handler)
main.app = command
main.main()
"""
    outcome = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False)
    assert (outcome.stdout, outcome.stderr.splitlines()[-1]) == ("", "KeyboardInterrupt")


@POSIX
def test_interrupt_leaves_no_lock_held_that_the_packing_thread_needs():
    """Python joins that thread as it exits, so it would hang."""
    script = """
import signal, sys, threading
from creepframe.io.results.histories import Packer
def on_taking_a_lock(frame, event, _):
    if event == "return" and frame.f_code is threading.Condition.__enter__.__code__:
        sys.setprofile(None)
        signal.raise_signal(signal.SIGINT)
signal.signal(signal.SIGINT, signal.default_int_handler)
packer = Packer()
packer.add(None, 0, list)
sys.setprofile(on_taking_a_lock)
packer.add(None, 0, list)
print("finished")
"""
    outcome = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120)
    assert (outcome.stdout, outcome.stderr.splitlines()[-1]) == ("", "KeyboardInterrupt")


def test_progress_runs_from_start_to_finish():
    seen = []
    creepframe.run(creepframe.load(FRAME), progress=lambda doing, done: seen.append(done))
    assert seen == sorted(seen)
    assert len(seen) > 3
    assert seen[-1] == 1


@pytest.mark.parametrize("lean", ["analysis.causes=false", "analysis.save=probes"])
def test_leaner_runs_give_the_same_totals(command, lean):
    full = run(acceptance("staged-frame"))
    assert command("run", FRAME, "--set", lean).status == command("export", "staged-frame.h5").status == 0
    with creepframe.open_results("staged-frame.h5") as results:
        assert all(np.array_equal(results.probe(name), full.probe(name)) for name in full.names("probes"))
        with pytest.raises(creepframe.ResultsError, match="run again without"):
            results.member(full.names("members")[0], "M", "creep")
    assert command("plot", "staged-frame.h5", "tendons").status == 0
    assert command("report", "staged-frame.h5").status == 0
    assert command("plot", "staged-frame.h5").status == (2 if "probes" in lean else 0)


@pytest.mark.parametrize("packed", [False, True])
def test_results_in_memory_are_those_of_the_file(tmp_path, monkeypatch, packed):
    if packed:
        monkeypatch.setattr("creepframe.api.recording.MOST_UNPACKED", 0)
    model = creepframe.build(example("cracked-frame"))
    in_memory, stored, paths = creepframe.run(model).history, creepframe.run(model, tmp_path / "run.h5").history, []
    with h5py.File(tmp_path / "run.h5") as file:
        file.visititems(lambda path, item: paths.append(path) if isinstance(item, h5py.Dataset) else None)
    for path in paths:
        np.testing.assert_equal(in_memory.array(path), stored.array(path), err_msg=path)
    assert (in_memory.accuracy, in_memory.warnings) == (stored.accuracy, stored.warnings)
    in_memory.array("nodes/x")[:] = 0
    assert in_memory.array("nodes/x").any()


def test_a_file_holds_what_memory_does_over_several_chunks_of_times(tmp_path):
    model = creepframe.build(acceptance("staged-frame"), overrides=["analysis.save=steps"])
    in_memory = creepframe.run(model).history
    creepframe.run(model, tmp_path / "frame.h5").close()
    with h5py.File(tmp_path / "frame.h5") as file:
        assert len(file["time/day"]) > 2 * file["time/day"].chunks[0]
        for path in ("time/day", "nodes/ux", "members/active", "member_stations/M", "part_stations/stress_top"):
            assert np.array_equal(file[path][()], in_memory.array(path))


def test_a_member_that_is_longer_than_a_chunk_is_whole(tmp_path):
    """w x (L - x) / 2."""
    model = creepframe.build(uniform(beam(), 10, -30), overrides=["members.AB.divisions=4200"])
    with creepframe.run(model, tmp_path / "beam.h5") as results:
        x = results.member("AB", "x")
        assert len(x) > 8192
        assert results.member("AB", "M")[-1] == pytest.approx(30 * x * (L - x) / 2, abs=1e-6)
        assert not results.history.member("AB", "M")[0].any()


@pytest.mark.parametrize("name", ["span.h5", None])
def test_warnings_come_back_whole(tmp_path, name):
    deck = uniform(beam(fc=40), 10, -30) | {"acknowledge": {"cracks-not-followed": "It is reinforced."}}
    with creepframe.run(creepframe.build(deck), name and tmp_path / name) as results:
        (cracks,) = [warning for warning in results.warnings if warning.code == "cracks-not-followed"]
        assert (cracks.about, cracks.acknowledged) == (("AB",), "It is reinforced.")
        assert list(results.array("warnings")) == list(results.warnings)


def test_a_support_gives_its_own_three_restraints():
    results = run(beam())
    assert [results.support(name, "restrains").tolist() for name in "AB"] == [[True, True, False], [False, True, False]]
