"""Every way to reinforce one section, as a table of plain numbers with each way's weight.

A row of the table is a cage with its numbers of legs, and a column is a set of ties. Each property is an
array that broadcasts over the table, so that one comparison can rule out thousands of options.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from calcs.codes.concrete.shear import round_depth
from calcs.core.units import cm
from calcs.members.quantities import Quantities, take_off
from calcs.model.bars import Bars, BarSize, Ties
from calcs.model.habits import Habits
from calcs.model.member import Member
from calcs.model.surroundings import ACROSS
from calcs.sizing.blanks import Blank, Cage, area_of, assembled, cages, tie_sets

Option = tuple[int, int]
Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Heights = tuple[tuple[float, float | None], ...]
"""The story height and the clear height, in cm, of each column that is reinforced alike."""

_SMALL = BarSize("D22")
_METRE = 100 * cm
_MOST_LEGS = 12
"""Where the bars are placed by hand."""


def _sample(outline: tuple[float, float, bool, float, str | None], ties: Ties, **more: Any) -> Member:
    """A plain column of that outline, with room for one crosstie each way."""
    b, h, is_round, cover, hooks = outline
    shape: dict[str, Any] = {"D": b * cm} if is_round else {"b": b * cm, "h": h * cm, "nx": 3, "ny": 3}
    fixed = {"type": "rc", "bars": Bars(8, _SMALL), "cover": cover * cm, "crosstie_hooks": hooks}
    return assembled({**fixed, **shape, "ties": ties, **more})


@lru_cache(maxsize=1024)
def _set_weights(outline: Any, size: BarSize, spiral: bool) -> tuple[float, float, float]:
    """Of one hoop, one crosstie along x and one along y, in kg."""
    ties = Ties(size, 10.0, spiral)
    hoop, x, y = (
        take_off(_sample(outline, ties, **legs), 10 * cm).ties for legs in ({}, {"legs_x": 3}, {"legs_y": 3})
    )
    return hoop, x - hoop, y - hoop


@lru_cache(maxsize=4096)
def _middle(outline: Any, height: float, clear: float | None) -> float:
    """The length over which `take_off` counts the middle's ties, found from what twice their spacing saves."""
    sample = _sample(outline, Ties(_SMALL, 10.0), ties_mid=Ties(_SMALL, 20.0))
    sets = take_off(sample, height * cm, clear and clear * cm).ties / _set_weights(outline, _SMALL, False)[0]
    return 2 * height - 20 * sets


def _column(values: Any) -> Array:
    return np.array(values, dtype=float)[:, None]


def _row(values: Any) -> Array:
    return np.array(values, dtype=float)[None, :]


