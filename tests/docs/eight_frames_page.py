"""Writes the marked tables of docs/theory/eight-frames.md and of its snapshot, and the page's plot of cracking."""

import re
import runpy
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import creepframe
from creepframe.verification import eight_frames
from creepframe.verification.cracking_tables import by_softening, cracking_tables, median_and_range
from creepframe.verification.frame_cracking import bent_ratios, with_cracking
from creepframe.verification.frame_plots import draw_study
from creepframe.verification.frame_rules import with_keys
from creepframe.verification.runs import Runs

DOCS = Path(__file__).parents[2] / "docs"
PAGES = DOCS / "theory/eight-frames.md", DOCS.parent / "tests/verification/eight-frames-tables.md"
TABLE = re.compile(r"(<!-- ([a-z ]+): made by tests/docs/eight_frames_page.py -->\n\n)((?:\|.*\n)*)")

GROUPS = ("short", "medium", "long", "all")
TRIALS = {
    "elastic strain": "Elastic strain, 1e-6",
    "c+s strain": "Creep and shrinkage, 1e-6",
    "creep spread": "Spread of creep, 1e-6",
    "C26 shrinkage %": "B4-C26 top from shrinkage, %",
    "B5-C6 kN": "B5-C6, kN",
    "B4-C23 kN": "B4-C23, kN",
    "B8-C2 kN": "B8-C2, kN",
}
CASES_OF_TRIALS = (
    *("Elastic strain of all frames", "Creep and shrinkage strain, all frames", "Spread of creep strain"),
    *("B4-C26 top from shrinkage", "B5-C6 base shear", "B4-C23 base shear", "B8-C2 base shear"),
)
RULES = {  # where the terminal's words would not do
    "in-span hinges, short piece first": "ending at in-span hinges, short piece first",
    "in-span hinges, short piece last": "the same, short piece last",
    "two columns, stiffness of the bent": "two columns, the printed stiffness being the bent's",
    "two columns, stiffness of each": "two columns, the printed stiffness being each one's",
}
TWINS = {"B3-C2-L": "B3-C2-L, C3-L", "B3-C2-R": "B3-C2-R, C3-R"}  # the frame is symmetric


def markdown(header, rows):
    def line(cells):
        texts = [str(cell) for cell in cells]
        return "| " + " | ".join([texts[0][0].upper() + texts[0][1:], *texts[1:]]) + " |\n"

    return (
        line([each[0].upper() + each[1:] for each in header]) + "|---" * len(header) + "|\n" + "".join(map(line, rows))
    )


def strains(cases):
    def row(label, name, value):
        return [label, *(f"{getattr(cases[name.format(group)], value):.0f}" for group in GROUPS)]

    rows = [
        row("Elastic, the report", "Elastic strain of {} frames", "published"),
        row("Elastic, ours", "Elastic strain of {} frames", "ours"),
        row("Creep and shrinkage, the report", "Creep and shrinkage strain, {} frames", "published"),
        row("Creep and shrinkage, ours", "Creep and shrinkage strain, {} frames", "ours"),
        row("Ours at the report's elastic strain", "Creep and shrinkage at that strain: {} frames", "ours"),
    ]
    return markdown(["Strain, 1e-6", *GROUPS], rows)


def rules(cases, trials):
    rows = [["*The report*", *(f"*{cases[name].published:,.0f}*" for name in CASES_OF_TRIALS)]]
    rows += [[RULES.get(each.rule, each.rule), *(f"{each.ours[name]:,.0f}" for name in TRIALS)] for each in trials]
    return markdown(["Rule", *TRIALS.values()], rows)


def tables_of(outcome):
    """Those that `verify` gives, by name."""
    cases = {case.name: case for case in outcome.cases}
    columns, ratios = cracking_tables(outcome.cracked)
    each = [[TWINS.get(name, name), *values] for name, *values in columns.rows if not name.startswith("B3-C3")]
    return {
        "strains": strains(cases),
        "rules": rules(cases, outcome.trials),
        "ratios": markdown(ratios.header, ratios.rows),
        "columns": markdown(columns.header, each),
    }


def with_en_tensile_strength(deck):
    """fctm by EN 1992-1-1 Table 3.1, with fc as fck. Eq. 3.23 adds nothing in so deep a member."""
    concrete = deck["materials"]["column"]
    return with_keys(deck, "materials", column=concrete | {"cracking_stress": 0.3 * concrete["fc"] ** (2 / 3)})


CHOICES = {
    "A constant β of 1": lambda deck, ratios: with_cracking(deck, ratios, beta=1),
    "EN 1992's tensile strength": lambda deck, ratios: with_cracking(with_en_tensile_strength(deck), ratios),
    "Linear bars and concrete": lambda deck, ratios: with_cracking(deck, ratios, inelastic=False),
}


def choices(outcome):
    """For what the page says of the laws of cracking. It takes 24 more runs, so `verify` omits it."""
    groups = by_softening([column for column in outcome.cracked if column.is_loaded])
    bars = {frame: bent_ratios(Runs().run(f"frame-b{frame}")) for frame in eight_frames.FRAMES}
    rows = []
    for label, choice in CHOICES.items():
        runs = {frame: Runs(lambda deck, f=frame, c=choice: c(deck, bars[f]), split=False) for frame in bars}

        def ratio(column, runs=runs):
            frame, name = int(column.name[1]), column.name[3:]
            return eight_frames.shear(runs[frame], frame, name) / column.cracked

        rows.append([label, *(median_and_range(list(map(ratio, group))) for group in groups.values())])
    return markdown(["Shear with this, over ours", *groups], rows)


def main():
    from PIL import Image

    with patch.object(eight_frames, "PLAUSIBLE", []):  # the ranges are in no such table
        outcome = creepframe.verify("eight-frames")
    made = tables_of(outcome)
    for page in PAGES:
        page.write_text(TABLE.sub(lambda old: old[1] + made[old[2]], page.read_text("utf-8")), "utf-8", newline="\n")
    print(choices(outcome))
    with TemporaryDirectory() as folder:
        draw_study(Path(folder), outcome.cracked)
        runpy.run_path(str(DOCS / "pictures.py"))["keep"](
            Image.open(f"{folder}/frames-cracking.png"), "frames-cracking.png"
        )


if __name__ == "__main__":
    main()
