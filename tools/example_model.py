"""The example building's frame, with the sizes of its schedules, and the same as an ETABS text model."""

import csv
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

from calcs.model.materials import STEEL_GRADES
from calcs.model.placement import labels_of
from calcs.model.properties import plate_properties
from calcs.model.steel import Steel
from calcs.project.schedules.stories import Stories
from calcs.project.starters.write import STARTER

FOLDER = STARTER / "building"
BAY = 7.2
STORIES = ("1F", *(f"{number}F" for number in range(2, 16)), "RF")
HEIGHTS = (0.0, 4.5, *[3.6] * 14)
"""m, from each level down to the one below."""
CASES = {"Dead": "Dead", "Live": "Live", **dict.fromkeys(("EXP", "EXN", "EYP", "EYN"), "Seismic")}
P_DELTA = {"Dead": 1.2, "Live": 1.0}
VERTICAL = 0.12
"""The vertical earthquake, as a share of the dead load. It acts at 30% beside a horizontal one."""
E_STEEL, FY_STEEL = 2.04e7, 10 * STEEL_GRADES["SN490B"]
"""tf/m²"""
CRACKED_COLUMN, CRACKED_BEAM = 0.7, 0.35


class Node(NamedTuple):
    block: str
    x: float
    y: float
    level: int


@dataclass(frozen=True)
class Section:
    """Sizes in m and `fc` in tf/m². `b` and `h` are 0 where no concrete surrounds the steel."""

    name: str
    b: float
    h: float
    round: bool
    fc: float
    steel: Steel | None
    cracked: float


@dataclass(frozen=True)
class Line:
    label: str
    ends: tuple[Node, Node]
    section: Section
    panels: int = 0
    """How many floor panels rest on a beam."""
    pinned: bool = False
    """A beam at both ends, and a column at its foot."""

    @property
    def is_column(self) -> bool:
        return self.ends[0].level != self.ends[1].level

    @property
    def story(self) -> str:
        return STORIES[self.ends[1].level]

    @property
    def name(self) -> str:
        return f"{self.story}/{self.label}"


Frame = list[Line]


def _sections(file: str, cracked: float) -> Iterator[tuple[dict[str, str], int, Section]]:
    """Each row of a schedule, on each of its levels."""
    with (FOLDER / file).open(encoding="utf-8") as lines:
        for titled in csv.DictReader(lines):
            row = {title.split()[0]: cell for title, cell in titled.items() if cell}
            b, h = (float(row.get(name, row.get("D", 0))) / 100 for name in "bh")
            steel = Steel.parse(row["steel"]) if "steel" in row else None
            section = Section(row["id"], b, h, "D" in row, 10 * float(row.get("fc", 0)), steel, cracked)
            for story in Stories(STORIES, (), ()).expand(row["story"]):
                yield row, STORIES.index(story), section


def _plan() -> dict[str, Node]:
    """The tower's columns, the annex's, and the canopy's two posts."""
    tower = [Node("tower", i * BAY, j * BAY, 0) for i, j in product(range(5), range(4))]
    annex = [Node("annex", (4 + i) * BAY + 2, j * BAY, 0) for i, j in product(range(3), range(3))]
    posts = [Node("tower", -BAY, j * BAY, 0) for j in (1, 2)]
    rounded = (node._replace(x=round(node.x, 3), y=round(node.y, 3)) for node in (*tower, *annex, *posts))
    return {f"C{number}": node for number, node in enumerate(rounded, 1)}


def lay_out() -> Frame:
    """A beam joins each two columns that are a bay apart. Its id starts with the kind that its place calls for."""
    plan, frame = _plan(), []
    for row, level, section in _sections("members.csv", CRACKED_COLUMN):
        for label in labels_of(row["label"], plan.__contains__):
            ends = plan[label]._replace(level=level - 1), plan[label]._replace(level=level)
            frame.append(Line(label, ends, section, pinned=plan[label].x < 0))
    tops = {line.ends[1] for line in frame}
    beams = {
        (row["id"].rstrip("0123456789"), level): s for row, level, s in _sections("beams.csv", CRACKED_BEAM)
    }
    pairs = [
        (a, b)
        for a, b in product(plan.values(), repeat=2)
        if a < b and abs(math.dist(a[1:], b[1:]) - BAY) < 0.01
    ]
    pairs = [(a, b) for a, b in pairs if a.block == b.block]
    for (number, pair), level in product(enumerate(pairs, 1), range(1, len(STORIES))):
        a, b = (node._replace(level=level) for node in pair)
        if {a, b} <= tops:
            sides = [(0, sign * BAY) if a.y == b.y else (sign * BAY, 0) for sign in (1, -1)]
            beside = [
                {n._replace(x=round(n.x + x, 3), y=round(n.y + y, 3)) for n in (a, b)} for x, y in sides
            ]
            panels = [corners for corners in beside if corners <= tops]
            outside = sum(min(node.x for node in corners) >= 0 for corners in panels) < 2
            kind = "RG" if a.block == "annex" else "b" if a.x < 0 else "SG" if outside else "G"
            frame.append(Line(f"B{number}", (a, b), beams[kind, level], len(panels), pinned=kind == "b"))
    return frame


