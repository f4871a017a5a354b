"""Finds the column schedules of a file: in this product's own layout, or as RCAD writes its column table."""

import difflib
import re
from collections.abc import Iterator
from functools import cache

from calcs.core.errors import InputError, Problem
from calcs.core.text import Text
from calcs.model.columns import Column, Record, column, count, suggestion
from calcs.model.member import REINFORCED, Member
from calcs.project.keys import AXES, spellings_of
from calcs.project.tables.cells import fold_key, listed, text_of
from calcs.project.tables.files import Table
from calcs.project.tables.headers import Header, Names, find_header, is_remark


class RowColumns(Record):
    """Columns that say how to read a row. They do not reach the member."""

    axes: str = column("軸向", "What the row's x and y are: plan or local", choices=AXES)
    crossties_x: int = column(
        "x向繫筋", "Crossties parallel to x: legs_x less two", parse=count(0, 48), types=REINFORCED
    )
    crossties_y: int = column(
        "y向繫筋", "Crossties parallel to y: legs_y less two", parse=count(0, 48), types=REINFORCED
    )


_RCAD = {
    "mark": ("柱編號",),
    "b": ("X向柱寬",),
    "h": ("Y向柱寬",),
    "nx": ("X向支數",),
    "ny": ("Y向支數",),
    "ties": ("圍束區",),
    "ties_mid": ("非圍束區",),
}
_SHARED_WITH_FORCES = {"id", "type", "story", "label"}
_BEAM_TITLE = re.compile(r"(rc)?[大小地]?[梁樑](寬|深|長|編號)(\(.*\))?|top|bottom")


@cache
def schedule_columns() -> dict[str, Column]:
    return Member.columns() | RowColumns.columns()


@cache
def _names(rcad: bool) -> Names:
    spellings = spellings_of(Member) | spellings_of(RowColumns)
    for name, titles in _RCAD.items() if rcad else ():
        spellings = {
            other: tuple(s for s in all_of if s not in titles) for other, all_of in spellings.items()
        }
        spellings[name] += titles
    return Names(spellings)


def is_rcad(header: Header) -> bool:
    return header.names is _names(True)


def _header(table: Table) -> Header | None:
    sizes = Names({name: _RCAD[name] for name in ("b", "h")})
    for number, row in enumerate(table.head, 1):
        if len({sizes.split(text_of(cell))[0] for cell in row if "柱寬" in str(cell)} - {None}) == 2:
            return _rcad_header(table, number)
    return find_header(table, _names(False), "id")


def _rcad_header(table: Table, row: int) -> Header:
    header = find_header(table, _names(True), "mark")
    if not header or not {"b", "h"} <= set(header.index):
        cause = "this looks like RCAD's column table, but its two header rows do not fit together"
        hint = "The row with cm, 主筋 and 圍束區 must lie right under this one, each cell in its own column."
        raise InputError(table.problem(cause, row, "", hint))
    for at, upper in enumerate(header.above):
        if upper and not any(header.titles[at : at + 1]):  # an office's column, named in the upper row
            header.titles += [""] * (at + 1 - len(header.titles))
            header.titles[at] = upper
            header.unknown += [upper] * (not is_remark(upper))
    return header


def _holds_beams(header: Header) -> bool:
    """A column schedule that notes its beams' depths still names the column's own size."""
    own = any("柱" in header.title(name) for name in header.index) or {"nx", "type"} & set(header.index)
    return not own and any(_BEAM_TITLE.fullmatch(fold_key(t)) for t in (*header.above, *header.titles))


def _may_be_schedule(header: Header) -> bool:
    named = bool({"id", "mark"} & set(header.index))
    own_columns = set(header.index) - _SHARED_WITH_FORCES or (named and not header.unknown)
    return bool(own_columns) and (named or len(header.index) > 3)


def _foreign(header: Header) -> bool:
    return not is_rcad(header) and len(header.unknown) > max(len(header.index), 2)


def find_schedules(name: str, tables: list[Table]) -> tuple[list[Header], list[str]]:
    """The sheets that hold a column schedule, and the names of the others."""
    headers = [header for table in tables if (header := _header(table))]
    beams = [header for header in headers if _holds_beams(header)]
    found = [header for header in headers if not _holds_beams(header) and _may_be_schedule(header)]
    understood = [header for header in found if not _foreign(header)]
    for header in filter(_foreign, found):
        if not understood or "柱" in header.table.sheet + "".join(header.titles):
            cause = f"the table is not understood as a column schedule: it has the unknown columns {listed(header.unknown, 8)}"
            hint = "Rename them as in the manual, start those of your own with #, or name the sheet to read under [schedule]."
            raise InputError(header.table.problem(cause, header.row, "", hint))
    if understood:
        read = {header.table.sheet for header in understood}
        return understood, [table.sheet for table in tables if table.sheet not in read]
    if beams:
        hint = "Name the file or the sheet of the columns under [schedule]."
        raise InputError(
            beams[0].table.problem("this is a schedule of beams, not of columns", None, "", hint)
        )
    hint = "Its first rows must include the names of the columns, such as id, type and fc, or 編號 and 類型."
    raise InputError(Problem("no header of a column schedule was found", name, suggestion=hint))


def _misspelt(title: str, header: Header) -> bool:
    key = fold_key(re.split(r"[(\[（]", title)[0])
    known = [fold_key(name) for name in header.names.exact]
    return key.isascii() and len(key) > 4 and bool(difflib.get_close_matches(key, known, 1, 0.85))


def header_problems(header: Header) -> Iterator[Problem]:
    """Offices write their own columns beside RCAD's, so there only a misspelling of ours is a mistake."""
    if not is_rcad(header):
        yield from (*header.problems, *header.unknown_columns())
        return
    theirs = _office_columns(header).values()
    yield from (p for p in header.problems if not (p.cause.startswith("repeats") and p.column in theirs))
    yield from (problem for problem in header.unknown_columns() if _misspelt(problem.column, header))


def _office_columns(header: Header) -> dict[int, str]:
    """Beside RCAD's columns, those that are not ours, and comments that are titled like one of RCAD's."""
    again = [
        at
        for at in header.repeats
        if header.names.split(header.titles[at])[0] in ("bars", "ties", "ties_mid")
    ]
    return {at: title for at, title in enumerate(header.titles) if title in header.unknown or at in again}


def unread_columns(header: Header, filled: set[int]) -> Iterator[Text]:
    """`filled` has the positions of the columns that hold anything."""
    file = f"{header.table.file} {header.table.sheet}".strip()
    theirs = _office_columns(header) if is_rcad(header) else {}
    for at in sorted(filled):
        if not any(header.titles[at : at + 1]):
            yield Text(
                "{file}：第 {n} 欄沒有欄名，其內容未讀取。",
                "{file}: column {n} has no header, and was not read.",
                file=file,
                n=at + 1,
            )
    if titles := [title for at, title in theirs.items() if at in filled]:
        guesses = (suggestion(title, header.names.exact) for title in titles if title.isascii())
        yield Text(
            "{file}：{names} 非本程式之欄位，未讀取。",
            "{file}: these columns are the office's own, and were not read: {names}.{guess}",
            file=file,
            names=listed(titles),
            guess=f" {next(filter(None, guesses), '')}".rstrip(),
        )
