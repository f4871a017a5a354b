"""Section Designer sections. A drawing is read only if it is exactly a section that can be checked.

The drawing's X is local axis 3 and its Y is local axis 2, so they are a column's x and y. Sizes are in cm.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import groupby, pairwise
from math import hypot

from calcs.core.text import Text
from calcs.model.building import ModelSection
from calcs.model.steel import Plate, Steel
from calcs.project.models.records import Record, Thing
from calcs.project.models.scale import Scale

MAX_SHAPES = 20
"""Besides the bars. No section that can be checked needs as many."""
_NOISE = 0.005
"""cm: edges that are no farther apart are one edge."""

_SIZES = {
    "CONCRETE RECTANGULAR": ("D", "B"),
    "CONCRETE CIRCLE": ("D",),
    "STEEL I/WIDE FLANGE": ("D", "B", "TW", "TF"),
    "STEEL TUBE": ("D", "B", "TW", "TF"),
    "STEEL PIPE": ("D", "T"),
}
_KINDS = {"STEEL I/WIDE FLANGE": "H", "STEEL TUBE": "BOX", "STEEL PIPE": "PIPE"}
_OF_THE_SECTION = {"TYPE", "DESIGNTYPE", "DESIGNCHECK", "NUMSHAPES", "ANGLE"}
_OF_A_SHAPE = {"SHAPE", "SHAPETYPE", "MATERIAL", "XC", "YC", "ROT", "MIRROR2", "MIRROR3", "EDGE", "CORNER"}
"""Every shape that is read is its own mirror image. ``EDGE`` and ``CORNER`` number its bars."""


class NotUnderstood(Exception):
    def __init__(self, zh: str, en: str, **fields: str) -> None:
        self.why = Text(zh, en, **fields)


@dataclass(frozen=True)
class _Shape:
    centre: tuple[float, float]
    b: float
    h: float
    round: bool
    steel: Steel | None
    """None for a solid shape, whatever its material."""
    turned: bool
    fc: float | None
    Fys: float | None

    def plates(self, origin: tuple[float, float]) -> Iterator[Plate]:
        x, y = self.centre[0] - origin[0], self.centre[1] - origin[1]
        if not self.steel:
            yield Plate(x - self.b / 2, y - self.h / 2, x + self.b / 2, y + self.h / 2)
        for plate in self.steel.plates if self.steel else ():
            x0, y0, x1, y1 = plate.turned() if self.turned else plate
            yield Plate(x + x0, y + y0, x + x1, y + y1)


def _refuse_others(records: Iterable[Record], known: set[str]) -> None:
    """A key that is not known might change the shape. Bars are placeholders, and paths are not attached."""
    for key in (key for record in records for key in record.keys):
        if key[:1].isalpha() and key not in known and "BAR" not in key and not key.endswith(("FILE", "PATH")):
            raise NotUnderstood("含有未知之資料 {key}", "has the unknown entry {key}", key=key[:60])


def _shape(thing: Thing, materials: Mapping[str, Thing], scale: Scale) -> _Shape:
    if (kind := thing.text("SHAPETYPE").upper()) not in _SIZES:
        raise NotUnderstood("含有「{shape}」形狀", "has a '{shape}' shape", shape=thing.text("SHAPETYPE"))
    _refuse_others(thing, _OF_A_SHAPE | set(_SIZES[kind]))
    x, y, *sizes = ((thing.number(key) or 0.0) * scale.length for key in ("XC", "YC", *_SIZES[kind]))
    is_round = "B" not in _SIZES[kind]
    quarters = 0 if is_round else (thing.number("ROT") or 0.0) / 90
    if abs(quarters - round(quarters)) > 1e-5:
        raise NotUnderstood("含有斜置之形狀", "has a shape that is set askew")
    steel = _steel(_KINDS[kind], sizes) if kind in _KINDS else None
    if min(sizes) <= 0 or (kind in _KINDS and not steel):
        raise NotUnderstood("之鋼板厚度不等或尺寸不合理", "has plates that are unequal or implausible")
    material = materials.get(thing.text("MATERIAL"), Thing())
    fc, Fys = (max(scale.stress(material.number(key) or 0.0), 0.0) or None for key in ("FC", "FY"))
    if (fc and steel) or not (fc or Fys):
        raise NotUnderstood(
            "之材料 {name} 無法判讀",
            "has a shape whose material, {name}, is not understood",
            name=thing.text("MATERIAL"),
        )
    h, b, turned = sizes[0], sizes[0 if is_round else 1], bool(round(quarters) % 2)
    return _Shape((x, y), *((h, b) if turned else (b, h)), is_round, steel, turned, fc, None if fc else Fys)


def _shapes(drawing: Thing, materials: Mapping[str, Thing], scale: Scale) -> list[_Shape]:
    """Without the bars and the reference lines."""
    parts: dict[float | None, Thing] = {}
    for record in drawing:
        parts.setdefault(record.number("SHAPE"), Thing()).append(record)
    head = parts.pop(None, Thing())
    _refuse_others(head, _OF_THE_SECTION)
    if head.text("TYPE").upper() != "FRAME" or head.number("NUMSHAPES") != len(parts):
        raise NotUnderstood("之資料不完整", "is incomplete")
    if head.number("ANGLE") != 90:
        raise NotUnderstood("之局部軸已轉動", "has its local axes turned")
    kinds = ((thing, thing.text("SHAPETYPE").upper()) for thing in parts.values())
    drawn = [thing for thing, kind in kinds if not (kind.endswith("REBAR") or kind.startswith("REF "))]
    if len(drawn) > MAX_SHAPES:
        raise NotUnderstood("之形狀過多", "has too many shapes")
    return [_shape(thing, materials, scale) for thing in drawn]


def _steel(kind: str, sizes: Iterable[float]) -> Steel | None:
    with suppress(ValueError):
        return Steel.parse(f"{kind} " + "x".join(f"{round(10 * size, 2):g}" for size in sizes))
    return None


def _strips(plates: Sequence[Plate]) -> list[tuple[float, float]]:
    """The middle and the width of each strip between the plates' edges along x."""
    edges = sorted({edge for plate in plates for edge in (plate.x0, plate.x1)})
    return [((a + b) / 2, b - a) for a, b in pairwise(edges) if b - a > _NOISE]


