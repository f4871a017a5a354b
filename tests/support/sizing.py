"""Seeded columns without reinforcement, and the search that tries every option."""

import random

import numpy as np

from calcs import check_member, read_project
from calcs.core.units import cm
from calcs.members.layout import legs_of
from calcs.members.quantities import take_off
from calcs.sizing.blanks import assembled
from calcs.sizing.building import design_project
from calcs.sizing.draft import Draft
from calcs.sizing.options import Options
from tests.support import samples

BARE = {"type": "rc", "fy": 4200, "fyt": 4200, "cover": 4, "Kx": 1, "Ky": 1}
_OF_BARS = ["bar_ratio", "detailing", "axial", "interaction", "slenderness", "strong_column"]
_OF_BARS += ["tension", "amplified_axial", "interaction_steel"]


def column(rng, sides):
    """Seismic or not, oblong or round, slender or not; some with beams that limit the shear or must be weaker."""
    b, h, fc = rng.choice(sides), rng.choice(sides), rng.choice((280, 350, 420))
    h = min(max(h, b - 20), b + 20)
    cells = BARE | {"fc": fc, "L": (L := 6 * max(b, h)), "hn": L - 60, "Qx": 0, "Qy": 0}
    cells |= {"D": b} if rng.random() < 0.15 else {"b": b, "h": h}
    cells["seismic"] = rng.random() < 0.75
    squash = b * (b if "D" in cells else h) * fc / 1e3 * (0.78 if "D" in cells else 1)
    if rng.random() < 0.3:
        cells |= dict.fromkeys(("Ve_x", "Ve_y"), round(squash * rng.uniform(0.03, 0.06), 1))
    return cells, squash, min(b, h)


def round_column(rng, sides):
    while "D" not in (made := column(rng, sides))[0]:
        pass
    return made


def encased_column(rng, sides):
    """An H, a cross or a box under 13 to 17 cm of concrete."""
    b, fc, kind = rng.choice(sides) + 15, rng.choice((280, 350, 420)), rng.choice(("H", "XH", "BOX"))
    d = 10 * b - rng.choice((260, 300, 340))
    steel = f"BOX {d}x{d}x16" if kind == "BOX" else f"{kind} {d}x{min(d // 2, 250)}x12x19"
    cells = BARE | {"type": "encased-filled" if kind == "BOX" else "encased", "steel": steel, "Fys": 3300}
    cells |= {"b": b, "h": b, "fc": fc, "L": 6 * b, "hn": 6 * b - 60, "Qx": 0, "Qy": 0}
    cells |= {"fyt": "SD420W"}
    return cells | {"seismic": rng.random() < 0.75}, b * b * fc / 1e3 * rng.uniform(0.7, 1.3), b


KINDS = {"any": column, "round": round_column, "encased": encased_column}


def write(folder, count, rows, seed, sides=range(55, 90, 5), habits="", code="2023", kind="any"):
    rng, members, forces = random.Random(seed), {}, []
    for name in (f"M{number:03}" for number in range(count)):
        members[name], squash, side = KINDS[kind](rng, sides)
        n, m = rng.uniform(0.15, 0.42), rng.uniform(0.03, 0.085)
        for row in range(rows):
            moments = {M: round(squash * side / 100 * rng.uniform(-m, m), 2) for M in ("Mx", "My")}
            shears = {V: round(squash * rng.uniform(-m, m) / 3, 2) for V in ("Vx", "Vy")}
            P = round(squash * rng.uniform(0.02, n), 2)
            forces.append({"member": name, "case": f"U{row}", "P": P, **moments, **shears})
    samples.write_project(folder, members, forces, f"[sizing]\n{habits}\n")
    settings = folder / "project.toml"
    settings.write_text(settings.read_text("utf-8").replace('"2011"', f'"{code}"'), "utf-8")
    return folder


def weight(member):
    return take_off(member, member.L, member.hn).reinforcement


def _meets(member, project, checks):
    result = check_member(
        member, project.loads[member.id], project.design, checks=checks, stop_at_failure=True
    )
    return not any(each.status in ("fail", "review") for check in result.checks for each in check.findings)


def lightest(draft, name):
    """Every option in the order of weight, until one passes. Nothing is inferred but that bars ignore spacings.

    Legs that cannot be placed round the steel leave a layout that is tried under its own, fewer legs.
    """
    blank, member, of_bars = draft.blanks[name], draft.members[name], {}
    options = Options(blank, draft.habits, draft.is_seismic(name), ((member.L.m_as(cm), member.hn.m_as(cm)),))
    for flat in np.argsort(options.weight, axis=None, kind="stable"):
        chosen = options.values(np.unravel_index(flat, options.weight.shape))
        key = chosen["bars"], chosen["nx"], chosen["ny"], chosen["ties"].size, chosen["ties"].spiral
        key += str(chosen["bar_pitch"]), chosen["welded_hoops"]
        if of_bars.get(key, True):
            trial = assembled(blank.values(chosen))
            if key not in of_bars:
                of_bars[key] = not any(trial.problems({})) and _meets(trial, draft.project, _OF_BARS)
            placed = trial.is_rc or all(legs_of(trial, a) == chosen[f"legs_{a}"] for a in "xy")
            if of_bars[key] and placed and _meets(trial, draft.project, ["hoops", "shear"]):
                return draft.filled(name, blank.cells(chosen))
    return None


def against_exhaustive(folder, out):
    """For each column that any option lets pass: its weight over the least, and whether it passes."""
    design_project(folder, out, jobs=1)
    draft, sized = Draft(folder), read_project(out)
    for member in sized.members:
        if best := lightest(draft, member.id):
            yield (
                member.id,
                weight(member) / weight(best),
                _meets(member, sized, [*_OF_BARS, "hoops", "shear"]),
            )
