"""Cuts for the amount, the spacing and the arrangement of the ties."""

from functools import reduce

import numpy as np

from calcs.codes.concrete import confinement
from calcs.core.units import cm, magnitude
from calcs.members.layout import tie_layout
from calcs.model.surroundings import ACROSS
from calcs.research.encased_hoops import support_factor
from calcs.sizing.cuts.case import SLACK, Case, along_of, zone_of
from calcs.sizing.options import Mask

_BEND = 4.0
"""The most that a welded hoop's bends bring two corner bars together, in cm."""


def confining_amount(case: Case) -> Mask:
    """The area required grows with the spacing. An encased column needs no less with more bars."""
    options, key, typed = case.options, case.key, case.options.blank.typed
    needed = case.excess * np.where(case.at_most(options.d_t), 1 - SLACK, 0.98)
    if key.name == "heavy_confinement":
        held = 4 + (sum(options.legs.values()) - 4) * (2 if typed.crosstie_hooks == "135" else 1)
        needed = needed * case.relative(confinement.k_n(held))
    directions = [along for along in "xy" if along in key.along] or ["x"]
    short = np.any([case.relative(options.amount(a, zone_of(key))) < needed for a in directions], axis=0)
    return (
        short & (options.spiral == case.here(options.spiral)) & (typed.is_rc or case.at_least(options.area))
    )


def proposed_hoops(case: Case) -> Mask | None:
    """The research's area grows with the spacing and with kn, which is least if every hook holds a bar of its own."""
    options, member = case.options, case.objection.member
    if not (layout := tie_layout(member)).faces or member.bar_xy:
        return None
    both = options.corner_ties * ("crosstie_hooks" in options.blank.empty)
    hooks = 2 if options.blank.typed.crosstie_hooks == "135" else 1 + both
    held = np.minimum(4 + hooks * (sum(options.legs.values()) - 4 + 4 * options.corner_ties), options.bars)
    thicker = np.maximum(options.d_t - options.d_t.min(), 0)
    spans = []
    for along, side in zip("xy", options.blank.sides, strict=True):
        whole = side - 2 * (member.cover.m_as(cm) + options.d_t) - options.d_b - _BEND * options.heavy
        tied = options.corner_ties > 0
        spans.append(np.where(tied, 0, whole / (options.legs[ACROSS[along]] - 1)))
        spans.append(options.middle_gap[along] - 2 * thicker - _BEND * options.heavy * (options.bars == 4))
    n, n_ls, h_x = np.broadcast_arrays(options.bars, member.nls or held, reduce(np.maximum, spans))
    k_n = support_factor(n.ravel(), n_ls.ravel(), h_x.ravel() * cm).reshape(n.shape)
    k_n = k_n / support_factor(member.bars.count, member.nls or layout.n_l, layout.h_x * cm)
    beside = min(options.blank.sides) - (2 * member.cover + member.steel.bf).m_as(cm) - options.d_t
    needed = k_n * np.minimum(case.relative(np.maximum(beside, SLACK)), 1) * (1 - SLACK)
    short = []
    for along in "xy":
        proposed = case.objection.finding.values[f"Ash_proposed_{ACROSS[along]}"]
        ratio = float(magnitude(proposed / (layout.legs(along) * member.ties.size.area), ""))
        short.append(case.relative(options.amount(along, "ends")) < ratio * needed)
    return short[0] | short[1]


def tie_ratio(case: Case) -> Mask:
    return case.relative(case.options.amount(along_of(case.key), zone_of(case.key))) < case.shortfall * (
        1 - SLACK
    )


def far_from_held(case: Case) -> Mask:
    options = case.options
    fewer = case.at_most(options.legs["x"]) & case.at_most(options.legs["y"])
    return case.same_cage & fewer & case.at_most(options.d_t) & case.at_least(options.d_t)


