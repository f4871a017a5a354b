"""Skipping the loads that cannot govern, and remembering answers, change no result."""

from dataclasses import replace

import numpy as np
import pytest

from calcs.codes.concrete.editions import EDITIONS
from calcs.core.sheet import Sheet
from calcs.core.text import Text
from calcs.mechanics import bounds, surface
from calcs.mechanics.section import Concrete, Section
from calcs.mechanics.shapes import rectangle
from calcs.mechanics.surface import Surface
from calcs.members import strength
from calcs.members.interaction import rate_on_surface, write_figures
from tests.mechanics.sample_sections import KINDS, design_surface, perimeter, random_loads, random_section
from tests.support import samples

ODD = {
    "light": Section(Concrete(rectangle(110, 110), 700, 0.65), perimeter(110, 110, 2, 2, 2.0, 2800)),
    "heavy": Section(Concrete(rectangle(45, 45), 180, 0.85), perimeter(45, 45, 5, 5, 10.07, 6985)),
    "blade": Section(Concrete(rectangle(25, 240), 240, 0.85), perimeter(25, 240, 2, 9, 3.87, 4200)),
}
SECTIONS = {f"{kind}-{seed}": random_section(kind, seed) for kind in KINDS for seed in (0, 1)} | ODD
REINFORCED = [name for name, section in SECTIONS.items() if not section.is_plain]


def states(section, count):
    rng = np.random.default_rng(3)
    return Surface(section).integrator.forces(rng.uniform(0, 7, count), rng.random(count) ** 2)


@pytest.mark.parametrize("name", REINFORCED)
def test_no_state_of_the_section_is_bounded_below_one(name):
    """A state has a nominal ratio of exactly 1. Most of the margin must be left over."""
    section = SECTIONS[name]
    assert Surface(section)._solver.bounds(states(section, 3000)).min() > bounds.MARGIN / 1.01


@pytest.mark.parametrize("name", SECTIONS)
def test_the_same_load_governs_with_the_same_strength(name):
    section = SECTIONS[name]
    design, rng = design_surface(section), np.random.default_rng(5)
    scattered = random_loads(section, 200, seed=2)
    # All within 3% of the design surface, the folds of φ included, so that any of them may govern.
    ratio = design.capacity(*scattered).ratio
    close = scattered / np.where(np.isfinite(ratio), ratio, 1) * rng.uniform(0.97, 1, 200)
    for loads in (scattered, close, np.hstack([0.6 * close, close[:, :1]])):
        whole, quick = design.capacity(*loads), design.governing(*loads)
        index = whole.ratio.argmax()
        assert quick.ratio.argmax() == index
        for field, column in vars(whole).items():
            assert getattr(quick, field)[index] == pytest.approx(column[index], rel=1e-9, nan_ok=True)


def test_most_loads_are_skipped_and_the_first_of_equals_governs():
    design = design_surface(SECTIONS["rectangle-0"])
    loads = np.tile(random_loads(design.section, 400), 2)
    ratio = design.governing(*loads).ratio
    assert (ratio == 0).mean() > 0.5
    assert ratio.argmax() == design.capacity(*loads[:, :400]).ratio.argmax()


def test_equal_loads_on_the_cap_and_zero_loads():
    design = design_surface(SECTIONS["rectangle-0"])
    cap = 0.65 * design.reduction.Pn_max
    assert design.governing(np.full(300, cap / 2), 0, 0).ratio == pytest.approx(0.5)
    assert not design.governing(np.zeros(300), 0, 0).ratio.any()


def test_a_bound_that_proves_wrong_is_not_trusted(monkeypatch):
    monkeypatch.setattr(bounds, "MARGIN", 0.1)
    monkeypatch.setattr(surface, "_MOST_REMEMBERED", 0)
    design = design_surface(SECTIONS["circle-0"])
    assert design.governing(*random_loads(design.section, 200)).ratio.all()


def test_a_remembered_answer_is_of_its_own_section_and_cannot_be_spoilt():
    section = SECTIONS["rectangle-0"]
    stronger = replace(section, bars=(*section.bars[:-1], replace(section.bars[-1], area=30.0)))
    first = Surface(section).at_axial(np.pi, 0)
    moment = first.Mn[0]
    first.Mnx[:] = 0
    assert Surface(section).at_axial(np.pi, 0).Mn[0] == moment == Surface(section).at_axial(np.pi, P=0).Mn[0]
    assert Surface(stronger).at_axial(np.pi, 0).Mn[0] > 1.05 * moment
    assert design_surface(section).at_axial(np.pi, 0).phi[0] < 1


def test_a_figure_marks_every_failing_load_and_not_only_those_that_may_govern():
    member = samples.member("C1")
    design, sheet = strength.design_surface(member, "2023"), Sheet()
    loads = 2 * random_loads(design.section, 300)
    forces = strength.force(loads[0]), *map(strength.moment, loads[1:])
    result = rate_on_surface(sheet, Text(""), design, *forces, EDITIONS["2023"])
    write_figures(sheet, result, solid=False)
    failing = design.capacity(*loads).ratio > 1
    assert (design.governing(*loads).ratio[failing] == 0).any() and (result.ratio[failing] > 1).all()
    assert ((sheet.blocks[-1].data["ratio"] > 1) == failing).all()
