"""Results as CSV, as a workbook, and as a time series for ParaView."""

import csv
import io
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np

from creepframe.errors import ResultsError
from creepframe.io.results import Results
from creepframe.io.safe_file import make_folder, replacing
from creepframe.io.sketches import station_values
from creepframe.model.results import KINDS

Row = Sequence[str | float]
SHEET_ROWS = 1_048_576
# Each table's group, the table that names its items, its fixed columns and its quantities.
TABLES = {
    "nodes": ("nodes", "node", ("x", "y"), ("ux", "uy", "rz", "ux_tangent", "uy_tangent")),
    "supports": ("supports", "support", (), ("Rx", "Ry", "Mz")),
    "members": ("member_stations", "member", ("at", "x", "y"), ("N", "V", "M", "ux", "uy")),
    "parts": ("part_stations", "part", ("at",), ("N", "M", "stress_top", "stress_bottom")),
    "tendons": ("tendon_stations", "tendon", ("s", "y"), ("force", "stress")),
}


def tables(results: Results) -> dict[str, Iterator[Row]]:
    """Each starts with its header. Items that are not active, and causes that do nothing, are left out."""
    return {
        "probes": _probes(results),
        **{name: _table(results, name) for name in saved_tables(results)},
        "warnings": warning_rows(results.warnings),
    }


def warning_rows(warnings: Iterable[str]) -> Iterator[Row]:
    return ([text] for text in ("warning", *warnings))


def saved_tables(results: Results) -> list[str]:
    return [name for name, (group, *_, quantities) in TABLES.items() if f"{group}/{quantities[0]}" in results]


def write_csv(sheets: Mapping[str, Iterable[Row]], folder: Path) -> None:
    for name, rows in sheets.items():
        write_rows(rows, make_folder(folder) / f"{name}.csv")


def write_rows(rows: Iterable[Row], path: Path) -> None:
    with replacing(path) as draft:
        text = io.TextIOWrapper(draft, encoding="utf-8-sig", newline="")  # the mark tells Excel that it is UTF-8
        csv.writer(text).writerows([_inert(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
        text.detach()


def write_xlsx(sheets: Mapping[str, Iterable[Row]], path: Path) -> None:
    import xlsxwriter

    with replacing(path) as draft, xlsxwriter.Workbook(draft, {"constant_memory": True}) as book:
        bold = book.add_format({"bold": True})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            sheet.freeze_panes(1, 0)
            sheet.set_column(0, 30, 120 if name == "warnings" else 16)
            for number, row in enumerate(rows):
                if number == SHEET_ROWS:
                    raise ResultsError(f"{path}: {name} has more rows than a sheet holds; export CSV, or fewer times")
                for column, cell in enumerate(row):
                    (sheet.write_string if isinstance(cell, str) else sheet.write_number)(
                        number, column, cell, None if number else bold
                    )


def write_xdmf(results: Results, path: Path) -> None:
    """Every saved day once, on lines between the stations."""
    import meshio

    history = results.history
    daily = history.at(np.flatnonzero(np.diff(history.days, append=np.inf)))
    member, x, y = (daily.array(f"member_stations/{key}") for key in ("member", "x", "y"))
    starts = np.flatnonzero((np.diff(member) == 0) & (np.diff(daily.array("member_stations/at")) > 0))
    values = {q: station_values(daily, q) for q in ("ux", "uy", "N", "V", "M", "stress_top", "stress_bottom")}
    with tempfile.TemporaryDirectory() as folder:
        # With its data in HDF5, meshio would put a second file in the current folder.
        with meshio.xdmf.TimeSeriesWriter(scratch := Path(folder) / "series.xdmf", data_format="XML") as writer:
            writer.write_points_cells(np.column_stack([x, y, 0 * x]), [("line", np.column_stack([starts, starts + 1]))])
            for row, (day, active) in enumerate(zip(daily.days, daily.array("members/active"), strict=True)):
                fields = {_heading(results, q): history[row] for q, history in values.items() if q not in ("ux", "uy")}
                fields[f"displacement ({KINDS['ux'].label(results.units)})"] = np.column_stack(
                    [values["ux"][row], values["uy"][row], 0 * x]
                )
                writer.write_data(float(day), point_data=fields | {"active": active[member].astype(np.int64)})
        with replacing(path) as draft:
            draft.write(scratch.read_bytes())


def _table(results: Results, name: str) -> Iterator[Row]:
    group, item, fixed, quantities = TABLES[name]
    names, causes = results.names(name), results.array("tendon_causes" if name == "tendons" else "causes").tolist()
    owner = results.array(f"{group}/{item}") if group != name else np.arange(len(names))
    places = [results.array(f"{group}/{key}").tolist() for key in fixed]
    yield [
        "day",
        "stage",
        item,
        *(_heading(results, key) for key in fixed),
        "cause",
        *(_heading(results, q) for q in quantities),
    ]
    for row, (day, stage) in enumerate(zip(results.days.tolist(), results.stages, strict=True)):
        moment = results.at([row])
        values, active = (
            np.stack([moment.array(f"{group}/{q}")[0] for q in quantities], axis=-1),
            moment.array(f"{name}/active")[0],
        )
        for cause in (index for index in range(len(causes)) if index == 0 or values[index].any()):
            for index in np.flatnonzero(active[owner]):
                yield [
                    day,
                    stage,
                    names[owner[index]],
                    *(place[index] for place in places),
                    causes[cause],
                    *values[cause, index].tolist(),
                ]


def _probes(results: Results) -> Iterator[Row]:
    columns = {
        f"{name}{f', {cause}' * (cause != 'total')} ({results.probe_unit(name)})": values
        for name in results.names("probes")
        for cause in results.causes(name)
        if (values := results.probe(name, cause)).any() or cause == "total"
    }
    yield ["day", "stage", *columns]
    yield from zip(
        results.days.tolist(), results.stages, *(values.tolist() for values in columns.values()), strict=True
    )


def _heading(results: Results, quantity: str) -> str:
    return f"{quantity} ({KINDS[quantity].label(results.units)})" if quantity in KINDS else quantity


def _inert(text: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    return f"'{text}" if text.lstrip()[:1] in ("=", "+", "-", "@") or text[:1] in ("\t", "\r") else text
