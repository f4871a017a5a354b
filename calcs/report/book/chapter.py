"""The parts of the book that are typeset apart: each member's, and the drawing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from calcs.model.member import Member

DRAWING = "drawing"
"""The anchor of the column schedule drawing."""


class Part(NamedTuple):
    """A PDF that is appended to the front matter, with the title of its bookmark and the hash of its file."""

    title: str
    pdf: Path
    pages: int
    digest: str


@dataclass(frozen=True)
class Chapter:
    member: Member
    notebook: Path
    citations: Sequence[Sequence[str]]
    others: Sequence[str] = ()
    """The members of its group that have no pages of their own."""
    shared: Mapping[str, Any] | None = None
    """Its methods and symbols, which the book states once."""


def anchor(index: int) -> str:
    return f"member-{index}"
