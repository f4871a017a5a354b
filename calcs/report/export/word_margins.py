"""The header and the footer of a Word file: the title block, the draft mark and the page number."""

import datetime
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from string import digits
from xml.sax.saxutils import escape

from calcs import __version__
from calcs.report.export.document import Page
from calcs.report.resources import wording

_TYPES, _RELATIONS, _SETTINGS = LISTS = (
    "[Content_Types].xml",
    "word/_rels/document.xml.rels",
    "word/settings.xml",
)
"""The files that `declare` changes."""
_KINDS = {"header": "hdr", "footer": "ftr"}
_SCHEMAS = "http://schemas.openxmlformats.org"
_SMALL = '<w:color w:val="5A5A5A"/><w:sz w:val="16"/>'
_TAB = "<w:r><w:tab/></w:r>"
_TABS = '<w:tabs><w:tab w:val="right" w:pos="9638"/></w:tabs>'
_RULE = '<w:pBdr><w:bottom w:val="single" w:sz="4" w:space="1" w:color="5A5A5A"/></w:pBdr>'
_FIELDS = {"{n}": "PAGE", "{total}": "NUMPAGES"}


def _run(text: str, style: str = _SMALL) -> str:
    text = escape(re.sub(r"[\x00-\x1f]", " ", text))
    return f'<w:r><w:rPr>{style}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def _paragraph(properties: str, *runs: str, side: str = "left") -> str:
    return (
        f'<w:p><w:pPr>{properties}<w:spacing w:after="0"/><w:jc w:val="{side}"/></w:pPr>{"".join(runs)}</w:p>'
    )


def _header(page: Page) -> str:
    words, day = wording(page.lang), page.date and datetime.date.fromisoformat(page.date)
    date = words["date"].format(date=day, roc=day.year - 1911) if day else ""
    facts = zip(words["title_block"], (page.designer, page.checker, date), strict=True)
    mark = _paragraph(
        "", _run(words["draft"], '<w:b/><w:color w:val="B3261E"/><w:sz w:val="24"/>'), side="center"
    )
    return mark * page.draft + _paragraph(
        _RULE + _TABS,
        _run("　".join(filter(None, (page.project, page.title)))),
        _TAB,
        _run("　".join(f"{word} {fact or '＿' * 4}" for word, fact in facts)),
    )


def _footer(page: Page) -> str:
    about = " · ".join(filter(None, (page.number, page.revision, f"column-calcs {__version__}")))
    number = (
        f'<w:fldSimple w:instr="{_FIELDS[piece]}">{_run("1")}</w:fldSimple>'
        if piece in _FIELDS
        else _run(piece)
        for piece in re.split(r"({\w+})", wording(page.lang)["page"])
    )
    return _paragraph(_TABS, _run(about), _TAB, *number)


def references(section: int) -> str:
    """Each section has a header of its own. All share the footer."""
    return "".join(
        f'<w:{kind}Reference w:type="default" r:id="calcs-{name}"/>'
        for kind, name in (("header", f"header{section or ''}"), ("footer", "footer"))
    )


def parts(page: Page, members: Sequence[str]) -> dict[str, str]:
    """By name: the footer, the first section's header, and a header that names each of a book's `members`."""
    contents = {"header": _header(page), "footer": _footer(page)}
    contents |= {f"header{at}": _header(replace(page, title=name)) for at, name in enumerate(members, 1)}
    return {
        name: '<?xml version="1.0" encoding="UTF-8"?>'
        f'<w:{tag} xmlns:w="{_SCHEMAS}/wordprocessingml/2006/main">{content}</w:{tag}>'
        for name, content in contents.items()
        for tag in [_KINDS[name.rstrip(digits)]]
    }


def declare(files: dict[str, str], names: Iterable[str], refresh: bool) -> None:
    """Enter the `parts` in the package's lists. With `refresh`, Word fills in page references as it opens the file."""
    types = relations = ""
    for name in names:
        kind = name.rstrip(digits)
        content = f"application/vnd.openxmlformats-officedocument.wordprocessingml.{kind}+xml"
        relation = f'Id="calcs-{name}" Type="{_SCHEMAS}/officeDocument/2006/relationships/{kind}"'
        types += f'<Override PartName="/word/{name}.xml" ContentType="{content}"/>'
        relations += f'<Relationship {relation} Target="{name}.xml"/>'
    for file, end, entries in ((_TYPES, "</Types>", types), (_RELATIONS, "</Relationships>", relations)):
        files[file] = files[file].replace(end, entries + end)
    if refresh:  # The schema fixes the order of the settings.
        later = "<w:(?:footnotePr|endnotePr|compat|rsids)|<m:mathPr|<w:themeFontLang|</w:settings"
        files[_SETTINGS] = re.sub(f"(?={later})", '<w:updateFields w:val="true"/>', files[_SETTINGS], count=1)
