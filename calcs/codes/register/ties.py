"""The clauses on ties, hoops, hooks and bundled bars, of both concrete codes and of the SRC code."""

from calcs.codes.concrete.clauses import CONCRETE_2011, CONCRETE_2023
from calcs.codes.register.entry import Clauses
from calcs.core.sources import SRC
from calcs.core.text import Text
from calcs.model.member import REINFORCED

_ENCASED = ("encased", "encased-filled")
_NEW, _OLD = Clauses(CONCRETE_2023, REINFORCED), Clauses(CONCRETE_2011, REINFORCED)
_NEW_SPECIAL = Clauses(CONCRETE_2023, REINFORCED, seismic=True)
_OLD_SPECIAL = Clauses(CONCRETE_2011, REINFORCED, seismic=True)
_SRC, _SRC_SPECIAL = Clauses(SRC, _ENCASED), Clauses(SRC, _ENCASED, seismic=True)

_SPACING = Text("鋼筋最小間距", "Least spacing of bars")
_TIES = Text("箍筋之尺度、間距及主筋之側向支撐", "Size and spacing of ties, and the support of bars")
_SPIRALS = Text("螺箍筋之淨距及體積比", "Pitch and volume ratio of spirals")
_HOOPS = Text("圍束箍筋之範圍、配置、間距及用量", "Extent, arrangement, spacing and amount of hoops")
_BUNDLES = Text("束筋之根數及箍筋", "Bars in a bundle, and their ties")
_HOOKS = Text("彎鉤、繫筋及閉合箍筋之形狀", "Shapes of hooks, crossties and hoops")
_HOOKED = Text("可作彎鉤之箍筋尺度", "Sizes of ties that can be hooked")
_DRAWN = Text("見柱配筋圖", "See the column schedule drawing")
_INNER = Text("內層主筋不列入側向支撐之檢核", "The rules for support are not applied to inner bars")
_DISCONTINUED = Text("承載不連續牆之柱須全高圍束", "Whole-height hoops under a discontinued wall")
_NO_WALLS = Text("程式不知牆之位置", "The program does not know the walls")

ENTRIES = (
    _NEW.checked("25.2.3", _SPACING, "detailing"),
    _NEW.checked("25.7.2", _TIES, "hoops", how=_INNER),
    _NEW.checked("25.7.3.1, 25.7.3.3", _SPIRALS, "hoops"),
    _NEW.checked("25.6.1", _BUNDLES, "hoops"),
    _NEW.checked("25.3.2", _HOOKED, "hoops"),
    _NEW.drawings("10.7.6.1, 25.3.2, 25.3.4, 25.3.5, 25.7.2.3.1, 25.7.2.4, 25.7.4", _HOOKS, _DRAWN),
    _NEW.drawings(
        "10.7.6.2, 10.7.6.3, 10.7.6.4, 25.6.1.7, 25.7.3.2, 25.7.3.5, 25.7.3.6, 25.7.3.7",
        Text(
            "首末箍筋之位置、偏折處之箍筋、束筋之續接、螺箍之錨定與續接",
            "First and last ties, ties at offsets, splices in bundles, and the ends and splices of spirals",
        ),
        Text("屬施工細部", "Details of construction"),
    ),
    _NEW.engineer(
        "25.2.3, 25.7.2.1, 25.7.3.1",
        Text("淨間距至少為粗粒料粒徑之 4/3", "Clear spacing of 4/3 of the aggregate's size"),
        Text("程式不知粒料粒徑", "The program does not know the aggregate"),
    ),
    _NEW.out_of_scope(
        "25.2.10, 25.7.2.5, 25.7.3.4, 25.7.3.8",
        Text("噴凝土柱、抗扭箍筋及多螺箍", "Shotcrete columns, ties for torsion, and multiple spirals"),
        Text("柱表無法描述", "A schedule cannot describe them"),
    ),
    _NEW_SPECIAL.checked(
        "18.4.5.1, 18.4.5.2, 18.4.5.3, 18.4.5.4, 18.4.5.5",
        _HOOPS,
        "hoops",
        how=Text(
            "表 18.4.5.4 之 $P_u$ 亦取含地震力之載重組合", "Table 18.4.5.4 also takes $P_u$ with earthquake"
        ),
    ),
    _NEW_SPECIAL.checked("20.2.2.4", Text("圍束箍筋之強度上限", "Greatest strength of hoops"), "hoops"),
    _NEW_SPECIAL.checked("18.4.5.7", Text("保護層超過 10 cm", "Cover over 10 cm"), "hoops"),
    _NEW_SPECIAL.engineer("18.4.5.6", _DISCONTINUED, _NO_WALLS),
    _OLD.checked("13.5", _SPACING, "detailing", "hoops"),
    _OLD.checked("13.9.5", _TIES, "hoops", how=_INNER),
    _OLD.checked("3.10.3, 13.9.4", _SPIRALS, "hoops"),
    _OLD.checked("13.3", _HOOKED, "hoops"),
    _OLD.drawings("13.3", _HOOKS, _DRAWN),
    _OLD_SPECIAL.checked(
        "15.5.4",
        _HOOPS,
        "hoops",
        how=Text("$b_{cc}$ 與 $h_x$ 量至箍筋中心", "$b_{cc}$ and $h_x$ run between the legs' centres"),
    ),
    _OLD_SPECIAL.engineer("15.5.4", _DISCONTINUED, _NO_WALLS),
    _SRC.checked(
        "4.2.3",
        Text("繫筋穿過鋼骨腹板之貫穿孔", "Holes for crossties in the web"),
        "hoops",
        how=Text("孔徑取箍筋直徑加 12 mm", "A hole is taken 12 mm wider than its tie"),
    ),
    _SRC.drawings(
        "4.2.3(4), 4.2.3(5), 4.2.3(6)",
        Text("貫穿孔之加工及其與銲道之距離", "Making the holes, and their distance from welds"),
        Text("屬鋼骨製造圖", "For the steel's shop drawings"),
    ),
    _SRC.checked("4.3.5", Text("柱箍筋之間距及箍筋比", "Spacing and ratio of ties"), "hoops"),
    _SRC.engineer(
        "4.3.5",
        Text("疊接銲接箍筋之銲道（圖 C4.3.6(b)）", "The weld of a lap-welded hoop (figure C4.3.6(b))"),
        Text(
            "採用時須另行設計：長度至少 10 cm，並足以發揮箍筋之降伏強度",
            "Where used, it is designed separately: at least 10 cm long, and for the hoop's yield strength",
        ),
    ),
    _SRC_SPECIAL.checked(
        "9.6.3(3)",
        _HOOPS,
        "hoops",
        how=Text(
            "$b_{cc}$ 量至箍筋中心，$A_{hcc}$ 採輸入值；反曲點取自彎矩最大之地震組合；圓形斷面依混凝土規範；本節另有規定，故不適用混凝土規範之 $h_x$ 上限",
            "$b_{cc}$ runs between the legs' centres, and $A_{hcc}$ is as typed. The point of inflection is that of the "
            "greatest seismic moment; round sections follow the concrete code. The clause has its own rules, so that "
            "code's limit on $h_x$ is not applied",
        ),
    ),
    _SRC_SPECIAL.drawings(
        "9.6.3(3)", Text("第一個箍筋之位置及繫筋彎鉤之交錯", "The first hoop, and alternating hooks"), _DRAWN
    ),
)
