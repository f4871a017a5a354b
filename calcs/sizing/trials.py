"""Puts one option into the rows that share it, and reads what the book's own checks object to."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import Any, NamedTuple

from calcs.core.checks import Finding, Status
from calcs.members.calculation import Calculation
from calcs.members.capacity_shear import DEEP_BEAM
from calcs.members.layout import legs_of
from calcs.members.lengths import lengths
from calcs.members.rc.probable import probable_moment
from calcs.members.sheet import Step
from calcs.model.design import Design
from calcs.model.loads import Loads
from calcs.model.member import Member
from calcs.model.surroundings import Surroundings
from calcs.sizing.blanks import Blank, Values, assembled

OF_THE_CAGE = (
    "bar_ratio",
    "detailing",
    "axial",
    "tension",
    "amplified_axial",
    "slenderness",
    "interaction",
    "interaction_steel",
    "strong_column",
)
"""The checks that ties bear on only by their size, which moves the bars, and by being a spiral."""
_ORDER = (*OF_THE_CAGE[:2], "hoops", *OF_THE_CAGE[2:], "shear", "splice", "joint")
"""Every check that reinforcement can change. The first are cheap, and rule out most."""


class Severity(IntEnum):
    """A check that was not made lacks data, which no reinforcement supplies, so it is none of these."""

    NONE = 0
    OVER_TARGET = 1
    REVIEW = 2
    FAIL = 3


@dataclass(frozen=True)
class Row:
    """A member that takes the option, or one below that only relies on it and has no `blank`."""

    member: Member
    loads: Loads
    surroundings: Surroundings
    blank: Blank | None


class Stage(NamedTuple):
    """One check of one row. If `short`, at the least clear height that the row's length leaves possible."""

    check: str
    row: int
    short: bool = False


@dataclass(frozen=True)
class Objection:
    stage: Stage
    member: Member
    severity: Severity
    finding: Finding
    before: tuple[Finding, ...]
    """The findings that come before it in its check, which say its direction and zone."""
    after: tuple[Finding, ...]

    @cached_property
    def topic(self) -> tuple[Stage, str]:
        """What it has in common with the same objection to another option: its key, or else its words."""
        (name, along, zone), text = self.finding.key, self.finding.what or self.finding.note
        if name:  # the hoops' two directions are one finding where they are alike
            along = "" if self.stage.check == "hoops" else along
            return self.stage, f"{name} {along} {zone} {self.finding.relation}"
        return self.stage, re.sub(r"[\d., ]+", "", text.plain("en") if text else "")[:60]


class _Calculation(Calculation):
    """Takes from earlier options the steps that they are known to share with this one."""

    shared: Mapping[Step, dict[Step, Any]]

    def run(self, step: Step) -> Any:
        if (known := self.shared.get(step)) is None:
            return super().run(step)
        if step not in known:
            known[step] = super().run(step)
        return known[step]


class Trials:
    """`around` gives a row's surroundings once these members stand in the building."""

    def __init__(
        self,
        rows: Sequence[Row],
        design: Design,
        target: float,
        around: Callable[[str, Mapping[str, Member]], Surroundings],
    ) -> None:
        self.rows, self._design, self._target, self._around = rows, design, target, around
        self.stages = [stage for check in _ORDER for stage in self._stages(check)]
        self._members: dict[Any, list[Member]] = {}
        self._calculations: dict[Any, Calculation] = {}
        self._shared: dict[Any, dict[Step, Any]] = {}
        self._verdicts: dict[Any, list[Objection]] = {}

    def _stages(self, check: str) -> Iterator[Stage]:
        for at, row in enumerate(self.rows):
            member = row.member
            unsure = member.hn is None and member.L is not None and not row.surroundings
            if check == "shear" and row.blank and unsure and member.L > 1.3 * DEEP_BEAM:
                yield Stage(check, at, short=True)
            if row.blank or check == "strong_column":
                yield Stage(check, at)

    def members(self, chosen: Values) -> list[Member]:
        if (key := _key(chosen)) not in self._members:
            self._members[key] = [
                assembled(row.blank.values(chosen)) if row.blank else row.member for row in self.rows
            ]
        return self._members[key]

    def fits(self, chosen: Values) -> bool:
        """Whether the bars can be built, clear of each other and of the steel."""
        return not any(self.members(chosen)[0].problems({}))

    def placed(self, chosen: Values, along: str) -> int:
        return legs_of(self.members(chosen)[0], along)

    def _calculation(self, stage: Stage, chosen: Values) -> Calculation:
        """A joint between two of the rows must see the option in both."""
        row, members = self.rows[stage.row], self.members(chosen)
        rejoined = stage.check == "strong_column" and len(members) > 1 and bool(row.surroundings)
        if (key := (stage.row, stage.short, rejoined, _key(chosen))) not in self._calculations:
            member, around = members[stage.row], row.surroundings
            if rejoined:
                around = self._around(member.id, {each.id: each for each in members})
            if stage.short and row.blank:
                member = assembled(row.blank.values(chosen) | {"hn": member.L - DEEP_BEAM})
            made = self._calculations[key] = _Calculation(
                member, row.loads, self._design, surroundings=around
            )
            made.shared = {
                lengths: self._shared.setdefault((stage.row, stage.short), {}),
                probable_moment: self._shared.setdefault((stage.row, _cage_key(chosen)), {}),
            }
        return self._calculations[key]

    def _severity(self, finding: Finding, stage: Stage) -> Severity:
        if finding.status in (Status.FAIL, Status.REVIEW):
            return Severity.FAIL if finding.status == Status.FAIL and not stage.short else Severity.REVIEW
        over = finding.status == Status.PASS and (finding.ratio or 0) > self._target and not stage.short
        return Severity.OVER_TARGET if over else Severity.NONE

    def objections(self, stage: Stage, chosen: Values) -> list[Objection]:
        key = stage, _cage_key(chosen) if stage.check in OF_THE_CAGE else _key(chosen)
        if key not in self._verdicts:
            result = self._calculation(stage, chosen).result([stage.check])
            self._verdicts[key] = [
                Objection(
                    stage,
                    result.member,
                    severity,
                    finding,
                    check.findings[:at],
                    check.findings[at + 1 :],
                )
                for check in result.checks
                if check.id == stage.check
                for at, finding in enumerate(check.findings)
                if (severity := self._severity(finding, stage))
            ]
        return self._verdicts[key]


def _cage_key(chosen: Values) -> tuple[Any, ...]:
    ties, pitch = chosen["ties"], chosen["bar_pitch"]
    largest = max(ties.size.diameter_cm, (chosen["ties_mid"] or ties).size.diameter_cm)
    cage = chosen["bars"], chosen["nx"], chosen["ny"], pitch is not None and pitch.magnitude
    return *cage, ties.size, largest, ties.spiral, chosen["welded_hoops"]


def _key(chosen: Values) -> tuple[Any, ...]:
    return *_cage_key(chosen), *(
        chosen[name] for name in ("ties", "ties_mid", "legs_x", "legs_y", "corner_ties")
    )
