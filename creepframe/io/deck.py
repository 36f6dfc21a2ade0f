"""Reads a deck from a file or from Python's own tables."""

import re
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from creepframe.bridges.catalogue import expand
from creepframe.errors import DeckError, Problem
from creepframe.io.deck_text import deck_text
from creepframe.io.law_files import read_law_files
from creepframe.io.lines import key_lines
from creepframe.io.overrides import apply_overrides, overridden_key
from creepframe.model.model import Model, Source
from creepframe.model.reading import read_model


def read_deck(path: Path, overrides: tuple[str, ...]) -> Model:
    try:
        text = path.read_bytes().decode("utf-8-sig")
    except OSError as error:
        raise DeckError([Problem((), f"cannot be read: {error.strerror}", str(path))]) from None
    except UnicodeDecodeError as error:
        line = error.object[: error.start].count(b"\n") + 1
        raise DeckError([Problem((), "is not UTF-8 text; save it as UTF-8", f"{path}:{line}")]) from None
    return read_source(Source(str(path), text, overrides, str(path.resolve())))


def read_tables(deck: Mapping[str, Any], overrides: tuple[str, ...]) -> Model:
    """The tables become deck text first, so that the results keep a deck that runs again."""
    try:
        text = deck_text(_plain(deck))
    except (ValueError, TypeError) as error:
        raise DeckError([Problem((), f"holds a value that a deck cannot: {error}", "deck")]) from None
    return read_source(Source("deck", text, overrides))


def read_source(source: Source) -> Model:
    try:
        deck = tomllib.loads(source.text)
    except tomllib.TOMLDecodeError as error:
        raise DeckError([_syntax_problem(source, str(error))]) from None
    except (RecursionError, ValueError):
        raise DeckError([Problem((), "is nested too deeply, or holds an endless number", source.name)]) from None
    problems = apply_overrides(deck, source.overrides)
    try:
        source = replace(source, inputs=read_law_files(deck, Path(source.path).parent if source.path else Path()))
        deck, origins = expand(deck)
        source = replace(source, tables=deck, origins=origins)
        model = read_model(deck)
    except DeckError as error:
        problems += locate(source, error.problems)
    if problems:
        raise DeckError(problems)
    return replace(model, source=source, cautions=tuple(locate(source, model.cautions)))


def locate(source: Source, problems: Iterable[Problem]) -> list[Problem]:
    """Give each problem its file and line, or the override that it came from, in the order of the file."""
    problems = list(problems)
    if not problems:
        return []
    deck, lines = tomllib.loads(source.text), key_lines(source.text)
    changed = {key: text for text in source.overrides if (key := overridden_key(deck, text))}
    placed = []
    for problem in (_in_own_terms(problem, source) for problem in problems):
        prefixes = [problem.key[:length] for length in range(len(problem.key), 0, -1)]
        line = next((lines[key] for key in prefixes if key in lines), 1)
        override = next((changed[key] for key in prefixes if key in changed), None)
        place = f"{source.name}:{line}" if source.path else source.name
        place = f"{source.name} with --set {override}" if override else place
        # The line says which item of a list; the key need only name the list.
        key = problem.key[:-1] if len(problem.key) == 4 and problem.key[0] == "stages" else problem.key
        placed.append((line, replace(problem, key=key, place=place)))
    return [problem for _, problem in sorted(dict.fromkeys(placed), key=lambda pair: pair[0])]


def _in_own_terms(problem: Problem, source: Source) -> Problem:
    """A fault in what a short deck expands to belongs to the short deck's key that made it."""
    if problem.key[:1] in source.origins:
        return replace(problem, key=source.origins[problem.key[:1]])
    if problem.key[:2] in source.origins:
        last = [step for step in problem.key[2:] if isinstance(step, str)][-1:]
        return replace(problem, key=(*source.origins[problem.key[:2]], *last))
    return problem


def _syntax_problem(source: Source, complaint: str) -> Problem:
    lines = source.text.split("\n")
    match = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", complaint)
    number = int(match[1]) if match and match[1] else len(source.text.rstrip().split("\n"))
    reason = complaint[: match.start()] if match else complaint
    twice = "overwrite" in reason or "twice" in reason
    mend = (
        "give each key and table once"
        if twice
        else 'put text and units in quotes, as in "10 mm", and close every bracket'
    )
    message = f"not valid TOML ({reason}) in `{lines[number - 1].strip()[:80]}`; {mend}"
    return Problem((), message, f"{source.name}:{number}")


def _plain(value: Any) -> Any:
    """numpy's numbers and arrays, and tuples, as TOML's own types."""
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items() if item is not None}
    if isinstance(value, list | tuple | range):
        return [_plain(item) for item in value]
    return value.tolist() if hasattr(value, "tolist") else value
