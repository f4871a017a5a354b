"""The clauses on beams, strong columns and joints."""

from calcs.codes.concrete.clauses import CONCRETE_2011, CONCRETE_2023
from calcs.codes.register.entry import Clauses
from calcs.codes.steel.panel_zone import STEEL
from calcs.core.sources import SRC
from calcs.core.text import Text

_COMPOSITE = ("encased", "filled", "encased-filled")
_NEW, _NEW_SEISMIC = (Clauses(CONCRETE_2023, ("rc",), seismic) for seismic in (False, True))
_OLD, _OLD_SEISMIC = (Clauses(CONCRETE_2011, ("rc",), seismic) for seismic in (False, True))
_SRC, _SRC_SEISMIC = (Clauses(SRC, _COMPOSITE, seismic) for seismic in (False, True))
_STEEL = Clauses(STEEL, _COMPOSITE, seismic=True)

_STRONG = Text("強柱弱梁", "Strong column, weak beam")
_WAIVER = Text(
    "低軸力之免除用於柱向上延續之接頭時，列為須研判",
    "Where the column goes on, a joint that needs the waiver for low axial force is marked for review",
)
_FLOOR = Text("柱軸力通過樓版", "Axial force through the floor")
_FLOOR_HOW = Text(
    "以軸壓強度檢核；最淺梁達最深梁之 0.8 倍視為等深",
    "Checked as axial strength; beams within 0.8 of the deepest count as of equal depth",
)
_SHEAR_HOW = Text(
    "接頭混凝土取柱與梁之較弱者；兩梁取有效寬度較小者；版筋僅作建議",
    "The weaker of the column's and beams' concrete, the narrower of two widths, and slab bars as advice",
)
_UNSEEN = (
    Text("未檢核之接頭", "Joints that are not checked"),
    Text(
        "僅檢核已給梁之柱頂接頭；無梁時，較弱之樓版混凝土僅於柱表載明其強度時檢核",
        "Only those at a column's top with their beams are. Without beams, a weaker floor is checked only if the schedule states it",
    ),
)
_ON_DRAWINGS = Text("依標準圖", "By the standard details")

