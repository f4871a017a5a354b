"""The probable moment by three methods, each at its greatest over the range of the axial forces."""

from dataclasses import dataclass

import numpy as np

from calcs.codes.concrete.shear import OVERSTRENGTH
from calcs.codes.concrete.strength import ALPHA_1
from calcs.core.sources import NEW_RC
from calcs.core.text import Text
from calcs.core.units import Quantity, cm, magnitude
from calcs.mechanics.breakdown import breakdown
from calcs.mechanics.section import Section
from calcs.mechanics.shapes import Array
from calcs.mechanics.surface import Surface
from calcs.members.rc.section import properties
from calcs.members.section_forces import fixed, moment_sum, write_table
from calcs.members.sheet import MemberSheet
from calcs.members.strength import force, moment, rc_section
from calcs.research import new_rc
from calcs.research import probable_tests as evidence

_ANGLES = np.array([0, 2, 1, 3]) * np.pi / 2
"""Both senses about x, then both about y."""
_STRAINS = np.append(np.linspace(-0.002, 0.008, 81), np.geomspace(0.009, 0.1, 16))
_TESTS_EXCEED = Text(
    r"試驗中 $P \ge 0.3 A_g f'_c$ 之 {n} 支柱，彎矩強度均高於此值（中位數 {r} 倍）；本計算仍依規範",
    r"All {n} tested columns with $P \ge 0.3 A_g f'_c$ exceeded this moment (median {r} times). The code still decides",
    n=evidence.HIGHLY_LOADED,
    r=evidence.MEDIAN_OVERSTRENGTH,
)
_METHODS = (
    Text("$M_{pr1}$：鋼筋取 $1.25 f_y$", "$M_{pr1}$: bars at $1.25 f_y$"),
    Text("$M_{pr2} = 1.3 M_n$"),
    Text(r"$M_{pr3} = \Omega_M M_n$"),
)


@dataclass(frozen=True)
class Peak:
    """Where one method gives its greatest moment. `M_n` is the moment that `section` has there."""

    M_pr: Quantity
    M_n: Quantity
    P_u: Quantity
    P_b: Quantity
    section: Section
    angle: float
    depth: float


@dataclass(frozen=True)
class ProbableMoment:
    """About one axis. `adopted` is the one for capacity design."""

    methods: tuple[Peak, ...]
    adopted: Peak


def _sampled(surface: Surface, low: float, high: float) -> tuple[Array, Array, Array, Array]:
    """Depth, P, M and Pb, a row for each of `_ANGLES`: at both ends of the range, and closely between them."""
    bar = surface.section.bars[0]
    ends = surface.at_axial(_ANGLES[:, None], [low, high])
    between = surface.at_strain(_ANGLES[:, None], np.append(_STRAINS, bar.fy / bar.Es))
    depth, P, Mx, My = (
        np.hstack([getattr(points, name).reshape(4, -1) for points in (ends, between)])
        for name in ("depth", "Pn", "Mnx", "Mny")
    )
    P_b = np.broadcast_to(P[:, -1:], P.shape)
    P[:, :2] = low, high
    M = Mx * np.cos(_ANGLES)[:, None] + My * np.sin(_ANGLES)[:, None]
    return depth, P, np.where((low <= P) & (P <= high), np.maximum(M, 0), -1.0), P_b


def probable_moments(nominal: Section, strengthened: Section, P: Quantity) -> dict[str, tuple[Peak, ...]]:
    """By axis, the peaks of the three methods. `strengthened` has bars of 1.25 fy."""
    forces = np.atleast_1d(magnitude(P, "kgf"))
    first, plain = (_sampled(Surface(each), forces.min(), forces.max()) for each in (strengthened, nominal))
    M_n, Omega_M = moment(plain[2]), new_rc.Omega_M(force(plain[1]), force(plain[3]))
    methods = (
        (strengthened, first, moment(first[2])),
        (nominal, plain, new_rc.M_pr2(M_n)),
        (nominal, plain, new_rc.M_pr3(Omega_M, M_n)),
    )
    found = {}
    for axis, start in (("x", 0), ("y", 2)):
        peaks = []
        for section, (depth, P_u, M, P_b), M_pr in methods:
            row, column = divmod(int(M_pr.magnitude[start : start + 2].argmax()), M.shape[1])
            at = start + row, column
            sizes = M_pr[at], moment(M[at]), force(P_u[at]), force(P_b[at])
            peaks.append(Peak(*sizes, section, float(_ANGLES[at[0]]), float(depth[at])))
        found[axis] = tuple(peaks)
    return found


