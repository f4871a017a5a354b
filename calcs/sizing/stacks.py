"""Which rows stand on which, and which of them share one layout."""

from collections.abc import Container, Iterable, Iterator
from itertools import groupby, pairwise
from typing import Any

from calcs.model.member import Member
from calcs.model.placement import labels_of
from calcs.project.tables.cells import fold
from calcs.sizing.draft import Draft

Band = tuple[str, ...]
"""The ids of rows that take one layout, from the lowest up."""

SECTION = ("type", "b", "h", "D", "steel", "fc", "Fys", "fy", "fyt", "cover")


def turned(first: Member, second: Member) -> bool:
    """Whether the x of one is the y of the other."""
    one, other = ((member.angle or 0) + 90 * bool(member.swap_axes) for member in (first, second))
    return abs((one - other + 90) % 180 - 90) > 45


def alike(member: Member, names: Iterable[str]) -> tuple[str, ...]:
    return tuple(str(getattr(member, name)) for name in names)


class Stacks:
    def __init__(self, draft: Draft) -> None:
        self.draft, project = draft, draft.project
        self._levels = {story: at for at, story in enumerate(project.stories)}
        self.above: dict[str, list[str]] = {name: [] for name in draft.members}
        self.below: dict[str, list[str]] = {name: [] for name in draft.members}
        for lower, upper in dict.fromkeys((*self._by_frame(), *self._by_label())):
            if lower != upper:
                self.above[lower].append(upper)
                self.below[upper].append(lower)

    def _by_frame(self) -> Iterator[tuple[str, str]]:
        for name, around in self.draft.project.surroundings.items():
            yield from ((name, piece.top.other.member.id) for piece in around.pieces if piece.top.other)

    def _by_label(self) -> Iterator[tuple[str, str]]:
        """For rows of which the frame knows nothing."""
        lines: dict[str, list[tuple[int, str]]] = {}
        for name, member in self.draft.members.items():
            for label in labels_of(member.label, lambda _: False) if member.label else [member.mark or ""]:
                if label:
                    lines.setdefault(fold(label), []).extend(
                        (self._levels[s], name) for s in self.stories(name)
                    )
        for line in lines.values():
            for (_, lower), (_, upper) in pairwise(sorted(line)):
                if not self.draft.project.surroundings.get(lower):
                    yield lower, upper

    def stories(self, name: str) -> tuple[str, ...]:
        return tuple(s for s in self.draft.project.member_stories.get(name, ()) if s in self._levels)

    def _top(self, name: str) -> int:
        return max((self._levels[story] for story in self.stories(name)), default=-1)

    def kind(self, name: str) -> tuple[Any, ...]:
        """Rows of one kind have the same options, and the same materials."""
        draft = self.draft
        return draft.blanks[name].likeness, draft.is_seismic(name), alike(draft.members[name], SECTION)

    def _goes_on(self, band: Band, alone: Container[str]) -> str | None:
        """The row below, if it may join the band."""
        draft, lowest = self.draft, band[0]
        if len(self.below[lowest]) != 1 or (name := self.below[lowest][0]) not in draft.blanks:
            return None
        joins = (
            self.above[name] == [lowest]
            and not (name in alone or lowest in alone or name in band)
            and self.kind(name) == self.kind(lowest)
            and not turned(draft.members[name], draft.members[lowest])
            and sum(len(self.stories(each)) for each in (name, *band)) <= draft.habits.band
        )
        return name if joins else None

    def levels(self, alone: Container[str] = ()) -> list[list[Band]]:
        """The bands, from the top of the building down. Those of one level do not rely on each other."""
        bands, taken = list[Band](), set[str]()
        for name in sorted(self.draft.blanks, key=lambda name: -self._top(name)):
            if name not in taken:
                band: Band = (name,)
                while (lower := self._goes_on(band, alone)) and lower not in taken:
                    band = (lower, *band)
                bands.append(band)
                taken.update(band)
        return [list(level) for _, level in groupby(bands, lambda band: self._top(band[-1]))]
