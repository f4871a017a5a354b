"""Shear in two directions at once, in one zone of ties."""

import numpy as np

from calcs.codes.concrete import shear as code
from calcs.core.checks import Finding, Status
from calcs.core.text import Text
from calcs.core.units import magnitude
from calcs.mechanics.shapes import Array
from calcs.members.rc.shear_zone import Zone
from calcs.members.sheet import MemberSheet


def crossed_sums(zones: list[Zone]) -> list[Array]:
    """Hinges form in one direction at a time, so each design shear goes with the other's analysis shear."""
    x, y = zones
    with_y = magnitude(x.V_u / x.strength, ""), magnitude(y.way.V_a / y.strength, "")
    with_x = magnitude(x.way.V_a / x.strength, ""), magnitude(y.V_u / y.strength, "")
    return [np.where(np.minimum(*pair) > code.BIAXIAL_THRESHOLD, sum(pair), 0) for pair in (with_y, with_x)]


def biaxial(sheet: MemberSheet, zones: list[Zone], over: Status) -> list[Finding]:
    if not interact(sheet, zones):
        return []
    (x, y), (first, second) = zones, crossed_sums(zones)
    if not (first.any() or second.any()):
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
