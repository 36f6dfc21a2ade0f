"""What can go wrong, in the user's terms."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import Any, Self, TypeVar

from creepframe.keys import Key, located_text
from creepframe.warning.typed import BridgeWarning


@dataclass(frozen=True)
class Problem:
    """One fault in an input file. `place` is the file and line, once the reader has added them."""

    key: Key
    message: str
    place: str = ""

    def __str__(self) -> str:
        return located_text(self.place, self.key, self.message)

    def changed(self, **changes: Any) -> Self:
        """The same fault with another message, key or place."""
        return replace(self, **changes)


Message = TypeVar("Message", Problem, BridgeWarning)  # either may be given another key or a place


class CreepframeError(Exception):
    """The base of every error that creepframe raises on purpose, so catch this one to catch them all.

    It is also raised itself, for an argument of the wrong kind or a request that the model cannot answer.

    Attributes:
        warnings: Any warnings about the input, which may point to the slip behind the error.
    """

    warnings: tuple[BridgeWarning, ...] = ()

    def warned(self, warnings: Iterable[BridgeWarning]) -> Self:
        self.warnings = tuple(dict.fromkeys(warnings))
        self.__notes__ = [f"warning: {warning}" for warning in self.warnings]  # a traceback shows these
        return self


class DeckError(CreepframeError):
    """The input has faults. This is a kind of `CreepframeError`.

    Attributes:
        problems: Every fault that was found. `str` of each is its message, with its file, line and key.
    """

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))

    def warned(self, warnings: Iterable[BridgeWarning]) -> Self:
        """A warning about a value that is refused anyway lends the refusal only its guess at the unit."""
        warnings, problems = list(warnings), list(self.problems)
        for warning in warnings:
            _, asks, guess = warning.message.partition("; did you mean ")
            for index, problem in enumerate(problems):
                if problem.key == warning.key and guess not in problem.message:
                    problems[index] = problem.changed(message=problem.message + asks + guess)
        self.problems = tuple(problems)
        refused = {problem.key for problem in self.problems if problem.key}
        return super().warned(warning for warning in warnings if warning.key not in refused)


class UnstableError(DeckError):
    """The structure cannot be solved. This is a kind of `DeckError`.

    The structure is a mechanism, or so near one that the numbers would mean nothing; or it buckles; or a step does not
    converge.
    """


class ResultsError(CreepframeError):
    """A results file cannot be written or read, or lacks what was asked for.

    This is a kind of `CreepframeError`.
    """


class BadKeys(ValueError):
    """Faults in the keys of one table, for a caller that knows where the table is."""

    def __init__(self, messages: dict[str, str]) -> None:
        super().__init__("; ".join(f"{key}: {message}" for key, message in messages.items()))
        self.messages = messages

    def under(self, table: Key) -> list[Problem]:
        return [Problem((*table, key), message) for key, message in self.messages.items()]


def nearest(word: str, choices: Iterable[str]) -> str | None:
    by_folded = {choice.casefold(): choice for choice in choices}
    matches = get_close_matches(word.casefold(), by_folded, n=1, cutoff=0.5)
    return by_folded[matches[0]] if matches else None


def unknown(what: str, word: object, choices: Iterable[str]) -> str:
    """Say that `word` is no known `what`, and offer the nearest choice or else the first few."""
    names = list(choices)
    if match := nearest(str(word), names):
        mend = f'did you mean "{match}"?'
    elif names:
        mend = "choose from " + ", ".join(f'"{name}"' for name in names[:20])
        if len(names) > 20:
            mend += ", ..."
    else:
        mend = "none is defined"
    return f'unknown {what} "{word}"; {mend}'


def listed(names: Iterable[str], most: int = 4) -> str:
    """In quotes, and only the first few of many."""
    quoted = [f'"{name}"' for name in names]
    text = ", ".join(quoted[:most])
    if len(quoted) > most:
        text += f" and {len(quoted) - most} more"
    return text


def plural(word: str, count: float) -> str:
    """As in "1 lane" and "2 lanes", without the number."""
    return word if count == 1 else f"{word}s"


def grouped(warnings: Iterable[BridgeWarning]) -> list[BridgeWarning]:
    """Of many that differ only in the entry that they are about, and in their figures, the first tells of the rest."""
    alike: dict[object, list[BridgeWarning]] = {}
    for warning in dict.fromkeys(warnings):
        wording = re.sub(r'"[^"]*"|\d[\d.,e+-]*', "", warning.message)
        alike.setdefault((warning.kind, warning.key[:1], warning.key[2:], wording), []).append(warning)
    told = []
    for first, *rest in alike.values():
        if len(rest) < 2 or len(first.key) < 2:
            told += [first, *rest]
        else:
            others = listed(dict.fromkeys(str(warning.key[1]) for warning in rest))
            about = tuple(dict.fromkeys(name for warning in (first, *rest) for name in warning.about))
            told.append(first.changed(message=f"{first.message} (likewise {others})", about=about))
    return told
