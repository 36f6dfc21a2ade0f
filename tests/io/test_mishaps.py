"""Full disks and locked files: a clear error or a recovery, and nothing lost."""

import errno
import subprocess
import sys
import tempfile
from pathlib import Path

import openpyxl
import pytest
from decks import beam, run, uniform

import creepframe
from creepframe.io.files.safe_writing import Draft
from creepframe.presentation.tables import sheets
from creepframe.presentation.tables.table import Table


@pytest.fixture
def results():
    return run(uniform(beam(), 10, -6))


@pytest.mark.parametrize("failing", ["the file", "the scratch folder"])
def test_failed_workbook_leaves_nothing_behind(results, tmp_path, monkeypatch, failing):
    def full(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(
        *((Draft, "check") if failing == "the file" else ("xlsxwriter.packager.Packager._filename",)), full
    )
    with pytest.raises(creepframe.ResultsError, match="No space left"):
        creepframe.export(results, tmp_path / "beam.xlsx")
    assert list(tmp_path.iterdir()) == []


def test_nan_is_an_empty_cell(tmp_path):
    sheets.write_sheets([Table("cases", "", ["a", "b", "c"], [[float("nan"), float("inf"), 1.0]])], tmp_path / "t.xlsx")
    assert list(openpyxl.load_workbook(tmp_path / "t.xlsx").active.values)[1][1:] == ("inf", 1)


def test_long_table_goes_on_to_further_sheets(results, tmp_path, monkeypatch):
    creepframe.export(results, tmp_path / "one.xlsx")
    monkeypatch.setattr(sheets, "SHEET_ROWS", 15)
    creepframe.export(results, tmp_path / "three.xlsx")
    header, *rows = openpyxl.load_workbook(tmp_path / "one.xlsx")["members"].values
    pages = [
        list(openpyxl.load_workbook(tmp_path / "three.xlsx")[name].values)
        for name in ("members", "members 2", "members 3")
    ]
    assert [page[0] for page in pages] == [header] * 3
    assert [row for page in pages for row in page[1:]] == rows


def test_locked_results_are_called_locked(tmp_path):
    creepframe.run(creepframe.build(beam()), path := tmp_path / "beam.h5").close()
    script = f"import h5py; file = h5py.File({str(path)!r}, 'a'); print(flush=True); input()"
    with subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as other:
        other.stdout.readline()
        with pytest.raises(creepframe.ResultsError, match="locked by another program"):
            creepframe.open_results(path)
        other.communicate(b"\n")


def test_finished_file_that_cannot_take_its_name_is_kept(tmp_path, monkeypatch):
    def in_use(*_):
        raise PermissionError(errno.EACCES, "Access is denied")

    (tmp_path / "beam.h5").write_text("old")
    monkeypatch.setattr(Path, "replace", in_use)
    with pytest.raises(creepframe.ResultsError, match=r"the new file is .*beam-new-1\.h5"):
        creepframe.run(creepframe.build(beam()), tmp_path / "beam.h5")
    assert (tmp_path / "beam.h5").read_text() == "old"
    assert creepframe.open_results(tmp_path / "beam-new-1.h5").days.tolist() == [10]
