"""Sizes one band of rows between its neighbours, and lets bands that are alike share a layout."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from calcs.model.member import Member
from calcs.sizing.blanks import Blank, assembled
from calcs.sizing.draft import Cells, Draft
from calcs.sizing.nearest import nearest_miss
from calcs.sizing.options import Heights, Mask, Option, Options
from calcs.sizing.search import Search, Topic
from calcs.sizing.stacks import Band, turned
from calcs.sizing.trials import Row, Severity, Trials

_OFFERS = 3
"""How many heavier layouts are tried in place of one."""

Settled = tuple[tuple[str, tuple[tuple[str, str], ...]], ...]
"""Rows by id, each with the cells that it was given; none for a row that was typed whole."""


class Job(NamedTuple):
    """All that a band's result depends on besides the draft, so that any process finds the same."""

    band: Band
    above: Settled = ()
    below: Settled = ()


class Usual(NamedTuple):
    """What a band with heavy hoops would weigh with the usual ties, and whether only research would object."""

    weight: float
    by_research: bool


@dataclass(frozen=True)
class Outcome:
    option: Option | None
    """None if nothing can be built; the cells are then the stand-ins."""
    cells: Cells
    weight: float = 0.0
    least_weight: float = 0.0
    """Before it took another band's layout."""
    runs_on: bool = True
    blocked: bool = False
    tolerated: Mapping[Topic, int] = field(default_factory=dict)
    best_ratios: Mapping[str, float] = field(default_factory=dict)
    strongest: Cells | None = None
    """Where the rule of the strong column blocks it, the most that it can do itself."""
    usual: Usual | None = None


def _carries(options: Options, own: Member, other: Member, sign: int) -> Mask:
    """The options with no fewer and no smaller bars than the `other` has, or with -1 no more and no larger."""
    sizes = options.d_b - other.bars.size.diameter_cm
    if other.nx and other.ny and not other.bar_xy and not np.isnan(options.count["x"]).any():
        faces = (other.ny, other.nx) if turned(own, other) else (other.nx, other.ny)
        counts = [options.count[along] - count for along, count in zip("xy", faces, strict=True)]
    else:
        counts = [options.bars - other.bars.count]
    return np.all([sign * each >= 0 for each in (sizes, *counts)], axis=0)


