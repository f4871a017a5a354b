"""The schedule's columns that describe a member's type, size and materials."""

import re
from collections.abc import Iterable
from typing import Any

from calcs.core.units import Quantity
from calcs.model.bars import Bars, Positions, Rods, Ties
from calcs.model.columns import Record, column, count, truth
from calcs.model.materials import (
    BAR_GRADES,
    BAR_YIELD,
    CONCRETE_STRENGTH,
    ROD_GRADES,
    STEEL_GRADES,
    STEEL_MODULUS,
    STEEL_YIELD,
    TIE_YIELD,
)
from calcs.model.steel import Steel

TYPES = ("rc", "encased", "filled", "encased-filled")
REINFORCED = ("rc", "encased", "encased-filled")
COMPOSITE = ("encased", "filled", "encased-filled")
MAX_ID_LENGTH = 64

_TYPE_NAMES = {name: name for name in TYPES} | {"New RC": "rc", "鋼筋混凝土": "rc", "包覆型": "encased"}
_TYPE_NAMES |= {
    "SRC": "encased",
    "CFT": "filled",
    "CFBC": "filled",
    "填充型": "filled",
    "包覆填充型": "encased-filled",
}
_SIZE: dict[str, Any] = {"unit": "cm", "plausible": (15, 390)}
_K: dict[str, Any] = {"unit": "", "plausible": (0.5, 10)}
_BARS: dict[str, Any] = {"types": REINFORCED}
_STEEL: dict[str, Any] = {"types": COMPOSITE}


def _names(grades: Iterable[str]) -> dict[str, str]:
    return {name: name for name in grades}


def _identifier(text: str) -> str:
    if len(text) > MAX_ID_LENGTH or re.search(r"[\x00-\x1f\x7f]", text):
        raise ValueError(f"an id is one line of at most {MAX_ID_LENGTH} characters")
    return text