def greatest_moment(section: Section, P: Quantity, axis: str) -> Peak:
    """The greatest nominal moment about one axis over the range of these axial forces."""
    forces, start = magnitude(P, "kgf"), 2 * "xy".index(axis)
    depth, P_u, M, P_b = _sampled(Surface(section), forces.min(), forces.max())
    row, column = divmod(int(M[start : start + 2].argmax()), M.shape[1])
    at = start + row, column
    sizes = moment(M[at]), moment(M[at]), force(P_u[at]), force(P_b[at])
    return Peak(*sizes, section, float(_ANGLES[at[0]]), float(depth[at]))


def by_code(sheet: MemberSheet, axis: str) -> Quantity:
    """The probable moment that the code itself asks for. Bars beyond the code have only the research's."""
    member = sheet.member
    if not sheet.need(properties).by_code:
        return sheet.need(probable_moment)[axis].adopted.M_pr
    return greatest_moment(rc_section(member, OVERSTRENGTH, ALPHA_1), sheet.loads.P, axis).M_n


def _write_balanced_load(sheet: MemberSheet, peak: Peak) -> None:
    bar, surface = peak.section.bars[0], Surface(peak.section)
    depth = float(surface.at_strain(peak.angle, bar.fy / bar.Es).depth[0])
    of_bars = force(sum(part.P for part in breakdown(peak.section, peak.angle, depth) if part.kind == "bar"))
    text = Text(
        r"平衡點（$d_t$ = {d}，$\varepsilon_t = \varepsilon_{ty}$）之 $c$ = {c}：$P_b$ = 混凝土 {C} + 主筋 {S} = {P}。",
        r"At $\varepsilon_t = \varepsilon_{ty}$ and $d_t$ = {d}, $c$ = {c}: $P_b$ = concrete {C} + bars {S} = {P}.",
        d=surface.integrator.steel_depth(np.array([peak.angle]))[0] * cm,
        c=depth * cm,
        C=peak.P_b - of_bars,
        S=of_bars,
        P=peak.P_b,
    )
    sheet.note(text)


def _write_methods(sheet: MemberSheet, result: ProbableMoment) -> None:
    _, second, third = result.methods
    sheet.work(new_rc.M_pr2, M_n=second.M_n)
    _write_balanced_load(sheet, third)
    sheet.work(new_rc.M_pr3, Omega_M=sheet.work(new_rc.Omega_M, P_u=third.P_u, P_b=third.P_b), M_n=third.M_n)
    header = (
        Text("方法", "Method"),
        Text("$P_u$"),
        Text("$c$"),
        Text("斷面彎矩", "Section's moment"),
        Text("$M_{pr}$"),
        Text("採用", "Used"),
    )
    rows = [
        [
            name,
            force(round(magnitude(peak.P_u, "kgf"), 3)),
            peak.depth * cm,
            peak.M_n,
            peak.M_pr,
            "●" if peak is result.adopted else "",
        ]
        for name, peak in zip(_METHODS, result.methods, strict=True)
    ]
    sheet.table(Text("三種方法之比較", "The three methods"), header, rows, NEW_RC.at("5.2"), "lrrrrc")