ENTRIES = (
    _NEW.checked(
        "15.2.1, 15.2.3, 15.2.5, 15.2.6, 15.2.7, 15.2.8, 15.4",
        Text("梁柱接頭之剪力", "Shear of a beam-column joint"),
        "joint",
        how=_SHEAR_HOW,
    ),
    _NEW.checked("15.3.1.3", Text("接頭箍筋間距", "Spacing of hoops in a joint"), "joint"),
    _NEW.checked("15.2.2, 15.5", _FLOOR, "joint", how=_FLOOR_HOW),
    _NEW.engineer(
        "15.2.4, 15.2.9, 15.3.2, 6.3.2, 22.6",
        Text(
            "角隅接頭之開合彎矩、版柱接頭、有效翼緣",
            "Knee joints, slab-column joints and the effective flange",
        ),
        Text(
            "版筋量由梁表給定；未給梁之一般構架，接頭另行檢核",
            "Slab bars are an input; an ordinary frame's joints need its beams",
        ),
    ),
    _NEW.engineer("15.2.1, 15.2.2", *_UNSEEN),
    _NEW.drawings(
        "15.3.1.1, 15.3.1.2, 15.3.1.4, 15.3.3",
        Text("接頭箍筋之層數與形式、主筋之錨定", "Layers and form of a joint's hoops, and anchorage in it"),
        _ON_DRAWINGS,
    ),
    _NEW_SEISMIC.checked("18.4.3", _STRONG, "strong_column", how=_WAIVER),
    _NEW_SEISMIC.checked(
        "18.5.2.1, 18.5.4, 21.2.4.4",
        Text("特殊抗彎矩構架之接頭剪力", "Joint shear in a special frame"),
        "joint",
        how=_SHEAR_HOW,
    ),
    _NEW_SEISMIC.checked("18.5.2.3", Text("接頭深度", "Depth of a joint"), "joint"),
    _NEW_SEISMIC.checked("18.5.3.1, 18.5.3.2, 18.5.3", Text("接頭箍筋", "Hoops in a joint"), "joint"),
    _NEW_SEISMIC.checked("18.5.5.1", Text("梁主筋之彎鉤", "Hooks of the beam's bars"), "joint"),
    _NEW_SEISMIC.drawings(
        "18.5.2.2, 18.5.3.3, 18.5.5.2, 18.5.5.3, 18.5.5.4, 18.5.5.5",
        Text(
            "核心外之梁主筋；擴頭、直線、塗布及受壓鋼筋之錨定",
            "Beam bars outside the core; headed, straight, coated and compression bars",
        ),
        _ON_DRAWINGS,
    ),
    _OLD.checked("3.15.2", _FLOOR, "joint", how=_FLOOR_HOW),
    _OLD.checked(
        "4.12.2", Text("一般構架接頭之最少箍筋量", "Least ties in an ordinary frame's joint"), "joint"
    ),
    _OLD.engineer("3.15, 4.12, 4.13, 6", *_UNSEEN),
    _OLD.drawings("13.8, 13.10", Text("接頭之鋼筋細則", "Details of joints"), _ON_DRAWINGS),
    _OLD_SEISMIC.checked("15.5.2", _STRONG, "strong_column", how=_WAIVER),
    _OLD_SEISMIC.checked(
        "15.6",
        Text("接頭之剪力、深度、箍筋與彎鉤", "A joint's shear, depth, hoops and hooks"),
        "joint",
        how=_SHEAR_HOW,
    ),
    _SRC.checked("8.4, 8.7(2), 9.4", Text("可與柱相接之梁", "Beams that a column may take"), "joint"),
    _SRC.checked(
        "8.4.2",
        Text("梁與柱之撓曲強度比", "Strength ratios of columns to beams"),
        "strong_column",
        how=Text("各部分取純彎曲之強度", "Each part has its strength in pure bending"),
    ),
    _SRC.checked("8.5.2", Text("接頭箍筋之間距及箍筋比", "Spacing and ratio of a joint's hoops"), "joint"),
    _SRC.drawings(
        "8.4.1, 8.5, 9.7.2(1), 9.7.2(2)",
        Text("梁柱之接合、連續板、接頭內之配筋與錨定", "Connections, continuity plates, and bars in a joint"),
        _ON_DRAWINGS,
    ),
    _SRC_SEISMIC.checked(
        "9.5.3(1)", Text("柱深與貫穿之梁主筋", "Column depth against bars through it"), "joint"
    ),
    _SRC_SEISMIC.out_of_scope(
        "9.5.1, 9.5.2, 9.5.3",
        Text("梁之設計", "Design of the beams"),
        Text("梁為輸入資料", "Beams are inputs"),
    ),
    _SRC_SEISMIC.checked(
        "9.6.1",
        _STRONG,
        "strong_column",
        how=Text(
            "$M_c$ 為兩部分各在其分擔軸力下之強度和；頂層不免除",
            "$M_c$ sums the two parts, each under its share of the axial force; no waiver at the roof",
        ),
    ),
    _SRC_SEISMIC.checked(
        "9.7.1",
        Text("接頭區之剪力強度", "Shear of the joint"),
        "joint",
        how=Text(
            r"鋼骨 $\phi$ = 0.9；填充型柱取核心混凝土；H 型弱軸取兩翼板，圓管取半斷面",
            r"$\phi$ = 0.9 on the steel; a filled column's core; both flanges about an H's weak axis, and half of a pipe",
        ),
    ),
    _SRC_SEISMIC.checked("9.7.2(3)", Text("接頭箍筋", "Hoops in a joint"), "joint"),
    _STEEL.checked(
        "13.6.2",
        Text("梁柱腹板交會區", "The panel zone"),
        "joint",
        how=Text("不計疊合板", "No doubler plate is counted"),
    ),
    _STEEL.drawings(
        "13.6.1, 13.6.4, 13.6.6",
        Text("鋼梁接頭、連續板與側向束制", "Steel connections, continuity plates and bracing"),
        _ON_DRAWINGS,
    ),
)
