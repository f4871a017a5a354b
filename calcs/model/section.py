"""Where everything lies in a section, and whether it can be built. Plain numbers are in cm."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calcs.core.errors import Problem
from calcs.model.steel import Steel

Point = tuple[float, float]
Points = tuple[Point, ...]
_SLACK = 0.05
"""Rounding allowed in typed bar positions."""


def ring(count: int, radius: float) -> Points:
    """Evenly round a circle, the first at +y."""
    angles = (2 * math.pi * index / count for index in range(count))
    return tuple((radius * math.sin(angle), radius * math.cos(angle)) for angle in angles)


def perimeter(nx: int, ny: int, x: float, y: float, pitch: float | None) -> Points:
    """Round the rectangle with corners (±x, ±y): evenly, or grouped at the corners `pitch` apart."""

    def along(count: int, half: float) -> list[float]:
        if pitch is None:
            return np.linspace(-half, half, count).tolist()
        return sorted(side * (half - pitch * step) for side in (-1, 1) for step in range(count // 2))

    rows = [(at, side * y) for side in (1, -1) for at in along(nx, x)]
    return (*rows, *((side * x, at) for side in (-1, 1) for at in along(ny, y)[1:-1]))


class Bundle(NamedTuple):
    """Bars that act as one, or a single bar. `centre` is their centroid and `bars` are their own centres."""

    centre: Point
    bars: Points
    diameter: float
    """Of one bar with the same area."""


def seat_shift(bend: float, bar_diameter: float) -> float:
    """How far a right-angled bend of that inside radius holds a bar from each of its legs."""
    return max(bend - bar_diameter / 2, 0) * (1 - math.sqrt(0.5))


@dataclass(frozen=True)
class Section:
    """`inset` runs from the face to the inside of the ties. A filled column has none, and no bars.

    If it is `bundled`, bars that touch are bundles; otherwise they are just too close together.
    """

    b: float
    h: float
    round: bool
    steel: Steel | None
    bars: Points
    bar_diameter: float
    inset: float
    bundled: bool = False
    weld_bend: float = 0.0
    """The inside radius at the corners of a welded hoop; 0 if the hoop has hooks."""

    @property
    def corner_shift(self) -> float:
        """How far that bend holds a corner bar from each leg."""
        return seat_shift(self.weld_bend, self.bar_diameter)

    def in_welded_hoop(self, bend: float) -> "Section":
        """With the corner bars seated in bends of that inside radius."""
        welded = replace(self, weld_bend=bend)
        (x, y), shift = np.abs(self.bars).max(axis=0).tolist(), welded.corner_shift
        bars = (
            (a - math.copysign(shift, a), b - math.copysign(shift, b))
            if (abs(a), abs(b)) == (x, y)
            else (a, b)
            for a, b in self.bars
        )
        return replace(welded, bars=tuple(bars))

    @property
    def area(self) -> float:
        return self.b * self.h * (math.pi / 4 if self.round else 1)

    @cached_property
    def bundles(self) -> tuple[Bundle, ...]:
        """Every bar, in its bundle or alone."""
        groups: list[list[Point]] = []
        reach = self.bar_diameter + _SLACK
        for bar in self.bars:
            near = [g for g in groups if any(math.dist(bar, o) <= reach for o in g)] if self.bundled else []
            groups = [*(g for g in groups if g not in near), [*(o for g in near for o in g), bar]]
        return tuple(
            Bundle(
                (sum(x for x, _ in group) / len(group), sum(y for _, y in group) / len(group)),
                tuple(group),
                self.bar_diameter * math.sqrt(len(group)),
            )
            for group in groups
        )

    @property
    def largest_bundle(self) -> int:
        """How many bars it has: 1 without bundles."""
        return max(len(bundle.bars) for bundle in self.bundles)

    @property
    def equivalent_diameter(self) -> float:
        """That of the largest bundle, or of a bar."""
        return self.bar_diameter * math.sqrt(self.largest_bundle)

    @property
    def symmetric(self) -> bool:
        """About both axes, so that the sign of a moment does not matter."""
        if self.steel and self.steel.is_tee:
            return False
        points = np.array(self.bars).reshape(-1, 2)
        return all(
            (np.abs(points[:, None] * mirror - points).max(axis=2) <= _SLACK).any(axis=1).all()
            for mirror in ((-1, 1), (1, -1))
        )

    def _outside(self, points: NDArray[np.float64], inset: float) -> bool:
        if self.round:
            return bool(np.any(np.hypot(*points.T) > self.b / 2 - inset + 1e-9))
        return bool(np.any(np.abs(points) > np.array([self.b, self.h]) / 2 - inset + 1e-9))

    def _steel_extremes(self) -> NDArray[np.float64]:
        assert self.steel
        if self.steel.round:
            return np.array(ring(4, self.steel.sizes_mm[0] / 20))
        return np.array([(x, y) for p in self.steel.plates for x in (p.x0, p.x1) for y in (p.y0, p.y1)])

    def _gaps(self, groups: list[Points]) -> NDArray[np.float64]:
        points = np.array([bar for group in groups for bar in group])
        owner = np.repeat(np.arange(len(groups)), [len(group) for group in groups])
        distances = np.linalg.norm(points[:, None] - points, axis=2)
        distances[owner[:, None] == owner] = np.inf
        return distances.min(axis=1) - self.bar_diameter

    def bar_gaps(self) -> NDArray[np.float64]:
        """The clear distance from each bar to its nearest neighbour outside its own bundle."""
        return self._gaps([bundle.bars for bundle in self.bundles])

    def _to_steel(self) -> np.ndarray:
        """For each bar and each plate, how far the bar's centre is from it along x and y. A tube counts as solid."""
        assert self.steel
        points, boxes = np.array(self.bars)[:, None], np.array(self.steel.plates)
        if self.steel.hollow:
            boxes = np.array([[*boxes[:, :2].min(axis=0), *boxes[:, 2:].max(axis=0)]])
        return np.maximum(np.maximum(boxes[:, :2] - points, points - boxes[:, 2:]), 0)

    def nearest_bar(self) -> tuple[float, float]:
        """How far the bar nearest to the steel is along x and y: from a plate, or from a round tube's centre."""
        assert self.steel
        gaps = np.abs(self.bars) if self.steel.round else self._to_steel().reshape(-1, 2)
        x, y = gaps[np.hypot(*gaps.T).argmin()]
        return float(x), float(y)

    def bar_to_steel(self) -> float:
        """The least clear distance from a bar to the steel; negative in a plate or inside a tube."""
        assert self.steel
        radius = self.steel.sizes_mm[0] / 20 if self.steel.round else 0.0
        return float(np.hypot(*self.nearest_bar())) - radius - self.bar_diameter / 2

    def steel_cover(self) -> float:
        """The least concrete between the steel and the face."""
        points = self._steel_extremes()
        if self.round:
            return float(self.b / 2 - np.hypot(*points.T).max())
        return float((np.array([self.b, self.h]) / 2 - np.abs(points)).min())

    def problems(self, bar_column: str) -> Iterator[Problem]:
        """Geometry that cannot be built. `bar_column` is the column that places the bars."""
        if not self.bars:
            return
        if 2 * (self.inset + self.bar_diameter) >= min(self.b, self.h):
            yield Problem("the cover leaves no room for the bars", column="cover")
            return
        if self._outside(np.array(self.bars), self.inset + self.bar_diameter / 2 - _SLACK):
            hint = "Centres are measured from the section's centre."
            yield Problem("a bar lies outside the ties", column=bar_column, suggestion=hint)
        if self._gaps([(bar,) for bar in self.bars]).min() < -_SLACK:
            yield Problem("the bars overlap each other", column=bar_column)
        if self.steel and self.steel_cover() < self.inset - 1e-9:
            where = "lies outside the concrete" if self.steel_cover() <= 0 else "cuts through the ties"
            hint = "The steel's depth lies along h and its flange width along b."
            yield Problem(f"{self.steel} {where}", column="steel", suggestion=hint)
        elif self.steel and self.bar_to_steel() < 0:
            hint = "Enlarge the section, or place the bars with bar_pitch or bar_xy."
            yield Problem(f"a bar runs through {self.steel}", column=bar_column, suggestion=hint)
