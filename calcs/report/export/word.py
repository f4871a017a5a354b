"""Gives pandoc's Word file an A4 page, Chinese fonts, ruled tables and the report's styles."""

import io
import re
import zipfile
from html import unescape
from itertools import pairwise
from xml.sax.saxutils import quoteattr

from calcs.report.export import word_margins
from calcs.report.export.document import Page

_STYLE_SHEET, _BODY = "word/styles.xml", "word/document.xml"
_PAGE = (
    '<w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="1500" w:right="1134" w:bottom="1300" w:left="1134" '
    'w:header="500" w:footer="700" w:gutter="0"/>'
)
_MEMBER = re.compile(r'<w:bookmarkStart [^>]*w:name="page_member_\d+"')
"""What blocks.lua puts at the end of a member's heading in the book."""
_UNSEEN = '<w:spacing w:before="0" w:after="0" w:line="20" w:lineRule="exact"/>'
_FONTS = '<w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman" w:eastAsia="PMingLiU" w:cs="Times New Roman"/>'
_RULES = "".join(
    f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="999999"/>'
    for side in ("top", "left", "bottom", "right", "insideH", "insideV")
)
_VERDICTS = {
    "pass": ("2E6B34", "EEF3EF"),
    "review": ("A86400", "F8F3EB"),
    "not-checked": ("5B4A9E", "F2F1F7"),
    "fail": ("B3261E", "F9EEED"),
}
"""The colours of ``page.typ``: of the text, and of the ground."""
_WORK = '<w:tabs><w:tab w:val="right" w:pos="9638"/></w:tabs><w:spacing w:before="40" w:after="40"/>'
# Style: its paragraph properties, and its text properties
_STYLES = {
    "work": (_WORK, ""),
    "work-kept": (f"<w:keepNext/>{_WORK}", ""),
    "part": ('<w:keepNext/><w:tabs><w:tab w:val="right" w:pos="9638"/></w:tabs>', ""),
    "case": ('<w:keepNext/><w:shd w:val="clear" w:color="auto" w:fill="EEF2F7"/>', ""),
    **{
        f"verdict-{status}": (
            f'<w:pBdr><w:left w:val="single" w:sz="24" w:space="4" w:color="{ink}"/></w:pBdr>'
            f'<w:shd w:val="clear" w:color="auto" w:fill="{ground}"/><w:spacing w:before="40" w:after="40"/>',
            "",
        )
        for status, (ink, ground) in _VERDICTS.items()
    },
    **{f"status-{status}": ("", f'<w:color w:val="{ink}"/>') for status, (ink, _) in _VERDICTS.items()},
    "contents": (
        '<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="9638"/></w:tabs><w:spacing w:before="30" w:after="30"/>',
        "",
    ),
    "symbols": ('<w:spacing w:before="0" w:after="0"/>', '<w:sz w:val="17"/>'),
    "signature": ('<w:spacing w:after="1300"/>', ""),
    "figure": ('<w:keepNext/><w:jc w:val="center"/>', ""),
    "figure-caption": ('<w:jc w:val="center"/>', '<w:sz w:val="18"/>'),
    "center": ('<w:jc w:val="center"/>', ""),
    "right": ('<w:jc w:val="right"/>', ""),
    "cover": ('<w:spacing w:before="400" w:after="400"/><w:jc w:val="center"/>', '<w:sz w:val="36"/>'),
}


def _styles(xml: str) -> str:
    xml = re.sub(r"<w:rFonts [^>]*Theme[^>]*/>", _FONTS, xml).replace(
        '<w:sz w:val="24" />', '<w:sz w:val="20" />'
    )
    xml = re.sub(
        r'(?s)(w:styleId="Compact".*?</w:pPr>)', r'\1<w:rPr><w:sz w:val="17"/></w:rPr>', xml, count=1
    )
    # Were Latin text declared as Chinese, a line could break inside a number.
    xml = re.sub(r"<w:lang [^>]*/>", '<w:lang w:val="en-US" w:eastAsia="zh-TW"/>', xml)
    xml = re.sub(
        r'(?s)(w:styleId="Table".*?<w:tblInd [^>]*/>)', rf"\1<w:tblBorders>{_RULES}</w:tblBorders>", xml
    )
    xml = re.sub(r'(?s)(w:styleId="Heading1".*?<w:keepLines ?/>)', r"\1<w:pageBreakBefore/>", xml, count=1)
    for name, (paragraph, text) in _STYLES.items():
        properties = f"<w:pPr>{paragraph}</w:pPr>" * bool(paragraph) + f"<w:rPr>{text}</w:rPr>"
        xml = re.sub(
            rf'(?s)(<w:style [^>]*w:styleId="calcs-{name}"[^>]*>.*?)(</w:style>)',
            rf"\1{properties}\2",
            xml,
            count=1,
        )
    return xml


