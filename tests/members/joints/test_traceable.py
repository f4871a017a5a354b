"""A composite column's joints derive what they use, under symbols of one meaning."""

import re

import pytest
from pytest import approx

from calcs.model.surroundings import Framing
from tests.support.joints import BOX, ENCASED, G, S, beam, joint, run

SRC = beam(G, id="SG", steel="H 400x200x8x13", Fys=3300)
"""Z = 20 × 1.3 × 38.7 + 0.8 × 37.4² / 4 = 1286, and Mns = 42.44."""


def page(top, member=ENCASED, **design):
    made = run(top, member=member.replace(Kx=1, Ky=1), printing=True, brief=True, **design)
    made.result()
    found = (block for step in made.steps for block in made.sheet(step).finished())
    return "\n".join(block.markdown("en") for block in found if hasattr(block, "markdown")).replace("\\", "")


@pytest.fixture(scope="module")
def encased():
    above = ENCASED.replace(steel="XH 500x200x10x16", fc=350)
    return page(joint(of=SRC, other=above))


def test_the_strengths_in_pure_bending_are_derived(encased):
    # Z of the cross above: 2096.4 + 2 × 1.6 × 20² / 4 + 45.8 × 1² / 4 = 2427.8
    assert re.search(r"M_\{ns,next\}\$ = 2428.cm³ × 3300.kgf/cm² = 80\.12", encased)
    assert "42.44 + 42.44 = 84.87" in encased
    assert "(80.95 − 42.44) + (104.7 − 42.44) = 100.8" in encased
    sums = re.findall(r"M_\{nrc,0(?:,next)?\}\$ = concrete (.+?) \+ bars (.+?) = ([\d.]+)", encased)
    assert len(sums) == 2
    for concrete, bars, total in sums:
        assert eval(f"{concrete} + {bars}".replace("×", "*").replace("−", "-")) == approx(
            float(total), abs=0.1
        )


def test_the_beams_nominal_and_probable_moments_have_their_own_symbols(encased):
    assert "M_{top}" not in encased and "M_{n,top}" in encased and "M_{pr,top}" in encased


def test_a_beam_with_bars_is_worked_before_a_stronger_steel_one():
    strong = beam(S, steel="H 700x300x13x24")
    text = page(joint("+y -y", of=SRC, other=ENCASED, more=(Framing("+x", strong),)))
    assert "SG with its top in tension is worked" in text and "M_{prc,b}" in text


def test_a_joint_that_passes_outside_a_seismic_frame_says_what_was_checked():
    assert "the joint's shear is not checked" in page(joint(of=S, other=BOX), BOX, seismic=False)
