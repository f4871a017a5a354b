"""What a row leaves empty, and the bars and ties that the office's habits allow there."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import product
from typing import Any, NamedTuple

from calcs.codes.concrete.detailing import s_clear_min
from calcs.core.units import cm
from calcs.members.layout import hoop_hooks_hit
from calcs.model.bars import MAX_BARS, Bars, BarSize, Ties
from calcs.model.habits import Habits
from calcs.model.materials import weldable
from calcs.model.member import REINFORCED, Member
from calcs.model.section import Points, Section, perimeter, ring, seat_shift

CELLS: tuple[str, ...] = (
    "bars",
    "nx",
    "ny",
    "bar_pitch",
    "aux_bars",
    "ties",
    "ties_mid",
    "legs_x",
    "legs_y",
    "corner_ties",
)
CELLS += ("crosstie_hooks", "welded_hoops")
UNEVEN = 1.6
"""The bars of one face stand at most this many times as far apart as those of the other."""
_GROUPED_APART = 2.5
"""Bars that are grouped at a corner stand at least this many diameters apart."""
_MOST_ON_A_FACE = 20

Values = Mapping[str, Any]


class Cage(NamedTuple):
    """The main bars. A round section has no `nx` and `ny`, and nor has one whose bars are placed by hand."""

    bars: Bars
    nx: int | None = None
    ny: int | None = None
    bar_pitch: float | None = None
    corner_ties: bool | None = None

    def values(self) -> dict[str, Any]:
        """Ties across corners are there to hold bars, which the research counts only in a 135° hook."""
        pitch, hooks = self.bar_pitch and self.bar_pitch * cm, "135" if self.corner_ties else None
        return self._asdict() | {"bar_pitch": pitch, "crosstie_hooks": hooks}


class TieSet(NamedTuple):
    ties: Ties
    ties_mid: Ties | None
    welded_hoops: bool | None = None


def area_of(size: BarSize) -> float:
    return float(size.area.magnitude)


@cache
def _empty() -> Member:
    return Member.model_construct()


def assembled(values: Values) -> Member:
    """A member whose cells are read already. Nothing is validated, which saves most of the time."""
    return _empty().model_copy(update=values)


@dataclass(frozen=True)
class Blank:
    """A row's `typed` values, which make no member yet, and the `empty` cells that sizing fills."""

    typed: Member
    empty: frozenset[str]
    keep_out: float = math.inf
    """How far from the middle of a face flanges and the beams' own bars reach, in cm."""

    @classmethod
    def of(cls, cells: Mapping[str, str]) -> "Blank | None":
        """None for a row whose reinforcement is whole. A cell that holds a dash counts as typed."""
        columns = Member.columns()
        typed = assembled({name: columns[name].read(cell) for name, cell in cells.items() if cell})
        if typed.type not in REINFORCED:
            return None
        square = typed.D is None
        needed = {"bars", "ties"} | ({"legs_x", "legs_y"} if square else set())
        needed |= {"nx", "ny"} if square and not typed.bar_xy else set()
        if not (empty := needed - cells.keys()):
            return None
        optional = {"ties_mid"}
        if not typed.is_rc:
            optional |= {"aux_bars"} | ({"corner_ties"} if square else set())
            optional |= {"crosstie_hooks"} if square and "corner_ties" not in cells else set()
            plain = square and not (typed.bar_xy or typed.extra_bars or typed.ties_mid)
            optional |= {"welded_hoops"} if plain and "ties" in empty else set()
            optional |= {"bar_pitch"} if "nx" in needed and empty & {"bars", "nx", "ny"} else set()
        return cls(typed, frozenset(empty | (optional - cells.keys())))

    @cached_property
    def cover(self) -> float:
        return float(self.typed.cover.m_as(cm))

    @cached_property
    def sides(self) -> tuple[float, float]:
        typed = self.typed
        b, h = (typed.b, typed.h) if typed.D is None else (typed.D, typed.D)
        return b.m_as(cm), h.m_as(cm)

    def heavy_sizes(self, habits: Habits, seismic: bool) -> tuple[BarSize, ...]:
        """Only where the research on hoops applies, and only if they can be welded and need no crossties."""
        typed = self.typed
        alone = (typed.legs_x or 2) == (typed.legs_y or 2) == 2
        return habits.heavy if seismic and typed.type == "encased" and self._welds and alone else ()

    @property
    def _welds(self) -> bool:
        return "welded_hoops" in self.empty and weldable(self.typed.tie_grade)

    def must_weld(self, size: BarSize) -> bool:
        """Whether a hoop of this size has no room for its hooks, and may be welded instead."""
        inset = self.cover + size.diameter_cm
        return self._welds and hoop_hooks_hit(
            Section(*self.sides, False, self.typed.steel, (), 0, inset), size
        )

    @cached_property
    def likeness(self) -> tuple[Any, ...]:
        """Rows that share it have the same options."""
        names = ("type", "steel", "cover", "bar_xy", "extra_bars", "D", "tie_grade", *CELLS)
        return self.sides, self.empty, self.keep_out, *(str(getattr(self.typed, name)) for name in names)

    def values(self, chosen: Values) -> dict[str, Any]:
        """Of the whole member, with what is `chosen` in the empty cells alone."""
        found = {name: getattr(self.typed, name) for name in self.typed.model_fields_set}
        return found | {
            name: value for name, value in {"aux_bars": True, **chosen}.items() if name in self.empty
        }

    def cells(self, chosen: Values) -> dict[str, str]:
        """The empty cells as they are written."""
        values = self.values(chosen)
        filled = ((name, values.get(name)) for name in CELLS if name in self.empty)
        return {name: _written(value) for name, value in filled if value is not None and value is not False}

    def reach(self, size: BarSize, tie: BarSize) -> tuple[float, float]:
        """From the centre to the centres of the corner bars."""
        inset = self.cover + tie.diameter_cm + size.diameter_cm / 2
        return self.sides[0] / 2 - inset, self.sides[1] / 2 - inset

    def centres(self, cage: Cage, tie: BarSize) -> Points:
        """Without extra bars."""
        x, y = self.reach(cage.bars.size, tie)
        if self.typed.bar_xy:
            return self.typed.bar_xy.points
        return (
            perimeter(cage.nx, cage.ny, x, y, cage.bar_pitch)
            if cage.nx and cage.ny
            else ring(cage.bars.count, x)
        )


