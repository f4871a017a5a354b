"""Writes the book's continuous page numbers onto pages that were typeset apart."""

import io
import json
from collections.abc import Iterable

import pikepdf

from calcs.core.errors import BuildError
from calcs.core.text import Language
from calcs.report.export.typeset import set_alone
from calcs.report.resources import wording

_SIZE, _BASELINE = 8, 25.5


class Numbering:
    """`font`, in `pdf`, is one that Typst has embedded for just the characters of a page number."""

    def __init__(self, lang: Language, total: int) -> None:
        self._pattern, self._total = wording(lang)["page"], total
        characters = "".join(sorted(set(self._pattern.format(n="0123456789", total="")) - {" "}))
        self.pdf = pikepdf.open(
            io.BytesIO(
                set_alone(f"#for char in {json.dumps(characters, ensure_ascii=False)} {{ box(char) }}")
            )
        )
        page = self.pdf.pages[0]
        shown = (instruction.operands[0] for instruction in pikepdf.parse_content_stream(page, "Tj TJ"))
        strings = [part for item in shown for part in (item if isinstance(item, pikepdf.Array) else [item])]
        codes = [bytes(part).hex() for part in strings if isinstance(part, pikepdf.String)]
        fonts = [font for _, font in page.Resources.Font.items()]
        if len(codes) != len(characters) or len(fonts) != 1:
            raise BuildError("the font for the page numbers could not be prepared")
        self.font, self._codes = fonts[0], dict(zip(characters, codes, strict=True))

    def stamp(
        self, pdf: pikepdf.Pdf, pages: Iterable[pikepdf.Page], first: int, font: pikepdf.Object
    ) -> None:
        """Number `pages` of `pdf` from `first`. `font` is the object of `pdf` that stands for the font."""
        save = pdf.make_stream(b"q\n")
        for number, page in enumerate(pages, first):
            text = self._pattern.format(n=number, total=self._total)
            width = _SIZE * sum(0.25 if char == " " else 0.55 if char.isascii() else 1 for char in text)
            shown = " -250 ".join(f"<{''.join(self._codes[char] for char in word)}>" for word in text.split())
            stamp = f"\nQ BT /PageNumber {_SIZE} Tf {(float(page.mediabox[2]) - width) / 2:.1f} {_BASELINE} Td [{shown}] TJ ET\n"
            page.obj.Resources.Font.PageNumber = font
            page.obj.Contents = pikepdf.Array([save, page.obj.Contents, pdf.make_stream(stamp.encode())])
