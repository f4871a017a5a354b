"""How a straight tie meets the steel of an encased column. Plain numbers are in cm."""

import math

from calcs.model.section import Point
from calcs.model.steel import Plate, Steel

Line = tuple[Point, Point]


def to_line(point: Point, line: Line) -> float:
    (x0, y0), (x1, y1) = line
    dx, dy = x1 - x0, y1 - y0
    part = min(max(((point[0] - x0) * dx + (point[1] - y0) * dy) / (dx * dx + dy * dy), 0.0), 1.0)
    return math.dist(point, (x0 + part * dx, y0 + part * dy))


def _cuts(line: Line, plate: Plate) -> bool:
    enter, leave = 0.0, 1.0
    for start, end, low, high in zip(*line, plate[:2], plate[2:], strict=True):
        if start != end:
            near, far = sorted(((low - start) / (end - start), (high - start) / (end - start)))
            enter, leave = max(enter, near), min(leave, far)
        elif not low <= start <= high:
            return False
    return enter <= leave


def _to_plate(line: Line, plate: Plate) -> float:
    if _cuts(line, plate):
        return 0.0
    corners = (to_line((x, y), line) for x in plate[::2] for y in plate[1::2])
    ends = (
        math.hypot(max(plate.x0 - x, x - plate.x1, 0), max(plate.y0 - y, y - plate.y1, 0)) for x, y in line
    )
    return min(*corners, *ends)


def webs_crossed(steel: Steel | None, line: Line, along: str) -> tuple[int, ...]:
    """Which of the steel's plates are webs that a tie `along` x or y passes squarely through."""
    if not steel or steel.hollow or not along:
        return ()
    # Of `Steel.plates`, the third is the web along y, and the fifth and seventh are the arms' webs.
    webs = (2,) if along == "x" else (4, 6)
    return tuple(index for index in webs if index < len(steel.plates) and _cuts(line, steel.plates[index]))


def clearance(steel: Steel | None, line: Line, holed: tuple[int, ...] = ()) -> float:
    """From a tie's centre line to the nearest plate that has no hole for it. 0 or less if it hits one."""
    if not steel:
        return math.inf
    if steel.round:
        return to_line((0.0, 0.0), line) - steel.sizes_mm[0] / 20
    return min(_to_plate(line, plate) for index, plate in enumerate(steel.plates) if index not in holed)


def hole_place(plate: int, line: Line) -> float:
    """Where a tie's line crosses a web, along that web and from the column's centre."""
    return line[0][1 if plate == 2 else 0]


def holed_plates(steel: Steel, holes: list[tuple[int, Line]], diameter: float) -> list[Plate]:
    """The plates that are left where ties pass through them, each hole given as a plate and the tie's line."""
    left = []
    for index, plate in enumerate(steel.plates):
        upright = index == 2
        web = plate if upright else plate.turned()
        places = sorted(hole_place(at, line) for at, line in holes if at == index)
        edges = [web.y0, *(place + side * diameter / 2 for place in places for side in (-1, 1)), web.y1]
        parts = (Plate(web.x0, a, web.x1, b) for a, b in zip(edges[::2], edges[1::2], strict=True) if a < b)
        left += [part if upright else part.turned() for part in parts]
    return left
