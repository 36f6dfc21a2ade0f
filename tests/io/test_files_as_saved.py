"""Decks as people really save and type them, calendar dates, and line meshes."""

import datetime
import json
import re
import unicodedata
from pathlib import Path

import meshio
import numpy as np
import openpyxl
import pytest
from decks import ACCEPTANCE, FAULTS, acceptance, beam, example, run

import creepframe
from creepframe import examples
from creepframe.io.decks.deck_text import deck_text
from creepframe.io.decks.field_readings import read_readings

PLAIN = (
    (ACCEPTANCE / "staged-frame.toml")
    .read_text()
    .replace("area = 5.5", 'area = "5.5 m²"')
    .replace('"col2"', '"Stütze"')
    .replace("col2 =", '"Stütze" =')
)


def shouted(text):
    text = re.sub(
        r"\b(format|units|day|cast|activate|section|material|area|type|model|quantity|expect|fix|jack|profile) =",
        lambda m: m[0].upper(),
        text,
    )
    text = re.sub(r"(?m)^(\[+)(\w+)", lambda m: m[1] + m[2].title(), text)
    return re.sub(
        r'"(concrete|aashto-2010|circle|flat|start|self-weight|none|rz|ux|Rx|creep)"', lambda m: m[0].upper(), text
    ).replace('"SI"', '"si"')


FORMS = {
    "byte-order mark": PLAIN.encode("utf-8-sig"),
    "UTF-16": PLAIN.encode("utf-16"),
    "UTF-16, big-endian and unmarked": PLAIN.encode("utf-16-be"),
    "Windows-1252 and CRLF": PLAIN.replace("\n", "\r\n").encode("cp1252"),
    "one accent decomposed": PLAIN.replace("Stütze", unicodedata.normalize("NFD", "Stütze"), 1).encode(),
    "m2": PLAIN.replace("m²", "m2").encode(),
    "any letter case": shouted(PLAIN).encode(),
}


@pytest.mark.parametrize("data", FORMS.values(), ids=FORMS)
def test_same_result_however_saved(command, data):
    Path("deck.toml").write_bytes(data)
    answer = json.loads(command("run", "deck.toml", "--json", "--set", "MATERIALS.girder.FC=31").out)
    assert answer["probes"]["col3-shear"]["total"] == pytest.approx(run(acceptance("staged-frame")).probe("col3-shear"))


def test_short_deck_in_any_letter_case_keeps_its_line_numbers(command):
    text = (
        examples.text("box-frame")
        .replace("[box]", "[BOX]")
        .replace("girder = {", "Girder = {")
        .replace('"pinned"', '"Pinned"')
    )
    Path("deck.toml").write_text(text.replace("cells = 4", "Cells = 0"))
    line = text.splitlines().index("cells = 4") + 1
    assert command("run", "deck.toml").err == f"error: deck.toml:{line}: box.cells: must be from 1 to 20\n"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"SI"', "\u201cSI\u201d", "curly quotes"),
        ("friction = 0.2", "friction = 0,2", "decimal comma"),
        ("wy = -14", "wy = \u221214", "typeset dash"),
        ("force = 30000", "force =\u00a030000", "no-break"),
        ("friction = 0.2", "friction = .2", "a digit on both sides"),
        ("friction = 0.2", "friction = 0.2\nFRICTION = 0.3", "given twice"),
        ("friction = 0.2", 'friction = "0,2"', "has a comma"),
        ('"Stütze" =', "Stütze =", "goes in quotes"),
        ("day = 160", 'day = "03/04/2026"', "more than one way"),
        ("day = 160", "day = 2026-04-03", "give start_date"),
    ],
)
def test_doubtful_deck_names_the_cause_and_the_line(command, old, new, message):
    Path("deck.toml").write_text(PLAIN.replace(old, new), "utf-8")
    outcome = command("run", "deck.toml")
    assert outcome.status == 2
    assert message in outcome.err
    assert re.match(r"error: deck.toml:([2-9]|\d\d+):", outcome.err)


def test_calendar_dates():
    deck = acceptance("made-continuous") | {"start_date": "2024-02-01"}
    for stage, date in zip(deck["stages"], ("2024-02-01", "2024-03-02", "2024-04-01"), strict=True):
        stage["day"] = date
    assert creepframe.check(creepframe.build(deck)).passed
    short = example("box-frame")
    short["schedule"] = {
        "piers": "2026-01-01",
        "stems": "2026-04-01",
        "deck": "2026-04-22",
        "span_interval": 7,
        "stress": "2026-05-31",
        "barriers": "2026-06-30",
    }
    assert run(short).probe("B2-L-shear") == pytest.approx(run(example("box-frame")).probe("B2-L-shear"))


def meshed(path, lift=0.0):
    """A portal whose girder is one physical line over two columns, in mm."""
    points = 1000 * np.array([[0, 0, 0], [19, 0, 0], [38, 0, 0], [88, 0, 0], [128, 0, lift], [38, -8, 0], [88, -10, 0]])
    cells = [("vertex", [[0], [4], [5], [6], [3]]), ("line", [[0, 1], [1, 2], [2, 3], [3, 4], [5, 2], [6, 3]])]
    tags = [np.arange(1, 6), np.array([6, 6, 6, 6, 7, 8])]
    names = {
        name: np.array([tag, int(tag > 5)])
        for tag, name in enumerate(("A1", "A4", "F2", "F3", "B3", "girder", "col2", "col3"), 1)
    }
    meshio.write(
        path,
        meshio.Mesh(points, cells, cell_data={"gmsh:physical": tags, "gmsh:geometrical": tags}, field_data=names),
        "gmsh22",
        binary=False,
    )
    deck = acceptance("staged-frame") | {"mesh": {"file": path, "unit": "mm"}}
    del deck["nodes"]
    deck["members"] = {
        "girder": {"section": "box", "divisions": 20},
        "col2": {"section": "column", "stiffness_factor": 0.5},
        "col3": {"section": "column"},
    }
    return deck_text(deck).replace('"span1", "span2", "span3"', '"girder"').replace('"span2"', '"girder-2"')


