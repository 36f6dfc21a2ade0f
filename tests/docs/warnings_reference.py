"""Writes the list of codes in docs/reference/warnings.md from their declarations. `make reference` runs it."""

import re
from pathlib import Path

from creepframe.warning.catalogue import CODES
from creepframe.warning.concerns import Concern, Rank

PAGE = Path(__file__).parents[2] / "docs/reference/warnings.md"
LIST = re.compile(r"(?<=<!-- codes: made by `make reference` -->\n).*(?=<!-- end of codes -->)", re.S)
RANKS = {
    Rank.ACT: "The results are wrong, or the bridge is unsafe as it stands.",
    Rank.CHECK: "The results may be misleading.",
    Rank.KNOW: "The results are less certain than usual.",
}


def page():
    """The text that the page should have."""
    lines = []
    for rank in Rank:
        lines += ["", f"## {rank.value}", "", RANKS[rank]]
        for concern in (each for each in Concern if each.rank is rank):
            lines += ["", f"### {concern.title}", "", concern.advice, ""]
            lines += [f"- `{word}`: {code.meaning}" for word, code in CODES.items() if code.concern is concern]
    return LIST.sub(lambda _: "\n".join([*lines, "", ""]), PAGE.read_text("utf-8"))


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8", newline="\n")
