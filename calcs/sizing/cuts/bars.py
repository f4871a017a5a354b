"""Cuts for the amount, the strength and the places of the main bars."""

import numpy as np

from calcs.sizing.cuts.case import GREATEST_EXCESS, SLACK, THINNER_TIES, Case
from calcs.sizing.options import Mask


def bar_ratio(case: Case) -> Mask:
    area = case.relative(case.options.area)
    if case.objection.finding.relation == "<=":
        return area > case.shortfall + SLACK
    return area < case.shortfall * (1 - SLACK) / (1 if case.options.blank.typed.is_rc else 1.02)


def strength(case: Case) -> Mask | None:
    """The concrete's share stays, so a strength grows by less than the bars' area and its moments do."""
    if case.objection.finding.ratio is None:
        return None
    options = case.options
    measures = options.area, *options.moments["x"], *options.moments["y"]
    growth = np.maximum(np.max([case.relative(each) for each in measures], axis=0), 1)
    growth = growth * np.where(case.at_least(options.d_t), 1, THINNER_TIES)
    return (growth < np.clip(case.excess, 1 + SLACK, GREATEST_EXCESS)) & case.at_most(options.spiral)


def blocked_bars(case: Case) -> Mask:
    gaps = case.options.middle_gap
    return case.at_most(gaps["x"]) & case.at_most(gaps["y"]) & case.at_least(case.options.d_t)
