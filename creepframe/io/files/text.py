"""Text as people really save it."""

import codecs
import re
from pathlib import Path

from creepframe.errors import DeckError, Problem
from creepframe.io.files.watching import about_to_read

LARGEST_FILE = 20_000_000  # bytes
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


# With no mark, text in runs of high bytes is tried as these. Numbers and keys come out the same in all.
_EASTERN = ("gb2312", "cp932", "gbk", "cp950", "cp1251")


def read_text(path: Path) -> str:
    return read_text_and_guess(path)[0]


def read_text_and_guess(path: Path) -> tuple[str, str]:
    """With any line ending, and the name of its encoding if that had to be guessed among several."""

    def refusal(message: str, line: int | None = None) -> DeckError:
        return DeckError([Problem((), message, f"{path}:{line}" if line else str(path))])

    about_to_read(path)
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except (OSError, ValueError) as error:
        raise refusal(f"cannot be read: {getattr(error, 'strerror', error)}") from None
    if len(data) > LARGEST_FILE:
        raise refusal(f"is over the limit of {LARGEST_FILE // 10**6} MB")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x89HDF")):
        raise refusal("is a workbook, a document or a results file, not text; give a text file")
    for encoding in _candidates(data):
        try:
            text = data.decode(encoding).lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
        except UnicodeDecodeError:
            continue
        if "\0" in text:
            raise refusal("is not text; save it as UTF-8", text[: text.index("\0")].count("\n") + 1)
        if encoding != "cp932" or not re.search("[\uff61-\uff9f]", text):  # half-width kana are misread Chinese
            return text.removesuffix("\x1a"), encoding if encoding in _EASTERN else ""
    raise refusal("is not UTF-8, UTF-16 or Windows-1252 text; save it as UTF-8")


def _candidates(data: bytes) -> list[str]:
    """The encodings to try, the likeliest first."""
    if marked := [encoding for mark, encoding in _MARKS if data.startswith(mark)]:
        return marked[:1]
    if b"\0" in data[:2]:
        return ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    if data.startswith(codecs.BOM_UTF8):
        return ["utf-8"]
    if _looks_eastern(data):
        return ["utf-8", *_EASTERN, "cp1252"]
    return ["utf-8", "cp1252", *_EASTERN]


def _looks_eastern(data: bytes) -> bool:
    """Whether most of its high bytes come in runs. Western accents stand alone."""
    lengths = [len(run) for run in re.findall(rb"[\x80-\xff]+", data)]
    alone = lengths.count(1)
    return sum(lengths) - alone > alone
