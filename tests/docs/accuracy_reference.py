"""Writes the figures of docs/theory/accuracy.md from the runs. `make accuracy` runs it.

Every study of `verify` comes in by itself. So does an acceptance input with expected values, as a row to describe.
"""

import re
import tomllib
from collections import Counter, defaultdict
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

import numpy as np

import creepframe
from creepframe.verification.catalogue import PublishedCase

TESTS = Path(__file__).parents[1]
ACCEPTANCE = TESTS / "acceptance"
PAGE = TESTS.parent / "docs/theory/accuracy.md"
OUTCOMES = {
    "met": "met",
    "known miss": "missed",
    "MISSED": "missed",
    "source in error": "source in error",
    "shown": "only shown",
}
# What each study is checked against, and its page. A study that is not here is shown by its name and its source.
STUDIES = {
    "measured-beams": ("Measured beams", "measured-beams.md", "**Measured**: the mean of 156 tests"),
    "concrete-relaxation": (
        "Relaxation tests",
        "../reference/materials.md#the-reports-relaxation-tests",
        "**Measured**: Caltrans CA16-2342",
    ),
    "pgsuper": ("Two girder bridges", "pgsuper.md", "WSDOT's program PGSuper"),
    "eight-frames": ("Eight frames", "eight-frames.md", "midas Civil, in Caltrans CA16-2342"),
    "spliced-girder": (
        "I-15 girder",
        "../reference/bridges/spliced-girders.md#the-i-15-girder",
        "The calculations of Wollmann and others, 2003",
    ),
    "closure-pour": (
        "Closure pours",
        "../reference/bridges/closure-pours.md#the-papers-examples",
        "The calculations of Chai and Hung",
    ),
    "jointless-deck": (
        "Jointless deck",
        "../reference/bridges/jointless-decks.md#against-the-report",
        "The calculations of GDOT project 09-07",
    ),
}


class Compared(NamedTuple):
    """A published case, and the tolerance as its file gives it."""

    case: PublishedCase
    entry: dict

    @property
    def outcome(self):
        return OUTCOMES[self.case.status]

    @property
    def target(self):
        return self.case.published if self.case.corrected is None else self.case.corrected

    @property
    def is_absolute(self):
        """Whether its tolerance, and so its difference, is in its unit. A share or a zero has no percentage."""
        if self.case.tolerance is None:
            return self.case.unit == "%" or not self.target
        return self.entry.get("absolute", -1) >= self.entry.get("within", 0) * abs(self.target)

    @property
    def unit(self):
        if not self.is_absolute:
            return "%"
        return "points" if self.case.unit == "%" else self.case.unit

    def in_unit(self, size):
        return size if self.is_absolute else 100 * size / abs(self.target)

    @property
    def difference(self):
        return self.in_unit(self.case.ours - self.target)

    @property
    def tolerance(self):
        if self.case.tolerance is None:
            return "none"
        if self.case.tolerance == 0:
            return "exact"
        return size(self.in_unit(self.case.tolerance), self.unit, digits=3)


def figure(value, digits=2):
    rounded = float(f"{value:.{digits}g}")
    return f"{value:,.0f}" if abs(rounded) >= 10**digits else np.format_float_positional(rounded, trim="-")


def size(value, unit, digits=2):
    if unit == "%" and abs(value) < 0.001:
        return "under 0.001 %"
    return f"{figure(round(abs(value), 7), digits)} {unit}".strip()


def span(percents):
    low, high = figure(min(percents)), figure(max(percents))
    return f"{high} %" if low == high else f"{low} to {high} %"


def table(header, rows):
    return ["| " + " | ".join(header) + " |", "|" + "---|" * len(header), *(row_of(cells) for cells in rows)]


def row_of(cells):
    line = "|" + "".join(f" {cell} |" if cell != "" else " |" for cell in cells)
    return line.replace(" 1e-6", " \N{MULTIPLICATION SIGN} 10⁻⁶")


def cells_of(line):
    return [cell.strip() for cell in line.split("|")[1:-1]]


