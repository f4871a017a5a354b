"""One row of the column schedule."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any, Self

from calcs.core.errors import Problem
from calcs.core.units import Quantity, cm
from calcs.model.extra_bars import behind
from calcs.model.fire import FireColumns
from calcs.model.frame import FrameColumns
from calcs.model.joint import JointColumns
from calcs.model.materials import (
    GRADE_ROUNDING,
    THICK_PLATE,
)
from calcs.model.placement import PlacementColumns
from calcs.model.properties import plate_properties
from calcs.model.section import Points, Section, perimeter, ring
from calcs.model.section_columns import COMPOSITE, MAX_ID_LENGTH, REINFORCED, TYPES, SectionColumns

__all__ = ["COMPOSITE", "MAX_ID_LENGTH", "REINFORCED", "TYPES", "Member", "SectionColumns"]

_GRADES = {"Fys": "steel_grade", "fy": "bar_grade", "fyt": "tie_grade"}
_CATALOGUE = ("As", "Ix", "Iy", "Zx", "Zy")


class Member(FireColumns, JointColumns, FrameColumns, PlacementColumns, SectionColumns):
    """A column, from the cells of its row: ``Member(id="C1", type="rc", b="50 cm", ...)``.

    An empty cell is None. What describes the section is required; a check that needs more says so.
    """

    def __init__(self, /, **cells: Any) -> None:
        for stress, grade in _GRADES.items():
            if isinstance(cells.get(stress), str):
                with suppress(ValueError):
                    named = self.columns()[grade].read(cells[stress])
                    cells[grade] = cells.get(grade) or named
        super().__init__(**cells)

    def replace(self, **cells: Any) -> Self:
        """A copy, which obeys every rule of a new member. A new yield stress displaces the old grade."""
        return super().replace(**{_GRADES[name]: None for name in cells if name in _GRADES} | cells)

    def as_rc(self) -> Self:
        """With the steel left out of its strength. Its `section` keeps it, since it is still in the ties' way."""
        other = self.replace(type="rc", steel=None, plate_b=None, plate_h=None)
        other.__dict__["section"] = self.section
        return other

    @property
    def is_rc(self) -> bool:
        return self.type == "rc"

    @property
    def is_filled(self) -> bool:
        """A bare tube or box round concrete: no bars and no ties."""
        return self.type == "filled"

    @property
    def has_spiral(self) -> bool:
        """A spiral counts only if it runs the whole height."""
        return bool(self.ties and self.ties.spiral and (self.ties_mid or self.ties).spiral)

    @cached_property
    def section(self) -> Section:
        if self.is_filled:
            d, bf, *_ = self.steel.sizes_mm
            return Section(bf / 10, d / 10, self.steel.round, self.steel, (), 0.0, 0.0)
        b, h = (side.m_as(cm) for side in ((self.b, self.h) if self.D is None else (self.D, self.D)))
        diameter = self.bars.size.diameter.m_as(cm)
        inset = (self.cover + self.ties.size.diameter).m_as(cm)
        bars = self._bar_centres(b / 2 - inset - diameter / 2, h / 2 - inset - diameter / 2)
        section = Section(
            b, h, self.D is not None, self.steel, bars, diameter, inset, self.extra_bars == "bundled"
        )
        return section.in_welded_hoop(self.ties.size.bend_cm) if self.welded_hoops and self.steel else section

    @property
    def width(self) -> Quantity:
        """The overall size along x, whatever the type and shape."""
        return self.section.b * cm

    @property
    def depth(self) -> Quantity:
        """The overall size along y, whatever the type and shape."""
        return self.section.h * cm

    def _bar_centres(self, x: float, y: float) -> Points:
        if self.bar_xy:
            return self.bar_xy.points
        if self.D is not None:
            return ring(self.bars.count, x)
        faces = perimeter(self.nx, self.ny, x, y, None if self.bar_pitch is None else self.bar_pitch.m_as(cm))
        if not self.extra_bars or (extra := self.bars.count - len(faces)) <= 0:
            return faces
        return faces + (behind(faces, extra, self.bars.size.diameter_cm, self.extra_bars == "bundled") or ())

    def absences(self) -> Iterable[Problem]:
        required = ["id", "type", "fc"]
        if self.type in COMPOSITE:
            required += ["steel", "Fys"]
        if self.type in REINFORCED:
            required += ["bars", "fy", "ties", "cover"]
            if self.D is None:
                required += ["b", "h"] if self.bar_xy else ["b", "h", "nx", "ny"]
        for name in self.lacks(*required):
            hint = f"Fill in: {self.columns()[name].help}."
            yield Problem(
                f"no value, but {f'type {self.type}' if self.type else 'every member'} needs one",
                column=name,
                suggestion=hint,
            )

    def problems(self, cells: Mapping[str, Any]) -> Iterable[Problem]:
        conflicts = [*self._type_problems(), *self._layout_problems()]
        yield from conflicts
        if not conflicts:
            yield from self.section.problems("bar_xy" if self.bar_xy else "bars")
            yield from self._grade_problems()
            yield from self._steel_problems()
            yield from super().problems(cells)

    def _type_problems(self) -> Iterator[Problem]:
        for name in ("steel", "bars", "ties", "rods", "plate_b", "plate_h"):
            if getattr(self, name) is not None and self.type not in self.columns()[name].types:
                yield Problem(
                    f"type {self.type} has no {name}",
                    column=name,
                    suggestion="Empty the cell, or change the type.",
                )
        if self.type in COMPOSITE and self.steel.hollow == (self.type == "encased"):
            wanted = "H, XH or TH" if self.type == "encased" else "BOX or PIPE"
            yield Problem(f"type {self.type} takes {wanted}, not {self.steel.kind}", column="steel")
        elif self.is_filled:
            if self.rods and self.steel.round:
                yield Problem("tie rods are for boxes, not round tubes", column="rods")
            for name, size in (("b", self.steel.bf), ("h", self.steel.d), ("D", self.steel.d)):
                if (given := getattr(self, name)) is not None and abs(given - size) > 0.05 * cm:
                    hint = "A filled column takes its size from steel: empty the cell."
                    yield Problem(f"{given} disagrees with {self.steel}", column=name, suggestion=hint)

    def _layout_problems(self) -> Iterator[Problem]:
        if self.type not in REINFORCED:
            return
        if self.D is not None and len(self.lacks("b", "h")) < 2:
            yield Problem("a section has either D, or b and h", column="D")
        elif self.D is None and self.ties.spiral:
            yield Problem("a spiral needs a round section", column="ties", suggestion="Give D, or use ties.")
        elif self.welded_hoops and self.steel and (self.D is not None or self.bar_xy or self.extra_bars):
            yield Problem("welded hoops need a rectangle, and no bar_xy or extra_bars", column="welded_hoops")
        elif self.bar_pitch is not None and (self.D is not None or self.bar_xy or self.nx % 2 or self.ny % 2):
            yield Problem(
                "corner groups need a rectangle with even nx and ny, and no bar_xy", column="bar_pitch"
            )
        elif self.bar_xy and len(self.bar_xy.points) != self.bars.count:
            yield Problem(f"{len(self.bar_xy.points)} positions for {self.bars}", column="bar_xy")
        elif not self.bar_xy and self.D is None and (laid := len(self.section.bars)) != self.bars.count:
            hint = "nx and ny count the bars on one face, corners included."
            if laid < self.bars.count and self.extra_bars:
                hint = (
                    "The others cannot be placed evenly, each behind a bar of a face. Place all with bar_xy."
                )
            elif laid < self.bars.count:
                hint += " If the others are bundled or in an inner layer, say so in extra_bars."
            yield Problem(
                f"{self.bars} disagrees with nx = {self.nx} and ny = {self.ny}, which make {laid} bars",
                column="bars",
                suggestion=hint,
            )
        elif self.bar_pitch is not None:
            x, y = self.section.bars[self.nx - 1]
            reach = self.bar_pitch.m_as(cm)
            if (
                reach * (self.nx // 2 - 1) >= min(x, self.section.b / 2 - self.section.inset)
                or reach * (self.ny // 2 - 1) >= y
            ):
                yield Problem("the corner groups run past the middle of a face", column="bar_pitch")

    def _grade_problems(self) -> Iterator[Problem]:
        for name, grade in ((name, getattr(self, grade)) for name, grade in _GRADES.items()):
            if grade is None or (given := getattr(self, name)) is None:
                continue
            nominal = self.columns()[name].read(grade)
            thick = name == "Fys" and self.steel and max(self.steel.tw, self.steel.tf) > THICK_PLATE * cm
            if thick and given >= nominal:
                hint = "Give the yield stress as a number, and the grade in steel_grade."
                cause = f"the yield stress of {grade} is lower in plates over 40 mm"
                yield Problem(cause, column=name, suggestion=hint)
            elif given > GRADE_ROUNDING * nominal:
                yield Problem(f"{given} is more than the {nominal} of {grade}", column=name)

    def _steel_problems(self) -> Iterator[Problem]:
        if not self.steel:
            return
        for name in (name for name in _CATALOGUE if not self.lacks(name)):
            given, plates = getattr(self, name), plate_properties(self.steel)[name]
            if not 0.8 <= given / plates <= 1.15:
                yield Problem(
                    f"{given} is far from the {plates} of the plates of {self.steel}",
                    column=name,
                    suggestion="Check its unit and its axis.",
                )
        for side in "bh":
            plate, pedestal = getattr(self, f"plate_{side}"), getattr(self, f"pedestal_{side}")
            if plate is not None and pedestal is not None and pedestal < plate:
                yield Problem("the base plate overhangs the concrete under it", column=f"pedestal_{side}")
