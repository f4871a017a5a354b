"""Effective length."""

from calcs.codes.concrete.clauses import CONCRETE_2011, CONCRETE_2023
from calcs.codes.register.entry import Clauses
from calcs.core.sources import SRC
from calcs.core.text import Text
from calcs.model.member import COMPOSITE

_TITLE = Text("有效長度係數", "Effective length factor")
_CHART = Text(
    "依連線圖之方程式；梁不計樓版。",
    "By the alignment charts' equations, with beams taken without their slab.",
)
_COMPOSITE = Text(
    "依連線圖之方程式；勁度取 $E_s I_s$ 加柱 0.70、梁 0.35 倍之 $E_c I_g$。",
    "By the alignment charts' equations, with $E_s I_s$ plus 0.70 of a column's $E_c I_g$ or 0.35 of a beam's.",
)

ENTRIES = (
    Clauses(CONCRETE_2023, ("rc",)).checked("6.6.4.4.3", _TITLE, "lengths", how=_CHART),
    Clauses(CONCRETE_2011, ("rc",)).checked("3.13.1", _TITLE, "lengths", how=_CHART),
    Clauses(SRC, COMPOSITE).checked("3.8", _TITLE, "lengths", how=_COMPOSITE),
)
