"""Reads the column schedule: an entry per row, and then a member per entry."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from calcs.core import units
from calcs.core.errors import InputError, Problem
from calcs.core.text import Text
from calcs.model.bars import Positions, Rods, Ties
from calcs.model.steel import Steel
from calcs.project.limits import MAX_MEMBERS, Problems
from calcs.project.schedules.entry import Entry
from calcs.project.schedules.layouts import header_problems, schedule_columns, unread_columns
from calcs.project.schedules.stories import renamed
from calcs.project.settings import Settings
from calcs.project.tables.cells import checked_text, is_bare_number, listed, text_of
from calcs.project.tables.files import Row
from calcs.project.tables.headers import Header

_SPACED = (Ties.parse, Rods.parse, Positions.parse)
_ALIKE = 5
"""More mistakes of one kind than this, in one column, have one cause and get one message."""


def _check_units(header: Header) -> Iterator[Problem]:
    for name, unit in list(header.units.items()):
        column = schedule_columns()[name]
        try:
            if column.unit or column.parse in _SPACED:
                expected = column.unit or "cm"
                if not units.parse_unit(unit).is_compatible_with(units.unit_of(expected)):
                    raise ValueError(f"{unit} has the wrong dimension: it cannot be converted to {expected}")
            elif column.parse == Steel.parse:
                if units.parse_unit(unit) != units.mm:
                    raise ValueError(f"steel shapes are written in mm, not {unit}")
            elif column.unit is None or not units.parse_unit(unit).dimensionless:
                raise ValueError(f"the column takes no unit, but has {unit}")
        except ValueError as error:
            del header.units[name]
            yield header.problem(str(error), name)


def _with_unit(name: str, text: str, unit: str) -> str:
    """The cell with its column's unit, unless it has one of its own."""
    column = schedule_columns()[name]
    if column.parse == Positions.parse:
        return re.sub(r"(?<=\d)(?=\s*(?:[,;)]|$))", f" {unit}", units.normalise(text))
    bare = text[-1].isdigit() if column.parse in _SPACED else column.unit is not None and is_bare_number(text)
    return f"{text} {unit}" if bare else text


def _read_row(header: Header, number: int, row: Row, settings: Settings, problems: Problems) -> Entry:
    entry = Entry(header, number, settings, own := {})
    for name, index in header.index.items():
        try:
            text = checked_text(row[index]) if row[index] != "" else ""
        except ValueError as error:
            problems.append(header.problem(str(error), name, number))
            entry.spoilt.add(name)
            continue
        if text and not units.normalise(text).strip("-"):
            own[name] = ""
        elif text:
            own[name] = _with_unit(name, text, header.units[name]) if name in header.units else text
    return entry


def _repeats_header(entry: Entry) -> bool:
    """A table that was pasted together from pages has its header again further down."""
    if any(cell[:1].isdigit() for cell in entry.own.values()):
        return False
    return sum(entry.header.names.split(cell)[0] == name for name, cell in entry.own.items()) >= 2


def read_schedule(header: Header, settings: Settings, problems: Problems) -> tuple[list[Entry], list[Text]]:
    """The rows of one sheet, and warnings."""
    problems += [*header_problems(header), *_check_units(header)]
    rows = []
    for numbered in header.body(problems):
        rows.append(numbered)
        if len(rows) > MAX_MEMBERS:
            raise InputError(header.table.problem(f"has more than the limit of {MAX_MEMBERS:,} members"))
    filled = {index for _, row in rows for index, cell in enumerate(row) if cell != "" and text_of(cell)}
    entries = [_read_row(header, number, row, settings, problems) for number, row in rows]
    return [entry for entry in entries if not _repeats_header(entry)], list(unread_columns(header, filled))


def _ids_are_marks(entries: Sequence[Entry]) -> bool:
    """柱編號 is a drawing's mark, and no id, where it recurs from story to story."""
    rows = Counter((entry.own.get("id"), entry.own.get("story")) for entry in entries if entry.own.get("id"))
    return all(story for _, story in rows) and len({name for name, _ in rows}) < len(rows)


def named(entries: Sequence[Entry], problems: Problems) -> list[Entry]:
    """Gives each row its id and the model's names for its stories. Leaves out those with no id, or another's."""
    drawn = [e for e in entries if "編號" in e.header.title("id") and "mark" not in e.header.index]
    for entry in drawn if _ids_are_marks(drawn) else ():
        entry.own["mark"] = entry.own.pop("id", "")
    first: dict[str, Entry] = {}
    for entry in entries:
        own, story = entry.own, entry.own.get("story", "")
        name = own.get("mark") or (own.get("label") if "id" not in entry.header.index else "")
        if name and not own.get("id"):
            entry.update({"id": "-".join(filter(None, (story, name)))})
        if "mark" in own and "story" in entry.header.index and "story" not in own and name:
            if "story" not in entry.spoilt:
                problems.append(entry.problem(f"the mark '{name}' has no story", "story"))
            continue
        if story and (in_model := renamed(story, entry.settings.story_names)) != story:
            entry.update({"story": in_model})
            entry.story_renamed = True
        if not own.get("id"):
            if "mark" not in entry.header.index:
                problems += entry.build()
            elif "mark" not in entry.spoilt:
                problems.append(
                    entry.problem("the row has no mark", "mark", "Fill it in, or delete the row.")
                )
        elif (other := first.setdefault(entry.id, entry)) is not entry:
            hint = "Give each row its own id; the name in the analysis model goes in the column label."
            hint = "A mark has one row on each story." if own.get("mark") else hint
            problems.append(entry.problem(f"the id '{entry.id}' is already in {other.where}", "id", hint))
    return list(first.values())


def condensed(problems: Iterable[Problem]) -> Iterator[Problem]:
    """The same mistakes, with those that recur down a column given once."""
    kinds: dict[tuple[str, ...], list[Problem]] = {}
    for problem in dict.fromkeys(problems):
        kind = re.sub(r"'[^']*'|\S*\d\S*", "", problem.cause)
        kinds.setdefault((problem.file, problem.sheet, problem.column, kind), []).append(problem)
    for first, *rest in kinds.values():
        if len(rest) < _ALIKE or not first.column:
            yield from (first, *rest)
        else:
            rows = listed((str(problem.row) for problem in rest), 30)
            yield replace(first, suggestion=f"{first.suggestion} Likewise in rows {rows}.".strip())


def build_members(entries: Sequence[Entry], problems: Problems) -> None:
    """Makes each entry's member, once every source has filled it."""
    problems += (problem for entry in entries for problem in entry.build())