def _page(xml: str) -> str:
    """A4, and in a book a section for each member."""
    xml = re.sub(r"<w:tr>(?!\s*<w:trPr)", "<w:tr><w:trPr><w:cantSplit/></w:trPr>", xml)
    xml = re.sub(r"<w:sectPr ?/>", "<w:sectPr></w:sectPr>", xml)
    starts = [xml.rindex("<w:p>", 0, mark.start()) for mark in _MEMBER.finditer(xml)]
    *earlier, last = (xml[start:end] for start, end in pairwise([0, *starts, len(xml)]))
    closed = (
        f"{text}<w:p><w:pPr>{_UNSEEN}<w:sectPr>{word_margins.references(at)}{_PAGE}</w:sectPr></w:pPr></w:p>"
        for at, text in enumerate(earlier)
    )
    last = last.replace("<w:sectPr>", f"<w:sectPr>{word_margins.references(len(earlier))}")
    return "".join(closed) + last.replace("</w:sectPr>", f"{_PAGE}</w:sectPr>")


def _members(xml: str) -> list[str]:
    """The ids in a book's headings, where each stands before the member's type."""
    headings = (xml[xml.rindex("<w:p>", 0, mark.start()) : mark.start()] for mark in _MEMBER.finditer(xml))
    return [unescape(re.sub("<[^>]+>", "", heading)).strip().rpartition("　")[0] for heading in headings]


def _with_fonts(xml: str, families: dict[str, str]) -> str:
    """Each rare character gets a run of its own, which names the font that has it."""

    def split(run: re.Match[str]) -> str:
        plain, pieces = run[1] or "", re.split(f"([{''.join(families)}])", run[2])
        again = f'<w:r><w:rPr>{plain}</w:rPr><w:t xml:space="preserve">'
        for at in range(1, len(pieces), 2):
            names = "".join(
                f" w:{k}={quoteattr(families[pieces[at]])}" for k in ("ascii", "hAnsi", "eastAsia")
            )
            style, rest = re.findall("(?s)^(<w:rStyle [^>]*>)?(?:<w:rFonts [^>]*>)?(.*)", plain)[0]
            own = f"<w:r><w:rPr>{style}<w:rFonts{names}/>{rest}</w:rPr><w:t>{pieces[at]}</w:t></w:r>"
            pieces[at] = f"</w:t></w:r>{own}{again}"
        return f"<w:r><w:rPr>{plain}</w:rPr>{''.join(pieces)}</w:r>"

    return re.sub(r"(?s)<w:r>(?:<w:rPr>(.*?)</w:rPr>)?(.*?)</w:r>", split, xml) if families else xml


def styled(docx: bytes, page: Page, families: dict[str, str]) -> bytes:
    """`families` names the font of each rare character."""
    with zipfile.ZipFile(io.BytesIO(docx)) as source:
        when = source.infolist()[0].date_time
        files = {name: source.read(name) for name in source.namelist()}
    texts = {
        name: data.decode()
        for name, data in files.items()
        if name in (_STYLE_SHEET, _BODY, *word_margins.LISTS)
    }
    texts[_STYLE_SHEET] = _styles(texts[_STYLE_SHEET])
    margins = word_margins.parts(page, _members(texts[_BODY]))
    texts[_BODY] = _with_fonts(_page(texts[_BODY]), families)
    word_margins.declare(texts, margins, refresh="PAGEREF" in texts[_BODY])
    texts |= {f"word/{name}.xml": _with_fonts(xml, families) for name, xml in margins.items()}
    with zipfile.ZipFile(out := io.BytesIO(), "w") as target:
        for name, data in (files | {name: text.encode() for name, text in texts.items()}).items():
            target.writestr(zipfile.ZipInfo(name, when), data, zipfile.ZIP_DEFLATED)
    return out.getvalue()
