"""Section Designer sections. The records are spelt as docs/model.md says."""

import pytest

from calcs.project.models.etabs import read_model
from calcs.project.models.records import Records
from tests.support.models import V20, model_text

HEAD = 'TYPE "FRAME"  DESIGNTYPE "CONCRETE"  DESIGNCHECK "CHECK"  NUMSHAPES {n}  ANGLE 90'
MATERIALS = ('MATERIAL "SN400" FY 235359.6', 'MATERIAL "WOOD" E 1E+07')


def shape(kind, sizes, material="SN490"):
    return f'MATERIAL "{material}"  SHAPETYPE "{kind}"  {sizes}'


def block(sizes, material="C280"):
    return shape("CONCRETE RECTANGULAR", sizes, material)


def circle(diameter):
    return shape("CONCRETE CIRCLE", f"D {diameter}", "C280")


def h(more="", material="SN490"):
    return shape("STEEL I/WIDE FLANGE", f"D 0.5  B 0.2  TF 0.025  TW 0.016  {more}", material)


RC = block('D 0.7  B 0.8  XC 0  YC 2.220446E-16  REBARMATERIAL "SD420"')
BOX = shape("STEEL TUBE", "D 0.5  B 0.4  TF 0.02  TW 0.02")
PIPE = shape("STEEL PIPE", "D 0.5  T 0.012")
BAR = 'MATERIAL "SD420"  SHAPETYPE "REBAR"  BARSIZE "#8"  XC 0.3  YC 0.3'
FLANGES = [block(f"D 0.025  B 0.2  YC {y}", "SN490") for y in (0.2375, -0.2375)]


def text(*shapes, head=HEAD, more=()):
    lines = [head.format(n=len(shapes)), *(f"SHAPE {n}  {each}" for n, each in enumerate(shapes, 1)), *more]
    drawing = (f'SDSECTION "COL"  {line}' for line in lines)
    return model_text(*MATERIALS, 'FRAMESECTION "COL" SHAPE "SD Section"', *drawing, version=V20).encode()


def section(*shapes, **options):
    return read_model("m", text(*shapes, **options)).by_place["2F", "C1"].section


@pytest.mark.parametrize(
    ("shapes", "expected"),
    [
        ([RC, BAR], "concrete 80 70 None"),
        ([block("D 0.7  B 0.8  ROT 270")], "concrete 70 80 None"),
        ([circle(0.9)], "concrete 90 90 None round"),
        ([RC, h()], "encased 80 70 H 500x200x16x25"),
        ([h('ROT 180  MIRROR2 "Yes"'), RC], "encased 80 70 H 500x200x16x25"),
        ([block("D 0.7  B 0.8  XC 1  YC -2"), h("XC 1  YC -2")], "encased 80 70 H 500x200x16x25"),
        ([RC, *FLANGES, block("D 0.449999988  B 0.016", "SN490")], "encased 80 70 H 500x200x16x25"),
        ([RC, h("ROT 90"), h()], "encased 80 70 XH 500x200x16x25"),
        ([circle(0.54), h(), h("ROT -90")], "encased 54 54 XH 500x200x16x25 round"),
        ([RC, BOX], "encased 80 70 BOX 500x400x20"),
        ([RC, BOX + "  ROT 90"], "encased 80 70 BOX 400x500x20"),
        ([RC, PIPE], "encased 80 70 PIPE 500x12"),
        ([block("D 0.46  B 0.36"), BOX], "filled 40 50 BOX 500x400x20"),
        ([block("D 0.5  B 0.4"), BOX], "filled 40 50 BOX 500x400x20"),
        ([circle(0.476), PIPE], "filled 50 50 PIPE 500x12 round"),
    ],
)
def test_a_drawing_that_is_a_known_section(shapes, expected):
    read = section(*shapes, more=['SHAPE 1  EDGE 1  EDGEBARSIZE "#8"  EDGEBARSPACING 0.1  EDGEBARCOVER 0.04'])
    assert f"{read.kind} {read.b:g} {read.h:g} {read.steel}" + " round" * read.round == expected
    assert (read.fc, read.Fys, read.doubt) == (280, 3300 if read.steel else None, None)


