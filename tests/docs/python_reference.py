"""Writes the pages of docs/reference/python from the docstrings. `make reference` runs it.

A function shows if it is in `creepframe.__all__`. A class shows if it is there too, or if something that shows gives
one. Those in `IN_FULL` show their whole docstrings, and the rest their first sentence and their members' names.
Docstrings are in Google's style, and a link in one is written from the root, as in [text](docs/index.md).
"""

import inspect
import os
import posixpath
import re
import types
import typing
from collections.abc import Callable, Iterable, Mapping
from functools import cache, cached_property
from pathlib import Path

import griffe
import numpy as np

import creepframe
from creepframe.analysis.results import Accuracy
from creepframe.designing.forces.outcome import Placing
from creepframe.warning.typed import BridgeWarning

HERE = "docs/reference/python"
FOLDER = Path(__file__).parents[2] / HERE

# Each page's title, and the modules whose public names it holds.
PAGES = {
    "running.md": ("Loading and running", "api.running model.model"),
    "results.md": ("Reading results", "io.results.reader"),
    "documents.md": ("Reports, plots and tables", "api.documents"),
    "design.md": ("Design forces and checks", "api.design designing.forces.outcome"),
    "envelopes.md": ("Envelopes and camber", "api.envelopes"),
    "hand-methods.md": ("Hand methods", "api.hand_methods"),
    "joints.md": ("Closure pours and link slabs", "api.joints"),
    "materials.md": ("Material curves and fits", "api.materials"),
    "studies.md": ("Sweeps and sampling", "api.studies analysis.study_results"),
    "find.md": ("Finding inputs", "api.find analysis.find_results"),
    "checks.md": ("Checks against known values", "verification.expectations verification.catalogue"),
    "errors.md": ("Errors and warnings", "errors"),
}
IN_FULL = {creepframe.load, creepframe.run, creepframe.design, creepframe.Results}
# The types of attributes whose annotations do not tell them.
UNANNOTATED = {"Results.accuracy": Accuracy, "Bound.placing": Placing | list[Placing] | None}
# Members that are no part of the API, though their names have no underscore.
INTERNAL = {
    "Design": {"service", "arrays", "envelope", "along_the_girder", "roles", "resistances", "resistance_probes"},
    "BridgeWarning": {"kind", "message", "key", "changed"},
    "Table": {"rows", "labels", "columns", "reworded", "as_worded"},
    "CreepframeError": {"warned"},
    "DeckError": {"warned"},
}
# Of these, only what the docstring lists under Attributes is public.
MOSTLY_INTERNAL = {"Model"}
# All that is promised of these is their text.
OPAQUE = {"Problem", "Number", "FindStatus"}

MADE = "<!-- Made by `make reference`. -->"
IN_BRIEF = "Python's `help()` gives [more detail](index.md#the-public-names)."
NAMES = re.compile(r"(?<=<!-- names: made by `make reference` -->\n).*(?=<!-- end of names -->)", re.S)


def pages():
    """The text that each file should have. Of index.md, only the list of names is made here."""
    made = {page: _page(page) for page in PAGES}
    index = (FOLDER / "index.md").read_text("utf-8")
    return made | {"index.md": NAMES.sub(lambda _: f"\n{_names()}\n\n", index)}


@cache
def homes():
    """Each function and class that shows, with its page, in the order of the pages."""
    public = [getattr(creepframe, name) for name in creepframe.__all__ if name != "__version__"]
    found = {}

    def add(thing, page):
        found[thing] = page
        for inner in (each for hint in _gives(thing) for each in _classes_in(hint)):
            if inner not in found and inner not in public:
                add(inner, "errors.md" if inner is BridgeWarning else page)

    for page, (_, modules) in PAGES.items():
        for module in modules.split():
            own = [thing for thing in public if thing.__module__ == f"creepframe.{module}"]
            for thing in sorted(own, key=lambda thing: inspect.getsourcelines(thing)[1]):
                add(thing, page)
    return found


