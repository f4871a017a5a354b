"""The titles, interpretations and reasons that the entries of both concrete codes share."""

from calcs.core.text import Text

SLENDERNESS = Text("長細比及其限制", "Slenderness and its limits")
MAGNIFIERS = Text("彎矩放大法", "Moment magnifiers")
INTERACTION = Text("軸力與彎矩之設計強度", "Design strength under axial force and moment")
BAR_RATIO = Text("主筋比", "Ratio of longitudinal bars")
BAR_COUNT = Text("主筋最少根數", "Least number of bars")
LEAST_CONCRETE = Text("混凝土最低強度", "Least concrete strength")
MODULUS = Text("混凝土彈性模數", "Modulus of the concrete")
BAR_STRENGTH = Text("鋼筋之設計強度", "Design strength of the bars")
COVER = Text("保護層", "Cover")
PHI = Text("強度折減因數", "Strength reduction factors")
ASSUMPTIONS = Text("斷面分析之假設", "Assumptions for the section")
AXIAL = Text("最大軸壓強度", "Greatest axial strength")
SHEAR = Text("剪力強度", "Shear strength")
DEPTH = Text("剪力之有效深度", "Effective depth for shear")
SHEAR_MATERIALS = Text("剪力計算之材料強度上限", "Material strengths that count in shear")
CONCRETE_SHEAR = Text("混凝土之剪力強度", "Shear strength of the concrete")
TIE_SHEAR = Text("剪力鋼筋之強度", "Shear strength of the ties")
LEAST_SHEAR_TIES = Text("最少剪力鋼筋量", "Least shear reinforcement")
SHEAR_SPACING = Text("剪力鋼筋之間距", "Spacing of shear ties")
PHI_SHEAR = Text("剪力之強度折減因數", "Reduction factor for shear")
PHI_BRITTLE = Text("剪力控制構材之折減因數", "Reduction factor where shear controls")
SEISMIC_SIZE = Text("耐震柱之尺度", "Size of a column in a special frame")
SEISMIC_BAR_RATIO = Text("耐震柱之主筋比", "Bar ratio in a special frame")
CAPACITY_SHEAR = Text("容量設計剪力", "Capacity shear")
HINGE_SHEAR = Text("塑鉸區之混凝土剪力強度", "Concrete's share in the hinge zone")

HOW_MAGNIFIED = Text(
    r"內力未區分側移部分，$\delta_s$ 乘於全部彎矩；最小彎矩於兩軸同時計入，僅因此不足者列為須研判。",
    r"The forces do not separate the sway moment, so $\delta_s$ multiplies all of it. What fails only with the least moment about both axes at once is for review.",
)
HOW_BUCKLING = Text(
    "不論分析方法，軸力均不得超過柱之臨界挫屈載重。",
    "Whatever the analysis, no axial force may exceed the column's buckling load.",
)
HOW_DELIVERED = Text(
    "梁之彎矩依 $I/H$ 分配，本柱至少取一半；僅於計入梁壓力筋時不足者列為須研判。",
    "The beams' moments are shared by $I/H$, with at least half here. What fails only with their compression bars is for review.",
)
HOW_HINGE = Text(
    "含地震力組合之設計剪力，視為至少一半由地震引致。",
    "In a combination with earthquake, at least half of the design shear is taken as seismic.",
)
HOW_BRITTLE = Text(
    r"剪力以梁為限之柱亦適用；僅因 $\phi$ = 0.60 而不足者列為須研判。",
    r"It also applies where the beams limit the shear. What fails only at $\phi$ = 0.60 is for review.",
)
HOW_DEPTH = Text(
    "矩形柱之 $d$ 量至受拉側半個斷面內主筋之重心。",
    "In a rectangle, $d$ runs to the centroid of the bars in the tension half.",
)
HOW_COVER = Text(
    "以 4 cm 檢核；接觸土壤、風雨或海水者，由設計圖另行加厚。",
    "It is held to 4 cm. The drawings give more against earth, weather or sea water.",
)

