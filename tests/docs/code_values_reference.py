"""Writes docs/reference/code-values.md from the files of model/design/code_values. `make reference` runs it."""

from pathlib import Path

from creepframe.model.design import code_values
from creepframe.model.design.tables import CODES
from creepframe.model.values.units import SYSTEMS

PAGE = Path(__file__).parents[2] / "docs/reference/code-values.md"
INTRODUCTION = """\
# The codes' values

<!-- Made from creepframe/model/design/code_values by `make reference`. Edit those files, not this page. -->

Change these under `design.code_values`, as an owner's manual or a national annex may ask. A number with no unit is
in the input's [bare units](input/index.md#units).

```toml
[design.code_values]
phi_bonded = 0.95
strand_diameter = "0.5 in"
```

Each default is followed by its clause, and by any public program that agrees with it. **Where no program is named,
the value is not confirmed**, so check it against your copy of the code. An "assumed" value is creepframe's own
choice. A Eurocode clause is of EN 1992-1-1 unless it names another part."""
COLUMNS = {"aashto-lrfd": "AASHTO LRFD", "en-1990": "Eurocodes"}
UNDERSTOOD = ("AASHTO LRFD ", "EN 1992-1-1 ")  # at the start of a clause


def page():
    """The text that the page should have."""
    lines = [INTRODUCTION]
    for subject, rows in sorted(_by_subject().items(), key=lambda each: (each[0] in code_values.OF_FIND, each[0])):
        codes = [code for code in CODES if any(code in entries for entries in rows.values())]
        lines += ["", f"## {subject.capitalize()}", ""]
        if subject in code_values.OF_FIND:
            lines += [f"Only `find --{subject}` uses these.", ""]
        lines += [_line("Key", *(COLUMNS[code] for code in codes), "Meaning"), "|---" * (len(codes) + 2) + "|"]
        names = [name for name, _ in rows]
        for (name, meaning), entries in sorted(rows.items(), key=lambda row: names.index(row[0][0])):
            defaults = (_default(entries[code]) if code in entries else "" for code in codes)
            lines.append(_line(f"`{name}`", *defaults, meaning))
    return "\n".join([*lines, ""])


def _by_subject():
    """Two codes share a row only where the key means the same in both."""
    subjects = {}
    for code in CODES:
        for name, entry in code_values.values_of(code).items():
            subjects.setdefault(entry.subject, {}).setdefault((name, entry.meaning), {})[code] = entry
    return subjects


def _default(entry):
    value = " or ".join(dict.fromkeys(entry.shown(entry.value, system) for system in SYSTEMS))
    clause = entry.clause
    for start in UNDERSTOOD:
        clause = clause.removeprefix(start)
    return f"**{value}** ({'; '.join(filter(None, [clause, entry.confirmed_by]))})"


def _line(*cells):
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8", newline="\n")
