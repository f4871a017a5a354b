"""From one objection to one option, the other options that must meet it too.

Nothing here accepts an option: only the checks do that. A cut scales what a finding says was provided and
required, at the most favourable rate that mechanics allows. Findings are known by their keys; one that no
cut knows costs only time.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from calcs.codes.concrete import confinement
from calcs.codes.concrete import shear as shear_code
from calcs.codes.concrete.editions import EDITIONS
from calcs.core.checks import Status
from calcs.core.text import Key
from calcs.core.units import Quantity, cm, magnitude, tf
from calcs.members.layout import tie_layout
from calcs.model.surroundings import ACROSS
from calcs.research.encased_hoops import support_factor
from calcs.sizing.options import Array, Mask, Option, Options
from calcs.sizing.trials import OF_THE_CAGE, Objection

_SLACK = 1e-6
_THINNER_TIES = 1.02
"""The most that a strength gains because thinner ties let the bars stand farther out."""
_BEND = 4.0
"""The most that a welded hoop's bends bring two corner bars together, in cm."""
_GREATEST_EXCESS = 2.0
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
        return values <= self.here(values) + _SLACK

    def at_least(self, values: Array) -> Mask:
        return values >= self.here(values) - _SLACK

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


def _zone(key: Key) -> str:
    return key.zone or "ends"


def _along(key: Key) -> str:
    """A round section is alike in both directions."""
    return "y" if key.along == "y" else "x"


def _bar_ratio(case: Case) -> Mask:
    area = case.relative(case.options.area)
    if case.objection.finding.relation == "<=":
        return area > case.shortfall + _SLACK
    return area < case.shortfall * (1 - _SLACK) / (1 if case.options.blank.typed.is_rc else 1.02)


def strength(case: Case) -> Mask | None:
    """The concrete's share stays, so a strength grows by less than the bars' area and its moments do."""
    if case.objection.finding.ratio is None:
        return None
    options = case.options
    measures = options.area, *options.moments["x"], *options.moments["y"]
    growth = np.maximum(np.max([case.relative(each) for each in measures], axis=0), 1)
    growth = growth * np.where(case.at_least(options.d_t), 1, _THINNER_TIES)
    return (growth < np.clip(case.excess, 1 + _SLACK, _GREATEST_EXCESS)) & case.at_most(options.spiral)


def _confinement(case: Case) -> Mask:
    """The area required grows with the spacing. An encased column needs no less with more bars."""
    options, key, typed = case.options, case.key, case.options.blank.typed
    needed = case.excess * np.where(case.at_most(options.d_t), 1 - _SLACK, 0.98)
    if key.name == "heavy_confinement":
        held = 4 + (sum(options.legs.values()) - 4) * (2 if typed.crosstie_hooks == "135" else 1)
        needed = needed * case.relative(confinement.k_n(held))
    directions = [along for along in "xy" if along in key.along] or ["x"]
    short = np.any([case.relative(options.amount(a, _zone(key))) < needed for a in directions], axis=0)
    return (
        short & (options.spiral == case.here(options.spiral)) & (typed.is_rc or case.at_least(options.area))
    )


def _proposed_hoops(case: Case) -> Mask | None:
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
    needed = k_n * np.minimum(case.relative(np.maximum(beside, _SLACK)), 1) * (1 - _SLACK)
    short = []
    for along in "xy":
        proposed = case.objection.finding.values[f"Ash_proposed_{ACROSS[along]}"]
        ratio = float(magnitude(proposed / (layout.legs(along) * member.ties.size.area), ""))
        short.append(case.relative(options.amount(along, "ends")) < ratio * needed)
    return short[0] | short[1]


def _tie_ratio(case: Case) -> Mask:
    return case.relative(case.options.amount(_along(case.key), _zone(case.key))) < case.shortfall * (
        1 - _SLACK
    )


def _blocked_bars(case: Case) -> Mask:
    gaps = case.options.middle_gap
    return case.at_most(gaps["x"]) & case.at_most(gaps["y"]) & case.at_least(case.options.d_t)


def _far_from_held(case: Case) -> Mask:
    options = case.options
    fewer = case.at_most(options.legs["x"]) & case.at_most(options.legs["y"])
    return case.same_cage & fewer & case.at_most(options.d_t) & case.at_least(options.d_t)


def _spacing(case: Case) -> Mask:
    """The greatest spacing follows the sizes of the bars and the ties and, in a confined zone, hx."""
    options, objection = case.options, case.objection
    spacing = options.spacing[_zone(case.key)]
    if objection.finding.relation == ">=":
        closest = np.minimum(*options.spacing.values())
        return (closest < case.required - _SLACK) & (options.spiral == case.here(options.spiral))
    limit = (case.required + _SLACK) * np.maximum(case.relative(options.d_b), 1)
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
    if h_x and confinement.s_o(h_x[0]).m_as(cm) > case.required + _SLACK:
        return wide
    s_o = confinement.s_o(options.held_apart * cm).m_as(cm)
    return (wide & case.at_least(options.held_apart)) | (spacing > s_o + _SLACK)


