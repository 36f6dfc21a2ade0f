"""Notes which files are read, and waits until one of them is saved again.

It polls, since a network drive or a container's mount often sends no notice of a change.
"""

import os
import stat
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import count
from pathlib import Path
from typing import NamedTuple

POLL = 0.02  # seconds between looks
QUIET = 0.04  # seconds with no write, after which a save is taken as whole
GONE = 1.0  # seconds for which an editor may leave a file missing or empty
LOOKS_TO_A_READING = 50  # on Windows an editor cannot replace a file while we read it, so we seldom do
MOST_COMPARED = 2**25  # bytes, which is more than an input may have


class Stamp(NamedTuple):
    """What the folder says of a file."""

    size: int
    modified: int
    changed: int
    inode: int


def stamp_of(path: Path) -> Stamp | None:
    """None for anything but a file."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    if not stat.S_ISREG(status.st_mode):
        return None
    return Stamp(status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino)


def _checksum(path: Path) -> int | None:
    if stamp_of(path) is None:  # reading a pipe would empty it
        return None
    try:
        with path.open("rb") as file:
            return zlib.crc32(file.read(MOST_COMPARED))
    except OSError:
        return None


class FilesRead:
    """Files, each as it was just before it was first read, so that no later save is missed."""

    def __init__(self) -> None:
        self._stamps: dict[Path, Stamp | None] = {}
        self._checksums: dict[Path, int | None] = {}

    @property
    def paths(self) -> list[Path]:
        return list(self._stamps)

    def add(self, path: Path) -> None:
        if path not in self._stamps:
            self._stamps[path], self._checksums[path] = stamp_of(path), _checksum(path)

    def saved_since(self, by_content: bool = True) -> list[Path]:
        """Some drives keep times only to two seconds, or tell of them late. There only the content shows a save."""
        return [
            path
            for path, stamp in self._stamps.items()
            if stamp_of(path) != stamp or (by_content and _checksum(path) != self._checksums[path])
        ]

    def wait_for_a_save(self) -> None:
        """Returns at its first sign."""
        for look in count(1):
            if self.saved_since(by_content=look % LOOKS_TO_A_READING == 0):
                return
            time.sleep(POLL)

    def wait_until_whole(self) -> None:
        """An editor may empty or remove a file before it writes it, and may write it in pieces."""
        seen, since = None, 0.0
        while True:
            stamps = {path: stamp_of(path) for path in self._stamps}
            if stamps != seen:
                seen, since = stamps, time.monotonic()
            is_gone = any(not (now and now.size) and now != self._stamps[path] for path, now in stamps.items())
            if time.monotonic() - since >= (GONE if is_gone else QUIET):
                return
            time.sleep(POLL)


_noting: ContextVar[FilesRead | None] = ContextVar("noting", default=None)


@contextmanager
def noting_reads() -> Iterator[FilesRead]:
    """The user's files that are read meanwhile, with any that were missing or faulty."""
    token = _noting.set(files := FilesRead())
    try:
        yield files
    finally:
        _noting.reset(token)


def about_to_read(path: Path) -> None:
    """Whatever opens a user's file calls this first."""
    if files := _noting.get():
        files.add(path)
