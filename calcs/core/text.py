"""Report wording in both languages, and the escaping that keeps users' text as text."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, Literal, NamedTuple, get_args

import numpy as np

from calcs.core import units

Language = Literal["zh-TW", "en"]
_MATH_OR_FIELD = re.compile(r"(\$[^$]+\$|\{\w+\})")


_shown: list[Language] = ["zh-TW"]


def set_language(lang: Language) -> None:
    """The language in which a notebook shows a member, a result or a formula. A `Report` has its own."""
    if lang not in get_args(Language):
        raise ValueError(f"the language is one of {', '.join(get_args(Language))}, not {lang!r}")
    _shown[0] = lang


def shown_language() -> Language:
    return _shown[0]


def escape(text: str) -> str:
    """`text` as Markdown that prints as itself, in JupyterLab and through pandoc."""
    text = re.sub(r"[\x00-\x20\x7f-\x9f\u2028\u2029]+", " ", text)
    text = re.sub(r"""[\\`*_{}\[\]<>#|~^&@!]|^[-+:(%]""", r"\\\g<0>", text)
    text = re.sub(r"^( ?\w+)([.)])(?= |$)", r"\1\\\2", text)
    return text.replace("$", "<span>&#36;</span>")


@lru_cache(maxsize=4096)
def _pieces(wording: str, marked: bool, hints: bool) -> tuple[tuple[str | None, str], ...]:
    """Each piece of a `Text`: its name if it may be a field, and how it is written otherwise."""
    pieces: list[tuple[str | None, str]] = []
    for index, piece in enumerate(_MATH_OR_FIELD.split(re.sub("⟦([^⟧]*)⟧", r"\1" if hints else "", wording))):
        if index % 2 and piece[0] == "$":
            if not (marked or hints):
                piece = piece.replace(r"\beta", "β").replace(r"\Sigma ", "Σ")
            pieces.append((None, piece if marked else re.sub(r"\\text|\\mathrm|\\,|[$\\{}_]", "", piece)))
        elif piece:
            pieces.append((piece[1:-1] if index % 2 else None, escape(piece) if marked else piece))
    return tuple(pieces)


class Key(NamedTuple):
    """What a program knows a finding by, however its title is worded."""

    name: str = ""
    along: str = ""
    """The direction of the legs or of the shear: x, y, or a text with both."""
    zone: str = ""
    """``ends`` or ``middle``."""


class Text:
    """One piece of wording, in Traditional Chinese and in English.

    It is plain text, except for LaTeX between ``$`` signs and, outside those, ``{name}`` fields.
    A field takes a quantity, a number, another `Text`, or a string, which is never read as markup.
    What stands in ``⟦ ⟧`` helps whoever fills in the schedule, so it is in the terminal and in JSON but on no page.
    """

    _key = Key()

    def __init__(self, zh: str, en: str | None = None, /, **fields: Any) -> None:
        self.zh, self.en, self.fields = zh, zh if en is None else en, fields

    def keyed(self, name: str = "", along: str = "", zone: str = "") -> "Text":
        """The same wording, with a `key`."""
        text = Text(self.zh, self.en, **self.fields)
        text._key = Key(name, along, zone)
        return text

    @property
    def key(self) -> Key:
        """A direction or a zone that it was not given is that of a field."""
        name, along, zone = self._key
        for inner in (field.key for field in self.fields.values() if isinstance(field, Text)):
            along, zone = along or inner.along, zone or inner.zone
        return Key(name, along, zone)

    def _render(self, lang: Language, marked: bool, hints: bool = False) -> str:
        write, fields = markdown if marked else plain if hints else stated, self.fields
        pieces = _pieces(self.en if lang == "en" else self.zh, marked, hints)
        return "".join([write(fields[name], lang) if name in fields else shown for name, shown in pieces])

    def plain(self, lang: Language) -> str:
        return self._render(lang, marked=False, hints=True)

    def stated(self, lang: Language) -> str:
        """Plain text, as a page states it."""
        return self._render(lang, marked=False)

    def markdown(self, lang: Language) -> str:
        return self._render(lang, marked=True)

    def __repr__(self) -> str:
        return f"Text({self.plain('en')!r})"


def join(texts: Iterable[Any], zh: str = "", en: str = " ") -> Text:
    fields = {f"t{index}": text for index, text in enumerate(texts)}
    slots = [f"{{{name}}}" for name in fields]
    return Text(zh.join(slots), en.join(slots), **fields)


def plain(value: Any, lang: Language) -> str:
    """Anything that can stand in a table cell or a field, as plain text."""
    if isinstance(value, Text):
        return value.plain(lang)
    if isinstance(value, str | int | np.integer):
        return str(value)
    if isinstance(value, float | np.floating | np.ndarray | units.ureg.Quantity):
        return units.plain(*units.displayed(value))
    return "—" if value is None else str(value)


def stated(value: Any, lang: Language) -> str:
    return value.stated(lang) if hasattr(value, "stated") else plain(value, lang)


def markdown(value: Any, lang: Language) -> str:
    return value.markdown(lang) if hasattr(value, "markdown") else escape(plain(value, lang))


def table(header: Sequence[Any], rows: Iterable[Sequence[Any]], lang: Language, align: str = "") -> str:
    """A Markdown table. `align` has ``l``, ``c`` or ``r`` per column; by default the first is left."""
    rule = {"l": ":--", "c": ":-:", "r": "--:"}
    align = align or "l" + "c" * (len(header) - 1)
    lines = [[markdown(cell, lang) for cell in row] for row in (header, *rows)]
    lines.insert(1, [rule[side] for side in align])
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def block(kind: str, *paragraphs: str) -> str:
    """Markdown paragraphs in a named block, which the page layout styles."""
    return "\n\n".join((f'<div class="{kind}">', *filter(None, paragraphs), "</div>"))
