"""Reinforcing bars, ties and tie rods, and how a schedule spells them. Lengths are in cm."""

import re
from dataclasses import dataclass

from calcs.core import units
from calcs.core.units import Quantity, cm

MAX_BARS = 400

# CNS 560 designation: (bar number, diameter in mm, area in cm²)
SIZES = {
    "D10": (3, 9.53, 0.7133),
    "D13": (4, 12.7, 1.267),
    "D16": (5, 15.9, 1.986),
    "D19": (6, 19.1, 2.865),
    "D22": (7, 22.2, 3.871),
    "D25": (8, 25.4, 5.067),
    "D29": (9, 28.7, 6.469),
    "D32": (10, 32.2, 8.143),
    "D36": (11, 35.8, 10.07),
    "D39": (12, 39.4, 12.19),
    "D43": (14, 43.0, 14.52),
    "D50": (16, 50.2, 19.79),
    "D57": (18, 57.3, 25.79),
}
_BY_NUMBER = {f"#{number}": name for name, (number, _, _) in SIZES.items()}
_SIZE = r"([D#]\s*\d{1,2})"


@dataclass(frozen=True)
class BarSize:
    name: str

    @classmethod
    def parse(cls, text: str) -> "BarSize":
        name = text.upper().replace(" ", "")
        if _BY_NUMBER.get(name, name) not in SIZES:
            raise ValueError(f"'{text}' is not a CNS 560 size. Use {', '.join(SIZES)}, or #3 to #18")
        return cls(_BY_NUMBER.get(name, name))

    @property
    def diameter_cm(self) -> float:
        return round(SIZES[self.name][1] / 10, 3)

    @property
    def diameter(self) -> Quantity:
        return units.quantity(self.diameter_cm, "cm")

    @property
    def area(self) -> Quantity:
        return units.quantity(SIZES[self.name][2], "cm2")

    @property
    def bend_cm(self) -> float:
        """The least inside radius of a tie's bend: table 25.3.2 of the 2023 concrete code."""
        return self.diameter_cm * (2 if SIZES[self.name][0] <= 5 else 3)


def _spacing(text: str) -> float:
    spacing = units.magnitude(units.parse_quantity(text, "cm"), "cm")
    if not 2 <= spacing <= 60:
        hint = f". If it is in mm, write '@{text}mm'" if spacing > 60 else ""
        raise ValueError(f"a spacing of {spacing:g} cm is outside the plausible range 2 to 60 cm{hint}")
    return float(f"{spacing:.12g}")


def _match(pattern: str, text: str, example: str) -> re.Match[str]:
    if not (match := re.fullmatch(pattern, units.normalise(text), re.IGNORECASE)):
        raise ValueError(f"'{text[:60]}' is not understood. Write it like {example}")
    return match


@dataclass(frozen=True)
class Bars:
    count: int
    size: BarSize

    @classmethod
    def parse(cls, text: str) -> "Bars":
        match = _match(rf"(\d{{1,6}})\s*[-x×*]?\s*{_SIZE}", text, "16-D25 or 16-#8")
        if not 4 <= int(match[1]) <= MAX_BARS:
            raise ValueError(f"a section has from 4 to {MAX_BARS} bars, not {match[1]}")
        return cls(int(match[1]), BarSize.parse(match[2]))

    @property
    def area(self) -> Quantity:
        return self.count * self.size.area

    def __str__(self) -> str:
        return f"{self.count}-{self.size.name}"


@dataclass(frozen=True)
class Ties:
    size: BarSize
    spacing_cm: float
    spiral: bool = False

    @classmethod
    def parse(cls, text: str) -> "Ties":
        example = "D13@10, #4@100mm or spiral D16@8; the spacing outside the end zones goes in ties_mid"
        match = _match(rf"(spiral|螺箍筋?|螺旋箍筋?)?\s*{_SIZE}\s*@\s*([^/]+)", text, example)
        return cls(BarSize.parse(match[2]), _spacing(match[3]), bool(match[1]))

    @property
    def spacing(self) -> Quantity:
        return self.spacing_cm * cm

    def __str__(self) -> str:
        return f"{'spiral ' * self.spiral}{self.size.name}@{self.spacing_cm:.12g}"


@dataclass(frozen=True)
class Rods:
    """Tie rods through a box: `count` in each direction at each level."""

    count: int
    diameter_mm: float
    spacing_cm: float

    @classmethod
    def parse(cls, text: str) -> "Rods":
        match = _match(r"(\d)\s*-\s*[MDφΦØ]?\s*(\d{1,3}(?:\.\d+)?)\s*@\s*(.+)", text, "1-M25@15")
        if not (1 <= int(match[1]) <= 4 and 6 <= float(match[2]) <= 64):
            raise ValueError(f"'{text}': expected 1 to 4 rods per direction, 6 to 64 mm in diameter")
        return cls(int(match[1]), float(match[2]), _spacing(match[3]))

    @property
    def diameter(self) -> Quantity:
        return self.diameter_mm / 10 * cm

    @property
    def spacing(self) -> Quantity:
        return self.spacing_cm * cm

    def __str__(self) -> str:
        return f"{self.count}-M{self.diameter_mm:.12g}@{self.spacing_cm:.12g}"


@dataclass(frozen=True)
class Positions:
    """Bar centres from the section's centre."""

    points: tuple[tuple[float, float], ...]

    @classmethod
    def parse(cls, text: str) -> "Positions":
        points = []
        for pair in filter(str.strip, units.normalise(text).split(";")):
            sides = pair.strip(" ()").split(",")
            if len(sides) != 2:
                raise ValueError(f"'{pair[:40]}' is not a point. Write centres like '-18,18; 18,18; ...'")
            x, y = (
                float(f"{units.magnitude(units.parse_quantity(side, 'cm'), 'cm'):.12g}") for side in sides
            )
            points.append((x, y))
        return cls(tuple(points))

    def __str__(self) -> str:
        return "; ".join(f"{x:.12g},{y:.12g}" for x, y in self.points)