def _concrete_modulus(fc: float) -> float:
    return 10 * 15_000 * math.sqrt(fc / 10)


def _concrete(section: Section) -> tuple[float, float, float]:
    """The area and the second moments about axes 2 and 3, of the outline or of a tube's core."""
    b, h, is_round = section.b, section.h, section.round
    if not b and section.fc and section.steel:
        h, b = ((size - 2 * section.steel.sizes_mm[2]) / 1000 for size in section.steel.sizes_mm[:2])
        is_round = section.steel.round
    area, gyration = (math.pi / 4 * b * h, 16) if is_round else (b * h, 12)
    return area, area * b**2 / gyration, area * h**2 / gyration


def stiffness(section: Section) -> tuple[float, float, float, float]:
    """EA, EI about axes 2 and 3, and the weight per metre: the steel's, plus the cracked concrete's."""
    (area, I2, I3), modulus = _concrete(section), _concrete_modulus(section.fc)
    plates = plate_properties(section.steel) if section.steel else {}
    As, Is2, Is3 = (plates[name].to_base_units().magnitude if plates else 0.0 for name in ("As", "Iy", "Ix"))
    cracked = section.cracked * modulus
    return (
        modulus * area + E_STEEL * As,
        cracked * I2 + E_STEEL * Is2,
        cracked * I3 + E_STEEL * Is3,
        2.4 * area + 7.85 * As,
    )


def _plates(steel: Steel, filled: bool) -> str:
    d, b, tw, tf = (f"{size / 1000:g}" for size in steel.sizes_mm)
    shape = {"H": "Steel I/Wide Flange", "BOX": "Steel Tube", "PIPE": "Steel Pipe"}[steel.kind]
    sizes = f"D {d} T {tw}" if steel.round else f"D {d} B {b} TF {tf} TW {tw}"
    return f'MATERIAL "SN490"  SHAPE "{"Filled " * filled}{shape}"  {sizes}'


def _section_records(section: Section) -> Iterator[str]:
    name, steel, concrete = f'FRAMESECTION  "{section.name}"', section.steel, f'"C{section.fc / 10:g}"'
    if steel and not section.b:
        yield f"{name}  {_plates(steel, bool(section.fc))}" + f" FILLMATERIAL {concrete}" * bool(section.fc)
    elif steel and steel.is_cross:
        yield f'{name}  MATERIAL {concrete}  SHAPE "SD Section"'
    elif steel:
        yield f'FRAMESECTION  "{section.name}-S"  {_plates(steel, False)}'
        shape = f'SHAPE "Concrete Encasement Rectangle"  D {section.h:g} B {section.b:g}'
        yield f'{name}  MATERIAL "SN490"  {shape} ENCASEMENTMATERIAL {concrete} EMBEDDEDSECTION "{section.name}-S"'
    else:
        shape = (
            f'Circle"  D {section.h:g}' if section.round else f'Rectangular"  D {section.h:g} B {section.b:g}'
        )
        yield f'{name}  MATERIAL {concrete}  SHAPE "Concrete {shape}'
    if section.fc:
        whole = replace(section, cracked=1.0)
        ratios = zip(("AMOD", "I2MOD", "I3MOD", "WMOD"), stiffness(section), stiffness(whole), strict=True)
        yield f"{name}  " + " ".join(f"{key} {own / gross:.3f}" for key, own, gross in ratios)


def _drawing_records(section: Section) -> Iterator[str]:
    """ETABS has no cross-shaped steel, so it is drawn in Section Designer: the concrete, then each plate."""
    if not (section.steel and section.steel.is_cross):
        return
    shapes = [(f"C{section.fc / 10:g}", section.h, section.b, 0.0, 0.0)]
    for plate in section.steel.plates:
        shapes.append(
            ("SN490", *(cm / 100 for cm in (plate.y1 - plate.y0, plate.x1 - plate.x0, *plate.centre)))
        )
    name = f'SDSECTION "{section.name}"'
    yield f'{name}  TYPE "FRAME"  DESIGNTYPE "CONCRETE"  DESIGNCHECK "CHECK"  NUMSHAPES {len(shapes)}  ANGLE 90'
    for number, (material, *sizes) in enumerate(shapes, 1):
        placed = "  ".join(f"{key} {size:g}" for key, size in zip(("D", "B", "XC", "YC"), sizes, strict=True))
        yield f'{name}  SHAPE {number}  MATERIAL "{material}"  SHAPETYPE "CONCRETE RECTANGULAR"  {placed}'


