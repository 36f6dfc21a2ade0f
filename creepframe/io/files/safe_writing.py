"""A file that takes its name only when it is whole."""

import io
import os
import secrets
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import Any

from creepframe.errors import ResultsError


class Draft(io.FileIO):
    """A file being written, which holds back a failed write until `check`.

    HDF5 can neither recover from one nor close after it. Meanwhile what could not be written is kept in memory, so that
    HDF5 reads back what it wrote.
    """

    failure: OSError | None = None
    _unwritten: tuple[tuple[int, bytes], ...] = ()

    def write(self, data: Any) -> int:
        whole = remaining = memoryview(data).cast("B")
        start = self.tell()
        try:
            while remaining and not self.failure:
                remaining = remaining[super().write(remaining) :]
        except OSError as error:
            self.failure = error
        if self.failure:
            self._unwritten += ((start, bytes(whole)),)
            self.seek(start + len(whole))
        return len(whole)

    def readinto(self, buffer: Any) -> int:
        start = self.tell()
        read = super().readinto(buffer) or 0
        if not self.failure:
            return read
        view = memoryview(buffer).cast("B")
        view[read:] = bytes(len(view) - read)
        for offset, data in self._unwritten:
            first, last = max(offset, start), min(offset + len(data), start + len(view))
            if first < last:
                view[first - start : last - start] = data[first - offset : last - offset]
        return len(view)

    def truncate(self, size: int | None = None) -> int:
        try:
            return super().truncate(size)
        except OSError as error:
            self.failure = self.failure or error
            return size or 0

    def check(self) -> None:
        if self.failure:
            raise self.failure


@contextmanager
def replacing(path: Path) -> Iterator[Draft]:
    """Write beside `path` and rename over it at the end. On any failure the old file stays as it was."""
    target = Path(os.path.realpath(path))
    draft_path = target.parent / f".{target.name[:100]}.{secrets.token_hex(4)}.partial"
    draft = None
    try:
        if target.exists() and not target.is_file():
            raise ResultsError(f"{path}: is a folder or a device; give the name of a file")
        with Draft(draft_path, "x+") as draft:
            yield draft
            draft.check()
            os.fsync(draft.fileno())
        _take_name(draft_path, target, path)
    except Exception as error:
        failure = (draft and draft.failure) or error
        if not isinstance(failure, OSError):
            raise
        reason = failure.strerror or failure
        raise ResultsError(f"{path}: cannot be written: {reason}; any earlier file of that name is intact") from None
    finally:
        with suppress(OSError):  # a Ctrl-C may land after the draft is made, and before it is named here
            draft_path.unlink()


def _take_name(finished: Path, target: Path, asked: Path) -> None:
    """On Windows a file that is open elsewhere cannot be replaced. The new one is then kept beside it."""
    try:
        finished.replace(target)
    except OSError as error:
        names = (target.with_name(f"{target.stem}-new-{number}{target.suffix}") for number in count(1))
        spare = next(name for name in names if not name.exists())
        finished.rename(spare)
        raise ResultsError(
            f"{asked}: cannot be replaced ({error.strerror}), perhaps because another program has it open; "
            f"it is intact, and the new file is {spare}"
        ) from None


def make_folder(path: Path) -> Path:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise ResultsError(f"{path}: cannot be made a folder: {error.strerror}") from None
    return path


def refuse_to_overwrite(output: Path, inputs: Iterable[str | Path]) -> None:
    def same(path: str | Path) -> bool:
        if os.path.exists(path) and os.path.exists(output):
            return os.path.samefile(path, output)
        return os.path.realpath(path) == os.path.realpath(output)

    if any(map(same, inputs)):
        raise ResultsError(f"{output}: is an input of this command; give the output another name")