def _whole_height(case: Case) -> Mask:
    """The middle must have the amount that the ends need, unless it is its spacing that is too wide."""
    options = case.options
    fewer = case.at_most(options.legs["x"]) & case.at_most(options.legs["y"]) & case.at_most(options.d_t)
    return (
        fewer
        & case.at_least(options.area)
        & case.at_most(options.d_b)
        & (options.spacing["middle"] > case.required + _SLACK)
    )


def _held_bars(case: Case) -> Mask | None:
    options, name = case.options, case.key.name
    if not options.plain:
        return None
    if name == "h_x":
        return (options.held_apart > case.required + _SLACK) | case.at_least(options.held_apart)
    if name == "unheld_gap":
        far = [
            (options.stride[a] > 1) & (options.pitch[a] - options.d_b > case.required + _SLACK) for a in "xy"
        ]
        return far[0] | far[1]
    unheld = case.objection.finding.required if name == "unheld_in_a_row" else 0
    return np.maximum(*options.stride.values()) > unheld + 1


def _tie_size(case: Case) -> Mask:
    options = case.options
    kind = options.spiral == case.here(options.spiral)
    if case.objection.finding.relation == "<=":
        return case.at_least(options.d_t) & kind
    return case.at_most(options.d_t) & kind & case.at_least(options.d_b)


def _spiral_pitch(case: Case) -> Mask:
    clear = case.options.spacing["ends"] - case.options.d_t
    beyond = case.at_most if case.objection.finding.relation == ">=" else case.at_least
    return beyond(clear) & (case.options.spiral > 0)


def _thick_ties(case: Case) -> Mask:
    return case.at_least(case.options.d_t)


def _holes(case: Case) -> Mask:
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


def _shear_terms(case: Case, key: Key) -> tuple[Array, Array, Array]:
    """Relative to this option's: the amount of ties, the most that the depth is, and the least that the shear is."""
    options, along = case.options, _along(key)
    depth = case.relative(options.depth[along]) * np.where(case.at_least(options.d_t), 1, 1.01)
    hinge = np.minimum(case.relative(options.area), case.relative(options.moments[along][0]))
    follows = options.seismic or not options.blank.typed.is_rc  # an RC part takes its share by its strength
    return case.relative(options.amount(along, _zone(key))), depth, np.minimum(hinge, 1) ** follows


def _web(case: Case, key: Key) -> dict[str, Quantity]:
    member, along = case.objection.member, _along(key)
    b_w = member.depth if along == "x" else member.width
    return {"f_c": member.fc, "b_w": b_w, "d": case.here(case.options.depth[along]) * cm}


def _greatest_tie_shear(case: Case) -> float:
    """What endless ties would carry, in tf."""
    web = _web(case, case.key)
    V_s = shear_code.V_s(A_v=web["b_w"] * web["d"], f_yt=case.objection.member.fyt, s=1 * cm, **web)
    return float(magnitude(V_s, "tf"))


def _shear(case: Case) -> Mask | None:
    """Only the ties' share grows with their amount. With less than the least amount, the concrete's may jump."""
    finding, (amount, depth, demand) = case.objection.finding, _shear_terms(case, case.key)
    following = case.objection.after[:1]
    if finding.ratio is None or any(
        f.status != Status.PASS and f.key.name == "shear_area" for f in following
    ):
        return None
    if "Vs" not in finding.values:
        return np.maximum(amount, 1) * depth < min(case.excess, _GREATEST_EXCESS) * demand
    V_c, V_s, strong = (
        float(magnitude(V, "tf")) for V in (*map(finding.values.get, ("Vc", "Vs")), finding.provided)
    )
    nominal = (V_c + np.minimum(V_s * amount, _greatest_tie_shear(case))) * depth
    phi = np.full((1, 1), shear_code.PHI)
    if "V_M" in finding.values:
        phi = np.where(nominal < magnitude(finding.values["V_M"], "tf") * demand, shear_code.PHI_BRITTLE, phi)
    return phi * nominal < strong * case.excess * demand * (1 - _SLACK)


def _shear_advice(case: Case) -> Mask:
    """It names no zone where it is about the weaker one."""
    zones = [case.key.zone] if case.key.zone else ["ends", "middle"]
    terms = [_shear_terms(case, case.key._replace(zone=zone)) for zone in zones]
    amount, (_, depth, demand) = reduce(np.maximum, (each[0] for each in terms)), terms[0]
    return np.maximum(amount, 1) * depth * case.shortfall < demand * (1 - _SLACK)


