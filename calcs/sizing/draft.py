"""A project whose empty reinforcement has stand-ins, so that its forces and its frame can be read."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from calcs.core.errors import InputError
from calcs.core.units import cm
from calcs.frame import Frame
from calcs.model.habits import Habits
from calcs.model.member import REINFORCED, Member
from calcs.model.surroundings import Surroundings
from calcs.project.models.filling import typed
from calcs.project.read import read_draft
from calcs.project.schedules.entry import Entry
from calcs.report.quantities import column_heights
from calcs.sizing.blanks import Blank, assembled, cages, tie_sets
from calcs.sizing.options import Heights

Cells = Mapping[str, str]

USUAL_HEIGHT = 300.0
"""In cm, for weighing a column that has neither a height nor a length."""
_PAST_A_FLANGE = 4.0
"""In cm: room for a tie's hook round the bar, and for its clear distance to the steel."""
_STIRRUP = 0.95
_ANY = {"bars": "4-D25", "nx": "2", "ny": "2", "ties": "D13@10"}


def _stand_in(blank: Blank, habits: Habits) -> Cells | None:
    """The first reinforcement that can be built; else the first at all, so that the reader says why it cannot."""
    ties = min(tie_sets(blank, habits, False), key=lambda each: each.ties.size.diameter_cm)
    first = None
    for cage in cages(blank, habits, ties.ties.size, False):
        chosen = cage.values() | ties._asdict() | {"legs_x": 2, "legs_y": 2}
        if not any(assembled(blank.values(chosen)).problems({})):
            return blank.cells(chosen)
        first = first or blank.cells(chosen)
    return first


def _blank(entry: Entry) -> Blank | None:
    """A row with a mistake gets any reinforcement, so that the reader reports the mistake alone."""
    cells = entry.local_cells()
    try:
        blank = Blank.of(cells)
        if not (blank and blank.typed.lacks("cover", *(("b", "h") if blank.typed.D is None else ()))):
            return blank
    except ValueError:
        pass
    if (typed(entry, "type") or cells.get("type")) in REINFORCED:
        entry.update(entry.as_typed({name: cell for name, cell in _ANY.items() if name not in cells}))
    return None


class Draft:
    def __init__(self, path: Path | str) -> None:
        self.entries: dict[str, Entry] = {}
        self.blanks: dict[str, Blank] = {}
        self.project = read_draft(path, self._complete)
        self.habits = next(iter(self.entries.values())).settings.habits
        self.members = {member.id: member for member in self.project.members}
        for name, blank in self.blanks.items():
            member = self.members[name]
            given = {cell: getattr(member, cell) for cell in member.model_fields_set - blank.empty}
            self.blanks[name] = replace(blank, typed=assembled(given))
        reach: dict[object, float] = {}
        encased = {name: blank for name, blank in self.blanks.items() if blank.typed.type == "encased"}
        for name, blank in encased.items():  # alike rows keep out alike, so that they can share a layout
            reach[blank.likeness] = max(reach.get(blank.likeness, 0), *self._in_the_way(name))
        self.blanks |= {
            name: replace(blank, keep_out=reach[blank.likeness]) for name, blank in encased.items()
        }

    def _in_the_way(self, name: str) -> Iterator[float]:
        """How far from the column's centre line each flange, and each beam's bars, reach. In cm."""
        yield self.members[name].steel.bf.m_as(cm) / 2 + _PAST_A_FLANGE
        for piece in (self.project.surroundings.get(name) or Surroundings()).pieces:
            for each in (*piece.top.beams, *piece.bottom.beams):
                if each.beam.steel:
                    yield each.beam.steel.bf.m_as(cm) / 2 + _PAST_A_FLANGE + abs(each.offset_cm)
                if each.beam.b is not None:
                    yield (each.beam.b / 2 - each.beam.cover).m_as(cm) - _STIRRUP + abs(each.offset_cm)

    def _complete(self, entries: Sequence[Entry]) -> None:
        problems, known = [], dict[object, Cells | None]()
        for entry in entries:
            self.entries[entry.id] = entry
            if not (blank := _blank(entry)):
                continue
            if blank.likeness not in known:
                known[blank.likeness] = _stand_in(blank, entry.settings.habits)
            if cells := known[blank.likeness]:
                self.blanks[entry.id] = blank
                entry.update(entry.as_typed(cells))
            else:
                cause = "no layout of bars fits the section and the cells that are typed"
                hint = "A rectangle has 2(nx + ny) - 4 bars. Correct the cells, or empty them."
                problems.append(entry.problem(cause, "bars", hint))
                entry.spoilt |= blank.empty
        if problems:
            raise InputError(*problems)

    @cached_property
    def _frame(self) -> Frame:
        return Frame(self.project.layout, self.project.loads)

    def filled(self, name: str, cells: Cells) -> Member:
        """The member with these cells in place of its stand-ins."""
        base = self.blanks[name].typed if name in self.blanks else self.members[name]
        return Member(**base.cells() | dict(cells))

    def stand_ins(self, name: str) -> Cells:
        blank = self.blanks[name]
        return blank.cells({cell: getattr(self.members[name], cell) for cell in blank.empty})

    def around(self, name: str, changed: Mapping[str, Member]) -> Surroundings:
        read = self.project.surroundings.get(name) or Surroundings()
        if not (read and changed):
            return read
        return replace(read, pieces=self._frame.around(name, self.members | dict(changed)).pieces)

    def is_seismic(self, name: str) -> bool:
        own = self.members[name].seismic
        return self.project.design.seismic if own is None else own

    def heights(self, name: str) -> Heights:
        """Of each column that the row stands for."""
        member = self.members[name]
        return tuple(
            (
                next(
                    (float(h.m_as(cm)) for h in (height, member.L, member.hn) if h is not None), USUAL_HEIGHT
                ),
                None if clear is None else float(clear.m_as(cm)),
            )
            for height, clear in column_heights(self.project, member)
        )
