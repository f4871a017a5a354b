"""The submittal: front matter, every member's pages, then the column schedule drawing."""

import io
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import accumulate
from pathlib import Path
from typing import Any

import nbformat
import pikepdf

from calcs.model.project import Project
from calcs.report import results
from calcs.report.attachments import INPUT_PREFIX
from calcs.report.book.chapter import DRAWING, Chapter, Part, anchor
from calcs.report.book.draft import Draft
from calcs.report.book.front import front_matter
from calcs.report.export import formats, shapes
from calcs.report.export.document import Document, Page
from calcs.report.export.exporters import ReportExporter
from calcs.report.export.typeset import to_pdf
from calcs.report.resources import wording

__all__ = ["Chapter", "Front", "Part", "write_other_formats"]


def _titled(page: Page, found: dict[str, Any]) -> Page:
    title = wording(page.lang)["title"]
    return replace(page, title=title, numbered=False, detail="full", draft=not found["project"]["final"])


class Front:
    """The front matter as a PDF, with its attachments still empty. `earlier` is the last build's `to_json`."""

    def __init__(
        self,
        project: Project,
        found: dict[str, Any],
        chapters: Sequence[Chapter],
        page: Page,
        earlier: Mapping[str, Any],
    ) -> None:
        self._document = front_matter(Draft(project, found, chapters, _titled(page, found), "pdf"))
        kinds = {results.NAME: "data"} | {INPUT_PREFIX + file.name: "source" for file in project.files}
        self._attachments = [(name, name.encode(), kind) for name, kind in kinds.items()]
        self._targets = (*map(anchor, range(len(chapters))), DRAWING)
        self._pages, self._shapes = earlier.get("pages", 0), shapes.Memory(earlier.get("shapes", ""))
        self._starts: list[int] = []
        self._pdf = b""

    def set(self, lengths: Sequence[int]) -> bytes:
        """`lengths` are the chapters' pages. The page numbers also depend on the front matter's own length.

        That is guessed, and a wrong guess costs another pass: ``front.typ`` gives any number the same room.
        """
        while (starts := list(accumulate(lengths, initial=self._pages + 1))) != self._starts:
            with self._shapes:
                numbers = dict(zip(self._targets, starts, strict=True))
                self._pdf = to_pdf(self._document, self._attachments, numbers, "front.typ")
            with pikepdf.open(io.BytesIO(self._pdf)) as pdf:
                self._starts, self._pages = starts, len(pdf.pages)
        return self._pdf

    def to_json(self) -> dict[str, Any]:
        return {"pages": self._pages, "shapes": self._shapes.text()}


def _joined(chapters: Sequence[Chapter], page: Page) -> Document:
    document, exporter = Document(page), ReportExporter(default_preprocessors=[])
    for index, chapter in enumerate(chapters):
        part, _ = exporter.document(
            nbformat.reads(chapter.notebook.read_text(encoding="utf-8"), as_version=4)
        )
        title, _, rest = part.markdown.partition("\n")
        document.add(f"{title} {{#{anchor(index)}}}\n{rest}" if title.startswith("# ") else part.markdown)
        document.images |= part.images
    return document


def write_other_formats(
    project: Project, found: dict[str, Any], chapters: Sequence[Chapter], page: Page, folder: Path
) -> None:
    """Word and HTML, if the project asks for them."""
    if not project.formats:
        return
    page = _titled(page, found)
    members = _joined(chapters, page)
    for suffix in project.formats:
        whole = front_matter(Draft(project, found, chapters, page, suffix))
        whole.parts += members.parts
        whole.images |= members.images
        write = formats.to_docx if suffix == "docx" else formats.to_html
        (folder / f"submittal.{suffix}").write_bytes(write(whole))
