import json
import random
import re
from contextlib import suppress
from dataclasses import replace

import pytest
from typer.testing import CliRunner

from calcs.cli import app
from calcs.core.errors import InputError
from calcs.project.models import framing, lines, records, shown
from calcs.project.models.etabs import read_model
from calcs.project.models.records import Records
from tests.support.models import V9, V20, model_text


def read(*more, **options):
    return read_model("m.e2k", model_text(*more, **options).encode())


def piece(*more, at=("2F", "C1"), **options):
    return read(*more, **options).by_place[at]


def beam(found, label):
    return next(one for one in found.beams if one.label == label)


def doubts(found):
    return " ".join(doubt.plain("en") for doubt in found.all_doubts())


def test_the_command_gives_local_axes(tmp_path):
    (tmp_path / "m.$et").write_text(model_text('CONCRETEDATA "C2" "2F" TYPE "ORDINARY"'))
    columns = json.loads(CliRunner().invoke(app, ["model", str(tmp_path / "m.$et"), "--json"]).stdout)[
        "columns"
    ]
    sizes = {"b": 70, "h": 50, "fc": 280, "height": 420, "angle": 0}
    assert len(columns) == 8
    assert columns[:2] == [
        {"story": "2F", "label": "C1", **sizes, "hn_x": 340, "hn_y": 360, "seismic": True},
        {"story": "2F", "label": "C2", **sizes, "hn_x": 420, "hn_y": 360, "seismic": False},
    ]
    assert "1.2 DL + 0.5 LL" in CliRunner().invoke(app, ["model", str(tmp_path / "m.$et")]).stdout


def test_both_versions_and_their_units_give_one_building():
    old, new = read(), read(version=V20)
    assert replace(new, version="9.7.3") == old
    assert [(s.name, s.height, s.elevation) for s in old.stories] == [
        ("BASE", 0, -100),
        ("2F", 420, 320),
        ("RF", 320, 640),
    ]
    assert old.cases == {"DL": "dead", "LL": "live", "EX": "earthquake", "SPX": "earthquake"}
    assert [(c.name, c.designs, c.earthquake) for c in old.combinations] == [
        ("EV", (), False),
        ("U1", ("steel", "concrete"), False),
        ("U2", ("concrete",), True),
        ("S1", (), True),
    ]
    assert old.combinations[2].factors == {"DL": 1.23, "EX": 1}


@pytest.mark.parametrize(
    ("units", "size", "fc", "expected"),
    [
        ('"N" "MM"', 500, 28, (50, 285.521)),
        ('"LB" "IN"', 20, 4000, (50.8, 281.228)),
        ('"KGF" "CM"', "50,5", 280, (50.5, 280)),
    ],
)
def test_units(units, size, fc, expected):
    more = (f"UNITS {units}", f'FRAMESECTION "COL" D {size}', f'MATERIAL "C280" FC {fc}')
    section = piece(*more, without=["UNITS"]).section
    assert (section.h, section.fc) == expected


def test_a_column_knows_its_beams_and_neighbours():
    building = read()
    low, high = building.by_place["2F", "C2"], building.by_place["RF", "C2"]
    assert [(b.label, b.axis, b.side, b.end, b.span, b.far) for b in low.beams] == [
        ("B1", "y", -1, "J", 600, "column"),
        ("B2", "y", 1, "I", 600, "column"),
    ]
    assert (low.base, low.below, low.above) == ("fixed", None, high.place)
    assert (high.base, high.below, high.above, high.foot_beams) == ("column", low.place, None, low.beams)
    assert not any(one.all_doubts() for one in building.pieces)


def test_turning_a_column_turns_its_beams():
    turned = piece('LINEASSIGN "C1" "2F" ANG 90')
    assert [(b.label, b.axis, b.side) for b in turned.beams] == [("B1", "x", -1), ("B3", "y", 1)]
    assert not doubts(piece('LINEASSIGN "C1" "2F" ANG 4.9'))
    assert "2F/B1 is skewed 5°" in doubts(piece('LINEASSIGN "C1" "2F" ANG 5.2'))