class Bands:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self._options = lru_cache(maxsize=16)(self._new_options)
        self._of_likeness: dict[object, Blank] = {}

    def _new_options(self, likeness: object, seismic: bool, heights: Heights) -> Options:
        return Options(self._of_likeness[likeness], self.draft.habits, seismic, heights)

    def members(self, settled: Settled) -> dict[str, Member]:
        draft = self.draft
        return {
            name: draft.filled(name, dict(cells)) if cells else draft.members[name] for name, cells in settled
        }

    def _run_on(self, job: Job, options: Options) -> Mask:
        own, mask = self.draft.members[job.band[0]], np.ones((1, 1), bool)
        for settled, sign in ((job.above, 1), (job.below, -1)) if self.draft.habits.run_on else ():
            for other in self.members(settled).values():
                if other.bars and other.is_rc == own.is_rc:
                    mask = mask & _carries(options, own, other, sign)
        return mask

    def search(self, job: Job, resized: Blank | None = None) -> Search:
        """With a `resized` section in place of the one row's own, only to see whether that can pass."""
        draft, project, first = self.draft, self.draft.project, job.band[0]
        blanks = {first: resized} if resized else {name: draft.blanks[name] for name in job.band}
        self._of_likeness.setdefault(likeness := blanks[first].likeness, blanks[first])
        heights = tuple(each for name in job.band for each in draft.heights(name))
        options = self._options(likeness, draft.is_seismic(first), heights)
        below = self.members(job.below)
        others = self.members(job.above) | below
        if resized:  # its own joints and lengths see the new outline
            others[first] = assembled(resized.values(options.values((0, 0))))
        rows = [
            Row(draft.members[name], project.loads[name], draft.around(name, others), blank)
            for name, blank in blanks.items()
        ]
        rows += [
            Row(member, project.loads[name], project.surroundings[name], None)
            for name, member in below.items()
            if project.surroundings.get(name)
        ]
        target = draft.habits.ratio
        trials = Trials(
            rows, project.design, target, lambda name, changed: draft.around(name, others | dict(changed))
        )
        unusual = np.isin(options.spacing["ends"], draft.habits.last_resorts) & (options.spiral == 0)
        lighter = [options.d_t < size for size in np.unique(options.d_t[options.heavy > 0])[::-1]]
        wishes = self._run_on(job, options), *lighter, ~unusual
        return Search(options, trials, target, wishes, lax=bool(resized))

    def _outcome(self, job: Job, search: Search, option: Option) -> Outcome:
        options = search.options
        return Outcome(
            option,
            options.blank.cells(options.values(option)),
            float(options.weight[option]),
            float(options.weight[option]),
            bool(options.at(self._run_on(job, options), option)),
            bool(search.blocking),
            dict(search.tolerated),
            dict(search.best_ratios),
        )

    def _found(self, job: Job, search: Search, lightest: Option) -> Outcome:
        """A band of several rows that fails is sized again row by row, so only a single row is worth more effort."""
        if "shear" in search.blocking and len(job.band) == 1:
            lightest = nearest_miss(search, lightest)
            search.best_ratios.pop("shear", None)
        return self._outcome(job, search, lightest)

    def _heavy_or_usual(self, job: Job, search: Search, option: Option, heavy: Outcome) -> Outcome:
        """Heavy hoops stay if they avert a failure, or if they clear a check of its review and raise no other."""
        if not (other := search.lightest_without(search.options.heavy > 0)):
            return heavy
        left, met = search.objections(option), search.objections(other)
        worst = {each.stage: each.severity for each in sorted(left, key=lambda each: each.severity)}
        mended = [each for each in met if each.severity > worst.get(each.stage, Severity.OVER_TARGET)]
        raised = {each.topic for each in left if each.severity >= Severity.REVIEW} - {e.topic for e in met}
        usual = self._found(job, search, other)
        if not any(each.severity == Severity.FAIL or not raised for each in mended):
            return usual
        research = all(each.finding.key.name == "proposed_hoops" for each in mended)
        return replace(heavy, usual=Usual(usual.weight, research))

    def size(self, job: Job) -> Outcome:
        search, blank = self.search(job), self.draft.blanks[job.band[0]]
        if not (option := search.lightest()):
            return Outcome(None, self.draft.stand_ins(job.band[0]), blocked=True)
        outcome = self._found(job, search, option)
        if search.options.at(search.options.heavy, option):
            outcome = self._heavy_or_usual(job, search, option, outcome)
        if "strong_column" in search.blocking and (strongest := search.strongest()):
            return replace(outcome, strongest=blank.cells(search.options.values(strongest)))
        return outcome

    def _taking(self, layout: Option, takers: Sequence[tuple[Job, Outcome]]) -> Iterator[Outcome | None]:
        """Each band with that layout, as long as it is no worse off than with its own."""
        for job, own in takers:
            search = self.search(job)
            search.tolerated = dict(own.tolerated)
            taken = replace(self._outcome(job, search, layout), least_weight=own.weight, usual=own.usual)
            cheap = taken.weight <= own.weight * (1 + self.draft.habits.mark_cost)
            cheap &= taken.cells.get("welded_hoops") == own.cells.get("welded_hoops")
            yield taken if cheap and taken.runs_on >= own.runs_on and search.allows(layout) else None

    def share(self, alike: Sequence[tuple[Job, Outcome]]) -> dict[Job, Outcome]:
        """From the heaviest layout down, each gives way to one that stays, if all of its bands can take that."""
        by_layout: dict[Option, list[tuple[Job, Outcome]]] = {}
        for job, outcome in alike:
            if outcome.option and not outcome.blocked:
                by_layout.setdefault(outcome.option, []).append((job, outcome))
        weight, kept, changed = self.search(alike[0][0]).options.weight, list[Option](), dict[Job, Outcome]()
        for layout in sorted(by_layout, key=lambda layout: (-weight[layout], layout)):
            near = [
                each for each in kept if weight[each] <= weight[layout] * (1 + self.draft.habits.mark_cost)
            ]
            for other in near[: -_OFFERS - 1 : -1]:
                taken = list(iter(self._taking(other, by_layout[layout]).__next__, None))
                if len(taken) == len(by_layout[layout]):
                    changed |= {
                        job: outcome for (job, _), outcome in zip(by_layout[layout], taken, strict=True)
                    }
                    break
            else:
                kept.append(layout)
        return changed