def sections(thing):
    """A docstring's text, and the entries of each of its sections."""
    text = inspect.cleandoc(thing.__doc__ or "")
    if text.startswith(f"{getattr(thing, '__name__', '')}("):  # what a dataclass makes up when it has none
        text = ""
    found = {}
    options = {"warnings": False, "returns_multiple_items": False, "returns_named_value": False}
    for section in griffe.Docstring(text).parse("google", **options):
        found.setdefault(section.kind.value, []).extend(
            section.value if isinstance(section.value, list) else [section.value]
        )
    return found


def members(cls):
    """The public names that a class itself defines."""
    if cls.__name__ in MOSTLY_INTERNAL:
        return []
    names = dict.fromkeys([*inspect.get_annotations(cls), *vars(cls)])
    return [name for name in names if not name.startswith("_") and name not in INTERNAL.get(cls.__name__, ())]


def attributes(cls):
    """The meaning of each attribute: from the class's docstring, or else from a property's own."""
    told = {each.name: each.description for each in sections(cls).get("attributes", ())}
    for name in members(cls):
        if name not in told and (getter := _getter(cls, name)) and getter.__doc__:
            found = sections(getter)
            raised = [f"It raises `{each.annotation}`: {each.description}" for each in found.get("raises", ())]
            told[name] = " ".join([*found.get("text", ()), *(r.description for r in found.get("returns", ())), *raised])
    return told


def methods(cls):
    return [vars(cls)[name] for name in members(cls) if inspect.isfunction(vars(cls).get(name))]


def arguments(function):
    return [each for each in inspect.signature(function).parameters.values() if each.name != "self"]


def _getter(cls, name):
    member = vars(cls).get(name)
    return member.fget if isinstance(member, property) else member.func if isinstance(member, cached_property) else None


def _hints(thing):
    def resolved(hint):
        if not isinstance(hint, str):
            return hint
        try:
            return eval(hint, {name: getattr(creepframe, name) for name in creepframe.__all__} | module)
        except NameError:  # imported only for the type checker, so its name is all there is
            return type(hint.replace(" | ", " or "), (), {"__module__": ""})

    module = vars(inspect.getmodule(thing))
    return {name: resolved(hint) for name, hint in inspect.get_annotations(thing).items()}


def _type_of(cls, name):
    getter = _getter(cls, name)
    hint = _hints(getter).get("return") if getter else _hints(cls).get(name)
    return UNANNOTATED.get(f"{cls.__name__}.{name}", cls if hint is typing.Self else hint)


def _gives(thing):
    if not inspect.isclass(thing):
        return [_hints(thing).get("return")]
    return [*(_type_of(thing, name) for name in attributes(thing)), *(_gives(each)[0] for each in methods(thing))]


def _classes_in(hint):
    if inspect.isclass(hint) and hint.__module__.startswith("creepframe.") and hint.__name__ not in OPAQUE:
        yield hint
    for inner in typing.get_args(hint):
        yield from _classes_in(inner)


def _heading(thing):
    return f"class {thing.__name__}" if inspect.isclass(thing) else thing.__qualname__


def _link(thing, page):
    anchor = _heading(thing).lower().replace(" ", "-")
    return f"[`{thing.__name__}`]({'' if homes()[thing] == page else homes()[thing]}#{anchor})"


def _words(hint, page):
    """A type as a reader would say it, or "" if there is nothing useful to say."""
    origin, inner = typing.get_origin(hint) or hint, typing.get_args(hint)
    said = [_words(each, page) for each in inner if each is not ... and not isinstance(each, list)]
    if origin in (typing.Union, types.UnionType):
        return " or ".join(dict.fromkeys(each for each in said if each and (each, "path" in said) != ("str", True)))
    if origin is tuple and ... not in inner:
        return f"pair of {said[0]}" if len(said) == 2 and said[0] == said[1] else "tuple"
    if origin in (dict, Mapping):
        return f"dict of {said[1]}" if said[1] else "dict"
    plain = {os.PathLike: "path", Path: "path", Callable: "function", np.ndarray: "array", types.NoneType: "None"}
    if origin in plain or "NDArray" in str(origin):
        return plain.get(origin, "array")
    if inspect.isclass(origin) and issubclass(origin, Iterable) and inner:
        kind = "tuple" if origin is tuple else "list"
        return f"{kind} of {said[0]}" if said[0] else kind
    if not inspect.isclass(origin) or origin in (typing.Any, object) or origin.__name__ in OPAQUE:
        return ""
    return _link(origin, page) if origin in homes() else origin.__name__


