"""The checks give every key that a cut of the search knows, with the direction and the zone that it reads."""

import pytest

from calcs import Design, Loads, check_member, read_project
from calcs.core.text import Key, Text
from calcs.sizing.cuts import CUTS
from tests.support import samples

LOOSE = {"ties_mid": "D13@15", "hn": 260, "splice": "lap"}
HEAVY = {"P": [420], "Mx": [20], "My": [20], "Vx": [45], "Vy": [45]}
SPARSE = LOOSE | {"legs_x": 2, "legs_y": 3, "bar_pitch": None}
CASES = [
    ("C1", LOOSE | {"legs_x": 4}, True),
    ("C1", LOOSE | {"legs_x": 3}, False),
    ("C3", {}, True),
    ("S1", SPARSE | {"legs_x": 4, "legs_y": 2}, True),
    ("S1", SPARSE, True),
    ("S2", LOOSE | {"hn": 300, "ties": "D13@15", "legs_x": 2, "legs_y": 2}, True),
    ("S2", SPARSE | {"ties": "D10@15", "ties_mid": "D10@20", "welded_hoops": True}, True),
    ("E1", {"b": 75, "h": 75, "ties": "D16@10"}, True),
    ("E1", {"b": 75, "h": 75, "ties": "D16@10", "welded_hoops": True}, True),
    (
        "S1",
        {
            "b": 90,
            "h": 75,
            "steel": "H 500x304x15x24",
            "ties": "D16@10",
            "legs_x": 2,
            "legs_y": 3,
            "nx": 4,
            "ny": 4,
            "bars": "12-D25",
            "bar_pitch": 18,
        },
        True,
    ),
]
EXPECTED = {
    "C1": [
        ("bar_ratio", "bar_ratio", "", ""),
        *(("hoops", name, along, "") for name in ("confinement", "heavy_confinement") for along in "xy"),
        *(("hoops", name, "", "") for name in ("all_held", "unheld_in_a_row", "unheld_gap", "h_x")),
        *(("hoops", name, "", "") for name in ("hinge_spacing", "tie_size")),
        ("hoops", "middle_spacing", "", "middle"),
        *(("hoops", "tie_spacing", "", zone) for zone in ("ends", "middle")),
        *(("shear", "shear", along, zone) for along in "xy" for zone in ("ends", "middle")),
        *(("shear", name, "", "") for name in ("shear_area", "shear_spacing")),
        ("shear", "both_shears", "", "middle"),
        ("splice", "lap_spacing", "", "middle"),
    ],
    "C3": [("hoops", "confinement", "", "ends"), ("hoops", "spiral_pitch", "", "ends")],
    "S1": [
        *(("detailing", name, "", "") for name in ("bar_ratio", "blocked_bars", "room_inside_ties")),
        *(("hoops", "confinement", along, "") for along in "xy"),
        *(("hoops", name, "", "") for name in ("holes", "proposed_hoops", "far_from_held", "hinge_spacing")),
        *(("hoops", name, "", "middle") for name in ("middle_spacing", "whole_height")),
        ("hoops", "tie_spacing", "", "ends"),
        ("hoops", "tie_ratio", "y", "middle"),
        ("hoops", "crosstie_tails", "", ""),
        *(("shear", "shear", along, zone) for along in "xy" for zone in ("ends", "middle")),
    ],
    "S2": [("hoops", "lap_room", "", ""), ("shear", "shear_advice", "x", "")],
    "E1": [("hoops", name, "", "") for name in ("hoop_tails", "weld_at_hinges")],
    "framed": [
        ("joint", "room_inside_ties", "", ""),
        ("joint", "tie_spacing", "", ""),
        ("shear", "doubted_shear", "x", "middle"),
    ],
}


def keys(result):
    return {(check.id, *finding.key) for check in result.checks for finding in check.findings}


@pytest.mark.parametrize("name", ["C1", "C3", "S1", "S2", "E1"])
def test_a_members_findings_have_their_keys(name):
    found = set()
    for _, cells, seismic in (case for case in CASES if case[0] == name):
        design = Design(seismic=seismic, concrete_code="2023", second_order=True)
        found |= keys(check_member(samples.member(name, **cells), Loads(["U"], **HEAVY), design))
    assert [key for key in EXPECTED[name] if key not in found] == []


def test_a_frames_findings_have_their_keys(tmp_path):
    found = set()
    cells = samples.CELLS["C1"] | {"b": 70, "h": 70, "height": 400, "L": "", "roof": False}
    cells |= {"beams_x": "G, G", "beams_y": "G", "ties_joint": "D13@10", "ties_mid": "D13@15"}
    for number, bars in enumerate(("6-D25", "7-D25", "8-D25")):
        folder = samples.write_project(tmp_path / str(number), {"A": cells})
        beams = f"id,b,h,top,bottom,slab_bars,fc,fy\nG,40,60,{bars},{bars},0,280,4200\n"
        (folder / "beams.csv").write_text(beams, "utf-8")
        project = read_project(folder)
        found |= keys(
            check_member(project.members[0], project.loads["A"], project.design, project.surroundings["A"])
        )
    assert [key for key in EXPECTED["framed"] if key not in found] == []


def test_every_cut_is_covered():
    assert {name for keys in EXPECTED.values() for _, name, *_ in keys} == CUTS.keys()


def test_a_title_takes_the_direction_and_zone_of_its_fields_but_not_their_name():
    inner = Text("內").keyed("inner", "x", "ends")
    assert Text("{t}", t=inner).key == Key("", "x", "ends")
    assert Text("{t}", t=inner).keyed("outer", zone="middle").key == Key("outer", "x", "middle")
