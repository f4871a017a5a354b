"""Word and HTML from the same Markdown as the PDF."""

import re
import tempfile
from dataclasses import astuple, replace
from pathlib import Path

from calcs.core.linebreak import separate_rows
from calcs.report import fonts
from calcs.report.export import pandoc
from calcs.report.export.document import Document
from calcs.report.export.typeset import compile_typst
from calcs.report.export.word import styled
from calcs.report.resources import wording

_DPI = 200
_EQUATION, _ROOM = re.compile(r"(?m)^\$\$(.+)\$\$$"), 80
"""LibreOffice sets equations at 12 pt, so fewer characters fit than in the PDF."""


def _marked(document: Document) -> str:
    """HTML has no pages, so a draft says so in its first line."""
    draft = f'<div class="verdict review">\n\n**{wording(document.page.lang)["draft"]}**\n\n</div>\n\n'
    return draft * document.page.draft + document.markdown


def to_html(document: Document) -> bytes:
    """One file that needs no network: MathML, with the pictures inside."""
    page = document.page
    with pandoc.workspace(document) as folder:
        faces = fonts.web_faces(document.markdown + page.title)
        (folder / "fonts.html").write_text(f"<style>{faces}</style>", encoding="utf-8")
        for path in folder.glob("*.svg"):
            path.write_bytes(fonts.with_web_faces(path.read_bytes()))
        return pandoc.convert(
            _marked(document),
            "html",
            folder,
            *("--mathml", "--embed-resources", "--template=page.html", "--include-in-header=fonts.html"),
            f"--metadata=pagetitle:{page.title or page.project or 'column-calcs'}",
            f"--variable=language:{page.lang}",
        )


def _png(svg: bytes) -> bytes:
    with tempfile.TemporaryDirectory(prefix="calcs-") as name:
        (Path(name) / "figure.svg").write_bytes(svg)
        source = '#set page(width: auto, height: auto, margin: 0pt)\n#set text(font: "Noto Sans TC")\n'
        source += '#image("figure.svg")'
        return compile_typst(source, Path(name), format="png", ppi=_DPI)


def _in_rows(equation: re.Match[str]) -> str:
    return "\n\n".join(f"$${row}$$" for row in separate_rows(equation[1], _ROOM))


def to_docx(document: Document) -> bytes:
    """Equations are Word's own, so they can be edited. Figures are PNG, which every Word shows."""
    text, images = _EQUATION.sub(_in_rows, document.markdown), {}
    for name, data in document.images.items():
        if name.endswith(".svg"):
            images[f"{name}.png"], text = _png(data), text.replace(name, f"{name}.png")
        else:
            images[name] = data
    with pandoc.workspace(replace(document, images=images)) as folder:
        rare = fonts.rare(text + "".join(map(str, astuple(document.page))))
        families = {char: font.family for char, font in rare.items()}
        return styled(pandoc.convert(text, "docx", folder, f"--dpi={_DPI}"), document.page, families)
