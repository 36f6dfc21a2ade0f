"""One description of a table, which the terminal, the report, CSV and the workbook all show."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple, Self

from creepframe.errors import CreepframeError
from creepframe.presentation.tables.numbers import Number
from creepframe.showing import ShowsItself
from creepframe.warning.typed import BridgeWarning

if TYPE_CHECKING:
    import pandas

MOST_DAYS = 12  # that a table for reading shows
AS_INPUT = {"deck": "as input"}  # the input's own law or values, which a reader would take for the bridge's deck

Cell = str | float | Number
Row = Sequence[Cell]


@dataclass(frozen=True, repr=False)
class Table(ShowsItself):
    """One table of numbers. In a notebook it shows itself.

    Attributes:
        name: A short name, which is that of its sheet in a workbook.
        title: What it holds, with its units. A long table of data has none, and has its units in its header.
        header: The heading of each column.
    """

    name: str
    title: str
    header: Sequence[str]
    rows: Iterable[Row]
    labels: int = 1  # so many columns are words, and the rest numbers
    reworded: Mapping[str, str] = field(default_factory=dict)  # for people, where scripts rely on the heading

    def __repr__(self) -> str:
        return f"<creepframe.Table {self.name!r}: {', '.join(self.columns)}>"

    def to_pandas(self) -> "pandas.DataFrame":
        """The table as a DataFrame, with its numbers unrounded and its title in `attrs["title"]`.

        Returns:
            A row for each of the table's. Headings that are empty or repeated are made distinct.

        Raises:
            CreepframeError: If pandas is not installed.
        """
        try:
            import pandas
        except ImportError:
            raise CreepframeError("to_pandas needs pandas; install it with `pip install pandas`") from None
        rows = [[self._value(cell, index) for index, cell in enumerate(row)] for row in self.rows]
        frame = pandas.DataFrame(rows, columns=self.columns)
        frame.attrs["title"] = self.title
        return frame

    @property
    def columns(self) -> list[str]:
        """The header with every name its own, where a reader would lean on the heading to the left."""
        names: list[str] = []
        for index, heading in enumerate(self.header):
            if heading in ("max", "to") and index:
                heading = f"{self.header[index - 1].rpartition(' ')[0]} {heading}".strip()
            name = heading or f"column {index + 1}"
            names.append(f"{name} ({index + 1})" if name in names else name)
        return names

    def as_worded(self) -> Self:
        """With the headings that people see. CSV and Python keep the released ones."""
        return replace(self, header=[self.reworded.get(heading, heading) for heading in self.header])

    def _value(self, cell: Cell, column: int) -> str | float:
        if isinstance(cell, Number):
            return cell.value
        return math.nan if cell == "" and column >= self.labels and self.title else cell


class Subheading(str):
    """Words on a page that start a part of the report's section."""


class Failure(str):
    """A cell that marks its row as failed, which every view makes stand out."""


class Note(str):
    """A sentence on a page that is shown under a heading, with its neighbours on the same topic."""

    topic: str

    def __new__(cls, text: str, topic: str) -> Self:
        note = super().__new__(cls, text)
        note.topic = topic
        return note


def has_failed(row: Row) -> bool:
    return any(isinstance(cell, Failure) for cell in row)


Page = Sequence[Table | str]  # tables, and the sentences between them


class Chapter(NamedTuple):
    """All that is shown of one outcome."""

    title: str
    page: Page
    warnings: Sequence[BridgeWarning]


def readable(page: Page) -> Page:
    """What the terminal and the report show."""
    kept = [block for block in page if isinstance(block, str) or (block.title and block.rows)]
    return [block if isinstance(block, str) else block.as_worded() for block in kept]
