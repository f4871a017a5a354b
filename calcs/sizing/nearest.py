"""The option that comes nearest to passing shear, for a row in which none does."""

import math
from collections import defaultdict
from collections.abc import Mapping
from itertools import cycle, islice

import numpy as np

from calcs.sizing.cuts import ruled_out
from calcs.sizing.cuts.case import Case
from calcs.sizing.options import Array, Mask, Option
from calcs.sizing.search import Search, Topic
from calcs.sizing.trials import Objection, Severity

NEAR = 1.01
"""Ratios within this factor count as alike, and the lighter option is taken."""
_MOST_TRIES = 12
"""In each round of the search."""


class _Misses:
    """The options to which nothing but what is tolerated objects, and the failures in shear of each."""

    def __init__(self, search: Search, first: Option) -> None:
        self._search, self._untried = search, search.as_wished_as(first)
        self.failures: dict[Option, list[Objection]] = {}
        self._try(first)

    def _try(self, option: Option) -> None:
        self._untried[option] = False
        if self._search.admits(option):
            found = (each for each in self._search.objections(option) if each.stage.check == "shear")
            self.failures[option] = [each for each in found if each.severity == Severity.FAIL]

    def ratio(self, option: Option) -> float:
        return max([1.0, *(each.finding.ratio or 0 for each in self.failures[option])])

    @property
    def best(self) -> Option:
        return min(self.failures, key=self.ratio)

    def try_next(
        self, cost: Array, among: Mask, limits: Mapping[Topic, float], within: Option | None = None
    ) -> bool:
        """The cheapest that is not known to exceed the `limits`.

        A cut is an estimate. One that would rule out an option that is known to be `within` them is not trusted.
        """
        left = self._untried & among
        for option, failures in self.failures.items():
            for each in failures:
                if (excess := (each.finding.ratio or 0) / limits[each.topic]) > 1:
                    over = ruled_out(Case(self._search.options, option, each, excess))
                    if not (within and over[within]):
                        left &= ~over
        if found := self._search.cheapest(cost, left):
            self._try(found)
        return bool(found)

    def lightest(self, limit: float, topics: set[Topic]) -> Option:
        within = (
            option
            for option, failures in self.failures.items()
            if self.ratio(option) <= limit and all(each.topic in topics for each in failures)
        )
        return min(within, key=lambda option: self._search.options.weight[option])


def nearest_miss(search: Search, lightest: Option) -> Option:
    """In place of the `lightest`, which has given up on shear. It takes no last resort that that one does without.

    First the ratio is lowered, then the number of zones and directions that fail, and last the weight.
    """
    options, misses = search.options, _Misses(search, lightest)
    if not misses.failures:
        return lightest
    ties = np.sum([options.amount(along, zone) for along in "xy" for zone in ("ends", "middle")], axis=0)
    anywhere = ~options.void
    for cost in islice(cycle((1e3 * options.area - ties, options.area / 1e3 - 1e3 * ties)), _MOST_TRIES):
        if not misses.try_next(cost, anywhere, _any_within(misses.ratio(misses.best) / NEAR)):
            break
    misses.try_next(-ties, options.same_cage(misses.best), _any_within(math.inf))
    limit = misses.ratio(misses.best) * NEAR
    near = (failures for option, failures in misses.failures.items() if misses.ratio(option) <= limit)
    topics = {each.topic for each in min(near, key=len)}
    limits = _any_within(1.0) | dict.fromkeys(topics, limit)
    for among in (options.same_cage(misses.lightest(limit, topics)), anywhere):
        for _ in range(_MOST_TRIES):
            lighter = options.weight < options.weight[found := misses.lightest(limit, topics)]
            if not misses.try_next(options.weight, among & lighter, limits, found):
                break
    return misses.lightest(limit, topics)


def _any_within(limit: float) -> defaultdict[Topic, float]:
    return defaultdict(lambda: limit)
