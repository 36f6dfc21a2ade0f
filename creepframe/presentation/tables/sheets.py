"""Tables as CSV files and as a workbook."""

import csv
import io
import math
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

from creepframe.errors import ResultsError
from creepframe.io.files.safe_writing import make_folder, replacing
from creepframe.presentation.tables.numbers import Number
from creepframe.presentation.tables.table import Cell, Note, Page, Table, has_failed

SHEET_ROWS, SHEET_COLUMNS = 1_048_576, 16_384

Plain = Sequence[str | float]


def write_sheets(page: Page, path: Path) -> None:
    """An .xlsx workbook, one .csv file, or else a folder of CSV files."""
    tables, ending = sheets_of(page), path.suffix.lower()
    if ending == ".xlsx":
        _write_workbook(tables, path)
    elif ending == ".csv":
        _write_csv(_stacked(tables) if tables[0].title else _rows(tables[0]), path)
    elif ending and not path.is_dir():
        raise ResultsError(
            f"{path}: end it with .xlsx or .csv, or for a run .xdmf, or name a folder for all CSV tables"
        )
    else:
        for table in tables:
            _write_csv(_rows(table), make_folder(path) / f"{table.name}.csv")


def files_for(page: Page, path: Path) -> list[Path]:
    """All that `write_sheets` might write."""
    return [path, *(path / f"{table.name}.csv" for table in sheets_of(page))]


def sheets_of(page: Page) -> list[Table]:
    """The tables that are exported. A long one is there even if empty, and the sentences make one of their own."""
    tables = [block for block in page if isinstance(block, Table) and (block.rows or not block.title)]
    if sentences := [block for block in page if isinstance(block, str)]:
        tables.append(_note_table(sentences))
    return tables


def _note_table(sentences: Sequence[str]) -> Table:
    topics = [each.topic if isinstance(each, Note) else "" for each in sentences]
    if any(topics):
        return Table("notes", "", ["note", "topic"], list(zip(sentences, topics, strict=True)), labels=2)
    return Table("notes", "", ["note"], [[each] for each in sentences])


def _rows(table: Table) -> Iterator[Plain]:
    if table.title:
        yield [table.title]
    yield table.header
    for row in table.rows:
        yield [_plain(cell) for cell in row]


def _stacked(tables: Iterable[Table]) -> Iterator[Plain]:
    for table in tables:
        yield from _rows(table)
        yield []


def _plain(cell: Cell) -> str | float:
    value = cell.value if isinstance(cell, Number) else cell
    if isinstance(value, float) and not math.isfinite(value):
        return "" if math.isnan(value) else str(value)
    return value


def _write_csv(rows: Iterable[Plain], path: Path) -> None:
    with replacing(path) as draft:
        text = io.TextIOWrapper(draft, encoding="utf-8-sig", newline="")  # the mark tells Excel that it is UTF-8
        csv.writer(text).writerows([_inert(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
        text.detach()


def _write_workbook(tables: Sequence[Table], path: Path) -> None:
    import xlsxwriter

    for table in tables:
        if len(table.header) > SHEET_COLUMNS:
            raise ResultsError(f"{path}: {table.name} has more columns than a sheet holds; export it as CSV")
    with replacing(path) as draft, tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        book = xlsxwriter.Workbook(draft, {"constant_memory": True, "tmpdir": scratch, "use_zip64": True})
        try:
            for table in tables:
                _write_table(book, table.as_worded())
            book.close()
        except xlsxwriter.exceptions.FileCreateError as error:
            raise error.args[0] from None  # the OSError, which `replacing` puts into words


def _write_table(book: Any, table: Table) -> None:
    """One that is too long for a sheet goes on in "members 2", "members 3" and so on, each with its header."""
    rows, bold = _rows(table), book.add_format({"bold": True})
    failed = book.add_format({"bold": True, "font_color": "#FFFFFF", "bg_color": "#B3261E"})
    headings = list(islice(rows, 2 if table.title else 1))
    sheet = _new_sheet(book, table.name, headings, bold)
    for index, row in enumerate(rows):
        page, line = divmod(index, SHEET_ROWS - len(headings))
        if page and not line:
            sheet = _new_sheet(book, f"{table.name} {page + 1}", headings, bold)
        style = failed if table.title and has_failed(row) else None
        for column, cell in enumerate(row):
            write = sheet.write_string if isinstance(cell, str) else sheet.write_number
            write(len(headings) + line, column, cell, style)


def _new_sheet(book: Any, name: str, headings: Sequence[Plain], bold: object) -> Any:
    sheet = book.add_worksheet(name)
    sheet.freeze_panes(len(headings), 0)
    sheet.set_column(0, 30, 16)
    if len(headings[-1]) == 1 or name == "notes":
        sheet.set_column(0, 0, 120)
    if name == "verdict":
        sheet.set_column(1, 2, 60)
        sheet.activate()  # the workbook opens at it
    for line, row in enumerate(headings):
        for column, text in enumerate(row):
            sheet.write_string(line, column, text, bold)
    return sheet


def _inert(text: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    return f"'{text}" if text.lstrip()[:1] in ("=", "+", "-", "@") or text[:1] in ("\t", "\r") else text
