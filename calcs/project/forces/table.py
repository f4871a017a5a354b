"""Reads one force table into arrays, in this product's units, signs and axes."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import count
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from calcs.core import units
from calcs.core.errors import Problem
from calcs.core.text import Text
from calcs.model.loads import FORCE_UNITS
from calcs.project.forces.layouts import Layout
from calcs.project.forces.table_units import TYPED, UNITS, find_units, unit_system
from calcs.project.limits import MAX_NAME_LENGTH, MAX_PROBLEMS, Problems
from calcs.project.tables.blocks import blocks
from calcs.project.tables.cells import checked_text, fold, is_bare_number, number_of, text_of
from calcs.project.tables.headers import Header

MAX_VALUE = 1e9
_MAX_CELL = MAX_VALUE * 1e7
"""In any unit."""
NAMELESS = "Envelope"
"""The case of a table that has Max and Min rows, but no column for the case."""
BOUND = re.compile(r"(.+?)\s*(?:\s(max|min)|\((max|min|all)\))", re.IGNORECASE)
_STEPS = {"max": "max", "min": "min", "maximum": "max", "minimum": "min"}
_STEPS |= {"最大": "max", "最小": "min", "最大值": "max", "最小值": "min"}
_CONTROL = re.compile(r"[\x00-\x1f]+")
_GROUPED = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")
Key = TypeVar("Key")


class Place(NamedTuple):
    story: str
    label: str
    part: str

    def __str__(self) -> str:
        return f"{self.story}/{self.label}" if self.story else self.label


class Case(NamedTuple):
    name: str
    bound: str
    """``max``, ``min`` or ``all`` for a row of an envelope."""
    kind: str
    """The program's case type."""
    step: str
    concurrent: bool = False
    """Though it belongs to an envelope, the row is one real set of forces: MIDAS Gen's "view by max value"."""

    def __str__(self) -> str:
        return f"{self.name} {self.step}" if self.step else self.name


@dataclass
class ForceTable:
    """`place` and `case` hold, for each row, an index into `places` and `cases`."""

    layout: Layout
    header: Header
    places: list[Place]
    cases: list[Case]
    place: Any
    case: Any
    values: dict[str, Any]
    units: dict[str, str]
    """As the file has them."""
    units_from: Text
    turned: bool
    """The sign of P was reversed."""
    typed_units: str = ""
    """The units of ``project.toml``, if the table relies on them."""
    warnings: list[Text] = field(default_factory=list)


class _Names(Generic[Key]):
    """Numbers the distinct values of some text columns, so that each is looked at only once."""

    def __init__(self, header: Header, names: Sequence[str], make: Callable[..., Key]) -> None:
        self.header, self.names, self.make = header, names, make
        self.present = [name for name in names if name in header.index]
        self.codes: dict[tuple[Any, ...], int] = defaultdict(count().__next__)
        self.blocks = [np.empty(0, np.int32)]

    def add(self, columns: Sequence[Sequence[Any]]) -> None:
        keys = zip(*(columns[self.header.index[name]] for name in self.present), strict=True)
        self.blocks.append(np.fromiter(map(self.codes.__getitem__, keys), np.int32))

    def finish(self, numbers: Any, problems: Problems) -> tuple[list[Key], Any]:
        made: dict[Key, int] = {}
        rows, renumbered, faults = np.concatenate(self.blocks), [], 0
        for code, key in enumerate(self.codes):
            texts = dict.fromkeys(self.names, "")
            for name, cell in zip(self.present, key, strict=True):
                try:
                    text = text_of(cell) if name == "part" else checked_text(cell)
                    texts[name] = text if text.isprintable() else _CONTROL.sub(" ", text)
                    if len(texts[name]) > MAX_NAME_LENGTH:
                        raise ValueError(f"a name is at most {MAX_NAME_LENGTH} characters long")
                    if name == "step" and "case" not in self.header.index and not _bound(texts[name]):
                        raise ValueError("the table names no load case, so each row must be a Max or a Min")
                    if not texts[name] and name in ("story", "label", "case"):
                        raise ValueError(
                            "the cell is empty. Fill it in, or delete the row if it holds no forces"
                        )
                except ValueError as error:
                    for number in numbers[rows == code][: MAX_PROBLEMS + 1] if faults <= MAX_PROBLEMS else ():
                        problems.append(self.header.problem(str(error), name, int(number)))
                        faults += 1
            renumbered.append(made.setdefault(self.make(*texts.values()), len(made)))
        return list(made), np.array(renumbered, np.int32)[rows]


def _bound(step: str) -> str:
    return _STEPS.get(fold(step).strip("()."), "")


def _case(suffixed: bool, name: str, kind: str, step: str, number: str, component: str) -> Case:
    if step and (bound := _bound(step)):
        return Case(name or NAMELESS, bound, kind, step)
    if suffixed and (match := BOUND.fullmatch(name)):
        step = f"{match[2] or f'({match[3]})'} {component}".strip()
        return Case(match[1], (match[2] or match[3]).lower(), kind, step, concurrent=bool(component))
    return Case(name, "", kind, f"{step} {number}".strip())


def _numbers(
    header: Header, name: str, unit: str, cells: Sequence[Any], rows: Sequence[int], problems: Problems
) -> Any:
    if isinstance(cells, np.ndarray):
        return cells
    try:
        values = np.fromiter(map(float, cells), float, len(cells))
        if (np.abs(values) < _MAX_CELL).all() and (
            header.table.separator or bool not in set(map(type, cells))
        ):
            return values
    except (ValueError, TypeError):
        values = np.zeros(len(cells))
    for at, cell in enumerate(cells):
        try:
            values[at] = number_of(cell, unit)
        except ValueError as error:
            values[at] = 0
            problems.append(header.problem(str(error), name, rows[at]))
    return values


