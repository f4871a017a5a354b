import datetime

import pytest

from calcs.model.design import Design
from calcs.model.member import Member
from calcs.project.keys import names_of
from calcs.project.schedules import columns as schedule

HEADER = "id,type,b (cm),h (cm),steel,Fys (kgf/cm2),fc (kgf/cm2),bars,nx,ny,fy (kgf/cm2),ties,cover (cm)"
ROW = "C1,encased,65,80,H 500x304x15x24,3300,280,12-D25,4,4,4200,D13@10,4"
CLEAN = f"{HEADER}\n{ROW}\n"
CHINESE = (
    "編號,類型,柱寬,柱深,鋼骨,鋼骨材質,混凝土強度（kg／㎝²）,主筋,x向主筋數,y向主筋數,主筋材質,箍筋,保護層,備註\n"
    "C1,包覆型,６５,80㎝,RH-500*304*15*24,SN490B,280,12-#8,4,4,SD420W,#4@10,4,許功蓋\n"
)
NAMES = [title.split()[0] for title in HEADER.split(",")]
CELLS = dict(zip(NAMES, ROW.split(","), strict=True))
SAVED = {
    "marked": CLEAN.encode("utf-8-sig"),
    "utf-16 with tabs": CHINESE.replace(",", "\t").encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-le"),
    "big5": CHINESE.replace("²", "2").encode("cp950"),
    "semicolons": "sep=;\r" + CLEAN.replace(",", ";").replace("\n", "\r"),
    "titles and gaps": f"某大樓柱表,,\n\n{HEADER}\n,,,\n{ROW},,\n  \n註：以下空白\n",
    "case and spaces": CLEAN.upper().replace(",", " , "),
    "thousands": CLEAN.replace("4200", '"4,200"'),
    "units row": f"{','.join(NAMES)}\n,,mm,m,mm,T/cm^2,kg/cm²,,支,支,ksc,mm,[mm]\n"
    "C1,SRC,650,0.8,H500×304×15×24,3.3,280,12-D25,4.0,4,4200,D13@100,4 cm\n",
    "both languages": CHINESE.splitlines()[0] + "\n" + CLEAN,
}


@pytest.mark.parametrize("data", SAVED.values(), ids=SAVED)
def test_as_people_save_it(read, data):
    project = read(data)
    [cells] = [member.cells() for member in project.members]
    assert {name: cell for name, cell in cells.items() if "grade" not in name} == Member(**CELLS).cells()
    assert not project.warnings


def test_a_workbook_with_merged_cells_and_several_sheets(read, workbook):
    groups = [None, "id", "Section", None, "Concrete"]
    rows = [["Schedule"], groups, [None, None, "steel", "Fys", "fc"]]
    rows += [[None, 1, "□500×500×22×22", 3300, 420], [None, "001", None, None, 350.0]]
    sheets = {"Read me": [["id and type"]], "Pipes": [["id", "steel"], ["C1", "○600×16"]], "Boxes": rows}
    data = workbook(sheets, merged=("B2:B3", "C2:D2", "C4:C5", "D4:D5"))
    project = read(None, toml='[defaults]\ntype = "CFT"\nFys = 2500\nfc = 280', files={"members.xlsx": data})
    assert [(m.id, str(m.steel), m.Fys.m, m.fc.m) for m in project.members] == [
        ("C1", "PIPE 600x16", 2500, 280),
        ("1", "BOX 500x500x22", 3300, 420),
        ("001", "BOX 500x500x22", 3300, 350),
    ]


def test_a_spoilt_cell_does_not_fall_back_on_the_default(mistakes, workbook):
    rows = [["id", "fc", "story"], ["C1", "#REF!"], ["C2", "=A9*2"], ["C3", 420, datetime.date(2026, 1, 5)]]
    found = mistakes(None, boxes=True, files={"members.xlsx": workbook({"柱": rows})})
    assert "sheet '柱', row 2, column 'fc': the cell holds the spreadsheet error #REF!" in found[0]
    assert "no stored result" in found[1] and "turned the cell into a date" in found[2]


