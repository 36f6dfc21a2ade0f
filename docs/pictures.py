"""Redraws each picture that a page makes with its own commands: python docs/pictures.py [PAGE.md]...

With no page named, it also redraws the README's pages of a report, for which it needs chromium and pdftoppm.
"""

import re
import runpy
import shutil
import subprocess
import sys
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory
from types import SimpleNamespace

from PIL import Image, ImageOps
from playwright.sync_api import sync_playwright
from pypdf import PdfReader

DOCS = Path(__file__).resolve().parent


def command(*words: str) -> SimpleNamespace:
    done = subprocess.run([sys.executable, "-m", "creepframe", *words], capture_output=True, text=True, check=False)
    return SimpleNamespace(status=done.returncode, out=done.stdout, err=done.stderr)


def own_pictures(text: str) -> list[str]:
    """Those that the page both writes with a command and shows."""
    written = re.findall(r"^creepframe .* (\S+\.png)\b", text, re.M)
    return [name for name in written if f"images/{name})" in text]


def main(pages: list[Path]) -> None:
    run_page = runpy.run_path(str(DOCS.parent / "tests/docs/test_code_blocks.py"))["run_page"]
    for page in pages:
        text = page.read_text("utf-8")
        if names := own_pictures(text):
            with TemporaryDirectory() as folder, chdir(folder):
                run_page(text, command)
                for name in names:
                    keep(Image.open(name), name)


def keep(picture: Image.Image, name: str) -> None:
    """A palette makes the file about a third of the size."""
    target = DOCS / "images" / name
    picture.convert("RGB").quantize(method=Image.Quantize.MAXCOVERAGE).save(target, optimize=True)
    print(f"{name}: {target.stat().st_size // 1000} kB")


def report_pages() -> None:
    """The first page, and those with the sections and the stresses, side by side."""
    with TemporaryDirectory() as folder, chdir(folder), sync_playwright() as driver:
        command("example", "first-bridge")
        command("design", "first-bridge.toml", "--report")
        page = driver.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto(Path("first-bridge.html").resolve().as_uri())
        page.pdf(path="report.pdf", format="A4")
        subprocess.run(["pdftoppm", "-r", "80", "-png", "report.pdf", "page"], check=True)
        texts, images = [each.extract_text() for each in PdfReader("report.pdf").pages], sorted(Path().glob("page*"))
        marks = ("Job", 'Section "', 'Stress in "')
        wanted = [next(i for i, text in enumerate(texts) if words in text) for words in marks]
        sheets = [ImageOps.expand(Image.open(images[index]), 3, "#c8ced6") for index in wanted]
        whole = Image.new("RGB", (len(sheets) * sheets[0].width, sheets[0].height))
        for index, sheet in enumerate(sheets):
            whole.paste(sheet, (index * sheet.width, 0))
        keep(whole, "report.png")


if __name__ == "__main__":
    main([Path(page) for page in sys.argv[1:]] or sorted(DOCS.rglob("*.md")))
    if not sys.argv[1:]:
        report_pages()