def _doubt_points(
    header: Header, name: str, cells: Sequence[Any], rows: Sequence[int], problems: Problems
) -> None:
    """Between semicolons, or as text in a workbook, 1.500 among whole numbers may be fifteen hundred."""
    pointed = [at for at, cell in enumerate(cells) if isinstance(cell, str) and "." in cell]
    if pointed and all(_GROUPED.fullmatch(cells[at].strip()) for at in pointed):
        others = {
            text_of(cell).lstrip("-") for cell in cells if not (isinstance(cell, str) and "." in cell)
        } - {"0"}
        if others and all(len(text.partition(".")[0]) < 4 for text in others):
            cause = f"the point in '{cells[pointed[0]]}' may mark decimals or thousands"
            problems.append(
                header.problem(cause, name, rows[pointed[0]], "Store it as a number, in a workbook.")
            )


def _rows_above(header: Header) -> Iterator[Problem]:
    """Forces above the header, as a careless sort leaves them."""
    forces = [header.index[name] for name in FORCE_UNITS if name in header.index]
    for number, row in enumerate(header.table.head[: header.row - 1], 1):
        cells = [*map(text_of, row), *[""] * len(header.titles)]
        named = all(cells[header.index[name]] for name in ("label", "case") if name in header.index)
        if named and all(is_bare_number(cells[index]) for index in forces):
            hint = "Move the header to the top, or delete the row."
            yield header.table.problem(
                f"holds forces, but lies above the header in row {header.row}", number, "", hint
            )


def _one_cause(problems: Problems) -> Problems:
    """A mistake that fills the table, such as a decimal comma, is told once."""
    kinds = [re.sub(r"'.*'|\d+", "", problem.cause) for problem in problems]
    for kind, times in Counter(kinds).most_common(1):
        if times > MAX_PROBLEMS / 2:
            first = problems[kinds.index(kind)]
            cause = f"{first.cause}. At least {times - 1} more have the same mistake"
            others = (problem for problem, other in zip(problems, kinds, strict=True) if other != kind)
            return Problems([replace(first, cause=cause), *others])
    return problems


def read_forces(layout: Layout, header: Header, options: Mapping[str, Any]) -> ForceTable:
    """`options` is the ``[forces]`` table."""
    problems = Problems(
        [*header.problems, *_rows_above(header), *(() if layout.program else header.unknown_columns())]
    )
    given: dict[str, str] = {}
    with problems.gathered():
        given, origin = find_units(layout, header, options.get("units"))
    suffixed = bool(layout.program) and "step" not in header.index
    places = _Names(header, Place._fields, Place)
    cases = _Names(header, ("case", "kind", "step", "step_number", "component"), partial(_case, suffixed))
    parts: dict[str, list[Any]] = {name: [np.empty(0)] for name in UNITS if name in header.index}
    numbered, before = [np.empty(0, np.int32)], len(problems)
    with problems.gathered():
        for rows, columns in blocks(header, {header.index[name] for name in parts}, _MAX_CELL, problems):
            places.add(columns)
            cases.add(columns)
            numbered.append(np.array(rows, np.int32))
            for name, found in parts.items():
                cells = columns[header.index[name]]
                found.append(_numbers(header, name, given.get(name, UNITS[name]), cells, rows, problems))
                if header.table.separator in (";", "") and len(found) == 2 and name != "station":
                    _doubt_points(header, name, cells, rows, problems)
            if len(problems) - before > MAX_PROBLEMS:
                break
    numbers = np.concatenate(numbered)
    (place_names, place), (case_names, case) = (
        places.finish(numbers, problems),
        cases.finish(numbers, problems),
    )
    values = {}
    for name, unit in given.items():
        values[name] = np.concatenate(parts.pop(name)) * units.magnitude(
            units.parse_quantity(f"1 {unit}"), UNITS[name]
        )
        for at in np.flatnonzero(np.abs(values[name]) > MAX_VALUE)[:MAX_PROBLEMS]:
            cause = f"{values[name][at]:.3g} {UNITS[name]} is implausible"
            problems.append(header.problem(cause, name, int(numbers[at]), "Check the number and its unit."))
    _one_cause(problems).raise_any()
    if turned := options.get("compression", "negative" if layout.program else "positive") == "negative":
        values["P"] = 0.0 - values["P"]
    table = ForceTable(layout, header, place_names, case_names, place, case, values, given, origin, turned)
    table.typed_units = "-".join(options["units"]) if origin is TYPED else ""
    table.warnings += _warnings(table, options.get("units"))
    return table


def _warnings(table: ForceTable, stated: tuple[str, str] | None) -> Iterator[Text]:
    file = table.header.table.file
    if "case" not in table.header.index:
        yield Text(
            "{file} 沒有載重組合欄，其 Max、Min 各列視為同一包絡；請確認其僅含因數化載重組合。",
            "{file} names no load case, so its Max and Min rows are taken as one envelope. "
            "Confirm that it is of the factored combinations.",
            file=file,
        )
    if stated and any(
        units.parse_unit(table.units[name]) != units.parse_unit(unit)
        for name, unit in unit_system(*stated).items()
        if name in table.units and name in FORCE_UNITS
    ):
        yield Text(
            "{file} 標示的單位與 project.toml 的 {stated} 不同；採用表內標示的單位。",
            "The units in {file} differ from the {stated} of project.toml. The table's own were used.",
            file=file,
            stated="-".join(stated),
        )
