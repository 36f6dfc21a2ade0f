"""Writes docs/reference/code-values.md from the files of model/design/code_values. `make reference` runs it."""

from pathlib import Path

from creepframe.model.design import code_values
from creepframe.model.design.codes import code_named
from creepframe.model.values.units import SYSTEMS

PAGE = Path(__file__).parents[2] / "docs/reference/code-values.md"
INTRODUCTION = """\
# The codes' values

<!-- Made from creepframe/model/design/code_values by `make reference`. Edit those files, not this page. -->

These are the figures and rules of each code that an input may change, as an owner's manual or a national annex
often does. Give a key under `design.code_values`. A number is in the input's [bare units](input/index.md#units), unless it
has its own unit.

```toml
[design.code_values]
phi_bonded = 0.95
strand_diameter = "0.5 in"
```

The last column names a public program that agrees with the default. Check a value that is "not confirmed" against
your copy of the code. Where the clause reads "assumed", the value is creepframe's own choice. A design's notes give
each value that it used and that is changed or not confirmed."""


def codes():
    return sorted({path.name.partition(".")[0] for path in Path(code_values.__file__).parent.glob("*.toml")})


def page():
    """The text that the page should have."""
    lines = [INTRODUCTION]
    for code in codes():
        lines += ["", f"## {code_named(code).title}"]
        values = code_values.values_of(code)
        for subject in dict.fromkeys(each.subject for each in values.values()):
            lines += ["", f"### {subject.capitalize()}, by {code_named(code).title}", ""]
            lines += ["| Key | Default | Clause | Meaning | Confirmed by |", "|---|---|---|---|---|"]
            lines += [_row(name, each) for name, each in values.items() if each.subject == subject]
    return "\n".join([*lines, ""])


def _row(name, entry):
    default = " or ".join(dict.fromkeys(entry.shown(entry.value, system) for system in SYSTEMS))
    cells = [f"`{name}`", default, entry.clause, entry.meaning, entry.confirmed_by or "not confirmed"]
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8", newline="\n")
