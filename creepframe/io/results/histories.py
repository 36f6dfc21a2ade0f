"""Datasets that grow by a row at each saved time, in a file or in memory."""

from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any

import h5py
import numpy as np
from isal import isal_zlib
from numpy.typing import NDArray

from creepframe.io.files.interrupts import uninterrupted
from creepframe.io.results.in_memory import Dataset, MemoryFile

CHUNK = 2**13  # numbers; a small dataset gathers several times into one chunk
FIRST_ROWS = 32  # in memory, where rows that are never filled take no room
MOST_WAITING = 2**25  # bytes that are yet to be compressed and written

Convert = Callable[[NDArray[Any]], NDArray[Any]]  # to the units and the type that are stored, in place if it can
Chunks = list[tuple[tuple[int, ...], bytes]]  # each with its offset in the dataset


class Packer:
    """Compresses beside the solver, and writes in order from the caller's thread.

    HDF5's own deflate takes longer than solving a large bridge. ISA-L's makes the same format several times as fast.

    A Ctrl-C inside the pool's or a future's methods can leave a lock held. The thread would then wait on it for ever,
    and Python on the thread, so none is let in.
    """

    def __init__(self) -> None:
        self._thread = ThreadPoolExecutor(1)
        self._waiting = deque[tuple[h5py.Dataset, Future[Chunks], int]]()
        self._bytes = 0

    @uninterrupted()
    def add(self, dataset: h5py.Dataset, size: int, pack: Callable[[], Chunks]) -> None:
        self._waiting.append((dataset, self._thread.submit(pack), size))
        self._bytes += size
        while self._waiting and (self._bytes > MOST_WAITING or self._waiting[0][1].done()):
            self._write_one()

    @uninterrupted()
    def finish(self) -> None:
        while self._waiting:
            self._write_one()
        self._thread.shutdown()

    def _write_one(self) -> None:
        dataset, packed, size = self._waiting.popleft()
        for offset, data in packed.result():
            dataset.id.write_direct_chunk(offset, data)
        self._bytes -= size


class FileHistory:
    """One history on its way into a file. It holds at most one chunk's worth of times itself."""

    def __init__(self, file: h5py.File, path: str, first: NDArray[Any], convert: Convert, packer: Packer) -> None:
        times = int(np.clip(CHUNK // max(first.size, 1), 1, 64))
        self._convert = convert
        self._packer = packer
        self._waiting = np.zeros((times, *first.shape), dtype=first.dtype)
        self._count = 0  # of the times that are waiting
        self._written = 0
        self._chunk = (times, *(min(max(size, 1), CHUNK) for size in first.shape))
        # Deflate carries its own checksum, so damage is found on reading.
        compression = {} if first.dtype == object else {"compression": "gzip", "compression_opts": 1}
        self._dataset = file.create_dataset(
            path,
            shape=(0, *first.shape),
            maxshape=(None, *(size or None for size in first.shape)),
            chunks=self._chunk,
            dtype=convert(self._waiting[:0]).dtype,
            **compression,
        )

    def append(self, values: NDArray[Any]) -> None:
        self._waiting[self._count, ...] = values
        self._count += 1
        if self._count == len(self._waiting):
            self._hand_on()

    def flush(self) -> h5py.Dataset:
        if self._count:
            self._hand_on()
        return self._dataset

    def _hand_on(self) -> None:
        rows, first, count = self._waiting, self._written, self._count
        self._waiting = np.zeros(rows.shape, rows.dtype)
        self._written += count
        self._count = 0
        self._dataset.id.set_extent((self._written, *rows.shape[1:]))
        if rows.dtype == object:
            self._dataset[first:] = rows[:count]
        elif rows.size:
            self._packer.add(self._dataset, rows.nbytes, lambda: self._packed(self._convert(rows), first))

    def _packed(self, rows: NDArray[Any], first: int) -> Chunks:
        """Only the last axis may be longer than a chunk. One that is all zero is left out, and reads as zero."""
        width = self._chunk[-1]
        chunks = []
        for start in range(0, rows.shape[-1], width):
            piece = rows[..., start : start + width]
            if piece.any():
                offset = [0] * rows.ndim
                offset[-1] = start
                offset[0] = first  # time is also the last axis of a history of single values
                chunks.append((tuple(offset), isal_zlib.compress(self._whole_chunk(piece).data, 1)))
        return chunks

    def _whole_chunk(self, piece: NDArray[Any]) -> NDArray[Any]:
        """The piece in one block of memory, padded with zeros to the size of a chunk."""
        if piece.shape == self._chunk and piece.flags.c_contiguous:
            return piece
        whole = np.zeros(self._chunk, piece.dtype)
        whole[..., : piece.shape[-1]] = piece
        return whole


class MemoryHistory:
    """One history that is kept in memory, in an array that doubles as it fills."""

    def __init__(self, file: MemoryFile, path: str, first: NDArray[Any], convert: Convert) -> None:
        self._file, self._path, self._convert = file, path, convert
        self._rows, self._count = np.empty((FIRST_ROWS, *first.shape), dtype=first.dtype), 0

    def append(self, values: NDArray[Any]) -> None:
        if self._count == len(self._rows):
            rows, self._rows = self._rows, np.empty((2 * self._count, *values.shape), dtype=values.dtype)
            self._rows[: self._count] = rows
        self._rows[self._count, ...] = values
        self._count += 1

    def flush(self) -> Dataset:
        return self._file.add(self._path, Dataset(self._convert(self._rows[: self._count]), in_time=True))