def test_nodes_and_members_from_a_gmsh_file(command):
    Path("deck.toml").write_text(meshed("frame.msh"))
    assert "15 of 15 met" in command("check", "deck.toml").out
    Path("deck.toml").write_text(meshed("frame.msh", lift=1))
    assert "is not flat" in command("run", "deck.toml").err
    Path("frame.msh").write_text("$MeshFormat\nnonsense")
    assert "is not a mesh" in command("run", "deck.toml").err


GMSH_41 = """$MeshFormat\n4.1 0 8\n$EndMeshFormat
$PhysicalNames\n5\n0 4 "root"\n0 5 "tip"\n1 1 "arm"\n1 2 "end"\n1 3 "all"\n$EndPhysicalNames
$Entities\n3 2 0 0\n1 0 0 0 1 4\n2 3 0 0 0\n3 6 0 0 1 5
1 0 0 0 3 0 0 2 3 1 2 1 -2\n2 3 0 0 6 0 0 2 2 3 2 2 -3\n$EndEntities
$Nodes\n3 3 1 3\n0 1 0 1\n1\n0 0 0\n0 2 0 1\n2\n3 0 0\n0 3 0 1\n3\n6 0 0\n$EndNodes
$Elements\n4 4 1 4\n0 1 15 1\n1 1\n0 3 15 1\n2 3\n1 1 1 1\n3 1 2\n1 2 1 1\n4 2 3\n$EndElements
"""


@pytest.mark.parametrize("version", [2.2, 4.1])
def test_line_in_two_physical_groups_is_built_once(tmp_path, version):
    """P L^3 / 3 E I, with MC2010's modulus for fcm = 48 MPa."""
    (tmp_path / "beam.msh").write_text(GMSH_41 if version == 4.1 else (FAULTS / "two-groups.msh").read_text())
    deck = acceptance("faults/two-groups") | {"mesh": {"file": str(tmp_path / "beam.msh")}}
    with pytest.raises(creepframe.DeckError, match=r"members.all: shares lines .* built twice"):
        creepframe.build(deck)
    sag = 20 * 6**3 / 3 / (21.5e6 * 4.8 ** (1 / 3)) / (0.4 * 0.8**3 / 12)
    for members in (["arm", "end"], ["all"]):
        deck["members"] = {name: {"section": "beam"} for name in members}
        deck["stages"][0]["cast"] = deck["stages"][1]["activate"] = ["all"]
        assert run(deck).probe("tip")[0] == pytest.approx(-sag)


def test_deck_in_gbk_is_read_and_says_how(tmp_path):
    (tmp_path / "deck.toml").write_bytes(deck_text(beam() | {"title": "连续梁桥 瞭望"}).encode("gbk"))
    model = creepframe.load(tmp_path / "deck.toml")
    assert model.title == "连续梁桥 瞭望"
    assert "was read as gb" in str(model.warnings[0])


def test_blank_reading_is_left_out():
    outcome = creepframe.fit(creepframe.load(FAULTS / "slips/cantilever.toml"), FAULTS / "slips/lab-blank.csv")
    assert outcome.times.tolist() == [1, 3, 14, 28, 56, 90, 180, 365]


def surveyed(path):
    model = creepframe.load(FAULTS / "slips/cantilever.toml", overrides=["start_date=2026-01-01"])
    return [reading.day for reading in read_readings(path, model)]


@pytest.mark.parametrize(
    ("dates", "days"),
    [
        (["4/15/2026"], [104]),
        (["15.04.2026", "15 Apr 2026", "15-Apr-26", '"April 15, 2026"', "2026/4/15 12:00"], [104] * 4 + [104.5]),
        (["4/5/2026", "4/15/2026"], [94, 104]),
        (["4/5/2026", "15/4/2026"], [123, 104]),
    ],
)
def test_dates_as_spreadsheets_save_them(tmp_path, dates, days):
    (tmp_path / "survey.csv").write_text(
        "probe,day,value,error\n" + "".join(f"tip,{day},-0.004,0.001\n" for day in dates)
    )
    assert surveyed(tmp_path / "survey.csv") == days


def test_date_that_could_be_two_is_refused(tmp_path):
    (tmp_path / "survey.csv").write_text("probe,day,value,error\ntip,4/5/2026,-0.004,0.001\n")
    with pytest.raises(creepframe.DeckError, match="the day or the month first"):
        surveyed(tmp_path / "survey.csv")


def test_readings_in_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet("levels")
    for row in (
        ["Survey"],
        ["Probe", "Day", "Value (mm)", "Error (mm)"],
        ["tip", datetime.date(2026, 4, 5), -3.625, 0.25],
    ):
        sheet.append(row)
    book.save(tmp_path / "survey.xlsx")
    assert surveyed(tmp_path / "survey.xlsx") == [94]
