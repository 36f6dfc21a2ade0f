"""The JSON Schema of decks, from the same tables that read them."""

from collections.abc import Iterable
from typing import Any

from pydantic.json_schema import models_json_schema

from creepframe.bridges.catalogue import BRIDGES, kind_named
from creepframe.bridges.short_deck import ShortDeck
from creepframe.materials.catalogue import LAWS
from creepframe.model.acknowledgements import Acknowledge
from creepframe.model.checks.unusual import inner_tables
from creepframe.model.design.actions import Live, Vehicle
from creepframe.model.design.tables import DesignBasis
from creepframe.model.heading import FORMAT, Header, Heading
from creepframe.model.loads import LOADS
from creepframe.model.materials import MATERIALS
from creepframe.model.probes import PROBED, Probe
from creepframe.model.schedule import Analysis, Stage
from creepframe.model.screed import Screed
from creepframe.model.sections import Composite, Part
from creepframe.model.structure import Member
from creepframe.model.supports import Support
from creepframe.model.tendons import Tendon
from creepframe.warning.catalogue import CODES

Schema = dict[str, Any]

# The tables that are read one entry at a time, and so are not reached through the fields of `Header`.
_ENTRIES = (
    *(Analysis, Stage, Composite, Part, Member, Support, Tendon, Probe, DesignBasis, Live, Vehicle, Acknowledge),
    Screed,
    *LOADS.values(),
    *MATERIALS.values(),
)


class _Definitions:
    """pydantic's schemas of some tables, to be changed where the reader accepts more than their fields say."""

    def __init__(self, tables: Iterable[Any]) -> None:
        keyed, whole = models_json_schema([(table, "validation") for table in tables])
        self._refs = {table: ref for (table, _), ref in keyed.items()}
        self.by_name: dict[str, Schema] = _without_defaults(whole["$defs"])

    def ref(self, table: Any) -> Schema:
        return self._refs[table]

    def body(self, table: Any) -> Schema:
        return self.by_name[self.ref(table)["$ref"].rpartition("/")[2]]

    def loose(self, table: Any) -> Schema:
        """With no key required, for where a short deck or a mesh supplies some."""
        return {key: value for key, value in self.body(table).items() if key != "required"}


def deck_schema() -> Schema:
    short = {bridge: kind_named(bridge).table for bridge in BRIDGES}
    own_loads = [inner_tables(table)["loads"] for table in short.values() if "loads" in inner_tables(table)]
    tables = _Definitions([Header, *_ENTRIES, *short.values(), *own_loads])
    _describe_ordinary(tables)
    for bridge, table in short.items():
        _describe_short(tables, bridge, table)
    tables.by_name["Acknowledgements"] = _acknowledge_table(tables.ref(Acknowledge))
    for heading in (Header, *short.values()):
        tables.body(heading)["properties"] |= {
            "format": {"const": FORMAT},
            "acknowledge": {"$ref": "#/$defs/Acknowledgements"},
        }
    kinds = [
        {"if": {"properties": {"bridge": {"const": bridge}}}, "then": tables.ref(table)}
        for bridge, table in short.items()
    ]
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "creepframe input file",
        "if": {"required": ["bridge"]},
        "then": {"properties": {"bridge": {"enum": list(BRIDGES)}}, "allOf": kinds},
        "else": tables.ref(Header),
        "$defs": tables.by_name,
    }


def _describe_ordinary(tables: _Definitions) -> None:
    law_names = sorted({name for laws in LAWS.values() for name in laws})
    tables.by_name["Law"]["properties"] |= {"model": {"enum": law_names}, "file": {"type": "string"}}
    quantities = sorted({name for names in PROBED.values() for name in names})
    tables.body(Probe)["properties"]["quantity"] = {"enum": quantities}
    del tables.body(Live)["required"]  # a short deck knows its roadway
    tables.body(Header)["required"].remove("nodes")  # a mesh may give them
    tables.body(Header)["properties"] |= _tables_of_every_frame(tables) | {
        "mesh": {
            "type": "object",
            "properties": {"file": {"type": "string"}, "unit": {"type": "string"}},
            "additionalProperties": False,
        },
        "materials": _named(*map(tables.ref, MATERIALS.values())),
        "sections": _named(tables.ref(Part), tables.ref(Composite)),
        "nodes": _named({"type": "array", "items": {"type": ["number", "string"]}, "minItems": 2, "maxItems": 2}),
        "members": _named(tables.loose(Member) | {"required": ["section"]}),
        "supports": _named(tables.ref(Support)),
        "tendons": _named(tables.ref(Tendon)),
        "screed": tables.ref(Screed),
        "probes": _named(tables.ref(Probe)),
    }


def _describe_short(tables: _Definitions, bridge: str, table: type[Heading]) -> None:
    properties = tables.body(table)["properties"]
    properties |= {"bridge": {"const": bridge}, "materials": _named(*map(tables.loose, MATERIALS.values()))}
    if not issubclass(table, ShortDeck):
        return
    properties |= _tables_of_every_frame(tables)
    properties["probes"] = _named(tables.loose(Probe))
    if own_loads := inner_tables(table).get("loads"):
        properties["loads"] = tables.body(own_loads) | properties["loads"]


def _tables_of_every_frame(tables: _Definitions) -> Schema:
    return {
        "analysis": tables.ref(Analysis),
        "loads": _named(*map(tables.ref, LOADS.values())),
        "design": tables.ref(DesignBasis),
        "vehicles": _named(tables.ref(Vehicle)),
        "stages": {"type": "array", "items": tables.ref(Stage)},
    }


def _named(*choices: Schema) -> Schema:
    """A table whose entries have the user's own names."""
    return {"type": "object", "additionalProperties": choices[0] if len(choices) == 1 else {"anyOf": list(choices)}}


def _acknowledge_table(entry: Schema) -> Schema:
    """Each code takes a reason, a table with a reason, or a list of those."""
    one = [{"type": "string", "pattern": r"\S"}, entry]
    return {
        "type": "object",
        "propertyNames": {"anyOf": [{"const": word, "description": code.meaning} for word, code in CODES.items()]},
        "additionalProperties": {"anyOf": [*one, {"type": "array", "items": {"anyOf": one}}]},
    }


def _without_defaults(schema: Any) -> Any:
    """Defaults are in internal units, and TOML has no null."""
    if isinstance(schema, list):
        return [_without_defaults(item) for item in schema if item != {"type": "null"}]
    if isinstance(schema, dict):
        return {key: _without_defaults(value) for key, value in schema.items() if key != "default"}
    return schema
