"""What sizing chose, what it weighs, and what stands in the way."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self

from calcs.core.numbers import ratio_text
from calcs.core.text import Text, escape, table
from calcs.core.units import cm
from calcs.members.quantities import take_off
from calcs.model.member import Member
from calcs.model.project import Project
from calcs.report.results import governing
from calcs.sizing.bands import Outcome
from calcs.sizing.draft import Cells, Draft
from calcs.sizing.stacks import Band

HEADER = ("member", "mark", "bars", "ties", "legs", "other", "kg", "governing check", "ratio", "status")
"""In the member's local axes, as ``calcs check`` has it."""
_OTHER = {
    "bar_pitch": "pitch {}",
    "corner_ties": "corner ties",
    "welded_hoops": "welded",
    "rods": "rods {}",
    "fire_protection": "coat {} mm",
}


@dataclass(frozen=True)
class Choice:
    member: Member
    """As it was read back from the new project."""
    cells: Cells
    """Those that were filled in."""
    mark: str
    """That of all the lines of columns that are alike. A row keeps its own, if one was typed."""
    weight: float
    """Of the bars and ties of all the row's columns, in kg."""
    result: Mapping[str, Any] = field(repr=False)

    def row(self) -> tuple[str, ...]:
        member, result = self.member, self.result
        faces = f" ({member.nx}×{member.ny})" if member.nx else ""
        middle = (
            f"/{member.ties_mid.spacing_cm:g}" if member.ties_mid and member.ties_mid != member.ties else ""
        )
        return (
            member.id,
            self.mark if member.mark in (None, self.mark) else f"{member.mark} = {self.mark}",
            f"{member.bars}{faces}" if member.bars else "",
            f"{member.ties}{middle}" if member.ties else "",
            f"{member.legs_x}×{member.legs_y}" if member.legs_x and member.legs_y else "",
            ", ".join(form.format(self.cells[name]) for name, form in _OTHER.items() if name in self.cells),
            f"{self.weight:,.0f}" if self.weight else "",
            ", ".join(check["id"] for check in governing(dict(result))),
            ratio_text(result["ratio"]),
            result["status"],
        )


@dataclass(frozen=True)
class Obstacle:
    """Why no reinforcement lets a row pass."""

    member: str
    checks: tuple[str, ...]
    reasons: tuple[str, ...]
    larger: str | None
    """The least larger section that would do under the same forces, if one was found."""

    @classmethod
    def of(
        cls, name: str, failing: Sequence[Mapping[str, Any]], best: Mapping[str, float], larger: str | None
    ) -> Self:
        reasons = []
        for check in failing:
            ratio = min(best.get(check["id"], float("inf")), check["ratio"] or 0)
            what = dict.fromkeys(
                each["what"].rstrip(".") for each in check["findings"] if each["status"] == "fail"
            )
            details = [*list(what)[:2], *[f"least ratio found {ratio_text(ratio)}"] * (ratio > 1)]
            reasons.append(check["id"] + (f" ({'; '.join(details)})" if details else ""))
        return cls(name, tuple(check["id"] for check in failing), tuple(reasons), larger)

    def __str__(self) -> str:
        advice = "No larger section within reach would do: see the check's note."
        if self.larger:
            advice = f"The least larger section that would do, under the same forces, is {self.larger}."
        return f"{self.member} cannot pass {', '.join(self.reasons)}. {advice}"


@dataclass(frozen=True)
class Sized:
    folder: Path = field(repr=False)
    results: dict[str, Any] = field(repr=False)
    """The full check of the new project, as in ``results.json``."""
    choices: tuple[Choice, ...] = field(repr=False)
    obstacles: tuple[Obstacle, ...]
    mark_cost: float
    """The kg that columns gained by taking the layouts of others."""
    remarks: tuple[str, ...]

    @property
    def weight(self) -> float:
        """Of all bars and ties, in kg."""
        return sum(choice.weight for choice in self.choices)

    @property
    def failed(self) -> bool:
        return bool(self.obstacles) or self.results["status"] == "fail"

    def lines(self) -> Iterator[str]:
        """What follows the table."""
        sized, marks = sum(bool(each.cells) for each in self.choices), {each.mark for each in self.choices}
        share = self.mark_cost / (self.weight - self.mark_cost) if self.mark_cost else 0
        yield f"Rows filled: {sized} of {len(self.choices)}. Bars and ties: {self.weight:,.0f} kg."
        yield (
            f"Marks: {len(marks)}. Taking other columns' layouts added {self.mark_cost:,.0f} kg ({share:.1%}) to the "
            "rows that took them. That leaves out what bands of stories and running bars on add."
        )
        yield from self.remarks
        yield from map(str, self.obstacles)

    def _repr_markdown_(self) -> str:
        header = [Text("{name}", name=name) for name in HEADER]
        rows = table(
            header, ([cell or None for cell in each.row()] for each in self.choices), "en", "llllllrlrl"
        )
        return "\n\n".join((rows, *map(escape, self.lines())))


def heavy_hoops(outcomes: Mapping[Band, Outcome]) -> Iterator[str]:
    """Which rows have them, who asks for them, and at what cost."""
    reasons = {
        True: "Only the research of Chen (2011) asks for them, not the code. With heavy_ties = [] under [sizing] "
        "these rows keep the usual ties, and a review under hoops.",
        False: "With the usual ties a check of the code fails, or is for review.",
    }
    for by_research, reason in reasons.items():
        added = {
            band: each.least_weight - each.usual.weight
            for band, each in outcomes.items()
            if each.usual and each.usual.by_research == by_research
        }
        if added:
            names = ", ".join(name for band in added for name in band)
            yield f"{names}: heavy hoops, closed by lap welds, add {sum(added.values()):,.0f} kg. {reason}"


def choices(
    draft: Draft,
    written: Project,
    cells: Mapping[str, Cells],
    results: Mapping[str, Any],
    marks: Mapping[str, str],
) -> tuple[Choice, ...]:
    members = {member.id: member for member in written.members}
    found = []
    for result in results["members"]:
        member, heights = members[result["id"]], draft.heights(result["id"])
        weight = sum(
            heights.count((height, clear)) * take_off(member, height * cm, clear and clear * cm).reinforcement
            for height, clear in dict.fromkeys(heights)
        )
        found.append(Choice(member, cells.get(member.id, {}), marks[member.id], weight, result))
    return tuple(found)
