"""Appends the members' PDFs and the drawing to the front matter, and mends page numbers, links and bookmarks."""

import hashlib
import io
import re
import zlib
from collections.abc import Mapping, Sequence
from itertools import accumulate
from pathlib import Path
from typing import Any, NamedTuple, Self

import pikepdf
from pikepdf import Array, Dictionary, Name, OutlineItem, Pdf

from calcs.core.errors import BuildError
from calcs.core.text import Language
from calcs.report.book.chapter import Part
from calcs.report.book.numbering import Numbering
from calcs.report.book.writer import Key, Span, Writer
from calcs.signing import pages
from calcs.signing.fields import add_signature_field


class Attachment(NamedTuple):
    name: str
    size: int
    deflated: bytes

    @classmethod
    def of(cls, name: str, data: bytes) -> Self:
        return cls(name, len(data), zlib.compress(data, 1))


def _attach(front: Pdf, attachments: Sequence[Attachment]) -> None:
    """Typst has attached each file with its name for content, since it is slow to compress a large one."""
    streams = {each.EF.F.read_bytes().decode(): each.EF.F for each in front.Root.AF.as_list()}
    for name, size, deflated in attachments:
        streams[name].write(deflated, filter=Name.FlateDecode, type_check=False)
        streams[name].Params.Size = size


def _stand_in(pdf: Pdf) -> pikepdf.Object:
    """An object that takes the place of one in another file, until both are written."""
    return pdf.make_indirect(Dictionary())


def _resolve_links(front: Pdf, targets: Mapping[int, pikepdf.Object]) -> None:
    """The page layout marks a later page as ``calcs:page/N`` and a signature box as ``calcs:field/NAME``."""
    fields = []
    for index, page in enumerate(front.pages):
        links = []
        for link in page.obj.get("/Annots", ()):
            kind, _, target = str(link.A.get("/URI", "") if "/A" in link else "").partition("/")
            if kind == "calcs:field":
                left, bottom, right, top = map(float, link.Rect)
                fields.append((index, target, (left, bottom, right, top)))
                continue
            if kind == "calcs:page":
                del link.A
                link.Dest = Array([targets[int(target)], Name.Fit])
            links.append(link)
        if "/Annots" in page.obj:
            page.Annots = Array(links)
    for field in fields:
        add_signature_field(front, *field)


def _append(
    chapter: Part, start: int, numbering: Numbering, writer: Writer, tree: int, font: int
) -> tuple[Span, list[str]]:
    """Returns its objects, which begin with its page tree and its first page, and its pages' fingerprints."""
    with pikepdf.open(chapter.pdf) as part:
        if len(part.pages) != chapter.pages:
            raise BuildError(f"{chapter.pdf} changed while the book was being made")
        parent, face = _stand_in(part), _stand_in(part)
        numbering.stamp(part, part.pages, start, face)
        own = {part.Root.Pages.objgen: writer.reserve(), part.pages[0].obj.objgen: writer.reserve()}
        part.Root.Pages.Parent = parent
        drawn = pages.fingerprints(part.pages)
        return writer.copy(part, own, {parent.objgen: tree, face.objgen: font}), drawn


def bind(
    front_pdf: bytes,
    chapters: Sequence[Part],
    attachments: Sequence[Attachment],
    lang: Language,
    target: Path,
    last_book: Path,
    earlier: Mapping[str, Any],
) -> dict[str, Any]:
    """Returns where each chapter stands. `earlier` is the same for `last_book`, from which a chapter is
    copied if its file and its page numbers are unchanged."""
    with pikepdf.open(io.BytesIO(front_pdf)) as front, target.open("wb") as file:
        *starts, end = accumulate((chapter.pages for chapter in chapters), initial=len(front.pages) + 1)
        writer, total = Writer(file), end - 1
        numbering = Numbering(lang, total)
        root, info, tree, font = (writer.reserve() for _ in range(4))
        writer.copy(numbering.pdf, {numbering.font.objgen: font}, {})

        # Each member's own page tree becomes a branch of the book's.
        branches, openings, bound = [], {}, {}
        elsewhere: dict[Key, int] = {}
        drawn: list[str] = []
        for chapter, start in zip(chapters, starts, strict=True):
            key = f"{chapter.digest} {lang} {start}/{total}"
            span, marks = earlier.get(key, (None, []))
            if not (span := span and writer.repeat(span, last_book)):
                span, marks = _append(chapter, start, numbering, writer, tree, font)
            bound[key] = span, marks
            drawn += marks
            branches.append(_stand_in(front))
            openings[start] = _stand_in(front)
            elsewhere |= {branches[-1].objgen: span["first"], openings[start].objgen: span["first"] + 1}

        _attach(front, attachments)
        face = _stand_in(front)
        numbering.stamp(front, front.pages[1:], 2, face)
        _resolve_links(front, openings)
        with front.open_outline() as outline:
            for chapter, opened in zip(chapters, openings.values(), strict=True):
                outline.root.append(OutlineItem(chapter.title, Array([opened, Name.Fit])))
        catalog = front.Root
        pages.record(catalog, pages.fingerprints(front.pages) + drawn)
        catalog.PageMode = Name.UseOutlines
        catalog.Metadata.write(
            re.sub(rb"(?<=<xmpTPg:NPages>)\d+", b"%d" % total, catalog.Metadata.read_bytes())
        )
        catalog.Pages.Kids.extend(branches)
        catalog.Pages.Count = total
        own = {catalog.objgen: root, front.docinfo.objgen: info, catalog.Pages.objgen: tree}
        writer.copy(front, own, elsewhere | {face.objgen: font})
        content = b"".join((front_pdf, *(each.deflated for each in attachments), "".join(bound).encode()))
        writer.finish(root, info, hashlib.sha256(content).hexdigest()[:32].encode())
    return bound
