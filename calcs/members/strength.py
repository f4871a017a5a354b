"""From a member to the section engine, which works in kgf and cm, and back to quantities.

`calcs.members.interaction` checks loads against these surfaces and writes the working on a sheet.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from calcs.codes.concrete import strength as code
from calcs.codes.concrete.editions import EDITIONS, Edition
from calcs.core.units import Quantity, magnitude, quantity
from calcs.mechanics.section import Bar, Concrete, Section, Steel
from calcs.mechanics.shapes import Array, Circle, Shape, rectangle
from calcs.mechanics.surface import Reduction, Surface
from calcs.model.member import Member

TF, TF_M = 1e3, 1e5
"""The engine's kgf and kgf-cm in one tf and one tf-m."""


def to_engine(P: Quantity, Mx: Quantity, My: Quantity) -> Array:
    """Rows P, Mx and My in kgf and cm."""
    rows = magnitude(P, "kgf"), magnitude(Mx, "kgf-cm"), magnitude(My, "kgf-cm")
    return np.array(np.broadcast_arrays(*rows), dtype=float).reshape(3, -1)


def force(kgf: Any) -> Quantity:
    return quantity(kgf / TF, "tf")


def moment(kgf_cm: Any) -> Quantity:
    return quantity(kgf_cm / TF_M, "tf-m")


def _stress(value: Quantity) -> float:
    return float(magnitude(value, "kgf/cm2"))


def _steel_shapes(member: Member) -> tuple[tuple[Shape, ...], tuple[Shape, ...]]:
    """The steel's solids and holes."""
    steel = member.steel
    if not steel:
        return (), ()
    if steel.round:
        diameter, _, t, _ = (size / 10 for size in steel.sizes_mm)
        return (Circle(diameter),), (Circle(diameter - 2 * t),)
    return tuple(rectangle(p.x1 - p.x0, p.y1 - p.y0, *p.centre) for p in steel.plates), ()


def rc_section(member: Member, overstrength: float = 1.0, alpha_1: float | None = None) -> Section:
    """An RC column, or the RC part of a composite one: its concrete, net of the steel, and its bars.

    That of a filled column is the plain core. `overstrength` multiplies fy; `alpha_1` replaces that for f'c.
    """
    layout = member.section
    voids, cores = _steel_shapes(member)
    b, h = layout.b, layout.h
    if member.is_filled:
        wall = member.steel.sizes_mm[3] / 10
        b, h, voids, cores = b - 2 * wall, h - 2 * wall, (), ()
    stress = float(code.alpha_1(member.fc) if alpha_1 is None else alpha_1) * _stress(member.fc)
    outline = Circle(b) if layout.round else rectangle(b, h)
    concrete = Concrete(outline, stress, float(code.beta_1(member.fc)), voids, code.ULTIMATE_STRAIN, cores)
    if not layout.bars:
        return Section(concrete)
    bar = (
        float(magnitude(member.bars.size.area, "cm2")),
        overstrength * _stress(member.fy),
        _stress(member.Es),
    )
    return Section(concrete, tuple(Bar(x, y, *bar) for x, y in layout.bars))


def whole_section(member: Member) -> Section:
    """The RC part and the steel's plates together, for strain compatibility."""
    shapes, holes = _steel_shapes(member)
    steel = (Steel(shapes, _stress(member.Fys), _stress(member.Es), holes),) if shapes else ()
    return replace(rc_section(member), steel=steel)


def design_surface(member: Member, edition: Edition | str, alpha_1: float | None = None) -> Surface:
    """`rc_section` with the φ and Pn,max of an edition of the concrete code, which may be given by name.

    Plain concrete has the φ of a compression-controlled section throughout.
    """
    edition = EDITIONS[edition] if isinstance(edition, str) else edition
    section, factors = rc_section(member, alpha_1=alpha_1), edition.factors(member.has_spiral)
    P_0 = code.P_0(
        alpha_1=section.concrete.stress / _stress(member.fc),
        f_c=member.fc,
        A_g=quantity(section.concrete.area, "cm2"),  # net of any steel
        f_y=member.fy if section.bars else 0 * member.fc,
        A_st=quantity(sum(bar.area for bar in section.bars), "cm2"),
    ).m_as("kgf")
    if section.is_plain:
        return Surface(section, Reduction(factors.phi_c, factors.phi_c, Pn_max=factors.cap * P_0))
    yield_strain = section.bars[0].fy / section.bars[0].Es
    limit = edition.tension_controlled_strain(yield_strain)
    return Surface(
        section, Reduction(factors.phi_c, code.PHI_TENSION, yield_strain, limit, factors.cap * P_0)
    )