def _doubted_shear(case: Case) -> Mask | None:
    """A greater shear for a zone that was rated before. Its spacing may be what falls short, and not its strength."""
    objection, excess = case.objection, case.shortfall
    rated = next((f for f in objection.before if f.ratio and f.key == case.key._replace(name="shear")), None)
    if not rated:
        return None
    if objection.finding.provided >= rated.provided * (1 - _SLACK):
        return _shear(replace(case, objection=replace(objection, finding=rated, after=()), excess=excess))
    _, depth, demand = _shear_terms(case, case.key)
    spacing = case.relative(case.options.spacing[_zone(case.key)])
    return (spacing >= np.maximum(depth, 1)) & (depth < excess * demand) & case.at_most(case.options.d_t)


def _shear_limit(case: Case) -> Mask | None:
    """These limits are steps: they begin at one shear, and the spacing is halved at another. Both shears grow
    with the depth, so a limit binds another option only if that is sure to stay beyond its step."""
    before = case.objection.before
    if not (rated := next((each for each in reversed(before) if each.key.name == "shear"), None)):
        return None
    (amount, depth, demand), web = _shear_terms(case, rated.key), _web(case, rated.key)
    V_c = rated.values.get("Vc", rated.values.get("Vnc"))

    def beyond(step: Quantity) -> Mask:
        margin = float(magnitude(rated.required / step, "")) / _THINNER_TIES if step.magnitude > 0 else 1
        return demand * max(margin, 1) >= depth - _SLACK

    binds = beyond(max(each.least_ties_trigger(V_c=V_c, **web) for each in EDITIONS.values()))
    if case.key.name == "shear_area":
        return binds & (amount < case.shortfall * (1 - _SLACK))
    spacing = case.options.spacing[_zone(rated.key)] - _SLACK
    widest = shear_code.s_max(V_u=0 * tf, phi=shear_code.PHI, V_c=0 * tf, **web).m_as(cm)
    if case.required > 0.75 * widest:
        return binds & (spacing > case.required * depth)
    step = shear_code.V_u_wide_spacing(V_c=V_c, **web)
    scant = before[-1].key.name == "shear_area" and before[-1].status != Status.PASS
    ties_count = scant or ("V_M" in rated.values and rated.required <= step)  # they may raise Vc, or φ
    halved = beyond(step) & ((amount <= 1 + _SLACK) | (not ties_count))
    return binds & (spacing > case.required * depth * np.where(halved, 1, 2))


def _both_shears(case: Case) -> Mask | None:
    """The sum is of two terms, each at most its own direction's ratio."""
    own = [each for each in case.objection.before if each.key.name == "shear" and each.ratio]
    own = [each for each in own if each.key.zone == case.key.zone]
    ratios = [each.ratio or 0.0 for each in own]
    if len(own) != 2 or max(ratios) > 1:
        return None
    scales = []
    for each in own:
        amount, depth, demand = _shear_terms(case, each.key)
        jump = shear_code.PHI * (each.values["Vc"] + each.values["Vs"]) / each.provided
        scales.append(demand / (np.maximum(amount, 1) * depth * np.where(amount > 1, magnitude(jump, ""), 1)))
    total = (case.objection.finding.ratio or 0) * shear_code.BIAXIAL_SUM
    least = np.minimum(*(ratios[at] * scales[at] + (total - ratios[at]) * scales[1 - at] for at in (0, 1)))
    return least * case.excess > total * (1 + _SLACK)


CUTS: dict[str, Cut] = {
    "bar_ratio": _bar_ratio,
    **dict.fromkeys(("confinement", "heavy_confinement"), _confinement),
    "whole_height": _whole_height,
    **dict.fromkeys(("tie_spacing", "hinge_spacing", "middle_spacing", "lap_spacing"), _spacing),
    **dict.fromkeys(("all_held", "unheld_in_a_row", "unheld_gap", "h_x"), _held_bars),
    "proposed_hoops": _proposed_hoops,
    "tie_ratio": _tie_ratio,
    "blocked_bars": _blocked_bars,
    "far_from_held": _far_from_held,
    "tie_size": _tie_size,
    "spiral_pitch": _spiral_pitch,
    "holes": _holes,
    **dict.fromkeys(("room_inside_ties", "lap_room"), _thick_ties),
    "shear": _shear,
    "shear_advice": _shear_advice,
    "doubted_shear": _doubted_shear,
    **dict.fromkeys(("shear_area", "shear_spacing"), _shear_limit),
    "both_shears": _both_shears,
}
"""By the name in a finding's key."""
_OF_STRENGTH = ("axial", "interaction", "strong_column")
"""Every ratio of these checks is one of strength."""
_OF_TOO_MUCH = (_holes, _thick_ties, _spiral_pitch, _tie_size, _spacing)
"""These also know objections that fewer ties remove."""


def cut_for(objection: Objection) -> Cut | None:
    if objection.stage.check in _OF_STRENGTH:
        return None if objection.finding.ratio is None else strength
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
    if cut and (case.excess > 1 or cut is strength) and (more := cut(case)) is not None:
        mask |= more
    return mask