def test_a_beam_may_pass_a_column_or_be_drawn_in_parts():
    through = piece('LINE "B1" BEAM "1" "3" 0', without=['"B2"'], at=("2F", "C2"))
    assert [(b.label, b.side, b.span) for b in through.beams] == [("B1", -1, 600), ("B1", 1, 600)]
    parts = ('POINT "5" 2 0', 'LINE "B1" BEAM "1" "5" 0', 'LINE "B9" BEAM "2" "5" 0')
    whole = beam(piece(*parts, 'LINEASSIGN "B9" "2F" SECTION "GX" RELEASE "M2I M3I"'), "B1")
    assert (whole.span, whole.far, whole.pinned, whole.far_pinned) == (600, "column", False, True)
    cantilever = beam(piece(*parts), "B1")
    assert (cantilever.span, cantilever.far) == (200, "free")
    wall = ('AREA "W1" PANEL 4 "5" "2" "2" "5" 1 1 0 0', 'AREAASSIGN "W1" "2F" SECTION "W"')
    assert beam(piece(*parts, *wall), "B1").far == "other"


def test_releases_offsets_and_supports():
    found = piece(
        'LINEASSIGN "B1" "2F" RELEASE "PINNED"OFFSETYI 0.15',
        'LINEASSIGN "C1" "2F" RELEASE "M3I M2J" OFFSETYJ 0.05',
        'POINTASSIGN "1" "BASE" RESTRAINT "UX UY UZ"',
    )
    assert (beam(found, "B1").pinned, beam(found, "B1").offset, beam(found, "B3").offset) == (True, 10, 0)
    assert (found.base, found.pinned_foot, found.pinned_top) == ("pinned", ("x",), ("y",))
    assert piece(without=["POINTASSIGN"]).base == "unknown"
    assert piece(without=['"C1"  "2F"'], at=("RF", "C1")).base == "beams"


def test_a_column_of_two_stories():
    tall = piece('LINE "C1" COLUMN "1" "1" 2', without=['"C1"  "2F"'], at=("RF", "C1"))
    assert (tall.height, tall.stories, tall.base, len(tall.mid_beams)) == (740, ("2F", "RF"), "fixed", 2)


@pytest.mark.parametrize(
    ("shape", "kind", "steel", "fc"),
    [
        ('"Steel Tube" D 0.6 B 0.5 TF 0.025 TW 0.025', "steel", "BOX 600x500x25", None),
        ('"Filled Steel Pipe" D 0.3556 T 0.012 FILLMATERIAL "C280"', "filled", "PIPE 355.6x12", 280),
        (
            '"Concrete Encasement Rectangle" D 1 B 1 ENCASEMENTMATERIAL "C280" EMBEDDEDSECTION "H"',
            "encased",
            "H 500x300x12x22",
            280,
        ),
    ],
)
def test_steel_and_composite_sections(shape, kind, steel, fc):
    section = piece(
        'FRAMESECTION "H" MATERIAL "SN490" SHAPE "Steel I/Wide Flange" D 0.5 B 0.3 TF 0.022 TW 0.012',
        f'FRAMESECTION "COL" MATERIAL "SN490" SHAPE {shape}',
        version=V20,
    ).section
    assert (section.kind, str(section.steel), section.fc, section.Fys) == (kind, steel, fc, 3300)


_LANDING = (
    'POINT "5" 0 0 2',
    'POINT "6" 6 0 2',
    'LINE "B9" BEAM "5" "6" 0',
    'LINEASSIGN "B9" "2F" SECTION "GX"',
)


@pytest.mark.parametrize(
    ("more", "named"),
    [
        (['LINE "C1" COLUMN "2" "1" 1'], "the column slopes"),
        (['FRAMESECTION "COL" SHAPE "SD Section"'], "COL is a 'SD Section'"),
        (['LINEASSIGN "B1" "2F" SECTION "W14"'], "W14 is a 'W14X90'"),
        (['LINEASSIGN "C1" "2F" SECTION "C60X60"'], "C60X60 is not defined"),
        (['FRAMESECTION "COL" MATERIAL "SN490"'], "not of concrete"),
        (['FRAMESECTION "COL" SHAPE "Box/Tube" TF 0.02 TW 0.03'], "unequal"),
        (['FRAMESECTION "COL" SHAPE "Steel Tube" TF 0.02 TW 0.02 R 0.05'], "rounded corners"),
        (['LINEASSIGN "B1" "2F" CARDINALPT 2'], "off the floor's level"),
        (['LINEASSIGN "B1" "2F" CARDINALPT 7'], "placed by its edge"),
        (['LINEASSIGN "B1" "2F" ANG 90'], "turned about its own axis"),
        (['LINE "D1" BRACE "2" "1" 1', 'LINEASSIGN "D1" "2F" SECTION "GX"'], "brace or ramp"),
        (['POINT "5" 0 0.2', 'LINE "B1" BEAM "5" "2" 0'], "without meeting its point"),
        (_LANDING, "between the floors"),
    ],
)
def test_what_is_not_understood_is_named(more, named):
    assert named in doubts(piece(*more))


