"""The input files that ship with the package."""

import tomllib
from importlib.resources import files

from creepframe.errors import CreepframeError, unknown


def names() -> list[str]:
    return sorted(path.name.removesuffix(".toml") for path in files(__name__).iterdir() if path.name.endswith(".toml"))


def titles() -> dict[str, str]:
    return {name: tomllib.loads(_read(name))["title"] for name in names()}


def text(name: str) -> str:
    known = names()
    if (wanted := name.lower().removesuffix(".toml")) not in known:
        raise CreepframeError(unknown("example", name, known))
    return _read(wanted)


def command_for(name: str) -> tuple[str, ...]:
    """The command that an example is meant for, then its options. Its own tables tell."""
    tables = tomllib.loads(text(name))
    if tables.get("bridge") in ("closure-pour", "link-slab"):  # each has a command of its own name
        return (tables["bridge"],)
    return ("design", "--report") if "design" in tables else ("run",)


def _read(name: str) -> str:
    return files(__name__).joinpath(f"{name}.toml").read_text(encoding="utf-8")
