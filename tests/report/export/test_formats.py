"""Word and HTML show a calculation as the PDF does."""

import io
import zipfile

import pytest

from calcs.core.blocks import Limit, Rules
from calcs.core.linebreak import Line, equation, separate_rows
from calcs.core.sources import SRC
from calcs.core.text import Text
from calcs.report.export import formats
from calcs.report.export.document import Document, Page


@pytest.mark.parametrize(
    ("room", "rows"),
    [
        (40, ["V = a + b = 111 + 222 = 333"]),
        (22, ["V = a + b = 111 + 222", "V = 333"]),
        (10, ["V = a + b", "V = 111", r"\text{…} + 222", "V = 333"]),
    ],
)
def test_an_equation_is_cut_into_rows_that_stand_alone(room, rows):
    assert separate_rows("V = a + b = 111 + 222 = 333", room) == rows


def test_an_aligned_equation_loses_no_term():
    terms = [str(10_000 + n) for n in range(40)]
    aligned = equation(Line("V", ("a", " + ".join(terms), "9"))).strip("$")
    rows = " ".join(separate_rows(aligned, 80))
    assert "aligned" in aligned and "&" not in rows
    assert [word for word in rows.split() if word.isdigit()] == [*terms, "9"]


@pytest.mark.parametrize(("count", "tables"), [(2, 0), (3, 1)])
def test_few_limits_are_lines_and_more_are_a_numbered_table(count, tables):
    document = Document(Page(lang="en"))
    document.add_blocks([Rules([Limit(Text("Cover"), 3, ">=", 4, SRC.at("4.4")).row()] * count)])
    with zipfile.ZipFile(io.BytesIO(formats.to_docx(document))) as docx:
        word = docx.read("word/document.xml").decode()
    for text, tag in ((word, "<w:tbl>"), (formats.to_html(document).decode(), "<table")):
        assert text.count(tag) == text.count("Table 1") == tables
        assert text.count("FAIL") == text.count("Cover") == count
