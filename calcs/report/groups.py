"""Rows that are alike in section and reinforcement, reported as one group. Each is still checked alone."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from calcs.core.blocks import Table
from calcs.core.checks import Status
from calcs.core.numbers import ratio_text
from calcs.core.text import Language, Text, join
from calcs.model.design import Design
from calcs.model.member import Member, SectionColumns
from calcs.report.ratios import as_printed
from calcs.report.results import governing

Result = dict[str, Any]
"""A member, as ``results.json`` holds it."""

_MAY_DIFFER = {"id", "L", "Kx", "Ky"}
_HEADER = (
    Text("構材", "Member"),
    Text("控制項目", "Governing check"),
    Text("控制載重組合", "Governing case"),
    Text("比值", "Ratio"),
    Text("結果", "Result"),
    Text("未達符合之項目", "Checks that do not pass"),
)


@dataclass(frozen=True)
class Group:
    results: tuple[Result, ...]
    """Of every row, in the schedule's order."""
    worked: tuple[str, ...]
    """The rows whose working is printed, the worst first."""

    @cached_property
    def others(self) -> tuple[str, ...]:
        return tuple(result["id"] for result in self.results if result["id"] not in self.worked)

    def listing(self, lang: Language) -> str:
        """Every row's verdict, as Markdown."""
        note = Text(
            "本群組 {n} 個構材之斷面、材料與配筋相同，均已各依其內力與長度檢核。計算過程僅列出最不利者：{worked}。",
            "These {n} members have the same section, materials and reinforcement. Each was checked with its own "
            "forces and lengths. The working is printed only for the worst: {worked}.",
            n=len(self.results),
            worked=", ".join(self.worked),
        )
        title, rows = (
            Text("同群組構材", "Members of this group"),
            [_row(as_printed(each)) for each in self.results],
        )
        return f"{note.markdown(lang)}\n\n{Table(title, _HEADER, rows, align='lllccl').markdown(lang)}"


def _ratio(result: Result) -> float | None:
    """JSON holds an unbounded ratio as null."""
    unbounded = any(check.get("unbounded") for check in result.get("checks", (result,)))
    return math.inf if unbounded else result["ratio"]


def _row(result: Result) -> tuple[Any, ...]:
    lead, by_status = governing(result)[0], []
    for status in Status:
        titles = [check["title"] for check in result["checks"] if check["status"] == status != Status.PASS]
        if titles:
            named = join(titles, "、", ", ")
            by_status.append(Text("{status}：{named}", "{status}: {named}", status=status, named=named))
    unmet = join(by_status, "；", "; ") if by_status else None
    return (
        result["id"],
        lead["title"],
        lead["case"] or None,
        ratio_text(_ratio(result)),
        Status(result["status"]),
        unmet,
    )


def _badness(result: Result) -> tuple[int, float]:
    return -list(Status).index(Status(result["status"])), _ratio(result) or 0


def _worked(results: Sequence[Result]) -> tuple[str, ...]:
    """The worst row, the one with the greatest ratio, and one for each check that only other rows fail."""
    results = [as_printed(result) for result in results]
    worked = [max(results, key=_badness)]
    worked.append(max((*worked, *results), key=lambda result: _ratio(result) or 0))
    failing: dict[str, list[tuple[Result, Result]]] = {}
    for result in results:
        for check in result["checks"]:
            if check["status"] == Status.FAIL:
                failing.setdefault(check["id"], []).append((result, check))
    for found in failing.values():
        if not any(result is other for result, _ in found for other in worked):
            worked.append(max(found, key=lambda pair: _badness(pair[1]))[0])
    return tuple(dict.fromkeys(result["id"] for result in worked))


def groups_of(members: Sequence[Member], design: Design, results: Sequence[Result]) -> list[Group]:
    """The groups of two or more among `members`. `results` are theirs, in the same order."""
    alike: dict[tuple[Any, ...], list[Result]] = {}
    for member, result in zip(members, results, strict=True):
        cells = member.cells()
        section = (cells.get(name) for name in SectionColumns.columns() if name not in _MAY_DIFFER)
        seismic = design.seismic if member.seismic is None else member.seismic
        alike.setdefault((*section, seismic), []).append(result)
    return [Group(tuple(rows), _worked(rows)) for rows in alike.values() if len(rows) > 1]
