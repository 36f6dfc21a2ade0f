"""Plain arrays that stand in for an HDF5 file, as far as the writer and the reader use one.

Making the datasets of a real one takes longer than solving a small bridge.
"""

from collections import UserDict
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray


class Attributes(UserDict[str, Any]):
    """The attributes of a dataset, a group or a file. Numbers come back as numpy's, as from HDF5."""

    def __setitem__(self, key: str, value: Any) -> None:
        self.data[key] = value if isinstance(value, str) else np.asarray(value)[()]


class Dataset:
    """An array that answers as an HDF5 dataset does."""

    def __init__(self, values: ArrayLike, in_time: bool = False) -> None:
        self._values: NDArray[Any] = np.asarray(values)
        self.shape, self.ndim, self.size = self._values.shape, self._values.ndim, self._values.size
        self.dtype, self.attrs = self._values.dtype, Attributes()
        self.maxshape = (None, *self.shape[1:]) if in_time else self.shape

    def __getitem__(self, selection: Any) -> Any:
        found = self._values[selection]
        return found.copy() if isinstance(found, np.ndarray) else found

    def asstr(self) -> "Dataset":
        return self


class MemoryGroup(list[str]):
    """Stands in for an HDF5 group, as the list of its datasets' names."""

    def __init__(self) -> None:
        self.attrs = Attributes()


class MemoryFile:
    """Stands in for an open HDF5 file. Like one, it is false once it is closed."""

    def __init__(self) -> None:
        self.attrs = Attributes()
        self._items: dict[str, Dataset | MemoryGroup] = {}

    def __bool__(self) -> bool:
        return bool(self._items)

    def __contains__(self, path: object) -> bool:
        return str(path).strip("/") in self._items

    def __getitem__(self, path: str) -> Any:
        return self._items[path.strip("/")]

    def __setitem__(self, path: str, text: str) -> None:
        self.add(path, Dataset(np.array(text, dtype=object)))

    def create_group(self, path: str) -> Any:
        if path not in self._items:
            self._items[path] = MemoryGroup()
        return self._items[path]

    def create_dataset(self, path: str, data: ArrayLike, dtype: object = None) -> Dataset:
        return self.add(path, Dataset(np.array(data)))

    def add(self, path: str, dataset: Dataset) -> Dataset:
        group, _, name = path.rpartition("/")
        if group:
            self.create_group(group).append(name)
        self._items[path] = dataset
        return dataset

    def close(self) -> None:
        self._items = {}
