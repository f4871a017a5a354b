"""The one pint registry. It reads the trade's spellings and prints kgf/cm², tf and tf-m.

In this trade ``kg``, ``t``, ``T``, ``ton`` and ``lb`` are forces, so that is what they are here.
"""

import re
import unicodedata
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np
import pint
from pint.delegates.formatter.full import FullFormatter

from calcs.core import numbers
from calcs.core.quick_pint import by_units, new_registry

Quantity: TypeAlias = Any
"""A pint quantity of this registry: one value, or an array with one value per load case."""

MAX_UNIT_LENGTH = 40

_SPELLINGS = {
    "mm": "mm 公釐 公厘 毫米",
    "cm": "cm 公分",
    "m": "m 公尺 米",
    "inch": "in inch",
    "ft": "ft",
    "kgf": "kgf kg 公斤",
    "tf": "tf t ton tons tonf tonne tonnef 噸 公噸",
    "N": "n",
    "kN": "kn",
    "MN": "mn",
    "lbf": "lb lbs lbf",
    "kip": "kip kips",
    "Pa": "pa",
    "kPa": "kpa",
    "MPa": "mpa",
    "GPa": "gpa",
    "psi": "psi",
    "ksi": "ksi",
    "(kgf/cm**2)": "ksc",
    "(tf*m)": "tm tfm",
    "(kN*m)": "knm",
    "(N*mm)": "nmm",
    "hour": "h hr hrs hour hours 小時",
    "minute": "min mins minutes 分鐘",
    "s": "s sec 秒",
    "percent": "percent",
}
_CANONICAL = {word: name for name, words in _SPELLINGS.items() for word in words.split()}
_WORD = r"[A-Za-z_\u4e00-\u9fff]+"
_FACTOR = rf"({_WORD})(?:(?:\^|\*\*)?[1-6])?"
_JOIN = r"\s*[-*/·.⋅・‧×]\s*|\s+"
_NUMBER = r"[-+]?(?:[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?|\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?"


def normalise(text: str) -> str:
    """Full-width characters, ㎝, superscripts and the many dashes as plain ones; no outer space."""
    if text.isascii():
        return text.strip()
    text = re.sub("[\u200b-\u200f\ufeff]", "", unicodedata.normalize("NFKC", text))
    return re.sub("[\u2010-\u2015\u2212]", "-", text).strip()


@lru_cache(maxsize=1024)
def _to_pint(text: str) -> str:
    def word(match: re.Match[str]) -> str:
        name = _CANONICAL.get(match[1].lower())
        return match[0] if name is None else f"{name}**{match[2]}" if match[2] else name

    text = re.sub(rf"({_WORD})[-·.⋅・‧](?={_WORD})", r"\1*", normalise(text))
    return re.sub(rf"({_WORD})([1-6]?)", word, text)


class _TradeFormatter(FullFormatter):
    """Makes ``print`` and handcalcs' ``%%render`` show quantities the way the reports do."""

    def format_quantity(self, quantity: Any, spec: str = "", *args: Any, **kwargs: Any) -> str:
        if np.ndim(quantity.magnitude) == 0 and (not spec or spec.endswith("L")):
            value, unit = displayed(quantity)
            if not spec:
                return plain(value, unit)
            # handcalcs asks for ".3fL" unless the cell sets a precision or scientific notation.
            if spec == ".3fL" or not re.fullmatch(r"\.\d+[ef]L", spec):
                return latex(value, unit)
            number = re.sub(r"e\+?(-?)0*(\d+)", r" \\times 10^{\1\2}", format(value, spec[:-1]))
            return number + latex(1, unit)[1:]
        if not spec:
            return f"{quantity.magnitude} {_short_name(quantity.units)}".rstrip()
        return super().format_quantity(quantity, spec, *args, **kwargs)

    def format_unit(self, unit: Any, uspec: str = "", *args: Any, **kwargs: Any) -> str:
        if uspec.endswith("L"):
            return rf"\text{{{_short_name(unit)}}}".replace("%", r"\%")
        if not uspec and not unit.dimensionless:  # handcalcs reads the _ of pint's long names as a subscript
            return _short_name(unit)
        return super().format_unit(unit, uspec, *args, **kwargs)


ureg: Any = new_registry(_to_pint)
ureg.formatter = _TradeFormatter(ureg)
ureg.formatter.default_sort_func = None
ureg.Quantity._repr_latex_ = lambda self: f"${self:L}$"
ureg.Quantity._repr_html_ = None

mm, cm, m = ureg.Unit("mm"), ureg.Unit("cm"), ureg.Unit("m")
kgf, tf, kN = ureg.Unit("kgf"), ureg.Unit("tf"), ureg.Unit("kN")
ksc, MPa, tf_m = ureg.Unit("kgf/cm2"), ureg.Unit("MPa"), ureg.Unit("tf-m")
hour, minute = ureg.Unit("hour"), ureg.Unit("minute")

_DISPLAY = ("", "cm", "cm2", "cm3", "cm4", "tf", "tf-m", "kgf/cm2", "tf-m2", "kgf/cm", "min")
_KEPT = ("mm", "m", "kN", "kN-m", "MPa", "h", "mm/min", "degC")


