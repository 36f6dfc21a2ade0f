"""A study as tables: rounded for reading, and whole for spreadsheets."""

from collections.abc import Iterator

from creepframe.io.deck_text import value_text
from creepframe.io.exports import Row, warning_rows
from creepframe.io.summary import Listing
from creepframe.model.numbers import decimals_for, in_fine_units, number
from creepframe.model.studies import Study

SHEETS = ("cases", "bands", "drivers", "warnings")
MOST_CASES = 60
MOST_DRIVERS = 3
SMALL_SHARE = 0.02


def study_summary(study: Study) -> list[Listing]:
    if not study.bands:
        return [_last_day(study)]
    inputs = Listing("What was varied", ["input", "distribution"], [list(pair) for pair in study.inputs.items()], 2)
    rows = [[each.input, each.measure, f"{each.before:.4g}", f"{each.after:.4g}"] for each in study.estimates]
    estimates = Listing("The inputs, before and after the readings", ["input", "", "before", "after"], rows, 2)
    return [listing for listing in (inputs, estimates, _bands(study), _drivers(study)) if listing.rows]


def study_tables(study: Study) -> dict[str, Iterator[Row]]:
    rows = (_case_rows(study), _band_rows(study), _driver_rows(study), warning_rows(study.warnings))
    return {name: each for name, each in zip(SHEETS, rows, strict=True) if study.bands or name in ("cases", "warnings")}


def _last_day(study: Study) -> Listing:
    scales = {name: in_fine_units(study.units, unit) for name, unit in study.probe_units.items()}
    shown, rows = study.cases[:MOST_CASES], []
    columns = {n: [s * case.probes.get(n, [float("nan")])[-1] for case in shown] for n, (s, _) in scales.items()}
    decimals = {name: decimals_for((v for v in values if v == v), most=6) for name, values in columns.items()}
    for index, case in enumerate(shown):
        values = [number(column[index], decimals[name]) for name, column in columns.items()]
        day = "FAILED" if case.failure else f"{case.days[-1]:,g}"
        rows.append([*(str(_cell(value)) for value in case.inputs.values()), day, *values])
    title = "On the last report day" + f", in {MOST_CASES} of {len(study.cases):,} cases" * (shown != study.cases)
    header = [*study.inputs, "day", *(f"{name}, {unit}" for name, (_, unit) in scales.items())]
    return Listing(title, header, rows, len(study.inputs))


def _bands(study: Study) -> Listing:
    rows = []
    for name, band in study.bands.items():
        scale, unit = in_fine_units(study.units, study.probe_units[name])
        values = [band.nominal[-1], *(level[-1] for level in band.values), max(level[-1] for level in band.errors)]
        if before := study.prior_bands.get(name):
            values += [before.values[0][-1], before.values[-1][-1]]
        decimals = decimals_for([scale * value for value in values], most=6)
        rows.append([name, unit, *(number(scale * value, decimals) for value in values)])
    header = ["probe", "", "deck", *(f"{percentile} %" for percentile in study.percentiles), "worst sampling error"]
    header += ["5 % before", "95 % before"] * bool(study.prior_bands)
    title = f"Percentiles on day {study.days[-1]:,g}, from {len(study.cases):,} samples"
    return Listing(title + f" that count as {study.effective_samples:,.0f}" * bool(study.readings), header, rows, 2)


def _drivers(study: Study) -> Listing:
    rows = [
        [
            name * (not rank),
            driver.input,
            ("", "more positive", "more negative")[driver.sense],
            f"{100 * driver.share:.0f} %",
        ]
        for name, band in study.bands.items()
        for rank, driver in enumerate(band.drivers[:MOST_DRIVERS])
        if driver.share > min(max(SMALL_SHARE, 10 / study.effective_samples), 0.5)  # less may be chance
    ]
    return Listing("What drives each probe", ["probe", "input", "more of it makes it", "share of variance"], rows, 3)


def _case_rows(study: Study) -> Iterator[Row]:
    names = list(dict.fromkeys(name for case in study.cases for name in case.probes))
    headings = [f"{name} ({study.probe_units[name]})" if name in study.probe_units else name for name in names]
    yield ["case", *study.inputs, *["weight"] * bool(study.weights), "day", *headings, "failure", "warnings"]
    for index, case in enumerate(study.cases):
        start = [index + 1, *map(_cell, case.inputs.values()), *study.weights[index : index + 1]]
        if case.failure:
            yield [*start, *[""] * (1 + len(names)), case.failure, ""]
        for row, day in enumerate(case.days):
            values: Row = [case.probes[name][row] if name in case.probes else "" for name in names]
            yield [*start, day, *values, "", " | ".join(case.warnings) * (day == case.days[-1])]


def _band_rows(study: Study) -> Iterator[Row]:
    yield ["probe", "unit", "day", "deck", *(f"{p} %{end}" for end in ("", " error") for p in study.percentiles)]
    for name, band in study.bands.items():
        for row in zip(study.days, band.nominal, *band.values, *band.errors, strict=True):
            yield [name, study.probe_units[name], *row]


def _driver_rows(study: Study) -> Iterator[Row]:
    yield ["probe", "input", "share of variance", "sense"]
    for name, band in study.bands.items():
        for driver in band.drivers:
            yield [name, driver.input, driver.share, driver.sense]


def _cell(value: object) -> str | float:
    return value if isinstance(value, str | int | float) and not isinstance(value, bool) else value_text(value)
