"""`--watch`, with real saves. A cantilever's tip is expected to move by P L^3 / 3 E I (1 + phi)."""

import os
import signal
import subprocess
import sys
import threading
from functools import partial
from pathlib import Path

import openpyxl
import pytest
from decks import ACCEPTANCE
from pytest import approx

import creepframe
from creepframe.io.files import watching
from creepframe.io.files.watching import FilesRead

TEXT = (ACCEPTANCE / "cantilever-creep.toml").read_text()
DOUBLED, FAULTY = TEXT.replace("fy = -50", "fy = -100"), TEXT.replace("width", "widht")
ELASTIC = -0.00703125
DECK, REPORT = Path("arm.toml"), Path("arm.html")


def tip(day=0):
    with creepframe.open_results("arm.h5") as results:
        return results.probe("tip")[day] / ELASTIC


@pytest.fixture
def watch(command, monkeypatch):
    """Goes on with the generator `user` each time that the watch waits, and presses Ctrl-C at its end."""
    wait = FilesRead.wait_for_a_save
    monkeypatch.setattr("gc.freeze", lambda: None)
    monkeypatch.setattr("gc.collect", lambda: None)
    DECK.write_text(TEXT)

    def start(user, *arguments):
        def act(files):
            if next(user, "ended") == "ended":
                raise KeyboardInterrupt
            assert files.saved_since(), "the watch would wait for ever"
            wait(files)

        monkeypatch.setattr(FilesRead, "wait_for_a_save", act)
        outcome = command(*arguments, DECK, "--watch")
        assert outcome.status == 130
        return outcome

    return start


def test_a_fault_marks_the_report_until_a_good_save(watch):
    def user():
        good = REPORT.read_text("utf-8")
        assert "Out of date" not in good
        for _ in range(2):
            yield DECK.write_text(FAULTY)
            marked = REPORT.read_text("utf-8")
            assert marked.count("Out of date") == 1
            assert marked.endswith(good.partition("<header>")[2])
            assert tip() == approx(1)
        Path("saved").write_text(DOUBLED)
        yield Path("saved").replace(DECK)
        assert tip() == approx(2)
        assert "Out of date" not in REPORT.read_text("utf-8")

    outcome = watch(user(), "run", "--report")
    assert outcome.err.count('did you mean "width"?') == outcome.err.count("OUT OF DATE: arm.h5, arm.html.") == 2
    assert outcome.out.count("The report is in") == 2


@pytest.mark.parametrize("is_older", [True, False])
def test_a_report_from_before_the_watch_is_marked_only_if_its_input_is_newer(watch, is_older):
    REPORT.write_text('<body class="creepframe">')
    os.utime(REPORT if is_older else DECK, (1e9, 1e9))
    outcome = watch(iter(()), "run", "--report", "--set", "nodes.tip=here")
    assert ("Out of date" in REPORT.read_text()) == is_older
    assert "arm.toml --set nodes.tip=here ====" in outcome.err


def test_a_report_that_will_not_be_made_again_is_told_of(watch):
    REPORT.write_text("an earlier report")
    assert "arm.html is of an earlier run" in watch(iter(()), "run").err


def write_table(path, phi):
    rows = [("duration", "phi"), (1, phi / 2), (100, phi)]
    if path.suffix == ".csv":
        path.write_text("\n".join(f"{days},{value}" for days, value in rows))
        return
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(path)


@pytest.mark.parametrize("table", [Path("lab.csv"), Path("lab.xlsx")], ids=str)
def test_a_table_is_watched_before_it_exists_and_is_read_anew(watch, table):
    DECK.write_text(TEXT.replace('"aci-209", ultimate = 2.0', f'"table", file = "{table}", loading_age = 28'))

    def user():
        assert not Path("arm.h5").exists()
        for phi in (1.0, 2.0):
            yield write_table(table, phi)
            assert tip(-1) == approx(1 + phi, rel=0.01)

    assert f"after a save of {table}" in watch(user(), "run").err


def test_a_mesh_is_watched_after_a_faulty_read(watch):
    mesh, text = Path("arm.msh"), (ACCEPTANCE / "faults/two-groups.msh").read_text()
    named = 'mesh.file = "arm.msh"\n[analysis]' + TEXT.partition("[analysis]")[2].partition("[probes.root-moment]")[0]
    for nodes in ("[nodes]\nroot = [0, 0]\ntip = [6, 0]\n", 'nodes = ["root", "tip"]\n', "divisions = 1\n"):
        named = named.replace(nodes, "")
    DECK.write_text('format = 1\nunits = "SI"\n' + named.replace("arm]", "all]").replace('["arm"]', '["all"]'))
    mesh.write_text("no mesh")

    def user():
        yield mesh.write_text(text)
        assert tip() == approx(1)
        yield mesh.write_text(text.replace("3 6 0 0", "3 12 0 0"))
        assert tip() == approx(8)

    assert "is not a mesh" in watch(user(), "run").err


