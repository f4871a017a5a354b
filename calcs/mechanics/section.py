"""A cross-section at its ultimate strain, and the forces on it for any neutral axis.

Any consistent units. Compression is positive. Moments are about the origin: Mx compresses +y, My compresses
+x. A neutral axis is an ``angle`` and a ``depth``. The angle, in radians, points at the compressed side: 0 is
+y (bending by +Mx) and π/2 is +x (bending by +My). The depth is measured from the section's extreme fibre.
"""

from dataclasses import dataclass
from math import inf, pi, sqrt

import numpy as np

from calcs.mechanics.shapes import Array, Circle, Region, Shape

LEAST_DEPTH = 1e-9  # of the section's height: stands for a depth of zero, where strains are infinite
_CHUNK = 16_384  # array elements at a time, which keeps the work inside the processor's cache


def _require_positive(**values: float) -> None:
    for name, value in values.items():
        if not 0 < value < inf:
            raise ValueError(f"{name} must be positive and finite, not {value}")


@dataclass(frozen=True)
class Concrete:
    """A uniform ``stress`` (α1 f'c) over ``beta1`` times the depth, and no tension.

    ``voids`` lie inside the outline and do not overlap. List here the concrete that steel plates displace;
    what bars displace is deducted without being listed. ``cores`` are concrete again, inside a void.
    """

    outline: Shape
    stress: float
    beta1: float
    voids: tuple[Shape, ...] = ()
    ultimate_strain: float = 0.003
    cores: tuple[Shape, ...] = ()

    def __post_init__(self) -> None:
        _require_positive(stress=self.stress, beta1=self.beta1, ultimate_strain=self.ultimate_strain)

    @property
    def area(self) -> float:
        """With nothing deducted for bars."""
        return sum(each.area for each in (self.outline, *self.cores)) - sum(each.area for each in self.voids)


@dataclass(frozen=True)
class Bar:
    """An elastic-perfectly-plastic bar inside the concrete, stressed by the strain at its centre."""

    x: float
    y: float
    area: float
    fy: float
    Es: float

    def __post_init__(self) -> None:
        _require_positive(area=self.area, fy=self.fy, Es=self.Es)

    @property
    def disc(self) -> Circle:
        """The concrete that the bar displaces."""
        return Circle(2 * sqrt(self.area / pi), self.x, self.y)


@dataclass(frozen=True)
class Steel:
    """Elastic-perfectly-plastic plates that do not overlap. A round tube is a circle with a hole."""

    shapes: tuple[Shape, ...]
    fy: float
    Es: float
    holes: tuple[Shape, ...] = ()

    def __post_init__(self) -> None:
        _require_positive(fy=self.fy, Es=self.Es, shapes=len(self.shapes))


@dataclass(frozen=True)
class Section:
    """Concrete with any bars and steel. Equal sections share their set-up."""

    concrete: Concrete
    bars: tuple[Bar, ...] = ()
    steel: tuple[Steel, ...] = ()

    def __hash__(self) -> int:
        """Quicker than hashing every bar."""
        return hash((self.concrete, len(self.bars), self.bars[:2], self.steel))

    @property
    def is_plain(self) -> bool:
        """Whether nothing in the section can carry tension."""
        return not (self.bars or self.steel)


