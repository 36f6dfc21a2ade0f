"""Roles as JSON, which is how results keep them, and back again."""

import json
from dataclasses import fields
from typing import Any

from creepframe.model.roles.roles import ExpansionJoint, MemberLine, Role, Roles, SupportRole


def roles_text(roles: Roles) -> str:
    stored = {field.name: getattr(roles, field.name) for field in fields(roles)}
    for key in ("columns", "foundations", "joints"):
        stored[key] = [each._asdict() for each in stored[key]]
    return json.dumps(stored)


def roles_from(text: str) -> Roles:
    stored = json.loads(text)
    return Roles(
        members={name: Role(role) for name, role in stored["members"].items()},
        reasons=stored["reasons"],
        supports={name: SupportRole(role) for name, role in stored["supports"].items()},
        columns=tuple(map(_line, stored["columns"])),
        foundations=tuple(map(_line, stored["foundations"])),
        spans=tuple(map(tuple, stored["spans"])),
        joints=tuple(ExpansionJoint(each["left"], each["right"], tuple(each["set_in"])) for each in stored["joints"]),
        free_ends=tuple(stored["free_ends"]),
        road_links=tuple(stored["road_links"]),
        above_road=tuple(map(tuple, stored["above_road"])),
        over={name: tuple(others) for name, others in stored["over"].items()},
    )


def _line(stored: dict[str, Any]) -> MemberLine:
    return MemberLine(tuple(stored["members"]), tuple(stored["nodes"]), stored["under"])
