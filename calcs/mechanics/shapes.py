"""Plane shapes, and closed-form integrals over the part of them that lies beyond a straight cut.

A direction is an angle from +y towards +x, so its unit vector is (sin, cos). ``v`` is the coordinate along it
and ``u`` the coordinate across it: v = x sin + y cos, u = x cos - y sin.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]


def _twice_area(points: tuple[tuple[float, float], ...]) -> float:
    """Positive if the corners run anticlockwise."""
    return sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in zip(points, points[1:] + points[:1], strict=True))


@dataclass(frozen=True)
class Polygon:
    """A simple polygon. The corners may run either way round; they are stored anticlockwise."""

    points: tuple[tuple[float, float], ...]

    def __post_init__(self) -> None:
        points = tuple((float(x), float(y)) for x, y in self.points)
        twice_area = _twice_area(points)
        if not 0 < abs(twice_area) < np.inf:
            raise ValueError("A polygon needs a finite, non-zero area")
        object.__setattr__(self, "points", points if twice_area > 0 else points[::-1])

    @property
    def area(self) -> float:
        return _twice_area(self.points) / 2

    @cached_property
    def _corners(self) -> Array:
        return np.array(self.points)

    def reach(self, sin: Array, cos: Array) -> Array:
        """The greatest v of the shape."""
        return (self._corners @ np.array([sin, cos])).max(axis=0)

    def span(self, sin: Array, cos: Array) -> tuple[Array, Array]:
        """The least and the greatest v of the shape."""
        v = self._corners @ np.array([sin, cos])
        return v.min(axis=0), v.max(axis=0)

    def face_angles(self) -> Array:
        """The outward directions of the faces of the convex hull."""
        points = self._corners
        dx, dy = np.moveaxis(points[None] - points[:, None], 2, 0)  # [i, j] runs from corner i to corner j
        turn = dx[:, :, None] * dy[:, None, :] - dy[:, :, None] * dx[:, None, :]
        on_hull = (turn >= -1e-12 * np.abs(turn).max()).all(axis=2) & ((dx != 0) | (dy != 0))
        return np.arctan2(dy[on_hull], -dx[on_hull])

    def surrounds(self, x: Array, y: Array) -> NDArray[np.bool_]:
        """Whether each point lies strictly inside the convex hull."""
        angles = self.face_angles()
        sin, cos = np.sin(angles), np.cos(angles)
        margin = 1e-7 * np.ptp(self.points)
        return (np.outer(x, sin) + np.outer(y, cos) < self.reach(sin, cos) - margin).all(axis=1)


@dataclass(frozen=True)
class Circle:
    """A disc."""

    diameter: float
    x: float = 0.0
    y: float = 0.0

    def __post_init__(self) -> None:
        if not 0 < self.diameter < np.inf:
            raise ValueError("A circle needs a finite, positive diameter")

    @property
    def area(self) -> float:
        return np.pi * self.diameter**2 / 4

    def reach(self, sin: Array, cos: Array) -> Array:
        """The greatest v of the shape."""
        return self.x * sin + self.y * cos + self.diameter / 2

    def span(self, sin: Array, cos: Array) -> tuple[Array, Array]:
        """The least and the greatest v of the shape."""
        centre = self.x * sin + self.y * cos
        return centre - self.diameter / 2, centre + self.diameter / 2

    def face_angles(self) -> Array:
        """A circle has no flat face."""
        return np.empty(0)

    def surrounds(self, x: Array, y: Array) -> NDArray[np.bool_]:
        """Whether each point lies strictly inside."""
        return np.hypot(x - self.x, y - self.y) < self.diameter * (0.5 - 1e-7)


Shape: TypeAlias = Polygon | Circle


def rectangle(b: float, h: float, x: float = 0.0, y: float = 0.0) -> Polygon:
    """A rectangle, ``b`` along x and ``h`` along y, centred on (x, y)."""
    if not (b > 0 and h > 0):
        raise ValueError("A rectangle needs positive sides")
    return Polygon(tuple((x + i * b / 2, y + j * h / 2) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))))


class Region:
    """Solids less holes. Every method takes one direction and one cut for each of many states."""

    def __init__(self, solids: Iterable[Shape], holes: Iterable[Shape] = ()) -> None:
        edges: list[tuple[float, ...]] = []
        discs: list[tuple[float, ...]] = []
        for sign, shapes in ((1, solids), (-1, holes)):
            for shape in shapes:
                if isinstance(shape, Circle):
                    discs.append((shape.x, shape.y, shape.diameter / 2, sign))
                else:
                    ring = shape.points[::sign]  # a hole is a polygon walked backwards
                    edges += [(*p, *q) for p, q in zip(ring, ring[1:] + ring[:1], strict=True)]
        ends = np.array(edges).reshape(-1, 4)
        self._corners = np.concatenate([ends[:, :2], ends[:, 2:]])
        x, y, r, signs = np.array(discs).reshape(-1, 4).T
        self._scaled_centres = np.array([x / r, y / r, 1 / r]).T
        self._disc_weights = signs * r**2 * np.array([np.ones_like(x), x, y])
        self._disc_levers = self._disc_weights[0] * r * (2 / 3)
        self._centres, self._radii, self._signs = np.array([x, y]).T, r, signs

    def area(self, sin: Array, cos: Array, cut: Array) -> Array:
        """The first row of `block`, at half the cost."""
        area = np.zeros(len(cut))
        if len(self._corners):
            u0, u1, w0, w1 = self._clipped_edges(sin, cos, cut)
            area += ((u0 - u1) * (w0 + w1)).sum(axis=0) / 2
        if len(self._radii):
            t, s = self._chords(sin, cos, cut)
            area += (self._disc_weights @ (np.arccos(t) - t * s))[0]
        return area

    def block(self, sin: Array, cos: Array, cut: Array) -> Array:
        """Rows ∫dA, ∫y dA and ∫x dA over v > cut: the P, Mx and My of a unit stress."""
        total = np.zeros((3, len(cut)))
        if len(self._corners):
            u0, u1, w0, w1 = self._clipped_edges(sin, cos, cut)
            du, w = u0 - u1, w0 + w1
            area = (du * w).sum(axis=0) / 2
            along = (du * (w * w - w0 * w1)).sum(axis=0) / 6 + cut * area
            across = (du * (u0 * (w + w0) + u1 * (w + w1))).sum(axis=0) / 6
            total[0], total[1], total[2] = area, along * cos - across * sin, along * sin + across * cos
        if len(self._radii):
            t, s = self._chords(sin, cos, cut)
            area, first_x, first_y = self._disc_weights @ (np.arccos(t) - t * s)
            along = self._disc_levers @ (s * s * s)
            total += np.array([area, first_y + along * cos, first_x + along * sin])
        return total

    def wedge(self, sin: Array, cos: Array, cut: Array) -> Array:
        """The P, Mx and My of a stress w = v - cut over v > cut."""
        force, second, across = np.zeros((3, len(cut)))
        if len(self._corners):
            u0, u1, w0, w1 = self._clipped_edges(sin, cos, cut)
            du, w, a, b = u0 - u1, w0 + w1, w0 * w0, w1 * w1
            force += (du * (w * w - w0 * w1)).sum(axis=0) / 6
            second += (du * w * (a + b)).sum(axis=0) / 12
            across += (du * (u0 * (w * w + 2 * a) + u1 * (w * w + 2 * b))).sum(axis=0) / 24
        if len(self._radii):
            t, s = self._chords(sin, cos, cut)
            r, sign, arc = self._radii[:, None], self._signs[:, None], np.arccos(t)
            offset = self._centres @ np.array([sin, cos]) - cut
            area = sign * r**2 * (arc - t * s)
            first = sign * r**3 * (2 / 3) * s * s * s
            inertia = sign * r**4 / 4 * (arc + t * s * (1 - 2 * t * t))
            each = first + offset * area
            force += each.sum(axis=0)
            second += (inertia + offset * (first + each)).sum(axis=0)
            across += (each * (self._centres @ np.array([cos, -sin]))).sum(axis=0)
        along = second + cut * force
        return np.array([force, along * cos - across * sin, along * sin + across * cos])

    def _clipped_edges(self, sin: Array, cos: Array, cut: Array) -> tuple[Array, Array, Array, Array]:
        """The ends (u, w) of each edge's part with w = v - cut > 0.

        By Green's theorem every integral here is a sum over edges of a term with a factor w, so the edges
        that would close the clipped polygon along the cut add nothing and need not be found.
        """
        n = len(self._corners) // 2
        u = self._corners @ np.array([cos, -sin])
        w = self._corners @ np.array([sin, cos]) - cut
        kept = np.maximum(w, 0.0)
        rise = w[n:] - w[:n]
        rise[rise == 0] = 1.0  # an edge parallel to the cut is kept whole or has w = 0
        slope = (u[n:] - u[:n]) / rise
        w -= kept
        return u[:n] - w[:n] * slope, u[n:] - w[n:] * slope, kept[:n], kept[n:]

    def _chords(self, sin: Array, cos: Array, cut: Array) -> tuple[Array, Array]:
        """The cut's offset from each disc's centre, and half its chord, both over the radius."""
        t = self._scaled_centres @ np.array([-sin, -cos, cut])
        np.minimum(np.maximum(t, -1.0, out=t), 1.0, out=t)
        return t, np.sqrt((1 - t) * (1 + t))
