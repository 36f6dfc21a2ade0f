"""Calendar dates in place of project days."""

import datetime
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from creepframe.bridges.catalogue import vocabulary_of
from creepframe.errors import DeckError, Problem
from creepframe.io.decks.spelling import is_one_of
from creepframe.io.files.dates import read_date
from creepframe.keys import Key

# Besides every key called `day`, and those of a short deck's kind.
_DAYS = ("analysis.report", "analysis.end", "probes.*.since", "design.days", "design.joints_set")


class _Day(NamedTuple):
    """A value that is a day, with the table or the list that holds it."""

    holder: Any
    key: Key

    @property
    def value(self) -> Any:
        return self.holder[self.key[-1]]


def dates_to_days(deck: dict[str, Any]) -> None:
    """Day 0 is `start_date`, or else the earliest date."""
    short = vocabulary_of(deck)
    days = list(_days(deck, (), (), _DAYS + short.days if short else _DAYS))
    texts = [value for value in (deck.get("start_date"), *(day.value for day in days)) if isinstance(value, str)]
    dates = {day.key: _date(day.value, day.key, texts) for day in days}
    start = _start(deck, dates, texts)
    if start is None:
        return
    deck["start_date"] = start.date() if start.time() == datetime.time() else start
    for holder, key in days:
        if date := dates[key]:
            holder[key[-1]] = (date - start) / datetime.timedelta(days=1)


def _start(
    deck: dict[str, Any], dates: dict[Key, datetime.datetime | None], texts: Sequence[str]
) -> datetime.datetime | None:
    """The date of day 0, if the deck has any date."""
    if "start_date" in deck:
        start = _date(deck["start_date"], ("start_date",), texts)
        if start is None:
            raise DeckError([Problem(("start_date",), "must be a date, as in 2026-03-01")])
        return start
    given = [date for date in dates.values() if date]
    numbers = [key for key, date in dates.items() if not date]
    if given and numbers:
        raise DeckError([Problem(numbers[0], "is a day number among dates; give start_date, the date of day 0")])
    return min(given, default=None)


def _days(holder: dict[str, Any] | list[Any], key: Key, words: Key, patterns: tuple[str, ...]) -> Iterator[_Day]:
    """`words` is the key without its indices into lists."""
    entries: Iterable[tuple[Any, Any]] = holder.items() if isinstance(holder, dict) else enumerate(holder)
    for step, value in entries:
        inner = (*words, step) if isinstance(step, str) else words
        if isinstance(value, dict | list):
            yield from _days(value, (*key, step), inner, patterns)
        elif _takes_a_day(inner, patterns) and not (inner[-1] == "since" and _names_a_stage(value, (*key, step))):
            yield _Day(holder, (*key, step))


@lru_cache(4096)  # a study asks the same of each of its cases
def _takes_a_day(words: Key, patterns: tuple[str, ...]) -> bool:
    return words[-1] == "day" or is_one_of(words, patterns)


def _names_a_stage(value: object, key: Key) -> bool:
    return isinstance(value, str) and not _date(value, key)


def _date(value: object, key: Key, beside: Sequence[str] = ()) -> datetime.datetime | None:
    if isinstance(value, str):
        try:
            value = read_date(value, beside)
        except ValueError as error:
            raise DeckError([Problem(key, str(error))]) from None
    if isinstance(value, datetime.datetime):
        return value.replace(tzinfo=None)
    return datetime.datetime.combine(value, datetime.time()) if isinstance(value, datetime.date) else None
