"""From one objection to one option, the other options that must meet it too.

Nothing here accepts an option: only the checks do that. A cut scales what a finding says was provided and
required, at the most favourable rate that mechanics allows. Findings are known by their keys; one that no
cut knows costs only time.
"""

import numpy as np

from calcs.sizing.cuts import bars, shear, ties
from calcs.sizing.cuts.case import Case, Cut
from calcs.sizing.options import Mask
from calcs.sizing.trials import OF_THE_CAGE, Objection

CUTS: dict[str, Cut] = {
    "bar_ratio": bars.bar_ratio,
    **dict.fromkeys(("confinement", "heavy_confinement"), ties.confining_amount),
    "whole_height": ties.whole_height,
    **dict.fromkeys(("tie_spacing", "hinge_spacing", "middle_spacing", "lap_spacing"), ties.tie_spacing),
    **dict.fromkeys(("all_held", "unheld_in_a_row", "unheld_gap", "h_x"), ties.held_bars),
    "proposed_hoops": ties.proposed_hoops,
    "tie_ratio": ties.tie_ratio,
    "blocked_bars": bars.blocked_bars,
    "far_from_held": ties.far_from_held,
    "tie_size": ties.tie_size,
    "spiral_pitch": ties.spiral_pitch,
    "holes": ties.holes,
    **dict.fromkeys(("hoop_tails", "crosstie_tails"), ties.tails),
    "weld_at_hinges": ties.welded,
    **dict.fromkeys(("room_inside_ties", "lap_room"), ties.thick_ties),
    "shear": shear.shear_strength,
    "shear_advice": shear.shear_advice,
    "doubted_shear": shear.doubted_shear,
    **dict.fromkeys(("shear_area", "shear_spacing"), shear.shear_limit),
    "both_shears": shear.both_shears,
}
"""By the name in a finding's key."""
_OF_STRENGTH = ("axial", "interaction", "strong_column")
"""Every ratio of these checks is one of strength."""
_OF_TOO_MUCH = (
    ties.holes,
    ties.thick_ties,
    ties.spiral_pitch,
    ties.tie_size,
    ties.tie_spacing,
    ties.tails,
    ties.welded,
)
"""These also know objections that fewer ties remove."""


def cut_for(objection: Objection) -> Cut | None:
    if objection.stage.check in _OF_STRENGTH:
        return None if objection.finding.ratio is None else bars.strength
    return CUTS.get(objection.finding.key.name)


def ruled_out(case: Case) -> Mask:
    """The option itself, those that are plainly no better, and what the finding's own cut adds."""
    options, cut = case.options, cut_for(case.objection)
    mask = np.zeros(options.weight.shape, bool)
    mask[case.option] = True
    if case.objection.stage.check in OF_THE_CAGE:
        mask |= case.same_cage & (case.at_least(options.d_t) & (options.spiral == case.here(options.spiral)))
    elif cut not in _OF_TOO_MUCH:
        mask |= case.same_cage & options.no_more_ties(case.option)
    if cut and (case.excess > 1 or cut is bars.strength) and (more := cut(case)) is not None:
        mask |= more
    return mask