def _covers(plates: Iterable[Plate], x: float, y: float) -> bool:
    return any(plate.x0 < x < plate.x1 and plate.y0 < y < plate.y1 for plate in plates)


def _same(these: Sequence[Plate], those: Sequence[Plate]) -> bool:
    both = [*these, *those]
    rows = _strips([plate.turned() for plate in both])
    return all(_covers(these, x, y) == _covers(those, x, y) for x, _ in _strips(both) for y, _ in rows)


def _built_up(plates: Sequence[Plate]) -> Steel | None:
    """The H, cross or box that covers just what the plates do. Its sizes are measured from the bottom up."""
    columns = _strips(plates)

    def width(row: tuple[float, float]) -> float:
        return round(sum(size for x, size in columns if _covers(plates, x, row[0])), 3)

    rows = _strips([plate.turned() for plate in plates])
    layers = [(across, sum(size for _, size in some)) for across, some in groupby(rows, width)]
    if len(layers) < 3:
        return None
    (bf, tf), (webs, _), d = *layers[:2], 2 * max(plate.y1 for plate in plates)
    likely = (_steel(kind, (d, bf, webs / count, tf)) for kind, count in (("H", 1), ("XH", 1), ("BOX", 2)))
    return next((steel for steel in likely if steel and _same(plates, steel.plates)), None)


def _one_steel(shapes: Sequence[_Shape], origin: tuple[float, float]) -> Steel:
    if len({shape.Fys for shape in shapes}) > 1:
        raise NotUnderstood("含有不同強度之鋼材", "has steels of different strengths")
    steel = None
    if not any(shape.round for shape in shapes):
        steel = _built_up([plate for shape in shapes for plate in shape.plates(origin)])
    elif len(shapes) == 1 and max(abs(a - b) for a, b in zip(shapes[0].centre, origin, strict=True)) < _NOISE:
        steel = shapes[0].steel
    if not steel:
        raise NotUnderstood(
            "之鋼骨不是置中之 H 型（腹板沿局部 2 軸）、等臂十字型、箱型或圓管",
            "has steel that is not a centred H with its web along local axis 2, cross of equal arms, box or pipe",
        )
    return steel


def _fills(concrete: _Shape, steel: Steel) -> bool:
    """Concrete may be drawn up to either face of the tube."""
    d, bf, t, _ = (size / 10 for size in steel.sizes_mm)
    gaps = (d - concrete.h, bf - concrete.b)
    return (
        steel.hollow and concrete.round == steel.round and all(-_NOISE < gap < 2 * t + _NOISE for gap in gaps)
    )


def _encases(concrete: _Shape, steel: Steel) -> bool:
    d, bf = (size / 10 for size in steel.sizes_mm[:2])
    if concrete.round:
        return concrete.h > (d if steel.round else hypot(d, bf)) + _NOISE
    return concrete.h > d + _NOISE and concrete.b > (d if steel.is_cross else bf) + _NOISE


def read_drawing(name: str, drawing: Thing, materials: Mapping[str, Thing], scale: Scale) -> ModelSection:
    """Raises `NotUnderstood`."""
    shapes = _shapes(drawing, materials, scale)
    concretes, steels = [shape for shape in shapes if shape.fc], [shape for shape in shapes if shape.Fys]
    if len(concretes) != 1:
        raise NotUnderstood("之混凝土不是單一之矩形或圓形", "has no single rectangle or circle of concrete")
    (concrete,) = concretes
    outline = round(concrete.b, 2), round(concrete.h, 2), concrete.round
    if not steels:
        return ModelSection(name, "concrete", *outline, concrete.fc)
    steel = _one_steel(steels, concrete.centre)
    if _fills(concrete, steel):
        h, b = (round(size / 10, 2) for size in steel.sizes_mm[:2])
        return ModelSection(name, "filled", b, h, steel.round, concrete.fc, steel, steels[0].Fys)
    if not _encases(concrete, steel):
        raise NotUnderstood(
            "之混凝土既未包覆亦未填滿鋼骨", "has concrete that neither encases nor fills its steel"
        )
    return ModelSection(name, "encased", *outline, concrete.fc, steel, steels[0].Fys)