@lru_cache(maxsize=512)
def unit_of(name: str) -> Any:
    return ureg.Unit(name)


@lru_cache(maxsize=512)
def base_factor(unit: Any) -> float:
    """How many kgf-cm-s units one `unit` is."""
    one = ureg.Quantity(1.0, unit).to_base_units()
    dims = one.dimensionality
    return float(f"{one.magnitude / 980.665 ** dims['[mass]'] / 0.01 ** dims['[length]']:.14g}")


@lru_cache(maxsize=2048)
def _conversion(source: Any, target: str) -> float:
    return float(f"{ureg.Quantity(1.0, source).m_as(unit_of(target)):.15g}")


_factor_to = by_units(_conversion)


def adopted(value: Any) -> Any:
    """A quantity of another pint registry as one of ours, through its root units. Anything else as it is."""
    if isinstance(value, pint.Quantity) and not isinstance(value, ureg.Quantity):
        return ureg.Quantity.from_tuple(value.to_root_units().to_tuple())
    return value


def magnitude(value: Any, unit: str) -> Any:
    """`value` as plain numbers in `unit`. Raises ``pint.DimensionalityError`` on another dimension."""
    if type(value) is not ureg.Quantity and not isinstance(value := adopted(value), ureg.Quantity):
        return value if unit in ("", "degC") else value * _conversion(unit_of(""), unit)
    if unit == "degC":
        return value.m_as("degC")
    return value.magnitude * _factor_to(value, unit)


def quantity(value: Any, unit: str) -> Quantity:
    """Plain numbers with `unit`. Pure numbers and Celsius temperatures stay plain."""
    return value if unit in ("", "degC") else ureg.Quantity(value, unit_of(unit))


@lru_cache(maxsize=512)
def display_unit(unit: Any) -> str:
    """The unit in which a value of this unit is printed."""
    for name in _KEPT:
        if unit == unit_of(name):
            return name
    for name in _DISPLAY:
        if unit.dimensionality == unit_of(name).dimensionality:
            return name
    return f"{unit:~C}"


_display_unit_of = by_units(lambda unit, _: display_unit(unit))


def displayed(value: Any) -> tuple[float, str]:
    """One value as the number and the unit to print."""
    value = value if type(value) is ureg.Quantity else adopted(value)
    unit = _display_unit_of(value) if isinstance(value, ureg.Quantity) else ""
    return float(magnitude(value, unit)), unit


def label(unit: str) -> str:
    """``kgf/cm2`` as ``kgf/cm²``."""
    unit = re.sub(r"\*\*(?=\d(?![.\d]))", "", unit).replace("**", "^").replace("*", "-")
    unit = unit.replace("degC", "°C").replace("percent", "%")
    return re.sub(r"(?<=[A-Za-z])\d", lambda digit: numbers.superscript(digit[0]), unit)


def _short_name(unit: Any) -> str:
    """A unit's own name, not the one in which its values are printed."""
    return label(next((name for name in (*_KEPT, *_DISPLAY) if unit == unit_of(name)), f"{unit:~C}"))


def plain(value: float, unit: str, digits: int = numbers.DIGITS) -> str:
    return f"{numbers.plain(value, digits)} {label(unit)}".rstrip()


def latex(value: float, unit: str, digits: int = numbers.DIGITS) -> str:
    number = numbers.latex(value, digits)
    return rf"{number}\,\text{{{label(unit)}}}".replace("%", r"\%") if unit else number


@lru_cache(maxsize=512)
def parse_unit(text: str) -> Any:
    """A unit that a user typed. Only the trade's units are accepted, and nothing is evaluated."""
    if len(text) > MAX_UNIT_LENGTH:
        raise ValueError(f"a unit is at most {MAX_UNIT_LENGTH} characters long")
    clean = normalise(text).replace("%", "percent")
    if not re.fullmatch(rf"{_FACTOR}(?:(?:{_JOIN}){_FACTOR})*", clean) or any(
        word.lower() not in _CANONICAL for word in re.findall(_WORD, clean)
    ):
        raise ValueError(f"'{text}' is not a known unit")
    return unit_of(re.sub(rf"(?<!\*)(?:{_JOIN})(?={_WORD})", lambda j: "/" if "/" in j[0] else "*", clean))


def parse_quantity(text: str, unit: str = "") -> Quantity:
    """A number that a user typed, with or without a unit. `unit` is both the default and the dimension."""
    return ureg.Quantity(*_parsed(text, unit))


@lru_cache(maxsize=4096)
def _parsed(text: str, unit: str) -> tuple[float, Any]:
    match = re.fullmatch(rf"({_NUMBER})\s*([^-\d.,\s].*)?", normalise(text))
    if not match or not np.isfinite(number := float(match[1].replace(",", ""))):
        hint = ". Write it like -1234.5" * bool(re.fullmatch(r"[-+\d.,\s]+", text))
        raise ValueError(f"'{text[:60]}' is not a number{hint}")
    given = parse_unit(match[2]) if match[2] else unit_of(unit)
    if unit and given.dimensionality != unit_of(unit).dimensionality:
        raise ValueError(f"'{text}' has the wrong dimension: it cannot be converted to {label(unit)}")
    return number, given
