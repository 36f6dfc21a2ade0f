"""Everything in a run, as tables for spreadsheets."""

from collections.abc import Iterator

import numpy as np

from creepframe.io.results.items import has_bearings
from creepframe.io.results.layout import OF_CRACKS, Group, heading, saved_groups
from creepframe.io.results.reader import Results
from creepframe.io.tables.bearings import bearing_table, joint_table
from creepframe.io.tables.cracks import buckling_table, crack_table, factor_table
from creepframe.io.tables.design import design_page
from creepframe.io.tables.stays import stay_table
from creepframe.io.tables.table import Page, Row, Table, warning_table


def run_tables(results: Results) -> Page:
    """Items that are not active, and causes that do nothing, are left out."""
    items = [
        _items(results, name, group)
        for name, group in saved_groups(results).items()
        if name != "joints" or has_bearings(results)
    ]
    at_the_end = [table(results.last) for table in (bearing_table, joint_table, stay_table)]
    nonlinear = [*_cracked_stations(results), crack_table(results), factor_table(results), buckling_table(results)]
    design = results.design if "design" in results else None
    warnings = warning_table(design.warnings if design else results.warnings)
    return [_probes(results), *items, *at_the_end, *nonlinear, *(design_page(design) if design else ()), warnings]


def _probes(results: Results) -> Table:
    columns = {}
    for name in results.names("probes"):
        for cause in results.causes(name):
            values = results.probe(name, cause)
            if cause == "total" or values.any():
                label = name if cause == "total" else f"{name}, {cause}"
                columns[f"{label} ({results.probe_unit(name)})"] = values.tolist()
    rows = list(zip(results.days.tolist(), results.stages, *columns.values(), strict=True))
    return Table("probes", "", ["day", "stage", *columns], rows)


def _cracked_stations(results: Results) -> Iterator[Table]:
    if "member_stations/zeta" in results:
        header = [heading(word, results.units) for word in ("day", "stage", "member", "at", *OF_CRACKS)]
        yield Table("cracks", "", header, _crack_rows(results))


def _crack_rows(results: Results) -> Iterator[Row]:
    for name in results.names("cracks"):
        at, values = results.member(name, "at").tolist(), [results.member(name, quantity) for quantity in OF_CRACKS]
        for time in np.flatnonzero(results.member(name, "active")):
            when = [results.days[time], results.stages[time]]
            yield from (
                [*when, name, *station] for station in zip(at, *(each[time].tolist() for each in values), strict=True)
            )


def _items(results: Results, name: str, group: Group) -> Table:
    header = ["day", "stage", group.item, *group.places, "cause", *group.quantities]
    return Table(name, "", [heading(word, results.units) for word in header], _item_rows(results, name, group))


def _item_rows(results: Results, name: str, group: Group) -> Iterator[Row]:
    """Read one saved time at a time, so that memory does not grow with their number."""
    names = results.names(name)
    causes = results.array("tendon_causes" if name == "tendons" else "causes").tolist()
    owner = np.arange(len(names)) if group.path == name else results.array(f"{group.path}/{group.item}")
    places = [results.array(f"{group.path}/{key}").tolist() for key in group.places]
    labels = [[names[item], *(place[index] for place in places)] for index, item in enumerate(owner)]
    for time, (day, stage) in enumerate(zip(results.days.tolist(), results.stages, strict=True)):
        now = results.at([time])
        values = np.stack([now.array(f"{group.path}/{quantity}")[0] for quantity in group.quantities], axis=-1)
        active = np.flatnonzero(now.array(f"{name}/active")[0][owner])
        for cause, by_item in zip(causes, values, strict=True):
            if cause == "total" or by_item.any():
                for index in active:
                    yield [day, stage, *labels[index], cause, *by_item[index].tolist()]
