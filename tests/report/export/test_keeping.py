"""Wherever a page ends, no heading, load case or caption is left behind by what it introduces."""

import io
from dataclasses import replace

import pypdfium2
import pytest

from calcs.core.blocks import Paragraph, Table
from calcs.core.text import Text
from calcs.report.export.document import Document, Page
from calcs.report.export.typeset import to_pdf


def rows(count, filler=""):
    return Table(Text("Opening"), ["Item", "Value"], [[f"row{n}.", filler] for n in range(count)])


CASES = {
    "subheading and note": [Paragraph(Text("Opening"), "part"), Paragraph(Text("A note.")), rows(4)],
    "load case": [Paragraph(Text("Opening"), "case"), rows(12)],
    "long caption beside": [replace(rows(12), title=Text("Opening" + " word" * 22))],
    "caption above": [rows(12, "wide " * 28)],
}


@pytest.mark.parametrize("name", CASES)
def test_an_opening_stays_with_the_first_rows(name):
    document = Document(Page(lang="en"))
    for lines in range(44, 52):
        document.add("# Member", *["Filler"] * lines)
        document.add_blocks(CASES[name])
    with pypdfium2.PdfDocument(io.BytesIO(to_pdf(document))) as pdf:
        texts = [page.get_textpage().get_text_range() for page in pdf]
    opened = [text for text in texts if "Opening" in text]
    assert {"Filler" in text for text in opened} == {True, False}, "the page's end was not crossed"
    assert all("row0." in text and "row1." in text for text in opened)
