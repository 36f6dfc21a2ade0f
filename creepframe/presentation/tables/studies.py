"""A study as tables: rounded for reading, and whole for spreadsheets."""

import math
from collections.abc import Iterator

from creepframe.analysis.study_results import Case, Study
from creepframe.io.decks.deck_text import value_text
from creepframe.presentation.tables.numbers import decimals_for, in_fine_units, number, written
from creepframe.presentation.tables.table import AS_INPUT, Cell, Row, Table
from creepframe.presentation.tables.warnings import warning_table

# Every table that a study may have. A command must know before it starts which files it might write.
SHEETS = ("cases", "bands", "drivers", "warnings", "last day", "inputs", "estimates", "percentiles", "main drivers")
SENSES = {0: "", 1: "more positive", -1: "more negative"}
MOST_CASES = 60
MOST_DRIVERS = 3
SMALL_SHARE = 0.02


def study_summary(study: Study) -> list[Table]:
    if not study.bands:
        return [_last_day(study)]
    inputs = Table(
        "inputs", "What was varied", ["input", "distribution"], [list(pair) for pair in study.inputs.items()], 2
    )
    rows: list[Row] = [
        [each.input, each.measure, written(each.before, ".4g"), written(each.after, ".4g")] for each in study.estimates
    ]
    estimates = Table(
        "estimates", "The inputs, before and after the readings", ["input", "", "before", "after"], rows, 2
    )
    return [table for table in (inputs, estimates, _bands(study), _drivers(study)) if table.rows]


def study_tables(study: Study) -> list[Table]:
    """All of them, for the exports and `tables()`."""
    tables = [_cases(study)]
    if study.bands:
        levels = [f"{percentile} %" for percentile in study.percentiles]
        header = ["probe", "unit", "day", "deck", *levels, *(f"{level} error" for level in levels)]
        tables.append(Table("bands", "", header, list(_band_rows(study)), reworded=AS_INPUT))
        tables.append(Table("drivers", "", ["probe", "input", "share of variance", "sense"], list(_driver_rows(study))))
    return [*tables, warning_table(study.warnings), *study_summary(study)]


def _last_day(study: Study) -> Table:
    shown = study.cases[:MOST_CASES]
    header, rows = [*study.inputs, "day"], list[list[Cell]]()
    for case in shown:
        day = "FAILED" if case.failure else f"{case.days[-1]:,g}"
        rows.append([*(str(_cell(value)) for value in case.inputs.values()), day])
    for name, bare_unit in study.probe_units.items():
        scale, unit = in_fine_units(study.units, bare_unit)
        values = [scale * _last_value(case, name) for case in shown]
        decimals = decimals_for((value for value in values if not math.isnan(value)), most=6)
        header.append(f"{name}, {unit}")
        for row, value in zip(rows, values, strict=True):
            row.append(number(value, decimals))
    title = "On the last report day"
    if len(shown) < len(study.cases):
        title += f", in {MOST_CASES} of {len(study.cases):,} cases"
    return Table("last day", title, header, rows, len(study.inputs))


def _last_value(case: Case, probe: str) -> float:
    return case.probes[probe][-1] if probe in case.probes else math.nan


def _bands(study: Study) -> Table:
    rows: list[Row] = []
    for name, band in study.bands.items():
        scale, unit = in_fine_units(study.units, study.probe_units[name])
        values = [band.nominal[-1], *(level[-1] for level in band.values), max(level[-1] for level in band.errors)]
        if before := study.prior_bands.get(name):
            values += [before.values[0][-1], before.values[-1][-1]]
        decimals = decimals_for([scale * value for value in values], most=6)
        rows.append([name, unit, *(number(scale * value, decimals) for value in values)])
    header = ["probe", "", "as input", *(f"{percentile} %" for percentile in study.percentiles), "worst sampling error"]
    if study.prior_bands:
        header += ["5 % before", "95 % before"]
    title = f"Percentiles on day {study.days[-1]:,g}, from {len(study.cases):,} samples"
    if study.readings:
        title += f" that count as {study.effective_samples:,.0f}"
    return Table("percentiles", title, header, rows, labels=2)


def _drivers(study: Study) -> Table:
    least_share = min(max(SMALL_SHARE, 10 / study.effective_samples), 0.5)  # less may be chance
    rows: list[Row] = []
    for name, band in study.bands.items():
        for rank, driver in enumerate(band.drivers[:MOST_DRIVERS]):
            if driver.share > least_share:
                probe = name if rank == 0 else ""
                rows.append([probe, driver.input, SENSES[driver.sense], f"{100 * driver.share:.0f} %"])
    header = ["probe", "input", "more of it makes it", "share of variance"]
    return Table("main drivers", "What drives each probe", header, rows, labels=3)


def _cases(study: Study) -> Table:
    names = list(dict.fromkeys(name for case in study.cases for name in case.probes))
    headings = [f"{name} ({study.probe_units[name]})" if name in study.probe_units else name for name in names]
    weight = ["weight"] if study.weights else []
    header = ["case", *study.inputs, *weight, "day", *headings, "failure", "warnings"]
    return Table("cases", "", header, _case_rows(study, names))


def _case_rows(study: Study, names: list[str]) -> Iterator[Row]:
    for index, case in enumerate(study.cases):
        start = [index + 1, *map(_cell, case.inputs.values()), *study.weights[index : index + 1]]
        if case.failure:
            yield [*start, *[""] * (1 + len(names)), case.failure, " | ".join(case.warnings)]
        for row, day in enumerate(case.days):
            values: Row = [case.probes[name][row] if name in case.probes else "" for name in names]
            warnings = " | ".join(case.warnings) if day == case.days[-1] else ""
            yield [*start, day, *values, "", warnings]


def _band_rows(study: Study) -> Iterator[Row]:
    for name, band in study.bands.items():
        for row in zip(study.days, band.nominal, *band.values, *band.errors, strict=True):
            yield [name, study.probe_units[name], *row]


def _driver_rows(study: Study) -> Iterator[Row]:
    for name, band in study.bands.items():
        for driver in band.drivers:
            yield [name, driver.input, driver.share, driver.sense]


def _cell(value: object) -> str | float:
    return value if isinstance(value, str | int | float) and not isinstance(value, bool) else value_text(value)