def published():
    """By study, those of its cases that have a published value."""
    cases = defaultdict(list)
    for case in creepframe.verify(quick=True).cases:
        cases[case.study].append(case)
    studies = {}
    for study in sorted(cases, key=lambda name: [*STUDIES, name].index(name)):
        entries = tomllib.loads((files("creepframe.verification") / f"cases/{study}.toml").read_text("utf-8"))["case"]
        both = map(Compared._make, zip(cases[study], entries, strict=True))
        studies[study] = [each for each in both if each.case.published is not None]
    return studies


def title(study):
    return STUDIES[study][0] if study in STUDIES else study.replace("-", " ").capitalize()


def summary(studies, checked):
    kinds, rows = list(dict.fromkeys(OUTCOMES.values())), []
    for study, compared in studies.items():
        name, against = title(study), compared[0].case.source.split(",")[0]
        if study in STUDIES:
            name, against = f"[{name}]({STUDIES[study][1]})", STUDIES[study][2]
        held = [each for each in compared if each.case.tolerance]
        percents = [each.in_unit(each.case.tolerance) for each in held if not each.is_absolute]
        tolerances = [span(percents)] if percents else []
        tolerances += dict.fromkeys(each.tolerance for each in held if each.is_absolute)
        counts = Counter(each.outcome for each in compared)
        rows.append([name, against, "; ".join(tolerances), *(counts[kind] or "" for kind in kinds)])
    met = sum(each.passed for each in checked)
    tolerance = f"{tolerances_of(checked)}, but none is off by more than {worst_of(checked)}"
    ours = ["[Small inputs](#small-inputs)", "Closed forms, hand calculations and other solvers", tolerance]
    rows.append([*ours, met, len(checked) - met or "", "", ""])
    return table(["Study", "Checked against", "Tolerance", *(kind.capitalize() for kind in kinds)], rows)


def misses(studies):
    rows = []
    for study, compared in studies.items():
        for index, each in enumerate(each for each in compared if each.outcome == "missed"):
            values = (f"{figure(value, 3)} {each.case.unit}".strip() for value in (each.target, each.case.ours))
            off = size(each.difference, each.unit, digits=3)
            rows.append(["" if index else title(study), each.case.name, *values, off, each.tolerance])
    return table(["Study", "Value", "Source", "Ours", "Difference", "Tolerance"], rows)


def tolerances_of(checked):
    percents = [100 * each.tolerance / abs(each.expected) for each in checked if each.expected]
    return f"up to {figure(max(percents))} %" if percents else "in its input"


def worst_of(checked):
    return size(max((100 * abs(each.actual / each.expected - 1) for each in checked if each.expected), default=0), "%")


def matching(patterns):
    return [path for pattern in re.findall("`(.+?)`", patterns) for path in sorted(ACCEPTANCE.glob(pattern))]


def small_inputs(block):
    """The table's rows with fresh figures, and all the values compared. A row's words and its files are kept."""
    described = [(cells[:2], cells[-1]) for cells in map(cells_of, block.strip().splitlines()[2:])]
    listed = {path for _, patterns in described for path in matching(patterns)}
    for path in sorted(ACCEPTANCE.rglob("*.toml")):
        if path not in listed and "expect =" in path.read_text("utf-8"):
            name = path.relative_to(ACCEPTANCE).as_posix()
            described.append(([path.stem.replace("-", " ").capitalize(), ""], f"`{name}`"))
    rows, checked = [], []
    for words, patterns in described:
        found = [each for path in matching(patterns) for each in creepframe.check(creepframe.load(path)).comparisons]
        worst = worst_of(found) if all(each.passed for each in found) else f"{worst_of(found)}, **missed**"
        rows.append([*words, len(found), tolerances_of(found), worst, patterns])
        checked += found
    return table(["Case", "Checked against", "Values", "Tolerance", "Worst", "Inputs"], rows), checked


def block(name):
    return re.compile(rf"(?<=<!-- {name}: made by `make accuracy` -->\n).*(?=<!-- end of {name} -->)", re.S)


def page():
    """The text that the page should have."""
    text, studies = PAGE.read_text("utf-8"), published()
    inputs, checked = small_inputs(block("inputs").search(text)[0])
    made = {"summary": summary(studies, checked), "misses": misses(studies), "inputs": inputs}
    for name, lines in made.items():
        start, end = block(name).search(text).span()
        text = text[:start] + "\n".join(["", *lines, "", ""]) + text[end:]
    return text


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8", newline="\n")