@pytest.mark.parametrize(
    ("shapes", "named"),
    [
        ([RC, h("XC 0.001")], "not a centred"),
        ([RC, h("YC 0.001")], "not a centred"),
        ([RC, h("XC 0  XC 0.1")], "not a centred"),
        ([RC, BOX + "  R 0.03"], "unknown entry R"),
        ([RC, block("D 0.3  B 0.3", "OPENING")], "material, OPENING"),
        ([RC, PIPE + "  YC -0.001"], "not a centred"),
        ([RC, h("ROT 90")], "web along local axis 2"),
        ([RC, h(), h("ROT 90").replace("TW 0.016", "TW 0.015")], "equal arms"),
        ([RC, h(), h("ROT 90  XC 0.05")], "equal arms"),
        ([RC, h(), BOX], "not a centred"),
        ([RC, h(), PIPE], "not a centred"),
        ([RC, *FLANGES], "not a centred"),
        ([RC, *FLANGES, block("D 0.448  B 0.016", "SN490")], "not a centred"),
        ([RC, shape("CONCRETE CIRCLE", "D 0.3")], "not a centred"),
        ([RC, h(), h("ROT 89")], "askew"),
        ([RC, h(), h("ROT 90", "SN400")], "different strengths"),
        ([RC, h("TFB 0.02")], "unknown entry TFB"),
        ([RC, h('SECTION "W14X90"')], "unknown entry SECTION"),
        ([RC, BOX.replace("TW 0.02", "TW 0.016")], "unequal"),
        ([RC, shape("STEEL CHANNEL", "D 0.25  B 0.05  TF 0.005  TW 0.005")], "'STEEL CHANNEL'"),
        ([RC, h(material="C280")], "material, C280"),
        ([block("D 0.7  B 0.8", "WOOD")], "material, WOOD"),
        ([block("D 0.7")], "implausible"),
        ([RC, block("D 0.3  B 0.3  XC 0.55")], "no single"),
        ([h()], "no single"),
        ([block("D 0.459  B 0.36"), BOX], "neither encases nor fills"),
        ([block("D 0.6  B 0.4"), BOX], "neither encases nor fills"),
        ([block("D 0.5  B 0.5"), PIPE], "neither encases nor fills"),
        ([block("D 0.7  B 0.45"), h(), h("ROT 90")], "neither encases nor fills"),
        ([circle(0.538), h()], "neither encases nor fills"),  # the corners are 538.5 mm apart
        ([RC, *[h()] * 20], "too many"),
    ],
)
def test_any_other_drawing_is_named(shapes, named):
    read = section(*shapes)
    assert (read.kind, read.b, read.steel) == ("unknown", None, None)
    assert "section COL (Section Designer)" in read.doubt.plain("en") and named in read.doubt.plain("en")


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        ("ANGLE 90", "ANGLE 0", "axes turned"),
        ("{n}", "2", "incomplete"),
        ("FRAME", "PIER", "incomplete"),
        ("ANGLE", 'BASEMATERIAL "C280"  ANGLE', "unknown entry BASEMATERIAL"),
    ],
)
def test_the_drawing_as_a_whole_must_be_understood(old, new, named):
    assert named in section(RC, head=HEAD.replace(old, new)).doubt.plain("en")


def test_the_attached_records_hold_the_drawing_and_no_path():
    data = text(RC, h(r'FILE "D:\Secret\shapes.xml"'), h("ROT 90"))
    extract = Records("m", data).extract
    assert read_model("m", extract) == read_model("m", data) and b"Secret" not in extract
    assert read_model("m", extract).by_place["2F", "C1"].section.steel.is_cross