def write_peak(sheet: MemberSheet, name: Text, peak: Peak) -> None:
    """The forces that add up to the section's moment. `name` says which moment it is."""
    if not sheet.printing:
        return
    if not 0 < peak.depth < np.inf:
        sheet.note(Text("{n} = {M}。", "{n} = {M}.", n=name, M=peak.M_n))
        return
    title = Text(
        r"{n}：$\theta$ = {angle}°，$c$ = {c}",
        r"{n}: $\theta$ = {angle}°, $c$ = {c}",
        n=name,
        angle=round(np.degrees(peak.angle)),
        c=fixed(peak.depth, 3),
    )
    write_table(sheet, title, peak.section, peak.angle, peak.depth)


def _write(sheet: MemberSheet, axes: str, result: ProbableMoment, compare: bool, tabulate: bool) -> None:
    peak = result.adopted
    symbol = Text("$M_{pr}$" if peak is result.methods[0] else "$M_n$")
    if compare:
        sheet.part(Text("對 {a} 軸彎曲", "Bending about {a}", a=axes))
        _write_methods(sheet, result)
    name = Text("{M}（對 {a} 軸）", "{M} about {a}", M=symbol, a=axes)
    if tabulate:
        write_peak(sheet, name, peak)
        return
    text = Text(
        "$P_u$ = {P} 時 $c$ = {c}，{n} = {M}。",
        "With $c$ = {c} at $P_u$ = {P}, {n} = {M}.",
        n=name,
        P=force(round(magnitude(peak.P_u, "kgf"), 3)),
        c=peak.depth * cm,
        M=moment_sum(peak.section, peak.angle, peak.depth, peak.M_n),
    )
    sheet.note(text)


def probable_moment(sheet: MemberSheet) -> dict[str, ProbableMoment]:
    """By the axis of bending. Empty outside seismic design, or without axial forces."""
    member = sheet.member
    if not sheet.design.seismic or "P" in sheet.loads.missing:
        return {}
    nominal, P = sheet.need(properties).surface.section, sheet.loads.P
    high_strength = new_rc.is_new_rc(member.fc, member.fy)
    results = {
        axis: ProbableMoment(peaks, max(peaks, key=lambda peak: peak.M_pr) if high_strength else peaks[0])
        for axis, peaks in probable_moments(nominal, rc_section(member, OVERSTRENGTH), P).items()
    }
    if not sheet.printing:
        return results
    if high_strength:
        choice = Text(
            "本柱為高強度（New RC）柱，規範之方法低估其試驗強度，故採三者之最大值。$M_n$ 為標稱彎矩強度，$P_b$ 為平衡軸力",
            "For a high-strength (New RC) column the code's method falls short of the tests, so the greatest "
            "of the three is used. $M_n$ is the nominal moment, and $P_b$ the balanced load",
        )
    else:
        choice = Text("鋼筋之降伏強度取 $1.25 f_y$", "The bars yield at $1.25 f_y$")
    if P.min() == P.max():
        span = Text("設計軸力為 {P}", "the axial force is {P}", P=P.max())
    else:
        span = Text(
            "取設計軸力 {low} 至 {high} 範圍內之最大值",
            "the greatest is taken from {low} to {high}",
            low=Text("{P}（{c}）", "{P} ({c})", P=P.min(), c=sheet.case_name(int(P.argmin()))),
            high=Text("{P}（{c}）", "{P} ({c})", P=P.max(), c=sheet.case_name(int(P.argmax()))),
        )
    sheet.note(
        Text(
            r"取 $\phi = 1$，{span}。{choice}",
            r"With $\phi = 1$, {span}. {choice}",
            span=span,
            choice=choice,
        ),
        NEW_RC.at("5.2") if high_strength else sheet.cite("capacity_shear"),
    )
    x, y = ([peak.M_pr.magnitude for peak in results[axis].methods] for axis in "xy")
    for axes in ["x, y"] if np.allclose(x, y, rtol=1e-5) else "xy":
        _write(sheet, axes, results[axes[0]], high_strength or sheet.in_full, sheet.in_full or axes != "y")
    if not high_strength and P.max() >= evidence.HIGH_AXIAL * sheet.need(properties).A_g * member.fc:
        sheet.note(_TESTS_EXCEED, evidence.PEER.at())
    return results