def tie_spacing(case: Case) -> Mask:
    """The greatest spacing follows the sizes of the bars and the ties and, in a confined zone, hx."""
    options, objection = case.options, case.objection
    spacing = options.spacing[zone_of(case.key)]
    if objection.finding.relation == ">=":
        closest = np.minimum(*options.spacing.values())
        return (closest < case.required - SLACK) & (options.spiral == case.here(options.spiral))
    limit = (case.required + SLACK) * np.maximum(case.relative(options.d_b), 1)
    wide = (spacing > limit) & case.at_most(options.spiral)
    if case.key.name == "tie_spacing":
        return wide & case.at_most(options.d_t)
    if (
        case.key.name == "middle_spacing"
        or not options.blank.typed.is_rc
        or options.blank.typed.D is not None
    ):
        return wide
    if not options.plain:
        return wide & case.same_cage & case.at_most(options.legs["x"]) & case.at_most(options.legs["y"])
    h_x = [each.provided for each in objection.before if each.key.name == "h_x"]
    if h_x and confinement.s_o(h_x[0]).m_as(cm) > case.required + SLACK:
        return wide
    s_o = confinement.s_o(options.held_apart * cm).m_as(cm)
    return (wide & case.at_least(options.held_apart)) | (spacing > s_o + SLACK)


def whole_height(case: Case) -> Mask:
    """The middle must have the amount that the ends need, unless it is its spacing that is too wide."""
    options = case.options
    fewer = case.at_most(options.legs["x"]) & case.at_most(options.legs["y"]) & case.at_most(options.d_t)
    return (
        fewer
        & case.at_least(options.area)
        & case.at_most(options.d_b)
        & (options.spacing["middle"] > case.required + SLACK)
    )


def held_bars(case: Case) -> Mask | None:
    options, name = case.options, case.key.name
    if not options.plain:
        return None
    if name == "h_x":
        return (options.held_apart > case.required + SLACK) | case.at_least(options.held_apart)
    if name == "unheld_gap":
        far = [
            (options.stride[a] > 1) & (options.pitch[a] - options.d_b > case.required + SLACK) for a in "xy"
        ]
        return far[0] | far[1]
    unheld = case.objection.finding.required if name == "unheld_in_a_row" else 0
    return np.maximum(*options.stride.values()) > unheld + 1


def tie_size(case: Case) -> Mask:
    options = case.options
    kind = options.spiral == case.here(options.spiral)
    if case.objection.finding.relation == "<=":
        return case.at_least(options.d_t) & kind
    return case.at_most(options.d_t) & kind & case.at_least(options.d_b)


def spiral_pitch(case: Case) -> Mask:
    clear = case.options.spacing["ends"] - case.options.d_t
    beyond = case.at_most if case.objection.finding.relation == ">=" else case.at_least
    return beyond(clear) & (case.options.spiral > 0)


def thick_ties(case: Case) -> Mask:
    return case.at_least(case.options.d_t)


def tails(case: Case) -> Mask:
    """The spacing moves no hook. Nor do the bars move those of a rectangular hoop."""
    options = case.options
    alike = (options.d_t == case.here(options.d_t)) & (options.spiral == case.here(options.spiral))
    if case.objection.finding.key.name == "hoop_tails":
        return alike & (case.same_cage | (not case.objection.member.section.round))
    for legs in options.legs.values():
        alike = alike & (legs == case.here(legs))
    return alike & case.same_cage


def welded(case: Case) -> Mask:
    return case.options.heavy > 0


def holes(case: Case) -> Mask:
    """Where a web is in the way, only the bars that stand beyond the steel take a crosstie without a hole."""
    options, member = case.options, case.objection.member
    more = case.same_cage & case.at_least(options.legs["x"]) & case.at_least(options.legs["y"])
    mask = more & case.at_least(options.d_t)
    if case.objection.finding.what or member.bar_xy:  # too many holes, and not just any
        return mask
    for along in {tie.along for tie in tie_layout(member).crossties if tie.webs}:
        across = "xy".index(ACROSS[along])
        edge = min(
            max(sense * at for plate in member.steel.plates for at in plate[across::2]) for sense in (1, -1)
        )
        mask = mask | (options.legs[along] > np.maximum(options.places_beyond(ACROSS[along], edge), 2))
    return mask