def _written(value: Any) -> str:
    return "true" if value is True else f"{value.m_as(cm):g}" if hasattr(value, "m_as") else str(value)


def tie_sets(blank: Blank, habits: Habits, seismic: bool) -> list[TieSet]:
    """Both zones have one size. Only a special frame has end zones, so only there do their spacings differ."""
    ends, middle = blank.typed.ties, blank.typed.ties_mid
    spacings = (*habits.spacings, *habits.last_resorts)
    if ends:
        wider = sorted({ends.spacing_cm, *(s for s in habits.spacings if s > ends.spacing_cm)})
        if "ties_mid" not in blank.empty:
            return [TieSet(ends, middle)]
        return [
            TieSet(ends, Ties(ends.size, s, ends.spiral))
            for s in wider[: None if seismic and not ends.spiral else 1]
        ]
    if middle:
        closer = {middle.spacing_cm, *(s for s in spacings if s < middle.spacing_cm and not middle.spiral)}
        sizes = {middle.size, *(s for s in habits.ties.each if s.diameter_cm > middle.size.diameter_cm)}
        pairs = product(sorted(sizes, key=area_of), sorted(closer))
        return [TieSet(Ties(size, s, middle.spiral), middle) for size, s in pairs]
    zoned, found = "ties_mid" in blank.empty, []
    heavy = blank.heavy_sizes(habits, seismic)
    welded = {*heavy, *filter(blank.must_weld, habits.ties.each)}
    for size, s in product((*habits.ties.each, *heavy), spacings):
        others = [other for other in spacings if other >= s] if seismic and zoned else [s]
        found += [
            TieSet(Ties(size, s), Ties(size, other) if zoned else None, size in welded) for other in others
        ]
    if blank.typed.D is not None:
        found += [
            TieSet(Ties(size, s, True), None) for size, s in product(habits.ties.each, habits.spiral_pitches)
        ]
    return found


class _Limits(NamedTuple):
    """The habits for bars of one size, in cm: how close and how far apart their centres are, and how many."""

    close: float = 0.0
    wide: float = math.inf
    uneven: float = math.inf
    most: float = MAX_BARS
    innermost: float = math.inf
    """How near the middle of a face a corner group may spread, to shorten the span between held bars."""


def _rings(blank: Blank, limits: _Limits, size: BarSize, tie: BarSize) -> Iterator[Cage]:
    given, radius = blank.typed.bars, blank.reach(size, tie)[0]
    for count in [given.count] if given else range(6, 4 * _MOST_ON_A_FACE, 2):
        if count <= limits.most and limits.close <= 2 * radius * math.sin(math.pi / count) <= limits.wide:
            yield Cage(Bars(count, size))


