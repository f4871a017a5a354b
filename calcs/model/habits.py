"""How an office likes its columns reinforced. These are habits, and no code's rules."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from calcs.core import units
from calcs.core.errors import Problem
from calcs.core.units import Quantity
from calcs.model.bars import BarSize, Ties
from calcs.model.columns import Record, column, count, truth
from calcs.model.placement import items_of

_MOST = 8
"""Of each list. The options multiply."""
_NONE = "none"


class Sizes(NamedTuple):
    """From the smallest up. If they are `numbered` they were written like #8, and so is what is chosen."""

    each: tuple[BarSize, ...]
    numbered: bool = False

    @classmethod
    def parse(cls, text: str) -> "Sizes":
        found = sorted(set(map(BarSize.parse, _items(text))), key=lambda size: size.diameter_cm)
        return cls(tuple(found), "#" in units.normalise(text))

    @classmethod
    def or_none(cls, text: str) -> "Sizes":
        return cls(()) if text.casefold() in ("", _NONE) else cls.parse(text)

    def __str__(self) -> str:
        return ", ".join(size.name for size in self.each) or _NONE


class Spacings(tuple[float, ...]):
    """In cm, from the closest up."""

    @classmethod
    def parse(cls, text: str) -> "Spacings":
        return cls(sorted({Ties.parse(f"D13@{item}").spacing_cm for item in _items(text)}))

    def __str__(self) -> str:
        return ", ".join(f"{spacing:g}" for spacing in self)


def _items(text: str) -> list[str]:
    if not 0 < len(items := items_of(text)) <= _MOST:
        raise ValueError(f"expected a list of 1 to {_MOST} values")
    return items


class Habits(Record):
    """The ``[sizing]`` table of ``project.toml``."""

    bars: Sizes = column(
        "主筋", "Sizes of main bars", default=Sizes.parse("D22, D25, D32"), parse=Sizes.parse
    )
    ties: Sizes = column("箍筋", "Sizes of ties", default=Sizes.parse("D13, D16"), parse=Sizes.parse)
    heavy_ties: Sizes | None = column(
        "加大箍筋",
        "Sizes of welded hoops, used only where no other will do; D19, D22 and D25 unless ties are given",
        parse=Sizes.or_none,
    )
    spacings: Spacings = column(
        "箍筋間距", "Spacings of ties", default=Spacings.parse("10, 12, 15, 20, 25"), parse=Spacings.parse
    )
    close_spacings: Spacings | None = column(
        "加密間距",
        "Spacings used only where no other will do; 7.5 unless spacings are given",
        parse=Spacings.parse,
    )
    spiral_pitches: Spacings = column(
        "螺箍間距", "Pitches of spirals", default=Spacings.parse("5, 6, 7.5"), parse=Spacings.parse
    )
    bar_gap: Quantity = column(
        "主筋最小淨距",
        "Least clear gap between bars",
        default=units.quantity(4.0, "cm"),
        unit="cm",
        plausible=(2.5, 20),
    )
    bar_spacing: Quantity = column(
        "主筋最大間距",
        "Greatest distance between the centres of an RC column's bars",
        default=units.quantity(30.0, "cm"),
        unit="cm",
        plausible=(10, 100),
    )
    bar_ratio: float = column(
        "最大主筋比",
        "Greatest area of bars over the section's",
        default=0.04,
        unit="",
        plausible=(0.01, 0.08),
    )
    ratio: float = column(
        "目標比值", "Target for demand over capacity", default=1.0, unit="", plausible=(0.5, 1)
    )
    band: int = column("同配筋層數", "Stories that share one layout, at most", default=3, parse=count(1, 200))
    run_on: bool = column(
        "主筋連續", "Every bar has one at least as large below it", default=True, parse=truth
    )
    mark_cost: float = column(
        "歸併加重比",
        "Share by which a column may grow heavier to take another's layout",
        default=0.05,
        unit="",
        plausible=(0, 1),
    )

    def __init__(self, /, **cells: Any) -> None:
        """An empty list of heavy ties is not an empty cell: it means none."""
        super().__init__(**cells | ({"heavy_ties": _NONE} if cells.get("heavy_ties") == "" else {}))

    @property
    def heavy(self) -> tuple[BarSize, ...]:
        """The sizes of welded hoops that are larger than every usual tie."""
        given = self.heavy_ties or Sizes.or_none("" if "ties" in self.model_fields_set else "D19, D22, D25")
        return tuple(size for size in given.each if size.diameter_cm > self.ties.each[-1].diameter_cm)

    @property
    def last_resorts(self) -> tuple[float, ...]:
        """The spacings that are not usual."""
        given = self.close_spacings or (() if "spacings" in self.model_fields_set else (7.5,))
        return tuple(spacing for spacing in given if spacing not in self.spacings)

    def problems(self, cells: Mapping[str, Any]) -> Iterable[Problem]:
        if self.bar_gap >= self.bar_spacing:
            yield Problem("is not less than bar_spacing", column="bar_gap")
