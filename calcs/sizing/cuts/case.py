"""One objection to one option, as a cut sees it."""

from collections.abc import Callable
from dataclasses import dataclass

from calcs.core.text import Key
from calcs.core.units import magnitude
from calcs.sizing.options import Array, Mask, Option, Options
from calcs.sizing.trials import Objection

SLACK = 1e-6
THINNER_TIES = 1.02
"""The most that a strength gains because thinner ties let the bars stand farther out."""
GREATEST_EXCESS = 2.0
"""A greater ratio comes of a magnifier near buckling, and tells little of other options."""


@dataclass(frozen=True)
class Case:
    """`excess` is how many times too great the finding's ratio is."""

    options: Options
    option: Option
    objection: Objection
    excess: float

    def here(self, values: Array) -> float:
        return self.options.at(values, self.option)

    def relative(self, values: Array) -> Array:
        return values / self.here(values)

    def at_most(self, values: Array) -> Mask:
        return values <= self.here(values) + SLACK

    def at_least(self, values: Array) -> Mask:
        return values >= self.here(values) - SLACK

    @property
    def key(self) -> Key:
        return self.objection.finding.key

    @property
    def same_cage(self) -> Mask:
        return self.options.same_cage(self.option)

    @property
    def required(self) -> float:
        """A limit that is a length, in cm."""
        return float(magnitude(self.objection.finding.required, "cm"))

    @property
    def shortfall(self) -> float:
        finding = self.objection.finding
        return float(magnitude(finding.required / finding.provided, ""))


Cut = Callable[[Case], Mask | None]


def zone_of(key: Key) -> str:
    return key.zone or "ends"


def along_of(key: Key) -> str:
    """A round section is alike in both directions."""
    return "y" if key.along == "y" else "x"
