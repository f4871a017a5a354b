"""Finds the units of a force table: in its header, in a title, or in ``project.toml``."""

import re
from itertools import takewhile

from calcs.core import units
from calcs.core.errors import InputError
from calcs.core.text import Text
from calcs.model.loads import FORCE_UNITS
from calcs.project.forces.layouts import Layout
from calcs.project.keys import force_and_length
from calcs.project.limits import Problems
from calcs.project.tables.cells import text_of
from calcs.project.tables.headers import Header, is_unit

UNITS = FORCE_UNITS | {"station": "cm"}
TYPED = Text("project.toml")
"""The origin of units that the table itself does not state."""


def unit_system(force: str, length: str) -> dict[str, str]:
    return {name: {"tf": force, "cm": length}.get(unit, f"{force}-{length}") for name, unit in UNITS.items()}


def _title_units(header: Header, strict: bool) -> tuple[str, str] | None:
    """Units in a line above the header, like ``Units: Ton-m``. `strict` refuses a line that is unclear."""
    for number, row in enumerate(header.table.head[: header.row - 1], 1):
        line = units.normalise(" ".join(dict.fromkeys(map(text_of, row))))
        if match := re.search(r"(?:\bunits?|單位)\s*[:=]\s*(.+)", line, re.IGNORECASE):
            try:
                words = dict.fromkeys(takewhile(is_unit, re.findall(r"\w+", match[1])))
                return force_and_length("-".join(words) or match[1])
            except ValueError as error:
                if not strict:
                    continue
                hint = 'Give the units under [forces] in project.toml, like units = "tf-m".'
                raise InputError(header.table.problem(str(error), number, suggestion=hint)) from None
    return None


def find_units(layout: Layout, header: Header, stated: tuple[str, str] | None) -> tuple[dict[str, str], Text]:
    """The unit of each column of numbers, and where they were found."""
    problems, own = Problems(), {name: header.units.get(name, "") for name in UNITS if name in header.index}
    for name, unit in own.items():
        if unit and not units.parse_unit(unit).is_compatible_with(units.unit_of(UNITS[name])):
            problems.append(
                header.problem(
                    f"{unit} has the wrong dimension: it cannot be converted to {UNITS[name]}", name
                )
            )
    problems.raise_any()
    bare = [name for name, unit in own.items() if not unit]
    origin = Text("表內標示", "the table")
    if bare and (system := (titled := _title_units(header, strict=not stated)) or stated):
        own |= {name: unit_system(*system)[name] for name in bare}
        origin = origin if titled else TYPED
    elif bare:
        usual = all(
            units.parse_unit(unit) == units.unit_of(UNITS[name]) for name, unit in own.items() if unit
        )
        if layout.program or not usual:
            hint = 'Give them in the header, or under [forces] in project.toml, like units = "tf-m".'
            cause = f"the {layout.program or 'force'} table gives no units for {', '.join(map(header.title, bare))}"
            raise InputError(header.table.problem(cause, header.row, suggestion=hint))
        own |= {name: UNITS[name] for name in bare}
        origin = Text("未標示者採預設單位", "the defaults, where the table gives none")
    return own, origin
