"""Strong column against weak beam, at every joint of a row and in both directions. Moments are in tf-m."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import lru_cache
from math import inf

from calcs.codes.concrete import joints as concrete
from calcs.codes.src import joints as composite
from calcs.core.checks import Finding, Status, missing, not_checked
from calcs.core.sources import Reference
from calcs.core.text import Text, join
from calcs.core.units import magnitude, tf
from calcs.members.framing import typed
from calcs.members.framing.beams import (
    BOUND,
    USUAL_SLAB_BARS,
    bounded,
    describe,
    of_beams,
    restraining,
    strongest,
    sways,
    tf_m,
)
from calcs.members.framing.end_moments import other_column
from calcs.members.framing.places import (
    NO_BEAM,
    Line,
    Same,
    few,
    piece_rows,
    pieces,
    where,
    worst_each_way,
    write_joints,
)
from calcs.members.joints.column_strength import gross_area, moments, write_moment, write_moment_above
from calcs.members.joints.transfer import transfer
from calcs.members.sheet import MemberSheet
from calcs.model.member import Member
from calcs.model.surroundings import ACROSS, Piece

TITLE = Text("強柱弱梁", "Strong column, weak beam")
_ALONE = Text("僅計本柱之強度即已足夠。", "This column suffices without the joint's other column.")
_WAIVED = Text(
    "含地震力之軸壓力不超過 $A_g f'_c/10$ 之柱端，免檢核強柱弱梁。",
    "The rule is waived where the axial force with earthquake is at most $A_g f'_c/10$.",
)
_ONLY_BY_THE_WORDS = Text(
    "軸壓力不超過 $A_g f'_c/10$，依條文得免檢核；惟解說僅指柱不向上延續之接頭，建議仍予滿足。",
    "The axial force is at most $A_g f'_c/10$, so the clause waives the rule. Its commentary means only joints "
    "with no column above, so meeting it is advised.",
)
_NO_ROOF_WAIVER = Text(
    "SRC 規範對頂層接頭並無免除之規定。", "The SRC code has no waiver for a joint at the roof."
)
_SLAB = Text(
    "梁表未載版筋⟦（slab_bars）⟧；有效翼緣內若有 {a} 之版筋即不符合。",
    "The beams have no slab bars⟦ (slab_bars)⟧. With {a} of them in the effective flange the rule is not met.",
    a=USUAL_SLAB_BARS,
)
_COMPRESSION_BARS = (
    "計入梁之壓力筋時，梁之彎矩強度和為 {M}，即不符合。",
    "With their compression bars the beams have {M}, and the rule is not met.",
)


@dataclass(frozen=True)
class Meeting:
    """The columns and beams at one joint, about one axis. What is not known is None."""

    piece: Piece
    axis: str
    row: int
    """The forces under which this column is weakest."""
    M_c: float
    M_next: float | None
    M_b: float | None
    above: tuple[float, float] | None
    """The axial force and the moment of the column above, as the frame gives them."""
    P_max: float
    low_axial: bool

    @property
    def place(self) -> Text:
        return where(self.piece.name, ACROSS[self.axis])

    def ratio(self, M_b: float) -> float:
        total = self.M_c + (self.M_next or 0.0)
        return concrete.STRONG_COLUMN * M_b / total if total > 0 else inf


@lru_cache(maxsize=1024)
def _low_axial(key: Same[Member]) -> float:
    return float(magnitude(concrete.low_axial(gross_area(key.it), key.it.fc), "tf")) * (1 + 1e-12)


def _typed(member: Member, name: str) -> float | None:
    value = getattr(member, name)
    return None if value is None else float(magnitude(value, "tf-m"))


def _beams(piece: Piece, along: str) -> float | None:
    return None if piece.top.unknown(along, "strength") else strongest(piece.top, along).total("M_n")


def _columns_above(sheet: MemberSheet, axis: str) -> dict[int, tuple[float, float]]:
    """By the `id` of a piece. The strength is concave in the axial force, so it is least at an extreme."""
    asked = defaultdict(list)
    for piece in pieces(sheet):
        top = piece.top
        if top.other and piece.above and not top.unknown(ACROSS[axis], "column"):
            forces = piece.above.least_tf, piece.above.greatest_tf
            asked[Same(other_column(sheet, top)), top.other.axis(axis)].append((piece, forces))
    found = {}
    for (key, its_axis), places in asked.items():
        M_c = moments(key.it, its_axis, {P for _, forces in places for P in forces})
        for piece, forces in places:
            P = min(forces, key=M_c.__getitem__)
            found[id(piece)] = P, M_c[P]
    return found


def _meetings(sheet: MemberSheet, axis: str) -> list[Meeting]:
    """Of the pieces that have forces, and beams along that direction or beams that are not known."""
    member, loads, along = sheet.member, sheet.loads, ACROSS[axis]
    P, M_b, M_next = magnitude(loads.P, "tf"), _typed(member, f"Mb{axis}"), _typed(member, f"Mc{axis}_next")
    extremes = []
    for piece in pieces(sheet):
        rows = sheet.need(piece_rows)[id(piece)]
        rows = rows[loads.with_earthquake[rows]] if loads.with_earthquake[rows].any() else rows
        if len(rows) and (M_b or piece.top.unknown(along, "strength") or restraining(piece.top, along)):
            extremes.append((piece, int(rows[P[rows].argmin()]), int(rows[P[rows].argmax()])))
    rated = [rows for piece, *rows in extremes if M_b or _beams(piece, along)]
    own = moments(member, axis, {P[row] for rows in rated for row in rows}) if rated else {}
    above, found = _columns_above(sheet, axis) if rated else {}, []
    for piece, least, greatest in extremes:
        row = greatest if own.get(P[greatest], 0) * (1 + 1e-5) < own.get(P[least], 0) else least
        low = member.is_rc and P[greatest] <= _low_axial(Same(member))
        if low and piece.top.other and piece.above:
            low = piece.above.greatest_tf <= _low_axial(Same(other_column(sheet, piece.top)))
        over = (0.0, 0.0) if piece.top.kind == "roof" else above.get(id(piece))
        other = over[1] if M_next is None and over else M_next
        sizes = own.get(P[row], 0.0), other, M_b or _beams(piece, along)
        found.append(Meeting(piece, axis, row, *sizes, over, float(P[greatest]), bool(low)))
    return found


def _unknown(at: Meeting) -> Finding:
    top, along = at.piece.top, ACROSS[at.axis]
    if at.M_b is None:
        return not_checked(join(gap.text for gap in top.unknown(along, "strength")))
    if gaps := top.unknown(along, "column"):
        return not_checked(join(gap.text for gap in gaps))
    if top.other:
        return not_checked(
            Text("上層柱 {n} 無內力。", "The column above, {n}, has no forces.", n=top.other.member.id)
        )
    return missing(f"Mc{at.axis}_next")


def _understated(at: Meeting) -> Text | None:
    """Why the beams may be too strong after all."""
    top, along = at.piece.top, ACROSS[at.axis]
    if at.ratio(strongest(top, along, "usual").total("M_n")) > 1:
        return _SLAB
    M_b = max(sway.total("M_n_full") for sway in sways(top, along))
    return Text(*_COMPRESSION_BARS, M=tf_m(M_b)) if at.ratio(M_b) > 1 else None


def _judge(sheet: MemberSheet, at: Meeting) -> Finding:
    """It has a ratio only where the comparison decides."""
    ratio = inf if at.M_b is None else at.ratio(at.M_b)
    if ratio <= 1:
        doubt = _understated(at) if sheet.member.lacks(f"Mb{at.axis}") and not at.low_axial else None
        return Finding(Status.REVIEW if doubt else Status.PASS, doubt, ratio)
    known = at.M_b is not None and at.M_next is not None
    if at.low_axial:
        return (
            Finding(Status.REVIEW, _ONLY_BY_THE_WORDS, ratio)
            if known and at.M_next
            else Finding(Status.PASS, _WAIVED)
        )
    if not known:
        return _unknown(at)
    if sheet.member.lacks(f"Mb{at.axis}") and bounded(at.piece.top, ACROSS[at.axis]):
        return Finding(Status.REVIEW, BOUND, ratio)
    return Finding(Status.FAIL, None if sheet.member.is_rc or at.M_next else _NO_ROOF_WAIVER, ratio)


def _write_above(sheet: MemberSheet, at: Meeting) -> None:
    top, forces = at.piece.top, at.piece.above
    assert at.above and top.other and forces
    above, (P, M) = other_column(sheet, top), at.above
    case = forces.least_case if forces.least_tf == P else forces.greatest_case
    text = Text(
        "上層柱 {n} 於軸力 {P}{c}時最弱，$M_{c,next}$ = {M}。",
        "The column above, {n}, is weakest under {P}{c}, with $M_{c,next}$ = {M}.",
        n=above.id,
        P=P * tf,
        c=Text("（{c}）", " ({c})", c=case) if case else Text(" ", ""),
        M=tf_m(M),
    )
    sheet.note(text)
    write_moment_above(sheet, above, top.other.axis(at.axis), P * tf)


def _work(sheet: MemberSheet, at: Meeting, verdict: Finding) -> Finding:
    member, top, along = sheet.member, at.piece.top, ACROSS[at.axis]
    sheet.part(Text("{p}（對 {a} 軸彎曲）", "Bending about {a}: {p}", p=at.place, a=at.axis))
    sheet.pin(at.row)
    write_moment(sheet, at.axis, sheet.loads.P[at.row])
    parts, Sigma__M_b = [], getattr(member, f"Mb{at.axis}")
    sway = strongest(top, along) if Sigma__M_b is None else None
    if at.M_next is None:
        parts.append(_ALONE)
    elif at.above and top.other and member.lacks(f"Mc{at.axis}_next"):
        _write_above(sheet, at)
    if sway:
        parts.append(
            Text("梁取較不利之轉向：{b}。", "The beams' stronger sense is {b}.", b=describe(sheet, sway))
        )
    if parts:
        sheet.note(join(parts))
    if sway:
        formula = concrete.beam_sum if member.is_rc else concrete.beam_sum.cited(composite.STRONG_COLUMN)
        with sheet.shown(sheet.in_full or len(sway.ends) > 1):
            Sigma__M_b = sheet.work(of_beams(formula, "M_n"), **sway.moments("M_n"))
    required = sheet.work(
        concrete.beam_moments if member.is_rc else composite.required_sum, Sigma__M_b=Sigma__M_b
    )
    formula = concrete.column_moments if member.is_rc else composite.column_sum
    with sheet.shown(sheet.in_full or bool(at.M_next)):
        total = sheet.work(formula, M_c=tf_m(at.M_c), M_c_next=tf_m(at.M_next or 0.0))
    title = Text("{t}，{p}", "{t}, {p}", t=TITLE, p=at.place)
    found = sheet.compare(title, ("M_req", required), ("Sigma__M_c", total), over=verdict.status)
    return replace(
        found, status=verdict.status, note=verdict.note, case=sheet.case_name(at.row), index=at.row
    )


def _typed_doubts(sheet: MemberSheet, axis: str, found: list[Meeting]) -> list[Finding]:
    member, doubts = sheet.member, []
    if (M_b := getattr(member, name := f"Mb{axis}")) is not None:
        doubts += typed.under_analysis(name, M_b, typed.end_moment(sheet.loads, axis, "t"))
        doubts += typed.against_frame(
            name, M_b, tf_m(max(_beams(p, ACROSS[axis]) or 0 for p in pieces(sheet)))
        )
    known = [at.above[1] for at in found if at.above]
    if known and (M_next := getattr(member, name := f"Mc{axis}_next")) is not None:
        doubts += typed.against_frame(name, M_next, tf_m(min(known)), strength=True)
    return doubts


def _write_waiver(sheet: MemberSheet, waived: list[Meeting]) -> None:
    at = max(waived, key=lambda at: at.P_max)
    text = "{p}含地震力之最大軸壓力為 {P}。", "{p}The greatest axial force with earthquake is {P}."
    sheet.note(Text(*text, p=at.piece.name and Text("{p}：", "{p}: ", p=at.piece.name), P=at.P_max * tf))
    sheet.work(concrete.low_axial, A_g=gross_area(sheet.member), f_c=sheet.member.fc)


def _strong_column(sheet: MemberSheet, reference: Reference) -> None:
    by_axis = {axis: _meetings(sheet, axis) for axis in "xy"}
    judged = [(at, _judge(sheet, at)) for found in by_axis.values() for at in found]
    rated = [(at, verdict) for at, verdict in judged if verdict.ratio is not None]
    worst = worst_each_way(rated, lambda pair: pair[0].axis, lambda pair: pair[1])
    findings = sheet.each(worst, lambda pair: _work(sheet, *pair), lambda finding: [finding])
    findings += few(verdict for _, verdict in judged if verdict.ratio is None)
    rows = [
        Line(
            at.place, at.axis, [None if M is None else tf_m(M) for M in (at.M_c, at.M_next, at.M_b)], verdict
        )
        for at, verdict in (judged if sheet.printing and rated else ())
        if at.M_b is not None
    ]
    write_joints(sheet, ("$M_c$", "$M_{c,next}$", r"$\Sigma M_b$"), rows)
    if waived := [at for at, verdict in judged if verdict.note in (_WAIVED, _ONLY_BY_THE_WORDS)]:
        _write_waiver(sheet, waived)
    findings += [doubt for axis, found in by_axis.items() for doubt in _typed_doubts(sheet, axis, found)]
    if unloaded := [piece.name for piece in pieces(sheet) if not len(sheet.need(piece_rows)[id(piece)])]:
        findings.append(not_checked(Text("{p} 無內力。", "{p} has no forces.", p=unloaded[0])))
    values = {f"Mc{at.axis}": tf_m(at.M_c) for at, _ in reversed(judged) if at.M_b is not None}
    values |= {f"Mc{at.axis}": tf_m(at.M_c) for at, _ in worst}
    findings += transfer(sheet)
    sheet.check(
        "strong_column", TITLE, reference, *findings or [Finding(Status.PASS, NO_BEAM)], values=values
    )


def strong_column(sheet: MemberSheet) -> None:
    """Outside a special frame only SRC 8.4.2 is left."""
    reference = sheet.cite("strong_column") if sheet.member.is_rc else composite.STRONG_COLUMN
    if not sheet.design.seismic:
        if findings := transfer(sheet):
            sheet.check("strong_column", composite.strength_ratio.title, composite.TRANSFER, *findings)
    elif "P" in sheet.loads.missing:
        sheet.check("strong_column", TITLE, reference, missing("P"))
    else:
        _strong_column(sheet, reference)
