"""What only the engineer can say. It is never assumed: ``calcs init`` and ``calcs design`` ask for it."""

from collections.abc import Iterator, Mapping
from typing import Any

from calcs.model.project import Project
from calcs.project.tables.cells import listed


def asked(splices: bool, bases: str, anchors: str = "", fire: bool = False) -> Iterator[str]:
    """`bases` and `anchors` name columns. A project for a model has these settings as comments."""
    steps = []
    if splices:
        steps.append('splice = "coupler" or "lap", under [defaults]. Until then, splices are not checked.')
    if bases:
        steps.append(
            f'[[elsewhere]] with check = "bearing", if another document checks the bases of {bases}. Or give '
            "plate_b, plate_h and fc_pedestal in the schedule. Until then, bearing is not-checked."
        )
    if anchors:
        steps.append(
            f'[[elsewhere]] with check = "anchorage", for the document that checks the plates and bolts of {anchors}.'
        )
    if fire:
        steps.append(
            "fire_rating, under [defaults.filled], if this book is to check the filled columns in fire."
        )
    if steps:
        yield "Only you can say these, in project.toml:"
        yield from (f"  - {step}" for step in steps)


def undecided(project: Project, results: Mapping[str, Any]) -> Iterator[str]:
    """What is still unsaid in a project that has been checked."""
    statuses = {
        member["id"]: {
            check["id"]: check.get("status") for check in (*member["checks"], *member.get("elsewhere", ()))
        }
        for member in results["members"]
    }
    bases, anchors = (
        listed(name for name, its in statuses.items() if its.get(check) == "not-checked")
        for check in ("bearing", "anchorage")
    )
    splices = any(member.bars and not member.splice for member in project.members)
    unrated = all("fire" not in its for its in statuses.values()) and any(
        m.is_filled for m in project.members
    )
    return asked(splices, bases, anchors, unrated)
