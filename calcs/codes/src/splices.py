"""Where the bars of an encased column may be spliced. Their lengths are the concrete code's."""

from calcs.core.formula import formula
from calcs.core.kinds import Length
from calcs.core.sources import SRC, Grade
from calcs.core.text import Text
from calcs.core.units import cm

PLACE = SRC.at("8.6.2", grade=Grade.PRIMARY)
SEISMIC_PLACE = SRC.at("9.6.3", grade=Grade.PRIMARY)
CLEAR = 50 * cm
"""From the face of a beam."""
STAGGER = 60 * cm
"""Between the two sets of splices, since at most half of the bars are spliced in one section."""


@formula(PLACE, Text("可供續接之高度", "Height in which bars may be spliced"))
def h_s(h_n: Length) -> Length:
    h_s = h_n - 2 * CLEAR
    return h_s