LOADS = (
    Text("載重與載重組合", "Loads and their combinations"),
    Text("內力表須含全部因數化組合。", "The force table must hold every factored combination."),
)
ANALYSIS = (
    Text("結構分析", "The structural analysis"),
    Text(
        "模型、開裂勁度、有效長度及樓層穩定指數。",
        "The model, cracked stiffnesses, effective lengths and stability indices.",
    ),
)
SECOND_ORDER_LIMIT = (
    Text("二階分析結果之上限", "Limit on a second-order analysis"),
    Text(
        "內力已含二階效應時，其與一階結果之比值須另行確認。",
        "Where the forces hold second-order effects, confirm their ratio to the first-order ones.",
    ),
)
LOADED_BETWEEN_ENDS = (
    Text("支點間受橫向載重之柱", "Columns loaded between their ends"),
    Text("不得計入端彎矩比，須取 $C_m$ = 1。", "No ratio of end moments may count: $C_m$ = 1."),
)
BEAMS = (
    Text("特殊抗彎矩構架之梁", "Beams of a special frame"),
    Text(
        "梁為輸入資料；其尺度（含寬於柱之限制）與配筋另行設計。",
        "Beams are inputs. Their bars and sizes, and how far they may overhang a column, are designed apart.",
    ),
)
WALLS = (
    Text("與牆一體之柱", "Columns that are part of a wall"),
    Text(
        "邊界構材與牆墩另須符合牆之規定。",
        "Boundary elements and wall piers also follow the rules for walls.",
    ),
)
CORBELS = (
    Text("托架與柱頂錨栓", "Corbels, and anchor bolts in a column's top"),
    Text("另行設計，含其周圍之箍筋。", "They are designed apart, with the ties round them."),
)
BEAMS_FOR_SWAY = (
    Text("束制梁", "Restraining beams"),
    Text("須能承受放大後之柱端彎矩。", "They must carry the magnified moments at the columns' ends."),
)
TORSION = (
    Text("扭力", "Torsion"),
    Text(
        "須確認扭矩低於得予忽略之界限。", "Confirm that it is under the threshold at which it may be ignored."
    ),
)
FOUNDATION = (
    Text("柱與基礎之接合", "Connection to the foundation"),
    Text(
        "承壓、插接筋及其錨定，併基礎設計。",
        "Bearing, dowels and their anchorage are designed with the foundation.",
    ),
)
GRAVITY_COLUMNS = (
    Text("不抵抗地震力之柱", "Columns outside the seismic system"),
    Text(
        "位於耐震結構中者仍須韌性配筋；未按耐震柱檢核者須另行確認。",
        "In a seismic building they need ductile details too. Confirm those that are not checked as seismic.",
    ),
)
OPENINGS = (
    Text("開孔、束制拉力與施工縫", "Openings, restraint and construction joints"),
    Text("其對剪力強度之影響未計入。", "Their effect on shear strength is not counted."),
)
OFFSETS = (
    Text("主筋之偏折", "Offset bars"),
    Text(
        "斜率不大於 1/6；柱面偏移 7.5 cm 以上時改用插接筋。",
        "The slope is at most 1 in 6. A face that steps by 7.5 cm or more needs dowels.",
    ),
)
DURABILITY = (
    Text("耐久性與埋置物", "Durability and embedments"),
    Text(
        "依暴露環境規定混凝土之配比與最低強度。",
        "The exposure sets the mix and may ask for stronger concrete.",
    ),
)
BAR_SPECIFICATION = (
    Text("鋼筋之規格", "Specification of the bars"),
    Text(
        "須符合 CNS 560；耐震主筋用 W 級，且不得銲接他物。",
        "CNS 560. A special frame takes the W grades, with nothing welded to the main bars.",
    ),
)
DOCUMENTS = (
    Text("設計圖說與施工", "Documents and construction"),
    Text(
        "載明材料、保護層、續接、許可差及查驗。",
        "State the materials, cover, splices, tolerances and inspection.",
    ),
)
OTHER_KINDS = (
    Text("其他構造", "Other construction"),
    Text("預力、預鑄、輕質混凝土與純混凝土。", "Prestressed, precast, lightweight and plain concrete."),
)
REDUCED_SECTION = (
    Text("折減或等效之斷面", "Reduced or equivalent sections"),
    Text("一律以輸入之全斷面計算。", "The whole of the given section is always used."),
)
