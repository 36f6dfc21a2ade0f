"""The commands, as a user types them."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import typer
from decks import ACCEPTANCE

from creepframe.cli.main import app

CANTILEVER, CONTINUOUS, FRAME = (
    ACCEPTANCE / f"{name}.toml" for name in ("cantilever-creep", "made-continuous", "staged-frame")
)


def probes(command, deck, *overrides):
    outcome = command("run", deck, "--json", *(word for override in overrides for word in ("--set", override)))
    assert outcome.status == 0, outcome.err
    return json.loads(outcome.out)["probes"]


def test_json_is_all_of_standard_output(command):
    outcome = command("run", FRAME, "--json")
    answer = json.loads(outcome.out)
    assert list(answer) == ["units", "days", "probes"]
    assert (answer["units"], answer["days"]) == ("SI", [130, 365, 2000])
    assert " ".join(answer["probes"]["col3-top"]) == "total load prestress creep shrinkage temperature settlement"
    assert (
        " ".join(answer["probes"]["tendon-midspan"]) == "total jacking friction set elastic creep shrinkage relaxation"
    )
    assert "warning: " in outcome.err
    assert os.listdir() == ["staged-frame.h5"]


def test_set_reaches_laws_stages_lists_and_quantities(command):
    elastic = -0.00703125  # P L^3 / 3 E I
    assert probes(command, CANTILEVER, "materials.concrete.creep=none")["tip"]["total"] == pytest.approx([elastic] * 3)
    tip = probes(command, CANTILEVER, "nodes.tip[0]=12", "sections.beam.width=800 mm", "analysis.report=[28]")["tip"]
    assert tip["total"] == pytest.approx([4 * elastic])
    assert probes(command, CONTINUOUS, "stages.make continuous.day=100")["pier-moment"]["total"][1] == pytest.approx(
        0, abs=1e-9
    )
    assert probes(command, CONTINUOUS, "supports.A.fix=[x, y, rz]") != probes(command, CONTINUOUS)


def test_set_gives_options_to_a_law_that_was_only_named(command):
    stiffer = probes(command, FRAME, "materials.girder.modulus.k1=1.2")["col3-top"]["prestress"][0]
    assert 0.8 < stiffer / probes(command, FRAME)["col3-top"]["prestress"][0] < 0.9


@pytest.mark.parametrize(
    ("override", "message"),
    [
        ("materials.concret.creep=none", 'did you mean "concrete"?'),
        (
            "materials.concrete.crep=none",
            "with --set materials.concrete.crep=none: materials.concrete.crep: unknown key",
        ),
        ("stages.errect.day=45", 'did you mean "erect"?'),
        ("stages.9.day=45", "has 3 entries"),
        ("analysis.method", "write KEY=VALUE"),
        ("title.x=1", "single value"),
        ("materials.concrete.creep={model=kelvin}", "not valid TOML"),
    ],
)
def test_bad_set(command, override, message):
    outcome = command("run", CONTINUOUS, "--set", override)
    assert outcome.status == 2
    assert message in outcome.err


def test_check_tells_a_miss_from_bad_input_and_goes_on_to_the_next_deck(command):
    missed = command("check", CANTILEVER, "--set", "loads.weight.fy=-50.2")
    assert missed.status == 1
    assert "MISSED" in missed.out
    broken = command("check", "absent.toml", CANTILEVER)
    assert broken.status == 2
    assert "absent.toml: cannot be read" in broken.err
    assert "5 of 5 met" in broken.out


def test_check_reaches_expected_days_that_are_not_reported(command):
    assert "5 of 5 met" in command("check", CANTILEVER, "--set", "analysis.report=[30]").out


def test_check_says_when_there_is_nothing_to_compare(command):
    assert "nothing was compared" in command("check", CONTINUOUS, "--set", "probes.pier-moment.expect=[]").err


def test_example_is_listed_copied_run_and_never_overwritten(command):
    assert "b4" in command("example").out
    assert command("example", "b4").status == 0
    summary = command("run", "b4.toml").out
    for text in ("column tops on day 2,000, mm", "top of C26", "base shear", "kN", "Tendon losses on day 2,000, MPa"):
        assert text in summary
    Path("b4.toml").write_text("mine")
    assert command("example", "b4").status == 2
    assert Path("b4.toml").read_text() == "mine"
    assert 'did you mean "b4"' in command("example", "b44").err


@pytest.mark.parametrize("deck", sorted(ACCEPTANCE.glob("*.toml")), ids=lambda path: path.stem)
@pytest.mark.parametrize("report", [[], ["--set", "analysis.report=[-1000]"]], ids=["", "nothing built"])
def test_summary_of_any_deck(command, deck, report):
    outcome = command("run", deck, *report)
    assert outcome.status == 0
    assert "equilibrium residual" in outcome.out


def test_names_are_never_markup(command):
    Path("odd.toml").write_text(
        CANTILEVER.read_text().replace("[probes.tip]", '[probes."[/red] é/\\u001b[2J"]'), "utf-8"
    )
    assert "[/red] é/\\x1b[2J" in command("run", "odd.toml").out


@pytest.mark.parametrize("arguments", [["--help"], ["run", str(FRAME), "--set", "nodes.A1=3"]])
def test_help_and_deck_errors_do_not_wait_for_numba(arguments):
    process = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "creepframe", *arguments], capture_output=True, text=True
    )
    assert "creepframe.cli.main" in process.stderr
    assert "numba" not in process.stderr
    assert "matplotlib" not in process.stderr
    assert "Traceback" not in process.stderr


def test_help_groups_every_command_by_task_and_cuts_none_off(command):
    text = command("--help").out.partition("The first five:")[2]
    groups = ["Looking closer", "Checking by hand", "Varying the input", "Setting up and testing"]
    assert re.findall(r"^(\S.*):$", text, re.M) == groups
    assert re.findall(r"^  (\S+)", text.partition(groups[0])[0], re.M) == [
        "example",
        "run",
        "design",
        "report",
        "export",
    ]
    assert sorted(re.findall(r"^  (\S+)", text, re.M)) == sorted(typer.main.get_command(app).commands)
    assert "..." not in text
