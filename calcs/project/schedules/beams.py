"""Reads the beam schedule: a beam per row in our layout, or per four rows in RCAD's."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from calcs.core import units
from calcs.core.errors import InputError, Problem
from calcs.core.text import Text
from calcs.model.beams import Beam, FaceBars
from calcs.project.keys import names_of
from calcs.project.limits import Problems
from calcs.project.settings import Settings
from calcs.project.tables.cells import checked_text, fold, is_bare_number, text_of
from calcs.project.tables.files import Row, Table
from calcs.project.tables.headers import Header, find_header

MAX_BEAMS = 50_000
_OF_BEAMS = {"top", "bottom", "span", "slab_bars", "offset"}
_ENDS = ("左端", "右端")
_RCAD_ROWS = 4


@dataclass(frozen=True)
class BeamRow:
    header: Header
    row: int
    beam: Beam

    def problem(self, cause: str, name: str, hint: str = "") -> Problem:
        return self.header.problem(cause, name, self.row, hint)


def _ends(header: Header, title: str) -> list[int]:
    """In RCAD's second header row, the columns for a beam's two ends under `title`."""
    rows = [[fold(text_of(cell)) for cell in row] for row in header.table.head[header.row - 1 :][:2]]
    found, above = [], ""
    for at, cell in enumerate(rows[1] if len(rows) == 2 else ()):
        above = "".join(rows[0][at : at + 1]) or above
        found += [at] if above == title and cell in _ENDS else []
    return found


def is_rcad(header: Header) -> bool:
    return len(_ends(header, "主筋")) == len(_ENDS)


def find_beam_schedules(name: str, tables: list[Table]) -> list[Header]:
    """Every sheet that holds beams. A workbook's sheets of columns or forces are passed over."""
    found = [h for table in tables if (h := find_header(table, names_of(Beam), "id")) and "id" in h.index]
    sized = [header for header in found if {"b", "h", "steel"} & set(header.index)]
    beams = [h for h in sized if is_rcad(h) or _OF_BEAMS & set(h.index) or not h.unknown or len(tables) == 1]
    if beams:
        return beams
    hint = "Its first rows must include the names of the columns, such as id, b, h, top and bottom."
    raise InputError(Problem("no header of a beam schedule was found", name, suggestion=hint))


class _Sheet:
    def __init__(self, header: Header, defaults: Mapping[str, str], problems: Problems) -> None:
        self.header, self.defaults, self.problems = header, defaults, problems

    def text(self, row: Row, at: int, number: int, name: str) -> str:
        try:
            text = checked_text(row[at]) if at < len(row) else ""
        except ValueError as error:
            raise InputError(self.header.problem(str(error), name, number)) from None
        return text if units.normalise(text).strip("-") else ""

    def cells(self, number: int, row: Row) -> dict[str, str]:
        cells = {}
        for name, at in self.header.index.items():
            text, unit = self.text(row, at, number, name), self.header.units.get(name)
            measured = Beam.columns()[name].unit is not None and is_bare_number(text)
            spaced = name == "stirrups" and text[-1:].isdigit()
            cells[name] = f"{text} {unit}" if unit and (measured or spaced) else text
        return {name: text for name, text in cells.items() if text}

    def beam(self, number: int, cells: Mapping[str, Any]) -> BeamRow:
        unused = {"Fys"} if "steel" not in cells else set() if "h" in cells else {"fc", "fy", "slab_bars"}
        defaults: dict[str, Any] = {name: text for name, text in self.defaults.items() if name not in unused}
        try:
            return BeamRow(self.header, number, Beam(**defaults | dict(cells)))
        except InputError as error:
            located = (self.header.problem(p.cause, p.column, number, p.suggestion) for p in error.problems)
            raise InputError(*located) from None

    def plain(self) -> Iterator[BeamRow]:
        self.problems += [*self.header.problems, *self.header.unknown_columns()]
        for number, row in self.header.body(self.problems):
            with self.problems.gathered():
                yield self.beam(number, self.cells(number, row))

    def _face(self, layers: list[tuple[int, Row]], ends: list[int]) -> str:
        """The bars of the heavier end: the schedule does not tell which end meets which column."""
        found = []
        for at in ends:
            parsed: list[Any] = []
            for number, row in layers:
                try:
                    if (text := self.text(row, at, number, "主筋")) not in ("", "0") and text[:2] != "0-":
                        parsed += FaceBars.parse(text).layers
                except InputError:
                    raise
                except ValueError as error:
                    raise InputError(self.header.problem(str(error), "主筋", number)) from None
            found += [FaceBars(tuple(parsed))] if parsed else []
        return str(FaceBars.heaviest(found)) if found else ""

    def rcad(self) -> Iterator[BeamRow]:
        """The rows are the top layers from the top down, then the bottom layers from the top down."""
        header, bars, stirrups = self.header, _ends(self.header, "主筋"), _ends(self.header, "箍筋")
        self.header = replace(header, index={n: at for n, at in header.index.items() if n != "stirrups"})
        numbered = islice(enumerate(header.table, 1), header.row + 1, None)
        rows = ((number, row) for number, row in numbered if any(map(text_of, row)))
        while group := list(islice(rows, _RCAD_ROWS)):
            (number, first), at = group[0], header.index["id"]
            ids = [text_of(row[at]) if at < len(row) else "" for _, row in group]
            if len(group) < _RCAD_ROWS or not ids[0] or set(ids[1:]) - {"", ids[0]}:
                cause = "a beam takes four rows here: two layers of top bars, then two of bottom bars"
                self.problems.append(header.problem(cause, "id", number))
                return
            with self.problems.gathered():
                cells: dict[str, Any] = self.cells(number, first)
                cells |= {"top": self._face(group[:2], bars), "bottom": self._face(group[:1:-1], bars)}
                for at in stirrups[:1]:  # 2#4@10 is two sets of #4
                    cells["stirrups"] = re.sub(r"^\d+\s*-?", "", self.text(first, at, number, "箍筋"))
                yield self.beam(number, cells)


def read_beams(header: Header, settings: Settings, problems: Problems) -> list[BeamRow]:
    """The beams of one sheet."""
    sheet = _Sheet(header, _defaults(settings), problems)
    rows = list(islice(sheet.rcad() if is_rcad(header) else sheet.plain(), MAX_BEAMS + 1))
    if len(rows) > MAX_BEAMS:
        raise InputError(header.table.problem(f"has more than the limit of {MAX_BEAMS:,} beams"))
    return rows


def _defaults(settings: Settings) -> dict[str, str]:
    """From ``[beams]``. The grades of ``[defaults]`` serve too, but its f'c is the columns' alone."""
    shared = {name: text for name, text in settings.defaults[""].items() if name in ("fy", "Fys")}
    return shared | {name: text for name, text in settings.tables["beams"].items() if name in Beam.columns()}


def note(header: Header, count: int) -> Text:
    sheet = (
        Text("，工作表「{name}」", ", sheet '{name}'", name=header.table.sheet) if header.table.sheet else ""
    )
    rcad = Text(
        "RCAD 格式，各梁取兩端中配筋較多者。",
        " It is in RCAD's layout, and each beam is taken at its heavier end.",
    )
    text = "梁表，{n} 支梁{sheet}。{rcad}", "Beam schedule (beams: {n}){sheet}.{rcad}"
    return Text(*text, n=f"{count:,}", sheet=sheet, rcad=rcad if is_rcad(header) else "")