def test_a_save_during_a_run_is_not_missed(watch, monkeypatch):
    run = creepframe.run

    def saved_meanwhile(*arguments, **options):
        monkeypatch.setattr(creepframe, "run", run)
        DECK.write_text(DOUBLED)
        return run(*arguments, **options)

    monkeypatch.setattr(creepframe, "run", saved_meanwhile)
    assert "Saved again during that run" in watch(iter(()), "run").err
    assert tip() == approx(2)


@pytest.mark.parametrize("first_step", [DECK.unlink, lambda: DECK.write_text("")], ids=["removed", "emptied"])
def test_a_save_in_two_steps_gives_one_run(watch, monkeypatch, first_step):
    monkeypatch.setattr(watching, "GONE", 60)

    def user():
        first_step()
        Path("saved").write_text(DOUBLED)
        threading.Timer(4 * watching.QUIET, Path("saved").replace, [DECK]).start()
        yield

    outcome = watch(user(), "run")
    assert (outcome.out.count("Results are in"), "error" in outcome.err, tip()) == (2, False, approx(2))


def test_a_file_that_stays_away_is_a_fault_until_it_is_back(watch, monkeypatch):
    monkeypatch.setattr(watching, "GONE", 0.05)

    def user():
        yield DECK.unlink()
        yield DECK.write_text(DOUBLED)

    assert "arm.toml: cannot be read" in watch(user(), "run").err
    assert tip() == approx(2)


def test_a_save_shows_on_a_drive_whose_times_do_not(tmp_path, monkeypatch):
    monkeypatch.setattr(watching, "stamp_of", lambda _: watching.Stamp(6, 0, 0, 0))
    monkeypatch.setattr(watching, "POLL", 0)
    (path := tmp_path / "arm.toml").write_text("fy = 1")
    (files := FilesRead()).add(path)
    assert files.saved_since() == []
    path.write_text("fy = 2")
    assert (files.saved_since(by_content=False), files.saved_since()) == ([], [path])
    files.wait_for_a_save()


def test_the_watch_outlives_a_locked_file_and_a_fault_of_our_own(watch, monkeypatch):
    def locked(*_):
        raise PermissionError(13, "Access is denied")  # as Windows does while a viewer has the file open

    def user():
        with monkeypatch.context() as patch:
            patch.setattr(Path, "replace", locked)
            yield DECK.write_text(DOUBLED)
            patch.setattr(creepframe, "run", lambda *_, **__: 1 / 0)
            yield DECK.write_text(DOUBLED)
        assert tip() == approx(1)
        yield DECK.write_text(DOUBLED)

    told = watch(user(), "run").err
    assert all(words in told for words in ("another program has it open", "ZeroDivisionError", "itself failed"))
    assert (told.count("OUT OF DATE: arm.h5."), tip()) == (2, approx(2))


def test_only_what_a_run_did_not_write_is_called_out_of_date(watch, monkeypatch):
    REPORT.write_text("an earlier report")
    monkeypatch.setattr(creepframe, "report", lambda *_: 1 / 0)
    assert "OUT OF DATE: arm.html." in watch(iter(()), "run", "--report").err


def test_a_design_is_watched_whatever_its_verdict(watch):
    text = (ACCEPTANCE / "design-faults/verdicts/limit-unit-dropped.toml").read_text()
    DECK.write_text(text)

    def user():
        yield DECK.write_text("format = ")
        yield DECK.write_text(text)

    outcome = watch(user(), "design", "--table", "arm.csv")
    assert outcome.out.count("Verdict: FAILS") == 2
    assert "OUT OF DATE: arm.h5, arm.csv." in outcome.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("run", DECK, "--json"), "--watch cannot go with --json"),
        (("design", DECK, "--json"), "--watch cannot go with --json"),
        (("run", DECK, "--preview", "--report"), "leave out --report"),
        (("run", "amr.toml"), "amr.toml: cannot be watched: no such file"),
        (("run", "."), "is not a file that can be saved"),
    ],
)
def test_what_cannot_be_watched_is_refused(command, arguments, message):
    DECK.write_text(TEXT)
    outcome = command(*arguments, "--watch")
    assert (outcome.status, os.listdir()) == (2, ["arm.toml"])
    assert message in outcome.err


@pytest.mark.skipif(sys.platform == "win32", reason="a process cannot be sent Ctrl-C there")
def test_ctrl_c_ends_a_real_watch(tmp_path):
    (tmp_path / DECK).write_text(FAULTY)
    arguments = [sys.executable, "-m", "creepframe", "run", DECK, "--watch"]
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # a shell's background job ignores it
    with subprocess.Popen(arguments, cwd=tmp_path, stderr=subprocess.PIPE, text=True, preexec_fn=heed) as process:
        (timer := threading.Timer(60, process.kill)).start()
        assert any(line.startswith("Watching arm.toml") for line in process.stderr)
        (tmp_path / DECK).write_text(TEXT.replace("depth", "dept"))
        assert any('did you mean "depth"?' in line for line in process.stderr)
        process.send_signal(signal.SIGINT)
        rest = process.stderr.read()
        timer.cancel()
    assert (process.returncode, rest.strip().splitlines()[-1]) == (130, "The watch has ended.")