def _faces(blank: Blank, limits: _Limits, size: BarSize, tie: BarSize) -> Iterator[tuple[int, int]]:
    """Those that agree with what is typed."""
    typed = blank.typed
    counts = (
        [given] if given else range(2, min(int(2 * half / size.diameter_cm), _MOST_ON_A_FACE) + 1)
        for given, half in zip((typed.nx, typed.ny), blank.reach(size, tie), strict=True)
    )
    for nx, ny in product(*counts):
        on_faces = 2 * (nx + ny) - 4
        count = typed.bars.count if typed.bars else on_faces
        if count <= limits.most and (on_faces == count or (typed.extra_bars and on_faces < count)):
            yield nx, ny


def _pitches(close: float, even: float, faces: list[tuple[float, int]], innermost: float) -> list[float]:
    """Of corner groups: the closest and, where there is room, the widest and one between. In steps of 5 mm."""
    widest = min(even, *((half - innermost) / (count // 2 - 1) for half, count in faces if count > 2))
    wider = (widest, (close + widest) / 2) if widest >= close + 1 else ()
    return sorted({close, *(math.floor(2 * pitch) / 2 for pitch in wider)})


def _rectangles(blank: Blank, limits: _Limits, size: BarSize, tie: BarSize, cornered: bool) -> Iterator[Cage]:
    """Evenly spaced unless they must be `cornered`, and grouped at the corners where that is open."""
    typed, (x, y) = blank.typed, blank.reach(size, tie)
    given = typed.bar_pitch.m_as(cm) if typed.bar_pitch is not None else None
    close = math.ceil(2 * max(limits.close, _GROUPED_APART * size.diameter_cm)) / 2
    for nx, ny in _faces(blank, limits, size, tie):
        least, greatest = sorted((2 * x / (nx - 1), 2 * y / (ny - 1)))
        even = limits.close <= least and greatest <= min(limits.wide, limits.uneven * least)
        pitches: list[float | None] = [None] * (even and not given and (not cornered or nx == ny == 2))
        if nx % 2 == ny % 2 == 0 and given:
            pitches.append(given)
        elif nx % 2 == ny % 2 == 0 and "bar_pitch" in blank.empty and 4 < nx + ny <= 16 and abs(nx - ny) <= 2:
            pitches += _pitches(close, least, [(x, nx), (y, ny)], limits.innermost)
        for pitch in pitches:
            for tied in [False, True] if "corner_ties" in blank.empty and min(nx, ny) > 3 else [None]:
                yield Cage(typed.bars or Bars(2 * (nx + ny) - 4, size), nx, ny, pitch, tied)


def _within(blank: Blank, limits: _Limits, size: BarSize, tie: BarSize, cornered: bool) -> Iterator[Cage]:
    typed = blank.typed
    if typed.bar_xy:
        yield Cage(typed.bars or Bars(len(typed.bar_xy.points), size))
    elif typed.D is not None:
        yield from _rings(blank, limits, size, tie)
    else:
        yield from _rectangles(blank, limits, size, tie, cornered)


def cages(blank: Blank, habits: Habits, tie: BarSize, seismic: bool) -> Iterator[Cage]:
    """Those that the habits allow. Where typed cells rule them all out, any that agrees with those cells.

    An encased column of a special frame keeps its bars at the corners, where beams do not stop them.
    """
    typed, none = blank.typed, True
    sizes = [typed.bars.size] if typed.bars else habits.bars.each
    room = habits.bar_ratio * math.prod(blank.sides) * (1 if typed.D is None else math.pi / 4)
    wide = habits.bar_spacing.magnitude if typed.is_rc else math.inf
    clear = math.inf
    if seismic and typed.type == "encased":  # thicker ties than `tie` move the bars inward
        thickest = max(each.ties.size.diameter_cm for each in tie_sets(blank, habits, seismic))
        clear = blank.keep_out + thickest - tie.diameter_cm
    bend = max((each.bend_cm for each in habits.ties.each if blank.must_weld(each)), default=0)
    for size in sizes:
        d_b, gap = size.diameter_cm, float(max(habits.bar_gap, s_clear_min(size.diameter)).m_as(cm))
        gap += seat_shift(bend, d_b)
        limits = _Limits(d_b + gap, wide, UNEVEN, room / area_of(size), clear + d_b / 2)
        for cage in _within(blank, limits, size, tie, seismic and "bar_pitch" in blank.empty):
            none = False
            yield cage
    for size in sizes if none else ():
        yield from _within(blank, _Limits(), size, tie, False)
