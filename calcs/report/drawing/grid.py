"""Which member stands in which cell of the column schedule: marks across, and stories from the top down."""

import os
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from calcs.model.member import Member

_LONGEST_HEADING, _LONGEST_LABELS = 48, 72


@dataclass
class Stack:
    """The members that stand above each other."""

    members: dict[str, Member] = field(default_factory=dict)
    """By story."""
    shares_mark: bool = False

    @property
    def name(self) -> str:
        """What its members' ids have in common."""
        ids = list(dict.fromkeys(member.id for member in self.members.values()))
        if len(ids) == 1:
            return ids[0]
        words = [name.replace("_", "-").split("-") for name in ids]
        start = os.path.commonprefix(words) or os.path.commonprefix([w[::-1] for w in words])[::-1]
        return "-".join(start) or self.labels

    @property
    def mark(self) -> str:
        """The drawing's mark, or else its name."""
        return next(iter(self.members.values())).mark or self.name

    @property
    def heading(self) -> str:
        """Its mark, unless that would not tell it from another stack."""
        return self.name if self.shares_mark else self.mark

    @property
    def labels(self) -> str:
        """Its labels in the analysis model, if they are the same all the way up."""
        found = {member.label or "" for member in self.members.values()}
        return found.pop() if len(found) == 1 else ""


@dataclass
class Column:
    """One column of the table: stacks that are drawn alike on every story."""

    stacks: list[Stack]

    @property
    def heading(self) -> str:
        return ", ".join(dict.fromkeys(stack.mark for stack in self.stacks))

    @property
    def labels(self) -> str:
        return ", ".join(dict.fromkeys(stack.labels for stack in self.stacks if stack.labels))

    def ids(self, stories: Sequence[str]) -> str:
        return ", ".join(dict.fromkeys(stack.members[story].id for stack in self.stacks for story in stories))

    @property
    def legible(self) -> bool:
        """Whether all its names can be read. Labels that vary by story are not shown, so they join no others."""
        shown = {bool(stack.labels) for stack in self.stacks}
        return (
            len(self.heading) <= _LONGEST_HEADING and len(self.labels) <= _LONGEST_LABELS and len(shown) == 1
        )


@dataclass(frozen=True)
class Band:
    """One row of the table: stories in which every stack is unchanged."""

    stories: tuple[str, ...]
    """From the top down."""
    members: tuple[Member | None, ...]


def stacks(members: Sequence[Member], stories: Mapping[str, Sequence[str]]) -> list[Stack]:
    """Members of one mark, or of the same labels, stand above each other unless they share a story."""
    by_mark: dict[str, list[Stack]] = {}
    by_label: dict[tuple[str, str | None], list[Stack]] = {}
    for member in members:
        own = stories.get(member.id) or (member.story or "",)
        known = by_mark.setdefault(key := member.mark or member.label or member.id, [])
        same = by_label.setdefault((key, member.label), [])
        stack = next((s for s in (*same, *known[-4:]) if s.members.keys().isdisjoint(own)), None)
        if stack is None:
            known.append(stack := Stack())
        stack.members |= dict.fromkeys(own, member)
        same[:] = same or [stack]
    for known in by_mark.values():
        for stack in known:
            stack.shares_mark = len(known) > 1
    return [stack for known in by_mark.values() for stack in known]


def columns(some: Sequence[Stack], look: Callable[[Member], Hashable]) -> list[Column]:
    """`look` is all that is drawn of a member but its id."""
    found: list[Column] = []
    last: dict[Hashable, Column] = {}
    for stack in some:
        members = {member.id: member for member in stack.members.values()}
        looks = {name: look(member) for name, member in members.items()}
        key = frozenset((story, looks[member.id]) for story, member in stack.members.items())
        if key in last and Column([*last[key].stacks, stack]).legible:
            last[key].stacks.append(stack)
        else:
            last[key] = Column([stack])
            found.append(last[key])
    return found


def bands(some: Sequence[Stack], order: Sequence[str]) -> Iterator[Band]:
    """`order` is the building's stories from the lowest up. Others follow in the schedule's order."""
    known = set(order)
    others = dict.fromkeys(story for stack in some for story in stack.members if story not in known)

    def row(story: str) -> tuple[str | None, ...]:
        return tuple(stack.members[story].id if story in stack.members else None for stack in some)

    for ids, run in groupby((*reversed(order), *others), row):
        names = tuple(run)
        if any(ids):
            yield Band(names, tuple(stack.members.get(names[0]) for stack in some))
