"""Shear in two directions at once, in one zone of ties."""

import numpy as np

from calcs.codes.concrete import shear as code
from calcs.core.checks import Finding, Status
from calcs.core.numbers import ratio_text
from calcs.core.text import Text
from calcs.core.units import magnitude
from calcs.mechanics.shapes import Array
from calcs.members.rc.shear_zone import Zone
from calcs.members.sheet import MemberSheet

_APART = (
    "{p}之雙向剪力：一向之設計剪力配合另一向之分析剪力，較小之比值至多 {r} ≤ {limit}，得不計互制。",
    "Both shears, {p}: with the other way's analysis shear the lesser ratio is at most {r} ≤ {limit}, so they act apart.",
)


def _pairs(zones: list[Zone]) -> list[tuple[Array, Array]]:
    """Hinges form in one direction at a time, so each design shear goes with the other's analysis shear."""
    x, y = zones
    with_y = magnitude(x.V_u / x.strength, ""), magnitude(y.way.V_a / y.strength, "")
    with_x = magnitude(x.way.V_a / x.strength, ""), magnitude(y.V_u / y.strength, "")
    return [with_y, with_x]


def crossed_sums(zones: list[Zone]) -> list[Array]:
    return [np.where(np.minimum(*pair) > code.BIAXIAL_THRESHOLD, sum(pair), 0) for pair in _pairs(zones)]


def say_why_apart(sheet: MemberSheet, zones: list[Zone]) -> None:
    """Where both directions' ratios are printed above the threshold, a reader looks for their sum."""
    limit = code.BIAXIAL_THRESHOLD
    if (
        sheet.printing
        and interact(sheet, zones)
        and all(np.max(magnitude(zone.V_u / zone.strength, "")) > limit for zone in zones)
    ):
        lesser = max(float(np.max(np.minimum(*pair))) for pair in _pairs(zones))
        text = Text(*_APART, p=zones[0].place.title, r=ratio_text(lesser), limit=limit)
        sheet.note(text, sheet.cite("biaxial_shear"))


def biaxial(sheet: MemberSheet, zones: list[Zone], over: Status) -> list[Finding]:
    if not interact(sheet, zones):
        return []
    (x, y), (first, second) = zones, crossed_sums(zones)
    if not (first.any() or second.any()):
        say_why_apart(sheet, zones)
        return []
    title = Text("{t}，{p}", "{t}, {p}", t=code.biaxial.title, p=x.place.title).keyed("both_shears")
    sheet.part(
        Text("{p}：兩方向之比值均大於 0.5", "Both directions' ratios exceed 0.5: {p}", p=x.place.title)
    )
    V_ux, V_uy = np.where(first >= second, x.V_u, x.way.V_a), np.where(first >= second, y.way.V_a, y.V_u)
    ratio = sheet.work(code.biaxial, V_ux=V_ux, phi__V_nx=x.strength, V_uy=V_uy, phi__V_ny=y.strength)
    return [sheet.rate(title, np.where(first + second > 0, ratio, 0), uses=("Vx", "Vy"), over=over)]


def interact(sheet: MemberSheet, zones: list[Zone]) -> bool:
    return sheet.edition.biaxial_shear and len(zones) == 2
