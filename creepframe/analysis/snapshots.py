"""The structure at one time, as the plain arrays that results files keep."""

from collections.abc import Callable

from creepframe.analysis.results import Snapshot
from creepframe.arrays import Fields
from creepframe.fem.mesh import Mesh
from creepframe.model.model import Model
from creepframe.model.values.quantities import OfMember, OfPart, OfSupport, OfTendon
from creepframe.stages.readings.layout import layout
from creepframe.stages.readings.records import Readings
from creepframe.stages.readings.saved_time import SavedTime
from creepframe.stages.structure import Structure

WHAT_IS_ACTIVE = (OfMember.ACTIVE, OfPart.ACTIVE, OfSupport.ACTIVE, OfTendon.ACTIVE)


def snapshot_of(time: SavedTime) -> Snapshot:
    """What the model asks to save. It is a view of the live state: use it before the run goes on."""
    model = time.structure.model
    fields = time.readings.complete(along_members=model.analysis.save != "probes")
    probes = time.probes
    if not model.analysis.causes:
        fields = {path: values[:1] if values.ndim == 2 else values for path, values in fields.items()}
        probes = [values[:1] for values in probes]
    return Snapshot(time.day, time.stage, time.reported, fields, probes)


def unsolved_stages(model: Model, keep: Callable[[Snapshot], None]) -> Fields:
    """Hand `keep` what stands after each stage, with no load on it and nothing solved. Returns the layout."""
    structure = Structure(Mesh(model), memory_terms=0)
    for index, stage in enumerate(model.stages):
        structure.connect(stage)
        structure.act(stage.model_copy(update={"apply": (), "remove": ()}))
        structure.grout(stage.model_copy(update={"grout": ()}))
        readings = Readings(structure)
        fields: Fields = {path: readings[path] for path in WHAT_IS_ACTIVE}
        keep(Snapshot(stage.day, stage.name or f"stages[{index}]", True, fields, []))
    return layout(structure)
