"""Reads a deck from a file or from Python's own tables."""

import pickle
import tomllib
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from creepframe.bridges.catalogue import expand, vocabulary_of
from creepframe.bridges.own_terms import at_a_written_key
from creepframe.errors import DeckError, Message, Problem, grouped
from creepframe.io.decks.dates import dates_to_days
from creepframe.io.decks.deck_text import deck_text
from creepframe.io.decks.law_files import read_law_files
from creepframe.io.decks.line_mesh import read_mesh
from creepframe.io.decks.lines import key_lines
from creepframe.io.decks.overrides import apply_overrides, overridden_key
from creepframe.io.decks.spelling import fold_deck, fold_key, words_of
from creepframe.io.decks.syntax import syntax_problem
from creepframe.io.files.text import read_text_and_guess
from creepframe.keys import Key
from creepframe.model.model import Model
from creepframe.model.reading import read_variant
from creepframe.model.source import Source
from creepframe.warning.of_input import InputCode
from creepframe.warning.typed import BridgeWarning

T = TypeVar("T")


def file_source(path: Path, overrides: tuple[str, ...]) -> Source:
    text, guess = read_text_and_guess(path)
    return Source(str(path), text, overrides, str(path.resolve()), guessed_encoding=guess)


def table_source(deck: Mapping[str, Any], overrides: tuple[str, ...]) -> Source:
    """The tables become deck text first, so that the results keep a deck that runs again."""
    try:
        return Source("input", deck_text(plain(deck)), overrides)
    except (ValueError, TypeError, RecursionError) as error:
        raise DeckError([Problem((), f"holds a value that an input file cannot: {error}", "input")]) from None


def read_source(source: Source) -> Model:
    with reading(source) as (deck, inputs):
        model = read_tables(deck, replace(source, inputs=inputs))
    warnings = list(model.warnings)
    if source.guessed_encoding:
        message = f"is not UTF-8, and was read as {source.guessed_encoding}; if its names look wrong, save it as UTF-8"
        warnings.append(InputCode.ENCODING_GUESSED.at((), message))
    return replace(model, warnings=model.acknowledge(locate(source, warnings)))


def read_tables(deck: dict[str, Any], source: Source) -> Model:
    written = deck
    deck, origins, short, own_warnings, cracking_keys = expand(deck)
    source = replace(source, tables=deck, origins=origins, short=short, cracking_keys=cracking_keys)

    def with_own(warnings: Iterable[BridgeWarning]) -> list[BridgeWarning]:
        if short is not None:
            warnings = [at_a_written_key(_in_own_terms(warning, source), written) for warning in warnings]
        return grouped([*own_warnings, *warnings])

    try:
        model = read_variant(deck, expanded=origins)
    except DeckError as error:
        problems = [_in_own_terms(problem, source) for problem in error.problems]
        raise DeckError(problems).warned(with_own(error.warnings)) from None
    return replace(model, source=source, warnings=tuple(with_own(model.warnings)))


@contextmanager
def reading(source: Source, parsed: bytes = b"") -> Iterator[tuple[dict[str, Any], tuple[str, ...]]]:
    """A deck's tables in their plainest form, and the other files that they came from. Faults get their lines."""
    problems, warnings = list[Problem](), list[BridgeWarning]()
    deck = pickle.loads(parsed) if parsed else _parse(source)
    try:
        if not parsed:
            deck = fold_deck(deck)
        problems += apply_overrides(deck, source.overrides)
        dates_to_days(deck)
        yield deck, (*read_law_files(deck, source.folder), *read_mesh(deck, source.folder))
    except DeckError as error:
        problems += locate(source, error.problems)
        warnings = locate(source, error.warnings)
    if problems:
        raise DeckError(problems).warned(warnings)


def variants(source: Source) -> Callable[[tuple[str, ...]], dict[str, Any]]:
    """Gives the deck's plain tables under further overrides, parsing its text only once."""
    with reading(source) as (nominal, _):  # day 0 must not move with a varied date
        start = {"start_date": nominal["start_date"]} if "start_date" in nominal else {}
    parsed = pickle.dumps(start | fold_deck(_parse(source)))  # the quickest deep copy

    def variant(overrides: tuple[str, ...]) -> dict[str, Any]:
        with reading(replace(source, overrides=source.overrides + overrides), parsed) as (deck, _):
            return deck

    return variant


