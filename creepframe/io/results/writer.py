"""Streams a run into HDF5, in the layout of docs/reference/results.md."""

from collections.abc import Sequence
from dataclasses import asdict
from functools import partial
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray

from creepframe.analysis.basis import Basis
from creepframe.analysis.results import Accuracy, ColumnCheck, CrackCheck, DuctilityCheck, Snapshot
from creepframe.arrays import Fields
from creepframe.io.decks.deck_text import deck_text
from creepframe.io.results.histories import FileHistory, MemoryHistory, Packer
from creepframe.io.results.in_memory import MemoryFile
from creepframe.io.results.layout import FORMAT_NAME, FORMAT_VERSION
from creepframe.io.results.stored_input import basis_text
from creepframe.io.results.warning_lists import write_warning_records
from creepframe.methods.caltrans.outcome import Simplified
from creepframe.model.model import Model
from creepframe.model.roles.stored import roles_text
from creepframe.model.values.declaring import Location
from creepframe.model.values.quantities import QUANTITIES, OfTime, quantities_at
from creepframe.model.values.units import Dimension
from creepframe.version import VERSION
from creepframe.warning.typed import BridgeWarning

TEXT = h5py.string_dtype()


class ResultsWriter:
    """Writes a run as it goes: `add` takes each saved time, and `finish` takes what has no time."""

    def __init__(self, file: h5py.File | MemoryFile, model: Model) -> None:
        self._file, self._model = file, model
        self._histories: dict[str, FileHistory | MemoryHistory] = {}
        self._packer = None if isinstance(file, MemoryFile) else Packer()
        self._units: dict[str, Dimension | None] = {}  # of the histories
        self._probe_units = {f"probes/{index}": probe.kind for index, probe in enumerate(model.probes.values())}
        file.attrs.update(
            format=FORMAT_NAME,
            format_version=FORMAT_VERSION,
            program_version=VERSION,
            title=model.title,
            units=model.units,
        )
        file["deck/text"] = model.source.text
        file["roles"] = roles_text(model.roles)
        file["deck/expanded"] = deck_text(model.source.tables)
        _write_text(file, "deck/overrides", model.source.overrides)
        for path, causes in (("causes", model.causes), ("tendon_causes", model.tendon_causes)):
            _write_text(file, path, causes if model.analysis.causes else causes[:1])
        _write_text(file, "probes/name", list(model.probes))

    def add(self, snapshot: Snapshot) -> None:
        time = {
            OfTime.DAY: np.array(snapshot.day),
            OfTime.STAGE: np.array(snapshot.stage, dtype=TEXT),
            OfTime.REPORTED: np.array(snapshot.reported),
        }
        probes = dict(zip(self._probe_units, snapshot.probes, strict=True))
        for path, values in (time | snapshot.fields | probes).items():
            if path not in self._histories:
                self._start_history(path, values)
            self._histories[path].append(values)

    def finish(
        self,
        layout: Fields,
        accuracy: Accuracy,
        columns: Sequence[ColumnCheck],
        cracks: Sequence[CrackCheck],
        ductility: Sequence[DuctilityCheck],
        hand: Simplified | None,
        warnings: Sequence[BridgeWarning],
    ) -> None:
        self._write(layout)
        if hand:
            self._write_simplified(hand)
        self._write(_as_fields(Location.COLUMN, columns))
        if cracks:
            self._write(_as_fields(Location.CRACK, cracks))
        if ductility:
            self._write(_as_fields(Location.DUCTILITY, ductility))
        for path, history in self._histories.items():
            self._label(history.flush(), self._units[path])
        if self._packer:
            self._packer.finish()
        for index, (name, probe) in enumerate(self._model.probes.items()):
            causes = "causes" if probe.tendon is None else "tendon_causes"
            self._file[f"probes/{index}"].attrs.update(name=name, quantity=probe.quantity, causes=causes)
        settings = {key: getattr(self._model.analysis, key) for key in ("method", "steps_per_decade")}
        self._file.create_group("accuracy").attrs.update(asdict(accuracy) | settings)
        _write_text(self._file, "warnings", warnings)
        write_warning_records(self._file, warnings)

    def add_basis(self, basis: Basis, notes: Sequence[str]) -> None:
        self._file["basis"] = basis_text(basis)
        _write_text(self._file, "notes", notes)

    def _write_simplified(self, hand: Simplified) -> None:
        for quantity in quantities_at(Location.SIMPLIFIED):
            values = [getattr(each, quantity.name) for each in hand.estimates]
            if quantity.unit:  # they are in bare units already
                self._label(self._file.create_dataset(quantity, data=values), quantity.unit)
            else:
                _write_text(self._file, quantity, values)
        _write_text(self._file, "simplified/warnings", hand.warnings)
        write_warning_records(self._file, hand.warnings, "simplified")

    def _write(self, arrays: Fields) -> None:
        for path, values in arrays.items():
            unit = _declared_unit(path)
            if values.dtype == object or path.endswith("/name"):
                _write_text(self._file, path, values.tolist())
                continue
            if unit:
                values = values.astype(float)  # a copy, which may be converted in place
            self._label(self._file.create_dataset(path, data=self._as_stored(values, unit)), unit)

    def _start_history(self, path: str, first: NDArray[Any]) -> None:
        self._units[path] = unit = self._probe_units[path] if path in self._probe_units else _declared_unit(path)
        convert = partial(self._as_stored, unit=unit)
        if self._packer is None:
            self._histories[path] = MemoryHistory(self._file, path, first, convert)
        else:
            self._histories[path] = FileHistory(self._file, path, first, convert, self._packer)

    def _as_stored(self, values: NDArray[Any], unit: Dimension | None) -> NDArray[Any]:
        """Numbers are changed in place to the input's bare unit, and flags become 0 or 1."""
        if unit:
            if (size := unit.size(self._model.units)) != 1:
                values /= size
            values += 0.0  # which clears -0.0
        return values.astype(np.uint8) if values.dtype == np.bool_ else values

    def _label(self, dataset: h5py.Dataset, unit: Dimension | None) -> None:
        if unit:
            dataset.attrs["unit"] = unit.label(self._model.units)


def _declared_unit(path: str) -> Dimension | None:
    if path not in QUANTITIES:  # it would be stored in internal units, with nothing to say so
        raise KeyError(f"{path} is not declared in model/values/quantities.py")
    return QUANTITIES[path].unit


def _as_fields(location: Location, checks: Sequence[ColumnCheck | CrackCheck | DuctilityCheck]) -> Fields:
    return {each: np.array([getattr(check, each.name) for check in checks]) for each in quantities_at(location)}


def _write_text(file: h5py.File, path: str, texts: Sequence[str]) -> None:
    plain = [str(text) for text in texts]  # h5py takes no subclass of str
    file.create_dataset(path, data=np.array(plain, dtype=object), dtype=TEXT)
