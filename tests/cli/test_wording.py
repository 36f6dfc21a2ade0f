"""What a user reads: the hint after an example, and "deck" only for the bridge's own."""

import csv
import json
import re
from pathlib import Path

import openpyxl
import pytest

import creepframe
from creepframe import examples


@pytest.mark.parametrize(
    ("name", "hint"),
    [
        ("first-bridge", "design first-bridge.toml --report"),
        ("b4", "run b4.toml"),
        ("closure-staged", "closure-pour closure-staged.toml"),
        ("link-slab", "link-slab link-slab.toml"),
    ],
)
def test_an_example_names_the_command_that_it_is_meant_for(command, name, hint):
    assert command("example", name).out.endswith(f"Next: creepframe {hint}\n")


def test_the_hint_quotes_a_name_with_a_space(command):
    assert command("example", "b4", "-o", "my frame.toml").out.endswith('creepframe run "my frame.toml"\n')


def test_a_materials_own_law_is_not_called_deck_except_for_scripts(command):
    Path("b4.toml").write_text(examples.text("b4"), "utf-8")
    shown = command("material", "b4.toml", "--table", "curves.xlsx").out
    assert "as input" in shown
    assert "deck" not in shown
    assert list(openpyxl.load_workbook("curves.xlsx")["E"].values)[1] == ("days", "as input")
    printed = command("material", "b4.toml", "--table", "curves.csv", "--json").out
    assert list(json.loads(printed)["values"]["E"]) == ["deck"]
    assert list(csv.reader(Path("curves.csv").read_text("utf-8-sig").splitlines()))[1] == ["days", "deck"]


def test_the_schema_does_not_call_an_input_a_deck():
    assert not re.findall(r"(?:short|ordinary|input) decks?\b", json.dumps(creepframe.schema()), re.IGNORECASE)
