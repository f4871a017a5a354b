"""One mark for the lines of columns that came out alike, and the rows into which it may be written."""

from collections.abc import Container, Mapping
from itertools import count

from calcs.model.member import Member
from calcs.project.schedules.entry import Entry
from calcs.project.tables.cells import fold
from calcs.report.drawing.grid import Stack
from calcs.sizing.blanks import CELLS
from calcs.sizing.draft import Draft
from calcs.sizing.stacks import SECTION, Stacks, alike

_DRAWN: tuple[str, ...] = (
    *SECTION,
    *CELLS,
    "bar_xy",
    "extra_bars",
    "rods",
    "fire_protection",
    "splice",
    "ties_joint",
)
_DRAWN += ("bar_grade", "tie_grade", "steel_grade", "plan_axes")


def _lines(members: Mapping[str, Member]) -> list[list[Member]]:
    """The rows that stand on each other, as the drawing takes them."""
    lines: dict[str, list[Member]] = {}
    for name, member in members.items():
        lines.setdefault(member.mark or member.label or f"\n{name}", []).append(member)
    return list(lines.values())


def marks(stacks: Stacks, members: Mapping[str, Member]) -> dict[str, str]:
    """By id. Lines that are the same on every story have the first mark that is typed among them, or else
    the name that the drawing would give the first."""
    groups: dict[object, list[list[Member]]] = {}
    for line in _lines(members):
        whole = frozenset((s, alike(each, _DRAWN)) for each in line for s in stacks.stories(each.id) or [""])
        groups.setdefault(whole, []).append(line)
    taken = {fold(each.mark) for each in members.values() if each.mark}
    found: dict[str, str] = {}
    for lines in groups.values():
        if not (mark := next((line[0].mark for line in lines if line[0].mark), None)):
            name = Stack({each.id: each for each in lines[0]}).name or lines[0][0].id
            names = (f"{name}-{number}" if number > 1 else name for number in count(1))
            taken.add(fold(mark := next(each for each in names if fold(each) not in taken)))
        found |= {each.id: mark for line in lines for each in line}
    return found


def _takes_a_mark(entry: Entry) -> bool:
    """Without an id and a label of its own, a row's mark would stand for them. A dash stays."""
    placed = entry.own.get("story") or "story" not in entry.header.index
    return bool("mark" not in entry.own and "id" in entry.header.index and entry.own.get("label") and placed)


def to_write(draft: Draft, found: Mapping[str, str], filled: Container[str]) -> dict[str, str]:
    """For whole lines of which a row was `filled`. None while typed marks are taken for labels: that holds only
    as long as no marked row has a label."""
    if any(entry.mark_assumed for entry in draft.entries.values()):
        return {}
    lines = ([each.id for each in line] for line in _lines(draft.members))
    return {
        name: found[name]
        for names in lines
        if any(name in filled for name in names) and all(_takes_a_mark(draft.entries[n]) for n in names)
        for name in names
    }