def landings(source: Source, overrides: Iterable[str]) -> list[Key | None]:
    """The key that each of these would change, however it is spelt."""
    deck = pickle.dumps(written_tables(source))
    return [overridden_key(pickle.loads(deck), text) for text in overrides]


def written_tables(source: Source) -> dict[str, Any]:
    """Its tables with its overrides made, and with its dates and the names of its files as they were written."""
    deck = fold_deck(_parse(source))
    if problems := apply_overrides(deck, source.overrides):
        raise DeckError(problems)
    return deck


def _parse(source: Source) -> dict[str, Any]:
    try:
        return tomllib.loads(_composed(source.text))
    except tomllib.TOMLDecodeError as error:
        raise DeckError([syntax_problem(source.name, source.text, str(error))]) from None
    except (RecursionError, ValueError):
        raise DeckError([Problem((), "is nested too deeply, or holds an endless number", source.name)]) from None


def _composed(text: str) -> str:
    """An accent may be saved with its letter or after it. Both are one name."""
    return unicodedata.normalize("NFC", text)


def locate(source: Source, problems: Iterable[Message]) -> list[Message]:
    """Give each problem its file and line, or the override that it came from, in the order of the file."""
    problems = list(problems)
    if not problems:
        return []
    deck = _parse(source)
    short = vocabulary_of(deck)
    lines = {fold_key(key, short): line for key, line in key_lines(_composed(source.text)).items()}
    overridden = _overridden_keys(deck, source.overrides)
    placed = []
    for problem in problems:
        problem = _in_own_terms(problem, source)
        line = _innermost(problem.key, lines) or 1
        place = _place(source, line, _innermost(problem.key, overridden))
        key = problem.key
        if len(key) == 4 and key[0] == "stages":  # the line says which item of a list, so the key need not
            key = key[:-1]
        placed.append((line, problem.changed(key=key, place=place)))
    return [problem for _, problem in sorted(dict.fromkeys(placed), key=lambda pair: pair[0])]


def _overridden_keys(deck: dict[str, Any], overrides: tuple[str, ...]) -> dict[Key, str]:
    """The override that last set each key."""
    if not overrides:
        return {}
    try:
        deck = fold_deck(deck)
    except DeckError:  # reading stopped there too, before any override was made
        return {}
    return {key: text for text in overrides if (key := overridden_key(deck, text))}


def _innermost(key: Key, by_key: Mapping[Key, T]) -> T | None:
    """The value for this key, or else for the nearest table or list that holds it."""
    for length in range(len(key), 0, -1):
        if key[:length] in by_key:
            return by_key[key[:length]]
    return None


def _place(source: Source, line: int, override: str | None) -> str:
    if override:
        return f"{source.name} with --set {override}"
    return f"{source.name}:{line}" if source.path else source.name


def _in_own_terms(problem: Message, source: Source) -> Message:
    """A fault in what a short deck expands to belongs to the short deck's key that made it."""
    key: Key = problem.key
    origins: Mapping[Key, Key] = source.origins
    is_the_users_stage = key[:1] == ("stages",) and origins.get(key[:2], ())[:1] == ("stages",)
    if is_the_users_stage:
        return problem.changed(key=(*origins[key[:2]], *key[2:]))
    if key[:1] in origins:
        return problem.changed(key=origins[key[:1]])
    return problem.changed(key=_origin_of(key, origins))


def _origin_of(key: Key, origins: Mapping[Key, Key]) -> Key:
    """That of the innermost entry or key that has one, with the last word of the rest."""
    for length in range(len(key), 1, -1):
        if key[:length] in origins:
            return (*origins[key[:length]], *words_of(key[length:])[-1:])
    return key


def plain(value: Any) -> Any:
    """numpy's numbers and arrays, and tuples, as TOML's own types."""
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items() if item is not None}
    if isinstance(value, list | tuple | range):
        return [plain(item) for item in value]
    return value.tolist() if hasattr(value, "tolist") else value
