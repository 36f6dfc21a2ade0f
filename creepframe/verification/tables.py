"""Expected and published values beside ours, as tables."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from textwrap import wrap

from creepframe.presentation.tables.numbers import decimals_for, number, written
from creepframe.presentation.tables.table import Cell, Page, Row, Table
from creepframe.verification.catalogue import PublishedCase, Trial, Verification
from creepframe.verification.cracking_tables import cracking_tables
from creepframe.verification.expectations import Check


def check_page(outcome: Check, deck: str) -> Page:
    rows: list[Row] = []
    for each in outcome.comparisons:
        values = [written(each.expected, ".6g"), written(each.actual, ".6g"), written(each.tolerance, ".2g")]
        rows.append(
            [each.probe, each.cause, written(each.day, "g"), *values, each.unit, "ok" if each.passed else "MISSED"]
        )
    title = f"{deck}: {sum(each.passed for each in outcome.comparisons)} of {len(rows)} met"
    header = ["probe", "cause", "day", "expected", "result", "allowed", "unit", ""]
    return [Table("check", title, header, rows, labels=2) if rows else title]


def verification_page(outcome: Verification) -> Page:
    page = list[Table | str]()
    for study, group in groupby(outcome.cases, lambda case: case.study):
        cases = list(group)
        page += _cases(study, cases)
        page += [_corrections(cases), _ranges(cases)]
        if trials := [trial for trial in outcome.trials if trial.study == study]:
            page.append(_trials(trials))
    if outcome.cracked:
        page += cracking_tables(outcome.cracked)
    statuses = [case.status for case in outcome.cases]
    met, known, new, shown = (statuses.count(status) for status in ("met", "known miss", "MISSED", "shown"))
    summary = f"{met} met, {known} known misses, {new} new misses, {shown} for comparison only"
    if in_error := statuses.count("source in error"):
        summary += f", {in_error} where the source is in error"
    return [*page, f"{summary}."]


def _cases(study: str, cases: Sequence[PublishedCase]) -> Iterator[Table | str]:
    notes = list(dict.fromkeys(case.note for case in cases if case.note and case.status != "met"))
    rows: list[Row] = []
    for case in cases:
        values = _numbers(case, case.published, case.ours, case.difference, case.tolerance)
        mark = f"({notes.index(case.note) + 1})" if case.note in notes else ""
        rows.append([case.name, case.source, case.unit, *values, case.status, mark])
    header = ["case", "source", "unit", "published", "ours", "difference", "tolerance", "", ""]
    yield Table(study, study, header, rows, labels=3)
    for index, note in enumerate(notes, start=1):
        yield from wrap(f"({index}) {note}", 110, subsequent_indent="    ")


def _corrections(cases: Sequence[PublishedCase]) -> Table:
    rows: list[Row] = [
        [case.name, case.unit, *_numbers(case, case.published, case.corrected, case.ours)]
        for case in cases
        if case.corrected is not None
    ]
    title = "Where the source is in error: what its own steps give by hand, to which the tolerance applies"
    return Table("corrections", title, ["case", "unit", "published", "corrected", "ours"], rows, labels=2)


def _ranges(cases: Sequence[PublishedCase]) -> Table:
    rows: list[Row] = [
        [case.name, case.unit, *_numbers(case, case.published, *case.plausible), "yes" if case.in_range else "NO"]
        for case in cases
        if case.plausible
    ]
    header = ["case", "unit", "published", "from", "to", "in range"]
    return Table("ranges", "Our range over plausible values of what is not printed", header, rows, labels=2)


def _trials(trials: Sequence[Trial]) -> Table:
    rows: list[Row] = [[trial.rule, *(number(value, 0) for value in trial.ours.values())] for trial in trials]
    return Table("rules", "Other rules, each changed alone", ["rule", *trials[0].ours], rows)


def _numbers(case: PublishedCase, *values: float | None) -> list[Cell]:
    whole = case.tolerance == 0  # a rank, or a frame's number
    decimals = 0 if whole else decimals_for([case.published or 0.0, case.ours], most=6) - 1
    return ["" if value is None else number(value, max(decimals, 0)) for value in values]
