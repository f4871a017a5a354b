"""The RC part's design surface, and every load distributed between it and the steel: SRC 7.3.2."""

from dataclasses import dataclass, replace

import numpy as np

from calcs.codes.concrete import strength as concrete
from calcs.codes.src import interaction as code
from calcs.core.text import Text
from calcs.core.units import magnitude
from calcs.mechanics.shapes import Array
from calcs.mechanics.surface import Surface
from calcs.members import methods
from calcs.members.composite.axial import AxialStrength, axial, bar_yield
from calcs.members.composite.distribution import Distribution, Parts
from calcs.members.composite.properties import properties
from calcs.members.composite.sharing import sharing
from calcs.members.composite.slenderness import slenderness
from calcs.members.sheet import MemberSheet
from calcs.members.strength import design_surface, to_engine

_ANCHORED = Text(
    "全部主筋均假設連續通過梁柱接頭或已適當錨定。",
    "Every main bar is taken to pass through the joint or to be anchored.",
)
_CORE = Text(
    "管內混凝土比照橫箍筋柱，不計鋼管之圍束。",
    "The core is treated as a tied column, with no confinement by the tube.",
)


@dataclass(frozen=True)
class Solved:
    """`loads` have their moments magnified. `concentric` marks the cases that 6.4-1 decides.

    `accepted` marks those that the code accepts. It differs from a ratio of at most 1 only in very strong
    concrete, whose stress block the program reduces and the code does not.
    """

    parts: Parts
    loads: Array
    found: Distribution
    concentric: np.ndarray
    accepted: np.ndarray
    by_chapter_6: Array
    """Infinite for a case with moment or tension."""


def _parts(sheet: MemberSheet, strength: AxialStrength, alpha_1: float) -> Parts:
    member, section, factors = (
        sheet.member,
        sheet.need(properties),
        sheet.edition.factors(sheet.member.has_spiral),
    )
    terms = r"$\alpha_1$ = {a}，$\beta_1$ = {b}，$\phi_c$ = {phi}，$k_{max}$ = {k}"
    text = Text(
        terms,
        terms.replace("，", ", "),
        a=alpha_1,
        b=concrete.beta_1(member.fc),
        phi=factors.phi_c,
        k=factors.cap,
    )
    method = (
        "RC 部分以應變諧和計算，混凝土扣除鋼骨；{t}。",
        "The RC part, net of the steel, is solved by strain compatibility: {t}.",
    )
    sheet.note(Text(*method, t=text), sheet.cite("assumptions"))
    sheet.method(*((_ANCHORED, code.ANCHORED_BARS) if member.bars else (_CORE, code.FILLED_CORE)))
    F_yr = min(bar_yield(member), concrete.GREATEST_BAR_STRESS)
    P_0 = sheet.work(
        code.concrete_squash, alpha_1=alpha_1, f_c=member.fc, A_c=section.A_c, F_yr=F_yr, A_r=section.A_r
    )
    chapter_6 = {"phi_crc": strength.phi_crc, "P_nrc": min(strength.P_nrc.values())}
    cap = sheet.work(code.concrete_cap, phi_c=factors.phi_c, k_max=factors.cap, P_0=P_0, **chapter_6)
    surface = design_surface(member, sheet.edition, alpha_1)
    reduction = replace(surface.reduction, Pn_max=float(magnitude(cap, "kgf")) / factors.phi_c)
    surface = Surface(surface.section, reduction)
    return Parts(sheet.need(sharing), min(strength.P_ns.values()), member.Fys, section.A_s, surface)


def rc_part(sheet: MemberSheet) -> Solved | None:
    """None without a buckling length."""
    strength, second = sheet.need(axial), sheet.need(slenderness)
    if not (strength and second):
        return None
    sheet.method(methods.REDISTRIBUTION)
    sheet.method(methods.SECTION_FORCES)
    alpha_1 = float(concrete.alpha_1(sheet.member.fc))
    parts = _parts(sheet, strength, alpha_1)
    loads = to_engine(sheet.loads.P, second.moments["x"], second.moments["y"])
    # Compression alone belongs to chapter 6, whose φ for the concrete of a tube is greater.
    straight = (loads[0] > 0) & ~loads[1:].any(axis=0)
    by_chapter_6 = np.where(straight, loads[0] / magnitude(strength.phi_P_n, "kgf"), np.inf)
    found = parts.distribute(loads, by_chapter_6)
    ratio = np.where(second.unstable, np.inf, np.minimum(found.ratio, by_chapter_6))
    accepted = ratio <= 1 + 1e-12
    if alpha_1 < concrete.ALPHA_1 and (doubtful := ~accepted & ~second.unstable).any():
        with sheet.shown(False):
            unreduced = _parts(sheet, strength, concrete.ALPHA_1)
        accepted[doubtful] = unreduced.distribute(loads[:, doubtful], by_chapter_6[doubtful]).ratio <= 1
    return Solved(parts, loads, replace(found, ratio=ratio), ratio < found.ratio, accepted, by_chapter_6)
