"""One description of a table, which the terminal, the report, CSV and the workbook all show."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from creepframe.io.tables.numbers import Number

MOST_DAYS = 12  # that a table for reading shows

Cell = str | float | Number
Row = Sequence[Cell]


@dataclass(frozen=True)
class Table:
    """`name` is that of its sheet. The first `labels` columns are words, and the rest numbers.

    A table with no title is data for spreadsheets. It has its units in the header, and is too long to read.
    """

    name: str
    title: str
    header: Sequence[str]
    rows: Iterable[Row]
    labels: int = 1


Page = Sequence[Table | str]  # tables, and the sentences between them


class Chapter(NamedTuple):
    """All that is shown of one outcome."""

    title: str
    page: Page
    warnings: tuple[str, ...]


def readable(page: Page) -> Page:
    """What the terminal and the report show."""
    return [block for block in page if isinstance(block, str) or (block.title and block.rows)]


def warning_table(warnings: Iterable[str]) -> Table:
    return Table("warnings", "", ["warning"], [[text] for text in warnings])