def _combinations() -> Iterator[tuple[str, dict[str, float]]]:
    """Those of table 5.3.1 of the concrete code that have dead load, live load and earthquake."""
    yield "1.4D", {"Dead": 1.4}
    yield "1.2D+1.6L", {"Dead": 1.2, "Live": 1.6}
    quakes = [case for case, kind in CASES.items() if kind == "Seismic"]
    for gravity, name, up in (({"Dead": 1.2, "Live": 1.0}, "1.2D+L", 1), ({"Dead": 0.9}, "0.9D", -1)):
        for case, sign in product(quakes, (1, -1)):
            yield f"{name}{'+' if sign > 0 else '-'}{case}", gravity | {"EV": 0.3 * up, case: sign}


def _blocks(frame: Frame) -> Iterator[tuple[str, list[str]]]:
    points = {node[1:3]: label[1:] for label, node in _plan().items()}
    sections = list(dict.fromkeys(line.section for line in frame))
    yield "PROGRAM INFORMATION", ['PROGRAM  "ETABS"  VERSION "20.0.0"']
    yield "CONTROLS", ['UNITS  "TONF"  "M"  "C"']
    levels = [
        f'STORY "{name}"  ' + (f"HEIGHT {h}" if h else "ELEV 0")
        for name, h in zip(STORIES, HEIGHTS, strict=True)
    ]
    yield "STORIES - IN SEQUENCE FROM TOP", levels[::-1]
    strengths = sorted({section.fc for section in sections} - {0})
    materials = [
        f'MATERIAL  "C{fc / 10:g}"  TYPE "Concrete"  E {_concrete_modulus(fc):.0f}  FC {fc:g}'
        for fc in strengths
    ]
    yield (
        "MATERIAL PROPERTIES",
        [f'MATERIAL  "SN490"  TYPE "Steel"  E {E_STEEL:.0f}  FY {FY_STEEL}', *materials],
    )
    yield "FRAME SECTIONS", [record for section in sections for record in _section_records(section)]
    yield (
        "SECTION DESIGNER SECTIONS",
        [record for section in sections for record in _drawing_records(section)],
    )
    yield "POINT COORDINATES", [f'POINT "{name}"  {x:g} {y:g}' for (x, y), name in points.items()]
    yield (
        "LINE CONNECTIVITIES",
        list(
            {
                line.label: f'LINE  "{line.label}"  {"COLUMN" if line.is_column else "BEAM"}  '
                + "".join(f'"{points[node[1:3]]}"  ' for node in line.ends)
                + str(int(line.is_column))
                for line in frame
            }.values()
        ),
    )
    yield (
        "POINT ASSIGNS",
        [f'POINTASSIGN  "{name}"  "1F"  RESTRAINT "UX UY UZ RX RY RZ"' for name in points.values()],
    )
    releases = {True: '  RELEASE "M2I M3I"', False: '  RELEASE "M3I M3J"'}
    yield (
        "LINE ASSIGNS",
        [
            f'LINEASSIGN  "{line.label}"  "{line.story}"  SECTION "{line.section.name}"'
            + releases[line.is_column] * line.pinned
            for line in frame
        ],
    )
    yield "LOAD PATTERNS", [f'LOADPATTERN "{name}"  TYPE "{kind}"' for name, kind in CASES.items()]
    yield (
        "ANALYSIS OPTIONS",
        ['PDELTA  METHOD "ITERATIVE"', *(f'PDELTA  LOAD "{c}"  FACTOR {f:g}' for c, f in P_DELTA.items())],
    )
    yield "LOAD CASES", [f'LOADCASE "{name}"  TYPE "Linear Static"  LOADPAT "{name}"  SF 1' for name in CASES]
    combinations = ['COMBO "EV"  TYPE "Linear Add"', f'COMBO "EV"  LOADCASE "Dead"  SF {VERTICAL}']
    for number, (title, factors) in enumerate(_combinations(), 1):
        name = f'COMBO "U{number:02} {title}"'
        combinations += [f'{name}  TYPE "Linear Add"', f'{name}  DESIGN "Concrete"  COMBOTYPE "Strength"']
        combinations += [
            f'{name}  {"LOADCASE" if c in CASES else "LOADCOMBO"} "{c}"  SF {f:g}' for c, f in factors.items()
        ]
    yield "LOAD COMBINATIONS", combinations


def model_text(frame: Frame) -> str:
    text = "$ The example building, written in ETABS's text format. It was analysed with PyNite, and its loads are not here.\n"
    for heading, records in _blocks(frame):
        text += f"\n$ {heading}\n" + "".join(f"  {record}\n" for record in records)
    return text + "\n  END\n$ END OF MODEL FILE\n"
