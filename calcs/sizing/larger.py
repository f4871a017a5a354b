"""The least larger section with which a row that fails could pass, under the forces as they are."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import product
from typing import Any

from calcs.core.checks import Status
from calcs.core.errors import InputError
from calcs.core.units import cm
from calcs.members.calculation import CHECK_IDS, Calculation, check_member
from calcs.model.member import Member
from calcs.model.properties import plate_properties
from calcs.model.steel import Steel
from calcs.research.fire.prediction import THICKEST
from calcs.sizing.bands import Bands, Job
from calcs.sizing.blanks import assembled

STEP = 5
"""By which a side grows, in cm."""
MOST_STEPS = 8
_PLATES = (9, 12, 14, 16, 19, 22, 25, 28, 32, 36, 40, 45, 50, 60)
_OF_THE_SECTION = sorted(CHECK_IDS - {"model", "axes", "materials", "bearing", "anchorage", "fire"})
"""A larger section differs from the model's, and mends neither its materials nor its base plate."""


def _passes(bands: Bands, job: Job, member: Member, *more: str) -> bool:
    draft, project = bands.draft, bands.draft.project
    around = draft.around(member.id, bands.members(job.above) | {member.id: member})
    checks = [*_OF_THE_SECTION, *more]
    result = check_member(
        member, project.loads[member.id], project.design, around, checks=checks, stop_at_failure=True
    )
    return result.status != Status.FAIL


def _joint_holds(bands: Bands, job: Job, member: Member) -> bool:
    """The shear of an RC joint owes nothing to the column's reinforcement, so the stand-ins can tell, and cheaply."""
    draft, project = bands.draft, bands.draft.project
    if not (member.is_rc and project.surroundings.get(member.id)):
        return True
    around = draft.around(member.id, bands.members(job.above) | {member.id: member})
    result = Calculation(member, project.loads[member.id], project.design, surroundings=around).result(
        ["joint"]
    )
    findings = (each for check in result.checks if check.id == "joint" for each in check.findings)
    return not any(each.status == Status.FAIL and "gamma" in each.values for each in findings)


def _least(steps: Iterable[int], passes: Callable[[int], bool], last_first: bool = False) -> int | None:
    """The first is the likeliest, and then the second. With `last_first`, the likeliest after it is that none passes."""
    each = iter(steps)
    if (first := next(each, None)) is None or passes(first):
        return first
    if not (rest := list(each)):
        return None
    if not last_first and passes(rest[0]):
        return rest[0]
    if not passes(rest[-1]):
        return None
    return rest[bisect_left(rest, True, hi=len(rest) - 1, key=passes)]


def _larger_concrete(bands: Bands, job: Job) -> str | None:
    """Both sides grow together until the row passes. Then the one that can shrink most gives back what it can."""
    blank, member = bands.draft.blanks[job.band[0]], bands.draft.members[job.band[0]]
    (b, h), is_round = blank.sides, blank.typed.D is not None

    def sides(x: int, y: int) -> dict[str, Any]:
        return (
            {"D": (b + STEP * x) * cm} if is_round else {"b": (b + STEP * x) * cm, "h": (h + STEP * y) * cm}
        )

    def area(x: int, y: int) -> float:
        return (b + STEP * x) * (h + STEP * y)

    def holds(x: int, y: int) -> bool:
        own = {name: getattr(member, name) for name in member.model_fields_set}
        return _joint_holds(bands, job, assembled(own | sides(x, y)))

    @cache
    def passes(x: int, y: int) -> bool:
        resized = replace(
            blank, typed=assembled(blank.values({}) | {"aux_bars": blank.typed.aux_bars} | sides(x, y))
        )
        search = bands.search(job._replace(below=()), resized)
        option = search.lightest()
        return bool(option and _passes(bands, job, search.trials.members(search.options.values(option))[0]))

    if not (both := _least((n for n in range(1, MOST_STEPS + 1) if holds(n, n)), lambda n: passes(n, n))):
        return None
    if is_round:
        return f"D = {b + STEP * both:g} cm"
    narrower = _least((n for n in range(both) if holds(n, both)), lambda n: passes(n, both), last_first=True)
    x, y = both if narrower is None else narrower, both
    smaller = (n for n in range(both) if area(both, n) < area(x, y) and holds(both, n))
    if (shallower := _least(smaller, lambda n: passes(both, n), last_first=True)) is not None:
        x, y = both, shallower
    return f"b = {b + STEP * x:g} cm, h = {h + STEP * y:g} cm"


def _tubes(steel: Steel) -> Iterator[Steel]:
    d, bf, _, t = steel.sizes_mm
    for steps, wall in product(range(MOST_STEPS // 2 + 1), [t, *(each for each in _PLATES if each > t)]):
        more = 10 * STEP * steps
        if steps or wall > t:
            yield replace(steel, sizes_mm=(d + more, bf + more, wall, wall))


def _larger_tube(bands: Bands, job: Job) -> str | None:
    """That with the least steel. A coating that is still to be chosen is taken at its thickest."""
    member = bands.draft.members[job.band[0]]
    cells: dict[str, Any] = dict.fromkeys(("b", "h", "D", "As", "Ix", "Iy", "Zx", "Zy", "Ahcc"))
    cells |= {"fire_protection": THICKEST} if member.fire_protection is None else {}
    for steel in sorted(_tubes(member.steel), key=lambda steel: plate_properties(steel)["As"]):
        with suppress(InputError):
            if _passes(bands, job, member.replace(steel=str(steel), **cells), "fire"):
                return str(steel)
    return None


def larger_section(bands: Bands, job: Job) -> str | None:
    """For a job of one row. None if there is none within reach."""
    return (_larger_tube if bands.draft.members[job.band[0]].is_filled else _larger_concrete)(bands, job)
