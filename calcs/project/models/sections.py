"""The frame sections of an ETABS text model, from their dimensions and never from their names."""

from dataclasses import replace

from calcs.core.text import Text
from calcs.model.building import ModelSection
from calcs.model.steel import Steel
from calcs.project.models.designer import NotUnderstood, read_drawing
from calcs.project.models.records import Records, Thing
from calcs.project.models.scale import Scale

_SOLID = {"rectangular": False, "concrete rectangular": False, "circle": True, "concrete circle": True}
_ENCASED = {"concrete encasement rectangle": False, "concrete encasement circle": True}
"""Shapes, and whether each is round."""
_FILLED = {"filled steel tube": "BOX", "filled steel pipe": "PIPE"}
_STEEL = {"box/tube": "BOX", "steel tube": "BOX", "pipe": "PIPE", "steel pipe": "PIPE"}
_STEEL |= {"i/wide flange": "H", "steel i/wide flange": "H"}
_PLATES = {"H": ("D", "B", "TW", "TF"), "BOX": ("D", "B", "TW", "TF"), "PIPE": ("D", "T")}


def _unknown(name: str, why: Text) -> ModelSection:
    return ModelSection(name, "unknown", doubt=_doubt(name, why))


def _doubt(name: str, why: Text) -> Text:
    return Text("斷面 {name} {why}", "section {name} {why}", name=name, why=why)


class Sections:
    def __init__(self, records: Records, scale: Scale) -> None:
        self._scale, self._materials = scale, records.named("MATERIAL")
        self._things, self._drawings = records.named("FRAMESECTION"), records.named("SDSECTION")
        self._read: dict[str, ModelSection] = {}

    def __getitem__(self, name: str) -> ModelSection:
        if name not in self._read:
            self._read[name] = self._section(name)
        return self._read[name]

    def _strength(self, material: str, key: str) -> float | None:
        value = self._materials.get(material, Thing()).number(key)
        return self._scale.stress(value) if value and value > 0 else None

    def _size(self, thing: Thing, key: str) -> float:
        return max(self._scale.cm(thing.number(key) or 0.0), 0.0)

    def _shape(self, name: str) -> str:
        return self._things.get(name, Thing()).text("SHAPE").lower()

    def _section(self, name: str) -> ModelSection:
        if name not in self._things:
            return _unknown(name, Text("在模型中沒有定義", "is not defined in the model"))
        thing, shape = self._things[name], self._shape(name)
        if shape == "sd section" and name in self._drawings:
            try:
                return read_drawing(name, self._drawings[name], self._materials, self._scale)
            except NotUnderstood as error:
                why = Text("（Section Designer）{why}", "(Section Designer) {why}", why=error.why)
                return _unknown(name, why)
        if shape not in _SOLID | _ENCASED | _FILLED | _STEEL:
            why = Text(
                "為「{shape}」，無法取得尺寸",
                "is a '{shape}', whose sizes cannot be read",
                shape=thing.text("SHAPE"),
            )
            return _unknown(name, why)
        plates = (_FILLED | _STEEL).get(shape)
        is_round = (_SOLID | _ENCASED).get(shape, plates == "PIPE")
        h = self._size(thing, "D")
        b = h if is_round else self._size(thing, "B")
        if not (b and h):
            return _unknown(name, Text("未載明尺寸", "has no sizes in the model"))
        outline = ModelSection(name, "concrete", b, h, is_round)
        if plates:
            steel = self._steel(outline, thing, plates)
            fill = self._strength(thing.text("FILLMATERIAL"), "FC")
            return replace(steel, kind="filled", fc=fill) if shape in _FILLED else steel
        if shape in _ENCASED:
            return self._encased(outline, thing)
        fc = self._strength(thing.text("MATERIAL"), "FC")
        if fc is None and not shape.startswith("concrete"):
            return _unknown(name, Text("為實心斷面，但材料不是混凝土", "is solid, but not of concrete"))
        return replace(outline, fc=fc)

    def _steel(self, outline: ModelSection, thing: Thing, kind: str) -> ModelSection:
        section = replace(outline, kind="steel", Fys=self._strength(thing.text("MATERIAL"), "FY"))
        if kind == "BOX" and self._size(thing, "R"):
            why = Text(
                "之角隅為圓弧（R），面積小於直角之箱型",
                "has rounded corners (R), and so less area than a box of those plates",
            )
            return replace(section, doubt=_doubt(outline.name, why))
        sizes = "x".join(
            f"{round(10 * (thing.number(key) or 0) * self._scale.length, 2):g}" for key in _PLATES[kind]
        )
        lower = [
            (self._size(thing, key), self._size(thing, upper)) for key, upper in (("BB", "B"), ("TFB", "TF"))
        ]
        if all(size in (0, upper) for size, upper in lower):
            try:
                return replace(section, steel=Steel.parse(f"{kind} {sizes}"))
            except ValueError:
                pass
        why = Text("之鋼板厚度不等或尺寸不合理", "has plates that are unequal or implausible")
        return replace(section, doubt=_doubt(outline.name, why))

    def _encased(self, outline: ModelSection, thing: Thing) -> ModelSection:
        section = replace(outline, kind="encased", fc=self._strength(thing.text("ENCASEMENTMATERIAL"), "FC"))
        name = thing.text("EMBEDDEDSECTION")
        if self._shape(name) not in _STEEL | _FILLED:
            why = Text(
                "之鋼骨 {name} 無法取得尺寸", "holds the steel {name}, whose sizes cannot be read", name=name
            )
            return replace(section, doubt=_doubt(outline.name, why))
        inner = self[name]
        if inner.kind == "filled" and inner.fc != section.fc:
            why = Text(
                "之管內與管外混凝土強度不同",
                "has concretes of different strengths inside and outside its tube",
            )
            inner = replace(inner, doubt=inner.doubt or _doubt(outline.name, why))
        return replace(section, steel=inner.steel, Fys=inner.Fys, doubt=inner.doubt)
