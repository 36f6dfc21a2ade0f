"""The Python reference is whole, is up to date, and shows nothing that is internal."""

import inspect
import re
import runpy
from pathlib import Path
from types import SimpleNamespace

import pytest
from decks import example

import creepframe

reference = SimpleNamespace(**runpy.run_path(str(Path(__file__).parent / "python_reference.py")))
CLASSES = [thing for thing in reference.homes() if inspect.isclass(thing)]
FUNCTIONS = [
    *(thing for thing in reference.homes() if not inspect.isclass(thing)),
    *(method for cls in CLASSES for method in reference.methods(cls)),
]


def test_the_pages_are_up_to_date():
    stored = {page.name: page.read_text("utf-8") for page in reference.FOLDER.glob("*.md")}
    assert stored == reference.pages(), "run `make reference`"


def test_every_public_name_has_an_entry_and_is_in_the_introduction():
    index = (reference.FOLDER / "index.md").read_text("utf-8")
    names = [name for name in creepframe.__all__ if name != "__version__"]
    assert [name for name in names if getattr(creepframe, name) not in reference.homes()] == [], "add to PAGES"
    assert [name for name in names if f"[`{name}`](" not in index] == []
    assert "`creepframe.__version__`" in index


def test_every_entry_names_each_of_its_arguments_attributes_and_methods():
    for thing, page in reference.homes().items():
        text = (reference.FOLDER / page).read_text("utf-8")
        entry = re.search(rf"^## (?:class )?{thing.__name__}\n(.*?)(?=^## |\Z)", text, re.M | re.S)[1]
        is_class = inspect.isclass(thing)
        assert not is_class or [name for name in reference.attributes(thing) if f"`{name}`" not in entry] == []
        for function in reference.methods(thing) if is_class else [thing]:
            shown = re.search(rf"`{function.__name__}\((.*?)\)`", entry)[1]
            assert re.findall(r"(?:^|, )(\w+)", shown) == [each.name for each in reference.arguments(function)]


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.__qualname__)
def test_a_function_tells_of_itself_its_arguments_and_what_it_returns(function):
    found = reference.sections(function)
    assert set(found) <= {"text", "parameters", "returns", "raises"}, "an entry in full would leave the others out"
    assert any(found.get("text", ()))
    told = [each.name for each in found.get("parameters", ()) if each.description]
    assert told == [each.name for each in reference.arguments(function)]
    assert ("returns" in found) == (inspect.signature(function).return_annotation is not None)


@pytest.mark.parametrize("cls", CLASSES, ids=lambda cls: f"{cls.__module__}.{cls.__name__}")
def test_a_class_tells_of_itself_and_of_each_attribute(cls):
    found, told = reference.sections(cls), reference.attributes(cls)
    assert set(found) <= {"text", "attributes"}, "an entry in full would leave the others out"
    assert any(found.get("text", ()))
    methods = [method.__name__ for method in reference.methods(cls)]
    assert [name for name in reference.members(cls) if not told.get(name) and name not in methods] == []
    assert [name for name in told if not hasattr(cls, name) and name not in _set_on_instances(cls)] == []


def _set_on_instances(cls):
    return {*inspect.get_annotations(cls), *getattr(cls.__init__, "__code__", SimpleNamespace(co_names=())).co_names}


def test_what_results_set_on_themselves_has_an_entry():
    results = creepframe.run(creepframe.build(example("made-continuous")))
    told = reference.attributes(creepframe.Results)
    assert [name for name in vars(results) if not name.startswith("_") and name not in told] == []


def test_a_model_shows_only_its_title_and_units():
    assert list(reference.attributes(creepframe.Model)) == ["title", "units"]
    assert reference.methods(creepframe.Model) == []