def test_defaults_go_only_where_they_apply(read):
    toml = """[defaults]
        b = 60
        h = "0.6 m"
        nx = 4
        ny = 4
        bars = "12-#8"
        ties = "#4@10"
        "主筋材質" = "SD420W"
        cover = 4
        Fys = "SN490B"
        fc = 280
        fire_rating = 2
        [defaults.filled]
        fc = 420"""
    members = "id,type,D,steel,cover,fire_rating\nC1,rc,,,5,\nR,rc,70,,,—\nF,filled,,BOX 500x500x22,,\n"
    square, round_, box = read(members, toml=toml).members
    assert (square.h.m, square.cover.m, square.Fys, square.fc.m, square.fire_rating.m) == (
        60,
        5,
        None,
        280,
        2,
    )
    assert (round_.b, round_.fy.m, round_.fire_rating) == (None, 4200, None)
    assert (box.bars, box.Fys.m, box.fc.m) == (None, 3300, 420)


def test_a_unit_over_bar_positions_is_applied(read):
    header = "id,type,b,h,fc,bars,fy,ties,cover,bar_xy (mm)"
    row = 'C1,rc,50,50,280,4-D25,4200,D13@10,4,"-180,-180; 180,-180; 180,180; -18 cm,180"'
    assert read(f"{header}\n{row}\n").members[0].bar_xy.points == ((-18, -18), (18, -18), (18, 18), (-18, 18))


def test_all_mistakes_come_at_once(mistakes):
    rows = [ROW.replace(",280,", ",28,"), ROW.replace("C1", "C2").replace("12-D25", "16-D25"), ROW]
    rows += [ROW.replace("C1", "C3").replace(",65,", ",65 tf,").replace("4200", "NaN")]
    members = "\n".join([HEADER + ",fire_ratnig (h),L (kN)", *rows])
    found = "\n".join(mistakes(members, "member,case,P\nC1,U1,x\n", 'langauge = "en"'))
    for expected in (
        "project.toml, row 3: [project] langauge: unknown key. Did you mean 'language'?",
        "members.csv, row 1, column 'fire_ratnig (h)': unknown column. Did you mean 'fire_rating'?",
        "members.csv, row 1, column 'L (kN)': kN has the wrong dimension",
        "row 2, column 'fc (kgf/cm2)': 28",
        "It looks like MPa",
        "row 3, column 'bars': 16-D25 disagrees with nx = 4",
        "row 4, column 'id': the id 'C1' is already in row 2",
        "row 5, column 'b (cm)': '65 tf' has the wrong dimension",
        "row 5, column 'fy (kgf/cm2)': 'NaN' is not a number",
        "forces.csv, row 2, column 'P'",
    ):
        assert expected in found


@pytest.mark.parametrize(
    ("members", "cause"),
    [
        (CLEAN.replace("steel", "steel (cm)"), "written in mm"),
        (CLEAN.replace("nx", "nx (cm)"), "takes no unit"),
        (CLEAN.replace("b (cm)", "b (furlong)"), "not a known unit"),
        (CLEAN.replace("\nC1", "\n,,mm\nC1"), "the header says cm, but the units row says mm"),
        (HEADER, "members, not 0"),
        ("", "empty"),
        ("a,b,c\n1,2,3\n", "no header of a column schedule"),
    ],
)
def test_a_bad_header(mistakes, members, cause):
    assert cause in mistakes(members)[0]


def test_too_many_members(mistakes, monkeypatch):
    monkeypatch.setattr(schedule, "MAX_MEMBERS", 2)
    assert "limit of 2 members" in mistakes(CLEAN + f"{ROW}\n" * 2)[0]


@pytest.mark.parametrize("record", [Member, Design])
def test_no_two_columns_share_a_name(record):
    names = names_of(record)
    for name, column in record.columns().items():
        assert {names.get(spelling.swapcase()) for spelling in (name, *column.zh)} == {name}