class Integrator:
    """The stress resultants of one section, for many neutral axes at once."""

    def __init__(self, section: Section) -> None:
        self.section = section
        concrete, bars = section.concrete, section.bars
        self._concrete = Region(
            [concrete.outline, *concrete.cores], [*concrete.voids, *(bar.disc for bar in bars)]
        )
        self._plates = [shape for steel in section.steel for shape in steel.shapes]
        x, y, area, fy, Es = np.array([(b.x, b.y, b.area, b.fy, b.Es) for b in bars]).reshape(-1, 5).T
        self._bar_points = np.array([x, y, np.ones_like(x)]).T
        self._bar_yield = (fy / Es)[:, None]
        self._bar_weights = Es * area * np.array([np.ones_like(x), y, x])
        self._chunk = _CHUNK // max(len(bars), 8 * (1 + len(self._plates)), 8 * len(concrete.voids))
        self._chunk = max(self._chunk, 64)
        up = np.zeros(1), np.ones(1)
        regions = [Region(steel.shapes, steel.holes) for steel in section.steel]
        self._steel = [(region, region.block(*up, -self._top(up[0], -up[1]))) for region in regions]

    def extent(self, angle: Array) -> tuple[Array, Array]:
        """The v of the extreme compression fibre, and the section's height along that direction."""
        return self._extent(np.sin(angle), np.cos(angle))

    def steel_depth(self, angle: Array) -> Array:
        """The depth dt of the farthest bar; without bars, of the farthest plate; NaN for plain concrete."""
        sin, cos = np.sin(angle), np.cos(angle)
        if self.section.bars:
            lowest = (self._bar_points[:, :2] @ np.array([sin, cos])).min(axis=0)
        elif self._plates:
            lowest = -np.max([shape.reach(-sin, -cos) for shape in self._plates], axis=0)
        else:
            lowest = np.full_like(angle, np.nan)
        return self._top(sin, cos) - lowest

    def depth(self, angle: Array, t: Array) -> Array:
        """The depth that the solvers' variable t = depth / (depth + height) stands for."""
        with np.errstate(divide="ignore"):
            return self.extent(angle)[1] * t / (1 - t)

    def forces(self, angle: Array, t: Array, moments: bool = True) -> Array:
        """Rows Pn, Mnx and Mny, or the first alone. ``t`` runs from 0 (pure tension) to 1 (uniform compression)."""
        if len(t) > self._chunk:
            parts = [slice(i, i + self._chunk) for i in range(0, len(t), self._chunk)]
            return np.concatenate([self.forces(angle[part], t[part], moments) for part in parts], axis=1)
        concrete = self.section.concrete
        sin, cos = np.sin(angle), np.cos(angle)
        top, height = self._extent(sin, cos)
        t = np.minimum(np.maximum(t, LEAST_DEPTH), 1 - 1e-15)
        depth = height * t / (1 - t)
        curvature = concrete.ultimate_strain / depth
        cut = top - np.minimum(concrete.beta1 * depth, height)
        block = self._concrete.block(sin, cos, cut) if moments else self._concrete.area(sin, cos, cut)[None]
        total, rows = concrete.stress * block, len(block)
        if self.section.bars:
            plane = np.array([curvature * sin, curvature * cos, concrete.ultimate_strain - curvature * top])
            strain = self._bar_points @ plane
            np.minimum(strain, self._bar_yield, out=strain)
            total += (self._bar_weights @ np.maximum(strain, -self._bar_yield, out=strain))[:rows]
        for steel, (region, whole) in zip(self.section.steel, self._steel, strict=True):
            # The stress at the far face everywhere, plus a ramp between the two lines where the steel yields.
            limit = steel.fy / steel.Es
            far = (concrete.ultimate_strain - curvature * height).clip(-limit, limit)
            low, high = (
                top - ((concrete.ultimate_strain - strain) / curvature).clip(0, height)
                for strain in (-limit, limit)
            )
            ramp = region.wedge(sin, cos, low) - region.wedge(sin, cos, high)
            total += steel.Es * (far * whole + curvature * ramp)[:rows]
        return total

    def _top(self, sin: Array, cos: Array) -> Array:
        top = self.section.concrete.outline.reach(sin, cos)
        for shape in self._plates:
            top = np.maximum(top, shape.reach(sin, cos))
        return top

    def _extent(self, sin: Array, cos: Array) -> tuple[Array, Array]:
        bottom, top = self.section.concrete.outline.span(sin, cos)
        for shape in self._plates:
            low, high = shape.span(sin, cos)
            bottom, top = np.minimum(bottom, low), np.maximum(top, high)
        return top, top - bottom