@pytest.mark.parametrize("encoding", ["cp950", "utf-8", "utf-8-sig", "utf-16"])
def test_the_extract_reads_alike_and_holds_no_path(encoding):
    data = model_text().replace("RF", "屋頂層").encode(encoding)
    extract = Records("m", data).extract
    assert read_model("m", extract) == read_model("m", data)
    assert read_model("m", data).stories[-1].name == "屋頂層"
    assert b"Secret" not in extract and Records("m", extract).extract == extract


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ('POINT "1" 0 nan', "not a usable number"),
        ('LINEASSIGN "C1" "9F" SECTION "COL"', "no story '9F'"),
        ('LINE "C1" COLUMN "1" "9" 1', "no point '9'"),
        ('LINE "C1" COLUMN "1" "1" 5', "cannot reach 5 stories"),
        ('LINEASSIGN "C1" "2F" SECTION "COL', "not closed"),
        ('COMBO "U1" COMBO "U9" SF 1', "no combination 'U9'"),
    ],
)
def test_a_mistake_is_located(more, cause):
    with pytest.raises(InputError, match=cause) as caught:
        read(more)
    assert caught.value.problems[0].row == V9.split("\n").index("{more}") + 1


def test_what_is_no_whole_model_is_refused():
    for data, cause in (
        (b"\x00\x01 binary", "not an ETABS text model"),
        (model_text().split('LINEASSIGN  "B1"  "RF"')[0].encode(), "stops before the end"),
        (model_text('COMBO "EV" COMBO "U2" SF 1').encode(), "holds itself"),
        (model_text(without=["UNITS"]).encode(), "no UNITS"),
    ):
        with pytest.raises(InputError, match=cause):
            read_model("m", data)


@pytest.mark.parametrize(
    ("module", "limit", "size"),
    [
        (lines, "MAX_PIECES", 8),
        (framing, "MAX_AT_A_POINT", 2),
        (records, "MAX_FILE_LINES", model_text().count("\n")),
        (lines, "MAX_LINES", 14),
        (lines, "MAX_LINES_IN_A_STORY", 7),
        (lines, "MAX_STORIES", 2),
        (records, "MAX_RECORDS", Records("m", model_text().encode()).extract.count(b"\n")),
    ],
)
def test_limits(monkeypatch, module, limit, size):
    monkeypatch.setattr(module, limit, size)
    read()
    monkeypatch.setattr(module, limit, size - 1)
    with pytest.raises(InputError, match="limit"):
        read()


def mutated(seed):
    chance = random.Random(seed)
    words = re.split("( +|\r\n)", model_text(*_LANDING, version=chance.choice((V9, V20))))
    odd = [
        "",
        '"',
        '""',
        "0",
        "-1",
        "1e15",
        "1e-300",
        "1e999",
        "2.5",
        "\r\n",
        "\x00",
        "\x85",
        "１",
        "$",
        "{x}",
    ]
    for _ in range(chance.randint(1, 4)):
        words[chance.randrange(len(words))] = chance.choice(odd if chance.random() < 0.6 else words)
    return "".join(words).encode(chance.choice(("utf-8", "cp950", "utf-16")), "replace")


@pytest.mark.filterwarnings("error")
def test_a_spoilt_file_is_read_or_refused():
    read_whole = 0
    for seed in range(300):
        with suppress(InputError):
            building = read_model("m", mutated(seed))
            json.loads(shown.as_json(building), parse_constant=pytest.fail)
            assert shown.table(building) and list(shown.facts(building))
            read_whole += 1
    assert 30 < read_whole < 270


@pytest.mark.parametrize(("fill", "named"), [("C280", False), ("C560", True)])
def test_a_fill_unlike_the_encasement_is_named(fill, named):
    section = piece(
        'MATERIAL "C560" FC 54917',
        f'FRAMESECTION "T" SHAPE "Filled Steel Tube" D 0.3 B 0.3 TF 0.02 TW 0.02 R 0 FILLMATERIAL "{fill}"',
        'FRAMESECTION "COL" SHAPE "Concrete Encasement Rectangle" ENCASEMENTMATERIAL "C280" EMBEDDEDSECTION "T"',
    ).section
    assert (str(section.steel), bool(section.doubt)) == ("BOX 300x300x20", named)
