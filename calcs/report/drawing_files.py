"""``schedule.pdf`` and ``schedule.dxf``, which are written again only when the drawing has changed."""

import hashlib
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import pikepdf

from calcs.core.text import Language
from calcs.report.drawing.schedule import PAPER, TITLE, Schedule
from calcs.report.drawing.svg import to_svg
from calcs.report.export.typeset import compile_typst

PDF, DXF = FILES = "schedule.pdf", "schedule.dxf"
_MANY = 20
"""With more sheets, the drawing is set in a process of its own."""


class Drawing(NamedTuple):
    """The PDF, wherever it is now. It is `fresh` unless the last build's files still stand."""

    pdf: Path
    pages: int
    fresh: bool


def _to_pdf(pages: Sequence[str], lang: Language, key: str) -> bytes:
    source = (
        f'#set document(title: "{TITLE.plain(lang)}", keywords: "{key}", '
        "date: datetime(year: 2000, month: 1, day: 1))\n"
        f"#set page(width: {PAPER[0]}mm, height: {PAPER[1]}mm, margin: 0mm)\n"
        f'#for n in range({len(pages)}) {{ page(image(str(n) + ".svg", width: 100%)) }}'
    )
    with tempfile.TemporaryDirectory(prefix="calcs-") as folder:
        for number, page in enumerate(pages):
            (Path(folder) / f"{number}.svg").write_text(page, encoding="utf-8")
        return compile_typst(source, Path(folder), len(pages) > _MANY, pdf_standards=["a-3b"], pdf_tags=False)


def write_drawing(
    schedule: Schedule, lang: Language, folder: Path, program: str, earlier: Path | None
) -> Drawing:
    """`earlier` is the folder of the last build, if its two files are intact; `program` changes with the program.

    The PDF carries a hash of what it shows as its keyword, by which the next build knows it.
    """
    pages = [to_svg(sheet, *PAPER) for sheet in schedule.sheets]
    found = hashlib.sha256(program.encode())
    for page in pages:
        found.update(page.encode())
    if earlier:
        with pikepdf.open(earlier / PDF) as pdf:
            if str(pdf.docinfo.get("/Keywords", "")) == found.hexdigest():
                return Drawing(earlier / PDF, len(pages), False)
    from calcs.report.drawing.dxf import to_dxf

    (folder / PDF).write_bytes(_to_pdf(pages, lang, found.hexdigest()))
    (folder / DXF).write_bytes(to_dxf(schedule.sheets, PAPER, schedule.scale))
    return Drawing(folder / PDF, len(pages), True)