class SectionColumns(Record):
    id: str = column("編號|柱編號|構件編號", "The member's name", parse=_identifier)
    type: str = column("類型|柱類型|型式", ", ".join(TYPES), choices=_TYPE_NAMES)
    b: Quantity = column("柱寬", "Width, along x", **_SIZE, **_BARS)
    h: Quantity = column("柱深", "Depth, along y", **_SIZE, **_BARS)
    D: Quantity = column("直徑", "Diameter of a round section", **_SIZE, **_BARS)
    fc: Quantity = column("混凝土強度", "Specified concrete strength", **CONCRETE_STRENGTH)
    Ec: Quantity = column(
        "混凝土彈性模數", "Concrete modulus, if not the code's", unit="kgf/cm2", plausible=(1e5, 6e5)
    )
    L: Quantity = column("柱長|無支撐長度", "Unbraced length", unit="cm", plausible=(30, 2500))
    Kx: float | None = column("有效長度係數x", "Effective length factor for buckling about x", **_K)
    Ky: float | None = column("有效長度係數y", "Effective length factor for buckling about y", **_K)

    steel: Steel = column(
        "鋼骨|鋼骨斷面", "Steel shape: H, XH, TH, BOX or PIPE, in mm", parse=Steel.parse, **_STEEL
    )
    Fys: Quantity = column(
        "鋼骨降伏強度|鋼骨材質",
        "Steel yield stress, or a grade",
        **STEEL_YIELD,
        **_STEEL,
    )
    steel_grade: str | None = column(
        "鋼骨鋼種", "Steel grade, where Fys is a number", choices=_names(STEEL_GRADES), **_STEEL
    )
    Es: Quantity = column(
        "鋼材彈性模數",
        "Modulus of steel and bars",
        default=STEEL_MODULUS,
        unit="kgf/cm2",
        plausible=(1.8e6, 2.3e6),
    )
    As: Quantity = column("鋼骨斷面積", "Catalogue area of the steel", unit="cm2", **_STEEL)
    Ix: Quantity = column("鋼骨慣性矩x", "Catalogue second moment of area about x", unit="cm4", **_STEEL)
    Iy: Quantity = column("鋼骨慣性矩y", "Catalogue second moment of area about y", unit="cm4", **_STEEL)
    Zx: Quantity = column("塑性斷面模數x", "Catalogue plastic modulus about x", unit="cm3", **_STEEL)
    Zy: Quantity = column("塑性斷面模數y", "Catalogue plastic modulus about y", unit="cm3", **_STEEL)

    bars: Bars = column("主筋", "Main bars, count-size", parse=Bars.parse, **_BARS)
    nx: int = column("x向主筋數", "Bars on a face along x, corners included", parse=count(2, 100), **_BARS)
    ny: int = column("y向主筋數", "Bars on a face along y, corners included", parse=count(2, 100), **_BARS)
    bar_pitch: Quantity = column(
        "角隅主筋間距",
        "Pitch of corner groups: groups the bars at the corners",
        unit="cm",
        plausible=(2, 40),
        **_BARS,
    )
    bar_xy: Positions | None = column(
        "主筋座標", "Each bar's centre: x,y; x,y; ...", parse=Positions.parse, **_BARS
    )
    extra_bars: str | None = column(
        "加配主筋位置",
        "Extra bars: bundled or inner, for those that the faces do not hold",
        choices={"bundled": "bundled", "inner": "inner", "束筋": "bundled", "內層": "inner"},
        **_BARS,
    )
    fy: Quantity = column(
        "主筋降伏強度|主筋材質", "Main bars' yield stress, or a grade", **BAR_YIELD, **_BARS
    )
    bar_grade: str | None = column(
        "主筋鋼種", "Main bars' grade, where fy is a number", choices=_names(BAR_GRADES), **_BARS
    )
    splice: str | None = column(
        "主筋續接|續接方式",
        "Splices of the main bars: lap or coupler",
        choices={"lap": "lap", "coupler": "coupler", "搭接": "lap", "續接器": "coupler"},
        **_BARS,
    )
    ties: Ties = column("箍筋", "Ties or spiral in the end zones, size@spacing", parse=Ties.parse, **_BARS)
    ties_mid: Ties | None = column(
        "中央區箍筋", "Ties outside the end zones, if they differ", parse=Ties.parse, **_BARS
    )
    legs_x: int = column(
        "x向箍筋肢數", "Tie legs parallel to x, which resist Vx", parse=count(2, 50), **_BARS
    )
    legs_y: int = column(
        "y向箍筋肢數", "Tie legs parallel to y, which resist Vy", parse=count(2, 50), **_BARS
    )
    crosstie_hooks: str | None = column(
        "繫筋彎鉤",
        "Crossties' hooks: 90/135 (if empty), or 135 at both ends",
        choices={"90/135": "90/135", "135": "135", "135/90": "90/135", "135/135": "135"},
        **_BARS,
    )
    corner_ties: bool | None = column(
        "角隅繫筋",
        "Ties across the corners, which hold bars",
        parse=truth,
        types=("encased", "encased-filled"),
    )
    welded_hoops: bool | None = column(
        "銲接閉合箍筋",
        "Hoops closed by a lap weld, without hooks",
        parse=truth,
        types=("encased", "encased-filled"),
    )
    fyt: Quantity = column("箍筋降伏強度|箍筋材質", "Ties' yield stress, or a grade", **TIE_YIELD, **_BARS)
    tie_grade: str | None = column(
        "箍筋鋼種", "Ties' grade, where fyt is a number", choices=_names(BAR_GRADES), **_BARS
    )
    cover: Quantity = column("保護層", "Clear cover to the ties", unit="cm", plausible=(1, 15), **_BARS)

    rods: Rods | None = column(
        "繫桿|圍束繫桿", "Tie rods through a box, like 1-M25@15", parse=Rods.parse, types=("filled",)
    )
    Fut: Quantity = column(
        "繫桿抗拉強度|繫桿材質",
        "Tie rods' tensile strength, or a grade",
        unit="kgf/cm2",
        plausible=(3000, 14000),
        choices=ROD_GRADES,
        types=("filled",),
    )

    plate_b: Quantity = column("基板寬", "Base plate along x", **_SIZE, **_STEEL)
    plate_h: Quantity = column("基板深", "Base plate along y", **_SIZE, **_STEEL)
    pedestal_b: Quantity = column(
        "基座寬", "Concrete under the base plate along x", unit="cm", plausible=(15, 590), **_STEEL
    )
    pedestal_h: Quantity = column(
        "基座深", "Concrete under the base plate along y", unit="cm", plausible=(15, 590), **_STEEL
    )
    fc_pedestal: Quantity = column(
        "基座混凝土強度", "f'c under the base plate", **CONCRETE_STRENGTH, **_STEEL
    )
