"""What an engineer writes prints as JupyterLab shows it, in every format, or the export names the cell."""

import base64
import io
import re
import unicodedata
import zipfile
from xml.etree import ElementTree

import pypdfium2
import pytest
import tinyhtml5
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output, new_raw_cell
from PIL import Image
from traitlets.config import Config

from calcs import BuildError
from calcs.report.export import formats, typeset
from calcs.report.export.exporters import DocxExporter, HTMLExporter, PDFExporter, ReportExporter
from calcs.report.export.own import symbols
from tests.report.export import own_cells

CASES = [*own_cells.MARKDOWN, (own_cells.SETUP, ""), *own_cells.CODE]
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="120" height="30"><text y="20">柱 C1</text></svg>'
W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
MARKS = {"super": "^", "sub": "_", "line-through": "~"}


def plain(text):
    """Without spaces, and with one spelling of each character."""
    return re.sub(r"[\s\u200b\ufe0e]", "", unicodedata.normalize("NFKD", text)).replace("−", "-")


def pdf_pages(data):
    """Without the header and footer."""
    return [page.get_textpage().get_text_bounded(bottom=36, top=794) for page in pypdfium2.PdfDocument(data)]


def html_text(data):
    body = tinyhtml5.parse(data.decode(), namespace_html_elements=False).find("body")
    for span in body.iter("span"):
        for word, mark in MARKS.items():
            span.text = f"{mark}({span.text})" if word in span.get("style", "") else span.text
    return "".join(body.itertext())


def word_xml(data):
    return zipfile.ZipFile(io.BytesIO(data)).read("word/document.xml").decode()


def word_text(data):
    root = ElementTree.fromstring(word_xml(data))
    for run in root.iter(f"{W}r"):
        side = run.find(f".//{W}vertAlign")
        mark = "~" if run.find(f".//{W}strike") is not None else None
        if mark := mark or (side is not None and MARKS[side.get(f"{W}val").removesuffix("script")]):
            run.find(f"{W}t").text = f"{mark}({run.find(f'{W}t').text})"
    for brackets in root.findall(".//{*}d"):
        brackets.text, brackets.tail = (next(iter(end.attrib.values())) for end in brackets[0])
    return "".join(root.itertext())


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """Every cell in one notebook, each under its own mark, run once and written in each format."""
    folder = tmp_path_factory.mktemp("cells")
    Image.new("RGB", (90, 30), "teal").save(folder / "a.png")
    Image.new("P", (40, 20)).save(folder / "c.gif")
    (folder / "b.svg").write_text(SVG, encoding="utf-8")
    pasted = {"p.png": {"image/png": base64.b64encode((folder / "a.png").read_bytes()).decode()}}
    cells = []
    for at, (source, _) in enumerate(CASES):
        prose = at < len(own_cells.MARKDOWN)
        cell = new_markdown_cell(source, attachments=pasted) if prose else new_code_cell(source)
        cells += [new_markdown_cell("CELLSTART"), cell]
    exporter = ReportExporter(Config({"ExecutePreprocessor": {"enabled": True}}))
    document, _ = exporter.document(new_notebook(cells=cells), {"metadata": {"path": str(folder)}})
    return {
        "pdf": typeset.to_pdf(document),
        "docx": formats.to_docx(document),
        "html": formats.to_html(document),
    }


def by_cell(made, suffix):
    if suffix == "pdf":
        text = "".join(pdf_pages(made["pdf"]))
    else:
        text = (word_text if suffix == "docx" else html_text)(made[suffix])
    return plain(text).split("CELLSTART")[1:]


@pytest.mark.parametrize("suffix", ["pdf", "docx", "html"])
def test_each_cell_shows_what_jupyterlab_shows(made, suffix):
    wrong = []
    for (source, expected), shown in zip(CASES, by_cell(made, suffix), strict=True):
        expected = re.sub(r"[\^_~]\((\d+|y)\)", r"\1", expected) if suffix == "pdf" else expected
        if not re.search(".*".join(re.escape(plain(piece)) for piece in expected.split()), shown):
            wrong.append((source[:60], expected, shown[:200]))
    assert not wrong, "\n".join(map(str, wrong))


def test_the_three_formats_hold_the_same_letters_and_digits(made):
    """So none has lost, or gained, what the expected pieces do not mention."""
    wrong = []
    for (source, _), *shown in zip(CASES, *(by_cell(made, suffix) for suffix in made), strict=True):
        # The PDF's text has the numbers of lists and the labels of drawings, and repeats a table's head.
        pdf, docx, html = (sorted(filter(str.isalnum, text)) for text in shown)
        if docx != html or (pdf != html and not re.search(r"^\d[.)]|\.svg|range\(10", source)):
            wrong.append((source[:60], *shown))
    assert not wrong, "\n".join(map(str, wrong))


