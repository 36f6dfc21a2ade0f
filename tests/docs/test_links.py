"""The links of the README and of the docstrings. MkDocs checks only those on the manual's own pages."""

import re
from pathlib import Path

from markdown_it import MarkdownIt

ROOT = Path(__file__).parents[2]


def anchors(page):
    """As GitHub makes them from the headings."""
    tokens = MarkdownIt().parse(page.read_text("utf-8"))
    headings = [tokens[i + 1].children for i, token in enumerate(tokens) if token.type == "heading_open"]
    texts = ["".join(each.content for each in heading) for heading in headings]
    return {re.sub(r"[^\w\- ]", "", text.lower()).replace(" ", "-") for text in texts}


def links(page):
    tokens = MarkdownIt().enable("table").parse(page.read_text("utf-8"))
    targets = [each.attrs.get("href") or each.attrs.get("src") for token in tokens for each in token.children or ()]
    return [target for target in targets if target and not re.match(r"\w+:", target)]


def leads_somewhere(link, page):
    name, _, anchor = link.partition("#")
    target = page.parent / name if name else page
    return target.exists() and (not anchor or anchor in anchors(target))


def broken(page):
    return [link for link in links(page) if not leads_somewhere(link, page)]


def test_the_readmes_links_lead_somewhere():
    assert links(ROOT / "README.md")
    assert broken(ROOT / "README.md") == []


def test_the_docstrings_links_lead_somewhere():
    sources = (path.read_text("utf-8") for path in (ROOT / "creepframe").rglob("*.py"))
    found = {link for source in sources for link in re.findall(r"\]\((docs/[^)]*)\)", source)}
    assert found
    assert [link for link in found if not leads_somewhere(link, ROOT / "README.md")] == []


def test_a_missing_page_picture_or_heading_is_found(tmp_path):
    (tmp_path / "other.md").write_text("## The `--set` flag\n")
    page = tmp_path / "page.md"
    page.write_text("# Top\n[a](other.md#the---set-flag) [b](other.md#gone) [c](gone.md) ![d](gone.png) [e](#top)\n")
    assert broken(page) == ["other.md#gone", "gone.md", "gone.png"]
