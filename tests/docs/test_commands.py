"""The page of commands names every command and option that there is, and no other."""

import re
from pathlib import Path

import pytest
import typer

from creepframe.cli.main import TASKS, app

PAGE = (Path(__file__).parents[2] / "docs/reference/commands.md").read_text("utf-8")
ENTRIES = dict(re.findall(r"^### (\S+)\n(.*?)(?=^#)", PAGE, re.M | re.S))
COMMANDS = typer.main.get_command(app).commands


def test_every_command_has_an_entry_in_the_order_and_the_groups_of_the_help():
    assert list(ENTRIES) == list(COMMANDS)
    assert re.findall(r"^## (.*)\n\n### ", PAGE, re.M) == list(TASKS)


@pytest.mark.parametrize("name", COMMANDS)
def test_an_entry_shows_the_commands_options(name):
    usage = re.search(r"```text\n(.*?)```", ENTRIES[name], re.S)[1]
    shown = set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", usage))
    options = [each.opts for each in COMMANDS[name].params if each.param_type_name == "option"]
    assert shown == {min(flags, key=len) for flags in options} - {"--set"}