def test_pictures_and_colours_reach_every_format(made):
    objects = [item for page in pypdfium2.PdfDocument(made["pdf"]) for item in page.get_objects()]
    assert sum(isinstance(item, pypdfium2.PdfImage) for item in objects) == 7  # and two drawings
    assert made["html"].count(b"<img ") == word_xml(made["docx"]).count("<pic:pic>") == 9
    pages = [page.render(scale=1.5).to_pil().convert("RGB") for page in pypdfium2.PdfDocument(made["pdf"])]
    inks = {bytes(ink).hex() for page in pages for _, ink in page.getcolors(1 << 24)}
    for ink in ("ff0000", "ffff00", "ffc0cb", "00a250"):
        assert ink in inks and f"#{ink}".encode() in made["html"] and f'"{ink}"' in word_xml(made["docx"]), (
            ink
        )


def test_nothing_reaches_into_the_margins(made):
    for page in pypdfium2.PdfDocument(made["pdf"]):
        text, (width, _) = page.get_textpage(), page.get_size()
        assert not plain(text.get_text_bounded(left=width - 27)) and not plain(
            text.get_text_bounded(right=41)
        )
        assert re.fullmatch(r"column-calcs[\d.]+/\d+", plain(text.get_text_bounded(top=36)))


def export(exporter, *cells):
    return exporter().from_notebook_node(new_notebook(cells=list(cells)))[0]


def places(source):
    """Each printed character's left, bottom, right and top."""
    text = pypdfium2.PdfDocument(export(PDFExporter, *map(new_markdown_cell, source)))[0].get_textpage()
    return {
        plain(text.get_text_range(at, 1)): text.get_charbox(at) for at in reversed(range(text.count_chars()))
    }


def test_columns_stand_apart_and_lines_and_scripts_have_their_own_height():
    at = places(
        [r"$$\begin{aligned} 1 &= 3 & 4 &= 5 \end{aligned}$$", "6<sup>7</sup>X<sub>8</sub><br>9", "Z"]
    )
    assert at["4"][0] - at["3"][2] > 10
    assert at["7"][1] > at["6"][1] + 2 and at["8"][1] < at["6"][1] - 0.5
    assert at["Z"][3] < at["9"][1] and at["9"][3] < at["6"][1]


def test_a_page_break_breaks_the_page():
    cells = [new_markdown_cell("A\n\n\\newpage\n\nB"), new_raw_cell("\\pagebreak"), new_raw_cell("C *raw*")]
    cells.append(new_markdown_cell('<p style="page-break-before: always">D</p>'))
    assert [re.findall(r"[A-D]|\*raw\*", page) for page in pdf_pages(export(PDFExporter, *cells))] == [
        ["A"],
        ["B"],
        ["C", "*raw*"],
        ["D"],
    ]
    assert word_xml(export(DocxExporter, *cells)).count('w:type="page"') == 3


def test_every_known_symbol_has_its_glyph():
    known = symbols.LETTERS | symbols.UPRIGHT | symbols.OPERATORS | symbols.DELIMITERS
    cell = new_markdown_cell(" ".join(f"${{\\{name} }}$" for name in known if name != "$"))
    printed = plain("".join(pdf_pages(export(PDFExporter, cell))))
    assert [name for name, char in known.items() if plain(char) not in printed and name != "$"] == []


@pytest.mark.parametrize(
    ("cell", "cause"),
    [(new_markdown_cell(source), cause) for source, cause in own_cells.REFUSED_MARKDOWN]
    + [
        (new_code_cell("show()", execution_count=1, outputs=[new_output("display_data", data)]), cause)
        for data, cause in own_cells.REFUSED_OUTPUTS
    ],
)
def test_the_rest_is_refused_with_the_cell_and_the_cause(cell, cause):
    with pytest.raises(BuildError, match=f"(?s)^cell 2 \\('.*'\\): .*{cause}"):
        export(PDFExporter, new_markdown_cell("above"), cell)


@pytest.mark.parametrize("exporter", [DocxExporter, HTMLExporter])
@pytest.mark.parametrize("source", ["<video></video>", "王\ue000明"])
def test_word_and_html_refuse_alike(exporter, source):
    with pytest.raises(BuildError, match="^cell 1"):
        export(exporter, new_markdown_cell(source))