def _item(name, hint, text, page):
    kind = _words(hint, page)
    return f"- {name}{f' ({kind})' if kind else ''}: {_one_line(text)}"


def _one_line(text):
    return " ".join(text.split())


def _signature(function):
    def shown(each):
        default = repr(each.default).replace("'", '"')
        return each.name if each.default is each.empty else f"{each.name}={default if len(default) < 30 else '...'}"

    words = [shown(each) for each in arguments(function)]
    if keywords := [each for each in arguments(function) if each.kind is each.KEYWORD_ONLY]:
        words.insert(-len(keywords), "*")
    return f"`{function.__name__}({', '.join(words)})`"


def _summary(thing):
    """The first sentence. That of an error or a warning also says what it is a kind of."""
    first = re.split(r"(?<=\.) (?=[A-Z`])", _one_line(sections(thing)["text"][0]))[0]
    if inspect.isclass(thing) and issubclass(thing, Exception | str):
        return f"{first} It is a kind of `{thing.__base__.__name__}`."
    return first


def _links(hint, page):
    return " or ".join(_link(cls, page) for cls in dict.fromkeys(_classes_in(hint)))


def _function_in_full(function, page, level=2):
    found, hints = sections(function), _hints(function)
    yield from (f"{'#' * level} {_heading(function)}", _signature(function), *found["text"])
    items = [
        _item(f"`{each.name}`", hints.get(each.name), each.description, page) for each in found.get("parameters", ())
    ]
    items += [_item("**Returns**", hints.get("return"), each.description, page) for each in found.get("returns", ())]
    for each in found.get("raises", ()):
        error = _link(getattr(creepframe, str(each.annotation)), page)
        items.append(f"- **Raises** {error}: {_one_line(each.description)}")
    if items:
        yield "\n".join(items)


def _class_in_full(cls, page):
    yield from (f"## {_heading(cls)}", *sections(cls)["text"])
    yield "\n".join(_item(f"`{name}`", _type_of(cls, name), text, page) for name, text in attributes(cls).items())
    for method in methods(cls):
        yield from _function_in_full(method, page, 3)


def _call(function, page):
    returned = _links(_hints(function).get("return"), page)
    return f"{_signature(function)} → {returned}" if returned else _signature(function)


def _function_in_brief(function, page):
    yield from (f"## {_heading(function)}", _call(function, page), _summary(function))


def _class_in_brief(cls, page):
    def named(name):
        """Most outcomes have warnings, and the introduction says what they are."""
        held = _links(_type_of(cls, name), page) if name != "warnings" else ""
        return f"`{name}` ({held})" if held else f"`{name}`"

    yield from (f"## {_heading(cls)}", _summary(cls))
    if told := attributes(cls):
        yield f"Attributes: {', '.join(map(named, told))}."
    if methods(cls):
        yield "\n".join(f"- {_call(method, page)}: {_summary(method)}" for method in methods(cls))


def _entry(thing, page):
    if inspect.isclass(thing):
        return _class_in_full(thing, page) if thing in IN_FULL else _class_in_brief(thing, page)
    return _function_in_full(thing, page) if thing in IN_FULL else _function_in_brief(thing, page)


def _page(page):
    things = [thing for thing, home in homes().items() if home == page]
    blocks = [f"# {PAGES[page][0]}", MADE, IN_BRIEF, *(block for thing in things for block in _entry(thing, page))]
    return _relinked("\n\n".join(blocks)) + "\n"


def _relinked(text):
    return re.sub(r"\]\((docs/[^)#]*)", lambda link: f"]({posixpath.relpath(link[1], HERE)}", text)


def _names():
    lines = []
    for page, (title, _) in PAGES.items():
        public = [t for t, home in homes().items() if home == page and getattr(creepframe, t.__name__, None) is t]
        lines.append(f"- {title}: {', '.join(_link(thing, 'index.md') for thing in public)}")
    return "\n".join(lines)


if __name__ == "__main__":
    for name, text in pages().items():
        (FOLDER / name).write_text(text, "utf-8", newline="\n")
