"""Finds the lightest option to which no check objects.

The lightest that is left is checked. Each objection rules out others with it, and the search goes on. When
nothing is left, the mildest objection is tolerated: first a missed target, then a review, and last a failure.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from calcs.sizing.cuts import cut_for, ruled_out
from calcs.sizing.cuts.bars import strength
from calcs.sizing.cuts.case import Case
from calcs.sizing.options import Array, Mask, Option, Options
from calcs.sizing.trials import OF_THE_CAGE, Objection, Severity, Stage, Trials

_ADVICE = 1.5
"""Where a ratio over 1 may be only a matter for review, the greatest that it then is."""
_PATIENCE = 5
"""After this many objections on one topic, the extremes are tried."""

_MOST_OBJECTIONS = 60
"""After this many on one topic, what is short of a failure is tolerated."""

Topic = tuple[Stage, str]


class Search:
    """`wishes` are the options to prefer, the dearest wish first. Each is given up only if none of its options will do."""

    def __init__(
        self, options: Options, trials: Trials, target: float, wishes: Sequence[Mask] = (), lax: bool = False
    ) -> None:
        """A `lax` search minds only failures."""
        self.options, self.trials, self._target, self._wishes = options, trials, target, wishes
        self._least = Severity.REVIEW if lax else Severity.NONE if target < 1 else Severity.OVER_TARGET
        self._stages = list(trials.stages)
        self._void = options.void.copy()
        self._masks: dict[Topic, dict[int, Mask]] = {}
        """For each topic and severity, the options that are known to be at least that bad."""
        self.tolerated: dict[Topic, int] = {}
        self._counts = Counter[Topic]()
        self._advisory: set[Topic] = set()
        """The topics on which an option has fallen short, and yet not failed."""
        self._latest: dict[Topic, tuple[Objection, Option]] = {}
        self._doubted: set[Topic] = set()
        self._enough: dict[Topic, float] = {}
        """An area of bars with which the objection was gone."""
        self.best_ratios: dict[str, float] = {}
        """By check, the least ratio with which an option failed it."""

    def _level(self, topic: Topic) -> int:
        return self.tolerated.get(topic, self._least)

    def _left(self, but: Callable[[Topic], bool] = lambda _: False, level: int = 0) -> Mask:
        """The options that nothing is known against, beyond what is tolerated and beyond `level`."""
        out = self._void.copy()
        for topic, masks in self._masks.items():
            if not but(topic) and (mask := masks.get(max(self._level(topic), level) + 1)) is not None:
                out |= mask
        return ~out

    def _buildable(self, option: Option) -> bool:
        options, chosen = self.options, self.options.values(option)
        alike = options.same_cage(option) & (options.d_t >= options.at(options.d_t, option))
        if not self.trials.fits(chosen):
            self._void |= alike
        elif not options.plain:
            for along in (along for along in "xy" if f"legs_{along}" in options.blank.empty):
                if (placed := self.trials.placed(chosen, along)) < chosen[f"legs_{along}"]:
                    self._void |= alike & (options.legs[along] > placed)
        return not self._void[option]

    def _least_of(self, cost: Array, among: Mask) -> Option | None:
        while (among := among & ~self._void).any():
            row, column = np.unravel_index(np.argmin(np.where(among, cost, np.inf)), among.shape)
            if self._buildable(option := (int(row), int(column))):
                return option
        return None

    def _wished(self, among: Mask) -> Mask:
        for wish in self._wishes:
            among = both if (both := among & wish).any() else among
        return among

    def _excess(self, objection: Objection, level: int) -> float:
        if (ratio := objection.finding.ratio) is None:
            return math.inf
        patient = self._counts[objection.topic] <= 2 * _PATIENCE
        if level == Severity.FAIL and objection.topic in self._advisory and patient:
            return ratio / _ADVICE
        return ratio / (self._target if level == Severity.OVER_TARGET else 1)

    def _learn(self, objection: Objection, option: Option) -> None:
        masks, made = self._masks.setdefault(objection.topic, {}), dict[float, Mask]()
        for level in range(self._least + 1, objection.severity + 1):
            if (excess := self._excess(objection, level)) not in made:
                made[excess] = ruled_out(Case(self.options, option, objection, excess))
            masks[level] = masks[level] | made[excess] if level in masks else made[excess]
        self._latest[objection.topic] = objection, option

    def _try(self, stage: Stage, option: Option) -> list[Objection]:
        """The objections that are not tolerated. A remark that only explains a comparison is left to that."""
        found = self.trials.objections(stage, self.options.values(option))
        for objection in found:
            if objection.severity == Severity.REVIEW and objection.topic not in self._advisory:
                self._advisory.add(objection.topic)
                self._masks.get(objection.topic, {}).pop(Severity.FAIL, None)
        found = [each for each in found if each.severity > self._level(each.topic)]
        found = [each for each in found if each.finding.what] or found
        for objection in found:
            self._learn(objection, option)
        if ratios := [
            each.finding.ratio for each in found if each.severity == Severity.FAIL and each.finding.ratio
        ]:
            self.best_ratios[stage.check] = min(max(ratios), self.best_ratios.get(stage.check, math.inf))
        return found

    def _again(self, objection: Objection, option: Option) -> Objection | None:
        """The same objection to another option."""
        same = (each for each in self._try(objection.stage, option) if each.topic == objection.topic)
        return max(same, key=lambda each: (each.severity, each.finding.ratio or 0), default=None)

    def _extremes(self, objection: Objection, option: Option) -> Iterator[Option]:
        """The options that are most likely to escape an objection, if any does."""
        options, left = self.options, self._left(lambda topic: topic == objection.topic)
        light = options.weight / options.weight.max()
        if objection.stage.check in OF_THE_CAGE:
            costs: list[Any] = [light - 1e3 * options.area, light, light + options.bars, light - options.bars]
        else:
            ties = sum(options.amount(a, zone) for a in "xy" for zone in ("ends", "middle"))
            costs = [1e6 * ~options.same_cage(option) - ties, light - 1e3 * ties, 1e3 * options.area - ties]
            costs += [-1e3 * options.area - ties, light] * (not cut_for(objection))
        yield from filter(None, (self._least_of(cost, left) for cost in costs))
        if objection.stage.check == "detailing" and objection.severity == Severity.FAIL:
            # If only the bars that another check asks for are crowded, it is that check which stands in the way.
            yield from filter(None, [self._least_of(light, ~self._void)])

    def _try_extremes(self, objection: Objection, option: Option) -> None:
        """What no cut knows, and every extreme meets too, is taken to be beyond reinforcement."""
        mildest = objection.severity
        for extreme in self._extremes(objection, option):
            if not (again := self._again(objection, extreme)):
                return
            mildest = min(mildest, again.severity)
        if not cut_for(objection):
            self.tolerated[objection.topic] = mildest

    def _reach_for_strength(self, objection: Objection, option: Option) -> None:
        """Tries the heaviest bars that are expected to fall short still, for those rule out the most."""
        options, power, again = self.options, 1.5, objection
        while True:
            area, excess = options.at(options.area, option), self._excess(again, self._level(again.topic) + 1)
            most = area * min(excess, 3) ** power
            if excess <= 1:  # a doubt, whose ratio does not tell how far it reaches
                most = (area + self._enough.get(objection.topic, 1.6 * area)) / 2
            within = (options.area > area) & (options.area <= most)
            cost = (
                options.d_t
                - options.spiral
                + options.weight / options.weight.max() / 100
                - 1e3 * options.area
            )
            if not (ahead := self._least_of(cost, self._wished(self._left()) & within)):
                return
            if not (found := self._again(objection, ahead)) or not found.finding.ratio:
                self._enough[objection.topic] = options.at(options.area, ahead)
                return
            fall = math.log((again.finding.ratio or 1) / found.finding.ratio)
            if 0 < fall < math.inf:
                power = min(max(math.log(options.at(options.area, ahead) / area) / fall, 1), 20)
            option, again = ahead, found

    def _bisect_ties(self, objection: Objection, option: Option) -> None:
        weight, pool = self.options.weight, self.options.same_cage(option)
        while (pool := pool & self._wished(self._left())).sum() > 2:
            middle = self._least_of(np.abs(weight - np.median(weight[pool])), pool)
            if middle and not self._again(objection, middle):
                pool = pool & (weight < weight[middle])

    def _look_ahead(self, objection: Objection, option: Option) -> None:
        cut, topic = cut_for(objection), objection.topic
        self._counts[topic] += 1
        if self._counts[topic] > _MOST_OBJECTIONS and objection.severity < Severity.FAIL:
            self.tolerated[topic] = objection.severity
            return
        if self._counts[topic] % _PATIENCE == (0 if cut else 1):
            self._try_extremes(objection, option)
        if objection.severity <= self._level(topic):
            return
        if cut is strength:
            self._reach_for_strength(objection, option)
        elif objection.stage.check not in OF_THE_CAGE and (not cut or self._counts[topic] > 2 * _PATIENCE):
            self._bisect_ties(objection, option)

    def _mildest(self, possible: Mask) -> Topic:
        """Of the topics that keep out options which do not fail: one that none escapes, or else one that alone is in
        the way. Research gives way before a code's advice, and the latest before the others."""

        def rank(topic: Topic) -> tuple[bool, bool, bool, int, bool]:
            mask = (
                self._masks[topic].get(self._level(topic) + 1)
                if self._level(topic) < Severity.REVIEW
                else None
            )
            in_the_way = mask is not None and bool((mask & possible).any())
            alone = in_the_way and bool((self._left(lambda each: each == topic) & possible).any())
            certain = mask is not None and not (possible & ~mask).any()
            reference = self._latest[topic][0].finding.reference
            return (
                in_the_way,
                certain,
                alone,
                -self._level(topic),
                bool(reference and reference.source.research),
            )

        return max(reversed(self._masks), key=rank)

    def _blocker(self) -> Topic | None:
        """Of the failures, one that alone leaves nothing. Ties give way before bars, which carry the building."""

        def rank(topic: Topic) -> tuple[Any, ...]:
            check = topic[0].check
            without = (lambda each: each[0].check == check), (lambda each: each == topic)
            by_check, alone = (bool(self._left(but, Severity.REVIEW).any()) for but in without)
            return (
                by_check,
                self.trials.stages.index(topic[0]),
                alone,
                self._masks[topic][Severity.FAIL].sum(),
            )

        failing = (
            t for t, masks in self._masks.items() if Severity.FAIL in masks and self._level(t) < Severity.FAIL
        )
        whole = {topic: self._masks[topic][Severity.FAIL] | self._void for topic in failing}
        return max([topic for topic, mask in whole.items() if mask.all()] or whole, key=rank, default=None)

    def _tolerate(self) -> bool:
        """Gives way on one topic, by one degree. False if there is none left to give way on."""
        if (possible := self._left(level=Severity.REVIEW)).any():
            mildest = self._mildest(possible)
            self.tolerated[mildest] = self._level(mildest) + 1
        elif not (topic := self._blocker()):
            return False
        elif topic not in self._doubted:  # the cuts may have hidden an option that is only for review
            self._doubted.add(topic)
            self._try_extremes(*self._latest[topic])
        else:
            self.tolerated[topic] = Severity.FAIL
        return True

    @property
    def blocking(self) -> set[str]:
        """The checks whose failure is tolerated in a row that is being sized."""
        failing = (stage for (stage, _), level in self.tolerated.items() if level == Severity.FAIL)
        return {stage.check for stage in failing if self.trials.rows[stage.row].blank}

    def allows(self, option: Option) -> bool:
        chosen = self.options.values(option)
        found = (each for stage in self._stages for each in self.trials.objections(stage, chosen))
        return self._buildable(option) and all(each.severity <= self._level(each.topic) for each in found)

    def admits(self, option: Option) -> bool:
        """As `allows`, but what objects also rules out others."""
        return not any(self._try(stage, option) for stage in self._stages)

    def cheapest(self, cost: Array, among: Mask) -> Option | None:
        """Of those that nothing is known against."""
        return self._least_of(cost, among & self._left())

    def as_wished_as(self, option: Option) -> Mask:
        """The options that meet every wish that this one meets."""
        mask = np.ones(self._void.shape, bool)
        for wish in self._wishes:
            if self.options.at(wish, option):
                mask &= wish
        return mask

    def _accepts(self, option: Option) -> bool:
        """The check that objected last goes first, since it is likely to object again."""
        for stage in list(self._stages):
            if found := self._try(stage, option):
                self._stages.insert(0, self._stages.pop(self._stages.index(stage)))
                self._look_ahead(max(found, key=lambda each: each.finding.ratio or 0), option)
                return False
        return True

    def lightest(self) -> Option | None:
        """None if no option can even be built; in a lax search, if none passes."""
        while not (self._least == Severity.REVIEW and self.blocking):
            if option := self._least_of(self.options.weight, self._wished(self._left())):
                if self._accepts(option):
                    return option
            elif not self._left().any() and not self._tolerate():
                break
        return None

    def lightest_without(self, unwanted: Mask) -> Option | None:
        """Searches on, as if those options had never been offered."""
        self._void |= unwanted
        return self.lightest()

    def objections(self, option: Option) -> list[Objection]:
        """All of them, tolerated or not."""
        chosen = self.options.values(option)
        return [each for stage in self.trials.stages for each in self.trials.objections(stage, chosen)]

    def strongest(self) -> Option | None:
        """The most bars that nothing but strength is known against."""
        left = self._left(lambda topic: topic[0].check == "strong_column")
        return self._least_of(self.options.d_t - 1e3 * self.options.area, left)