class Options:
    def __init__(self, blank: Blank, habits: Habits, seismic: bool, heights: Heights) -> None:
        self.blank, self.seismic, typed = blank, seismic, blank.typed
        self.plain = typed.is_rc and typed.D is None and not (typed.bar_xy or typed.bar_pitch is not None)
        self.sets = tie_sets(blank, habits, seismic)
        self._thinnest = min(self.sets, key=lambda each: each.ties.size.diameter_cm).ties
        self.cages = list(cages(blank, habits, self._thinnest.size, seismic))
        rows = [(at, *legs) for at, cage in enumerate(self.cages) for legs in self._legs(cage)]
        self._of_row = np.array([row[0] for row in rows])
        self.cage = _column(self._of_row)
        self.legs = {"x": _column([row[1] for row in rows]), "y": _column([row[2] for row in rows])}
        self.d_b = self._by_cage([cage.bars.size.diameter_cm for cage in self.cages])
        areas = {size: area_of(size) for size in {cage.bars.size for cage in self.cages}}
        self.area = self._by_cage([cage.bars.count * areas[cage.bars.size] for cage in self.cages])
        self.bars = self._by_cage([cage.bars.count for cage in self.cages])
        self.count = {a: self._by_cage([getattr(c, f"n{a}") or np.nan for c in self.cages]) for a in "xy"}
        self._zones = {
            "ends": [s.ties for s in self.sets],
            "middle": [s.ties_mid or s.ties for s in self.sets],
        }
        self.d_t = _row([ties.size.diameter_cm for ties in self._zones["ends"]])
        self.heavy = _row([bool(each.welded_hoops) for each in self.sets])
        self.spiral = _row([ties.spiral for ties in self._zones["middle"]])
        self.spacing = {zone: _row([t.spacing_cm for t in ties]) for zone, ties in self._zones.items()}
        self._per_leg = {
            z: _row([area_of(t.size) / t.spacing_cm for t in ties]) for z, ties in self._zones.items()
        }
        self.weight = self._weigh(heights)
        unusual = _row([each.ties.size not in habits.ties.each for each in self.sets]) * self.heavy
        self.void = np.broadcast_to((unusual > 0) & (self.legs["x"] + self.legs["y"] > 4), self.weight.shape)
        """The hooks of heavy crossties would fit no better than those of their hoop."""

    def _legs(self, cage: Cage) -> Sequence[tuple[int, ...]]:
        """A leg along x holds a bar of the faces along y. In a plain rectangle, at least every other is held."""
        typed, most = self.blank.typed, {"x": cage.ny, "y": cage.nx}
        return list(
            product(
                *(
                    range((most[along] or 2) // 2 + 1 if self.plain else 2, (most[along] or _MOST_LEGS) + 1)
                    if f"legs_{along}" in self.blank.empty
                    else [2 if typed.D is not None else getattr(typed, f"legs_{along}") or 2]
                    for along in "xy"
                )
            )
        )

    def _by_cage(self, values: Any) -> Array:
        return np.asarray(values, dtype=float)[self._of_row, None]

    def _weigh(self, heights: Heights) -> Array:
        """In kg. The weight is linear in the legs and in the number of sets, so a few take-offs give all of it."""
        typed = self.blank.typed
        outline = *self.blank.sides, typed.D is not None, self.blank.cover, typed.crosstie_hooks
        tall, middle = sum(h for h, _ in heights), sum(_middle(outline, *each) for each in heights)
        sample = _sample(outline, self._thinnest)
        bars = self.area * take_off(sample, _METRE).bars / sample.bars.area.magnitude
        if not typed.is_rc:  # auxiliary bars
            bars = self._by_cage([self._bare(cage, self._thinnest).bars for cage in self.cages])
        weight, sizes = bars * tall / 100, {(t.size, t.spiral) for ties in self._zones.values() for t in ties}
        hoops = {key: self._hoops(outline, *key) for key in sizes}
        for zone, length in (("ends", tall - middle), ("middle", middle)):
            _, x, y = np.array([_set_weights(outline, t.size, t.spiral) for t in self._zones[zone]]).T
            hoop = np.hstack([hoops[t.size, t.spiral] for t in self._zones[zone]])
            one_set = hoop + x * (self.legs["x"] - 2) + y * (self.legs["y"] - 2)
            weight = weight + one_set * (length / self.spacing[zone])
        return weight

    def _bare(self, cage: Cage, ties: Ties) -> Quantities:
        """Of a metre of the cage, with a set of these ties every 10 cm and no crossties."""
        welded = any(each.welded_hoops and each.ties.size == ties.size for each in self.sets)
        bare = {"ties": replace(ties, spacing_cm=10.0), "ties_mid": None, "legs_x": 2, "legs_y": 2}
        return take_off(assembled(self.blank.values(cage.values() | {"welded_hoops": welded}) | bare), _METRE)

    def _hoops(self, outline: Any, size: BarSize, spiral: bool) -> Array:
        """Of one set without its crossties, in kg. Ties across corners and a round hoop's lap depend on the cage."""
        typed, known = self.blank.typed, {}
        if spiral or (typed.is_rc and typed.D is None):
            return np.full((1, 1), _set_weights(outline, size, spiral)[0]).repeat(len(self.cage), axis=0)
        keys = [
            cage if typed.D is not None or cage.corner_ties or typed.corner_ties else None
            for cage in self.cages
        ]
        for key, cage in zip(keys, self.cages, strict=True):
            if key not in known:
                known[key] = self._bare(cage, Ties(size, 10.0)).ties / 10
        return self._by_cage([known[key] for key in keys])

    def values(self, option: Option) -> dict[str, Any]:
        row, column = option
        legs = {f"legs_{along}": int(self.legs[along][row, 0]) for along in "xy"}
        return self.cages[self._of_row[row]].values() | self.sets[column]._asdict() | legs

    def at(self, values: NDArray[Any], option: Option) -> float:
        """One option's value of a property."""
        return float(values[option[0] % values.shape[0], option[1] % values.shape[1]])

    def same_cage(self, option: Option) -> Mask:
        return self.cage == self.at(self.cage, option)

    def amount(self, along: str, zone: str) -> Array:
        """The area of the legs over their spacing."""
        return self.legs[along] * self._per_leg[zone]

    def no_more_ties(self, option: Option) -> Mask:
        """The options whose ties are in no respect more than this one's."""
        more = (*self.legs.values(), self.d_t, *self._per_leg.values(), *(-s for s in self.spacing.values()))
        rows, columns = (
            np.all([each <= self.at(each, option) for each in some], axis=0) for some in (more[:2], more[2:])
        )
        return rows & (columns & (self.spiral == self.at(self.spiral, option)))

    @cached_property
    def _offsets(self) -> list[Array]:
        return [np.abs(self.blank.centres(cage, self._thinnest.size)) for cage in self.cages]

    @cached_property
    def moments(self) -> dict[str, tuple[Array, Array]]:
        """The first and second moments of the bars' area, by their distances along x and along y."""
        first, second = (np.array([(each**power).mean(axis=0) for each in self._offsets]) for power in (1, 2))
        return {
            along: (self.area * self._by_cage(first[:, at]), self.area * self._by_cage(second[:, at]))
            for at, along in enumerate("xy")
        }

    @cached_property
    def middle_gap(self) -> dict[str, Array]:
        """Twice the least distance along x, and along y, from the centre to a bar."""
        least = np.array([each.min(axis=0) for each in self._offsets])
        return {along: 2 * self._by_cage(least[:, at]) for at, along in enumerate("xy")}

    def places_beyond(self, along: str, edge: float) -> Array:
        """How many of the bars on a face along x or y, corners included, are farther than `edge` from its middle."""
        places = (set(each[:, "xy".index(along)].round(3).tolist()) for each in self._offsets)
        return self._by_cage([2 * sum(at > edge for at in each) for each in places])

    @cached_property
    def corner_ties(self) -> Array:
        return self._by_cage([bool(cage.corner_ties or self.blank.typed.corner_ties) for cage in self.cages])

    @cached_property
    def depth(self) -> dict[str, Array]:
        """From one face to the centroid of the bars in the other half."""
        if self.blank.typed.D is not None:
            return dict.fromkeys("xy", np.full((1, 1), round_depth(self.blank.typed.D).m_as(cm)))
        arms = np.array(
            [each.sum(axis=0) / np.maximum((each > 1e-6).sum(axis=0), 1) for each in self._offsets]
        )
        return {a: self.blank.sides[at] / 2 + self._by_cage(arms[:, at]) for at, a in enumerate("xy")}

    @cached_property
    def pitch(self) -> dict[str, Array]:
        """Between the bars that the legs along x or y may hold. Only `plain` rectangles have one."""
        inside = dict(zip("xy", np.array(self.blank.sides) - 2 * self.blank.cover, strict=True))
        return {ACROSS[a]: (inside[a] - self.d_b - 2 * self.d_t) / (self.count[a] - 1) for a in "xy"}

    @cached_property
    def stride(self) -> dict[str, Array]:
        """How many pitches lie between two legs along x or y, where they are farthest apart."""
        return {along: np.ceil((self.count[ACROSS[along]] - 1) / (self.legs[along] - 1)) for along in "xy"}

    @cached_property
    def held_apart(self) -> Array:
        """The greatest distance between neighbouring held bars."""
        return np.maximum(*(self.pitch[along] * self.stride[along] for along in "xy"))
