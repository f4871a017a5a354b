"""Cuts for shear, in which more bars raise the demand and more ties the strength."""

from dataclasses import replace
from functools import reduce

import numpy as np

from calcs.codes.concrete import shear as shear_code
from calcs.codes.concrete.editions import EDITIONS
from calcs.core.checks import Status
from calcs.core.text import Key
from calcs.core.units import Quantity, cm, magnitude, tf
from calcs.sizing.cuts.case import GREATEST_EXCESS, SLACK, THINNER_TIES, Case, along_of, zone_of
from calcs.sizing.options import Array, Mask


def _shear_terms(case: Case, key: Key) -> tuple[Array, Array, Array]:
    """Relative to this option's: the amount of ties, the most that the depth is, and the least that the shear is."""
    options, along = case.options, along_of(key)
    depth = case.relative(options.depth[along]) * np.where(case.at_least(options.d_t), 1, 1.01)
    hinge = np.minimum(case.relative(options.area), case.relative(options.moments[along][0]))
    follows = options.seismic or not options.blank.typed.is_rc  # an RC part takes its share by its strength
    return case.relative(options.amount(along, zone_of(key))), depth, np.minimum(hinge, 1) ** follows


def _web(case: Case, key: Key) -> dict[str, Quantity]:
    member, along = case.objection.member, along_of(key)
    b_w = member.depth if along == "x" else member.width
    return {"f_c": member.fc, "b_w": b_w, "d": case.here(case.options.depth[along]) * cm}


def _greatest_tie_shear(case: Case) -> float:
    """What endless ties would carry, in tf."""
    web = _web(case, case.key)
    V_s = shear_code.V_s(A_v=web["b_w"] * web["d"], f_yt=case.objection.member.fyt, s=1 * cm, **web)
    return float(magnitude(V_s, "tf"))


def shear_strength(case: Case) -> Mask | None:
    """Only the ties' share grows with their amount. With less than the least amount, the concrete's may jump."""
    finding, (amount, depth, demand) = case.objection.finding, _shear_terms(case, case.key)
    following = case.objection.after[:1]
    if finding.ratio is None or any(
        f.status != Status.PASS and f.key.name == "shear_area" for f in following
    ):
        return None
    if "Vs" not in finding.values:
        return np.maximum(amount, 1) * depth < min(case.excess, GREATEST_EXCESS) * demand
    V_c, V_s, strong = (
        float(magnitude(V, "tf")) for V in (*map(finding.values.get, ("Vc", "Vs")), finding.provided)
    )
    nominal = (V_c + np.minimum(V_s * amount, _greatest_tie_shear(case))) * depth
    phi = np.full((1, 1), shear_code.PHI)
    if "V_M" in finding.values:
        phi = np.where(nominal < magnitude(finding.values["V_M"], "tf") * demand, shear_code.PHI_BRITTLE, phi)
    return phi * nominal < strong * case.excess * demand * (1 - SLACK)


def shear_advice(case: Case) -> Mask:
    """It names no zone where it is about the weaker one."""
    zones = [case.key.zone] if case.key.zone else ["ends", "middle"]
    terms = [_shear_terms(case, case.key._replace(zone=zone)) for zone in zones]
    amount, (_, depth, demand) = reduce(np.maximum, (each[0] for each in terms)), terms[0]
    return np.maximum(amount, 1) * depth * case.shortfall < demand * (1 - SLACK)


def doubted_shear(case: Case) -> Mask | None:
    """A greater shear for a zone that was rated before. Its spacing may be what falls short, and not its strength."""
    objection, excess = case.objection, case.shortfall
    rated = next((f for f in objection.before if f.ratio and f.key == case.key._replace(name="shear")), None)
    if not rated:
        return None
    if objection.finding.provided >= rated.provided * (1 - SLACK):
        return shear_strength(
            replace(case, objection=replace(objection, finding=rated, after=()), excess=excess)
        )
    _, depth, demand = _shear_terms(case, case.key)
    spacing = case.relative(case.options.spacing[zone_of(case.key)])
    return (spacing >= np.maximum(depth, 1)) & (depth < excess * demand) & case.at_most(case.options.d_t)


def shear_limit(case: Case) -> Mask | None:
    """These limits are steps: they begin at one shear, and the spacing is halved at another. Both shears grow
    with the depth, so a limit binds another option only if that is sure to stay beyond its step."""
    before = case.objection.before
    if not (rated := next((each for each in reversed(before) if each.key.name == "shear"), None)):
        return None
    (amount, depth, demand), web = _shear_terms(case, rated.key), _web(case, rated.key)
    V_c = rated.values.get("Vc", rated.values.get("Vnc"))

    def beyond(step: Quantity) -> Mask:
        margin = float(magnitude(rated.required / step, "")) / THINNER_TIES if step.magnitude > 0 else 1
        return demand * max(margin, 1) >= depth - SLACK

    binds = beyond(max(each.least_ties_trigger(V_c=V_c, **web) for each in EDITIONS.values()))
    if case.key.name == "shear_area":
        return binds & (amount < case.shortfall * (1 - SLACK))
    spacing = case.options.spacing[zone_of(rated.key)] - SLACK
    widest = shear_code.s_max(V_u=0 * tf, phi=shear_code.PHI, V_c=0 * tf, **web).m_as(cm)
    if case.required > 0.75 * widest:
        return binds & (spacing > case.required * depth)
    step = shear_code.V_u_wide_spacing(V_c=V_c, **web)
    scant = before[-1].key.name == "shear_area" and before[-1].status != Status.PASS
    ties_count = scant or ("V_M" in rated.values and rated.required <= step)  # they may raise Vc, or φ
    halved = beyond(step) & ((amount <= 1 + SLACK) | (not ties_count))
    return binds & (spacing > case.required * depth * np.where(halved, 1, 2))


def both_shears(case: Case) -> Mask | None:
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
    return least * case.excess > total * (1 + SLACK)
