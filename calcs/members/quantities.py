"""How much concrete and steel one story of a column takes. Laps, anchorages, plates and tie rods are left out."""

from typing import NamedTuple

from calcs.codes.concrete.confinement import l_o
from calcs.core.units import Quantity, cm, magnitude
from calcs.members.layout import auxiliary_bars, bent_ties
from calcs.model.bars import SIZES, Ties
from calcs.model.bending import length
from calcs.model.member import Member
from calcs.model.properties import plate_properties

_DENSITY = 7850e-6
"""Of steel, in kg/cm³."""


class Quantities(NamedTuple):
    """Concrete in m³, net of the steel shape; the rest in kg. `bars` includes the auxiliary ones."""

    concrete: float
    bars: float
    ties: float
    steel: float

    @property
    def reinforcement(self) -> float:
        return self.bars + self.ties


def _ties_per_cm(member: Member, ties: Ties) -> float:
    return (
        sum(length(shape) * SIZES[size.name][2] for size, shape in bent_ties(member, ties)) / ties.spacing_cm
    )


def take_off(member: Member, height: Quantity, h_n: Quantity | None = None) -> Quantities:
    """Of one column, `height` from floor to floor. The end zones' ties run through the joint above `h_n` too.

    The number of ties is not rounded, so the weight changes smoothly with their spacing.
    """
    section, tall = member.section, float(height.m_as(cm))
    steel = 0.0
    if member.steel:
        steel = float(
            magnitude(plate_properties(member.steel)["As"] if member.As is None else member.As, "cm2")
        )
    concrete = (section.area - steel) * tall / 1e6
    if not member.bars:
        return Quantities(concrete, 0.0, 0.0, _DENSITY * steel * tall)
    size, places = auxiliary_bars(member)
    bars, middle = float(magnitude(member.bars.area + len(places) * size.area, "cm2")), 0.0
    if member.ties_mid:
        clear = height if h_n is None else min(h_n, height)
        middle = max(float((clear - 2 * l_o(max(member.width, member.depth), clear)).m_as(cm)), 0.0)
    ties = _ties_per_cm(member, member.ties) * (tall - middle)
    ties += _ties_per_cm(member, member.ties_mid) * middle if member.ties_mid else 0.0
    return Quantities(concrete, _DENSITY * bars * tall, _DENSITY * ties, _DENSITY * steel * tall)
