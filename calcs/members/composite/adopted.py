"""The distribution of SRC 7.3 that the pages adopt for each load case, and the ratio that it gives.

The code's own come first: chapter 6 without moment, by stiffness, then equations 7.3-9 and 7.3-10. Where none
passes, the one that `distribution` found is adopted. A case passes here exactly when it passes there.
"""

from dataclasses import dataclass

import numpy as np

from calcs.core.text import Text
from calcs.mechanics.shapes import Array
from calcs.members.composite.rc_part import Solved

BY_STIFFNESS, REDISTRIBUTED, EQUAL, ALONE, CONCENTRIC = range(5)
NAMES = {
    BY_STIFFNESS: Text("依剛度分配", "By stiffness"),
    REDISTRIBUTED: Text("重新分配", "Redistributed"),
    EQUAL: Text("兩部分比值相等", "Equal ratios"),
}


@dataclass(frozen=True)
class Adopted:
    """Each has an entry per load case. `ratio` is the greater of the two parts' under the distribution `how`."""

    how: np.ndarray
    ratio: Array
    index: int
    """The governing case."""


def _governed(solved: Solved, how: np.ndarray, ratio: Array) -> Adopted:
    """A tie goes to the case that the steel's check works, and else to the one with the least margin."""
    tied = ratio >= ratio.max() * (1 - 1e-9)
    tied &= (ratio > 1) == (ratio.max() > 1)
    index = int(np.argmax(solved.found.beta))
    if not (tied[index] and how[index] == BY_STIFFNESS):
        index = int(np.argmax(np.where(tied, solved.found.ratio, -np.inf)))
    return Adopted(how, np.where(tied, ratio[index], ratio), index)


def adopt(solved: Solved, every_case: bool) -> Adopted:
    """Unless `every_case` is wanted, those that pass are left as they are beside one that fails and so governs."""
    found, parts = solved.found, solved.parts
    how = np.where(solved.concentric, CONCENTRIC, np.where(found.alone, ALONE, EQUAL))
    ratio = found.ratio.copy()
    if not every_case and ratio.max() > 1:
        return _governed(solved, how, ratio)
    straight = (solved.by_chapter_6 <= 1) & (ratio <= 1)
    how[straight], ratio[straight] = CONCENTRIC, solved.by_chapter_6[straight]
    open_ = (ratio <= 1) & ~straight
    own = np.maximum(found.beta, found.concrete)
    shared = open_ & (own <= 1)
    how[shared], ratio[shared] = BY_STIFFNESS, own[shared]
    rows = np.flatnonzero(open_ & ~shared & (found.beta_r > 0))
    if len(rows):
        loads = solved.loads[:, rows]
        rows = rows[parts.concrete_ratio(loads - parts.on_steel(loads) / found.beta_r[rows]) <= 1]
        how[rows], ratio[rows] = REDISTRIBUTED, 1.0  # the steel is then at its limit
    return _governed(solved, how, ratio)
