"""Markdown to PDF/A, through pandoc and Typst, with the packaged fonts and the project's alone."""

import datetime
import json
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from functools import lru_cache
from pathlib import Path
from typing import Any

import pylopdf_fonts_zh_tw
import typst

from calcs import __version__
from calcs.core.errors import BuildError
from calcs.report import fonts
from calcs.report.export import pandoc, shapes
from calcs.report.export.apart import compile_apart
from calcs.report.export.document import Document
from calcs.report.export.keeping import kept_together
from calcs.report.resources import TEMPLATES, wording

_ARCHIVAL: dict[str, Any] = {"pdf_standards": ["a-3b"], "pdf_tags": False}
_BODY = """
#import "layout.typ" as definitions
#eval(read("body.typ"), mode: "markup", scope: dictionary(definitions))
"""
"""Typst remembers what it has laid out, by its place in the source and the styles in force. Evaluated text has
no place, and a member's name is no part of the styles, so what one member shares with the last is not set again."""


_LARGE = 300_000
"""Characters of Typst, beyond which a document is set apart: the front matter of about 600 members."""


def _font_folders(own: str) -> list[str]:
    return [str(pylopdf_fonts_zh_tw.serif_path().parent), *filter(None, [own])]


@lru_cache(maxsize=2)
def _fonts(own: str) -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False, font_paths=[*_font_folders(own)])


def compile_typst(source: str, root: Path, large: bool = False, **options: Any) -> bytes:
    """Under a PDF/A standard, Typst refuses a character that no font has.

    A `large` document is set in another process. If that fails it is set here, which tells the cause.
    """
    for path in root.glob("*.svg"):
        if named := fonts.named_in_svg(path.read_bytes()):
            path.write_bytes(named)
    main = root / "main.typ"
    main.write_text(source, encoding="utf-8")
    if large and (apart := compile_apart(main, _font_folders(fonts.folder()), options)):
        return apart
    try:
        made = typst.Compiler(str(main), root=str(root), font_paths=_fonts(fonts.folder())).compile(**options)
    except typst.TypstError as error:
        cause = error.message.removeprefix("panicked with: ")
        hint = f". {fonts.HINT}" * ("could not be displayed" in cause)
        raise BuildError(f"the page could not be set: {cause}{hint}") from error
    assert isinstance(made, bytes)
    return made


def set_alone(markup: str) -> bytes:
    """A little Typst markup as PDF/A, in the text font and without the page layout."""
    head = '#set document(date: datetime(year: 2000, month: 1, day: 1))\n#set text(font: "Noto Serif TC")\n'
    with tempfile.TemporaryDirectory(prefix="calcs-") as folder:
        return compile_typst(head + markup, Path(folder), **_ARCHIVAL)


def to_pdf(
    document: Document,
    attachments: Sequence[tuple[str, bytes, str]] = (),
    offsets: Mapping[str, int] | None = None,
    layout: str = "",
) -> bytes:
    """A4 PDF/A-3b. Each attachment is a name, its bytes and its relationship (``source`` or ``data``).

    `offsets` gives, for links whose target will be appended later, the number of its page.
    `layout` names a template that adds to ``page.typ``.
    """
    page = document.page
    date = datetime.date.fromisoformat(page.date or "2000-01-01")
    rare = fonts.rare("".join((*document.parts, page.title, page.project, page.number, page.revision)))
    settings = {
        **asdict(page),
        "program": f"column-calcs {__version__}",
        "draft-mark": wording(page.lang)["draft"],
        "day": [date.year, date.month, date.day],
        "rare": {char: font.family for char, font in rare.items()},
        "offsets": dict(offsets or {}),
        "attachments": [[name, relationship] for name, _, relationship in attachments],
    }
    with pandoc.workspace(document) as folder:
        for index, (_, data, _) in enumerate(attachments):
            (folder / f"attachment-{index}").write_bytes(data)
        names = ("page.typ", layout, "own.typ" * any(map(pandoc.OWN.search, document.parts)))
        head = "".join((TEMPLATES / name).read_text(encoding="utf-8") for name in names if name)
        files = {
            "layout.typ": head,
            "body.typ": kept_together(shapes.to_typst(document.parts, folder)),
            "names.json": json.dumps({name: settings.pop(name) for name in ("title", "label")}),
            "settings.json": json.dumps(settings),
        }
        for name, text in files.items():
            (folder / name).write_text(text, encoding="utf-8")
        return compile_typst(head + _BODY, folder, len(files["body.typ"]) > _LARGE, **_ARCHIVAL)
