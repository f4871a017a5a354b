"""Material grades by name, as specified strengths in kgf/cm²."""

from typing import Any

from calcs.core.units import MPa, ksc

STEEL_MODULUS = 2.04e6 * ksc

BAR_GRADES = {
    "SD280": 2800,
    "SD280W": 2800,
    "SD420": 4200,
    "SD420W": 4200,
    "SD490W": 5000,
    "SD550W": 5600,
    "SD690": (685 * MPa).m_as(ksc),
    "SD790": (785 * MPa).m_as(ksc),
}

GRADE_ROUNDING = 1.025
"""A grade's yield stress in MPa is up to this many times its round figure in kgf/cm²."""

THICK_PLATE = 4.0
"""Thickness in cm beyond which a grade's name no longer fixes the yield stress."""

STEEL_GRADES = {
    "A36": 2500,
    "SS400": 2400,
    **{f"{series}400{quality}": 2400 for series in ("SN", "SM") for quality in ("", "A", "B", "C")},
    **{f"SN490{quality}": 3300 for quality in ("", "B", "C")},
    **{f"SM490{quality}": 3200 for quality in ("", "A", "B", "C")},
    "A572 Gr.50": 3500,
    "A992": 3500,
    "SM570": 4200,
}

ROD_GRADES = {"A490": 10500, "SS400": 4100}

# How the strengths of a column or a beam are read from their cells
CONCRETE_STRENGTH: dict[str, Any] = {"unit": "kgf/cm2", "plausible": (140, 2000)}
BAR_YIELD: dict[str, Any] = {"unit": "kgf/cm2", "plausible": (2300, 8100), "choices": BAR_GRADES}
TIE_YIELD: dict[str, Any] = BAR_YIELD | {"plausible": (2300, 14000)}
STEEL_YIELD: dict[str, Any] = {"unit": "kgf/cm2", "plausible": (1800, 8000), "choices": STEEL_GRADES}


def weldable(grade: str | None) -> bool:
    """CNS 560 marks a weldable bar with a W."""
    return bool(grade and grade.endswith("W"))
