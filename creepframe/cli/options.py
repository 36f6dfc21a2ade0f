"""What the commands share."""

import json
import math
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any

import typer

from creepframe.errors import CreepframeError
from creepframe.warning.stored import warning_record
from creepframe.warning.typed import BridgeWarning

MISSED, BAD_INPUT = 1, 2

Deck = Annotated[Path, typer.Argument(help="The input file (TOML).", metavar="INPUT")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON in place of the tables.")]
Plot = Annotated[Path | None, typer.Option(help="Also draw it, in this .png, .svg or .pdf file.")]
TableFile = Annotated[
    Path | None, typer.Option("--table", help="Also write the tables, to an .xlsx or .csv file, or to a folder.")
]
Report = Annotated[bool, typer.Option("--report", help="Also write the input's HTML report, with these tables in it.")]
Watch = Annotated[
    bool, typer.Option("--watch", help="Do it all again at each save of the input or of a file that it reads.")
]
Workers = Annotated[int | None, typer.Option(help="Local processes. Default: one for each core.")]
Overrides = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="KEY=VALUE", help="Change a value of the input, as in stages.erect.day=45. Repeatable."
    ),
]


def pairs(texts: list[str]) -> dict[str, str]:
    """From each KEY=..., where a key holds an equals sign only inside quotes."""
    found = {}
    for text in texts:
        match = re.fullmatch(r'((?:"[^"]*"|[^="])+)=(.*)', text, re.DOTALL)
        if not match or match[1].strip() in found:
            raise CreepframeError(f"{text}: write KEY=..., with each key once")
        found[match[1].strip()] = match[2].strip()
    return found


def write_new(path: Path, text: str) -> None:
    """A deck may hold hours of someone's work, so none is ever overwritten."""
    try:
        if not path.exists():
            path.write_text(text, encoding="utf-8")
        elif path.read_text(encoding="utf-8", errors="replace") != text:
            raise CreepframeError(f"{path}: exists and holds something else; choose another name with -o")
    except OSError as error:
        raise CreepframeError(f"{path}: cannot be written: {error.strerror}") from None


def print_json(value: object) -> None:
    print(json.dumps(_plain(value), allow_nan=False))


def warning_records(warnings: Iterable[BridgeWarning]) -> list[dict[str, Any]]:
    """What JSON gives beside the warnings' texts, in the same order."""
    return [warning_record(warning) | {"rank": warning.rank} for warning in warnings]


def _attributes(outcome: Any) -> dict[str, Any]:
    """A dataclass's fields and properties."""
    properties = [name for name, item in vars(type(outcome)).items() if isinstance(item, property)]
    attributes = {name: getattr(outcome, name) for name in (*outcome.__dataclass_fields__, *properties)}
    if "warnings" in attributes:
        attributes["warning_records"] = warning_records(attributes["warnings"])
    return attributes


def _plain(value: Any) -> Any:
    """Dataclasses and arrays in JSON's own types. NaN is null."""
    if hasattr(value, "__dataclass_fields__"):
        value = _attributes(value)
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
