"""The cells of a workbook, as the text that a CSV file would hold."""

import warnings
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import Any

from creepframe.errors import DeckError, Problem
from creepframe.io.files.text import LARGEST_FILE
from creepframe.io.files.watching import about_to_read

MOST_ROWS, MOST_COLUMNS = 100_000, 200

Rows = list[tuple[int, list[str]]]


def sheet_rows(path: Path) -> list[Rows]:
    """For each sheet, its rows that are not empty, with their numbers. A formula gives the value last saved."""
    import openpyxl

    about_to_read(path)
    try:
        if path.stat().st_size > LARGEST_FILE:
            raise ValueError(f"it is over the limit of {LARGEST_FILE // 10**6} MB")
        quietly = warnings.catch_warnings(action="ignore")  # of styles and extensions that it does not know
        with quietly, closing(openpyxl.load_workbook(path, read_only=True, data_only=True)) as book:
            return [list(_rows(sheet)) for sheet in book.worksheets]
    except Exception as error:  # openpyxl raises what zip and XML raise
        reason = getattr(error, "strerror", None) or error
        raise DeckError([Problem((), f"cannot be read as a workbook: {reason}", str(path))]) from None


def _rows(sheet: Any) -> Iterator[tuple[int, list[str]]]:
    sheet.reset_dimensions()  # some programs save a wrong size
    rows = sheet.iter_rows(max_col=MOST_COLUMNS)
    for number, cells in enumerate(islice(rows, 10 * MOST_ROWS), start=1):
        texts = ["" if cell.value is None else str(cell.value).strip() for cell in cells]
        if any(texts):
            if number > MOST_ROWS:
                raise ValueError(f"it has over the limit of {MOST_ROWS:,} rows")
            yield number, texts
