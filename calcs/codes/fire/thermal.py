"""The Eurocodes' thermal properties, in SI units and °C."""

import numpy as np

from calcs.codes.fire.sources import EUROCODE
from calcs.core.sources import Grade
from calcs.core.text import Text
from calcs.mechanics.heat import Material
from calcs.mechanics.heat.mesh import Array

PROPERTIES = EUROCODE.at(Text("熱性質與對流係數", "thermal properties and convection"))
RECALLED = EUROCODE.at(Text("放射率", "emissivity"), grade=Grade.UNCONFIRMED)

CONVECTION = 25.0
EMISSIVITY = 0.7
STEEL_DENSITY = 7850.0
CONCRETE_DENSITY = 2300.0
MOISTURE = 3
"""Per cent by weight. A sealed tube keeps its water."""
_MOISTURE_PEAK = 2020.0


def steel_conductivity(T: Array) -> Array:
    return np.where(T < 800, 54 - 0.0333 * T, 27.3)


def steel_specific_heat(T: Array) -> Array:
    return np.piecewise(
        T,
        [T < 600, (600 <= T) & (T < 735), (735 <= T) & (T < 900)],
        [
            lambda T: 425 + 0.773 * T - 1.69e-3 * T**2 + 2.22e-6 * T**3,
            lambda T: 666 + 13002 / (738 - T),
            lambda T: 545 + 17820 / (T - 731),
            650.0,
        ],
    )


def concrete_conductivity(T: Array) -> Array:
    """The upper limit, which is the one for composite members."""
    x = np.minimum(T, 1200) / 100
    return 2 - 0.2451 * x + 0.0107 * x**2


def concrete_specific_heat(T: Array) -> Array:
    return np.where(T < 100, 900.0, np.interp(T, [115, 200, 400], [_MOISTURE_PEAK, 1000, 1100]))


def concrete_density(T: Array) -> Array:
    return CONCRETE_DENSITY * np.interp(T, [115, 200, 400, 1200], [1, 0.98, 0.95, 0.88])


STEEL = Material(steel_conductivity, lambda T: STEEL_DENSITY * steel_specific_heat(T))
CONCRETE = Material(concrete_conductivity, lambda T: concrete_density(T) * concrete_specific_heat(T))
