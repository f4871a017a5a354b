"""Writes plain tables as an Excel workbook, in which text stays text and the same content gives the same bytes.

openpyxl takes ten times as long, and every build writes a row for each check.
"""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from html import escape
from typing import Any, NamedTuple

_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_CODE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
"""Excel reads ``_x0041_`` as a character's code."""
_LONGEST = 32_767
_HEADER, _DECIMAL = 1, 2
"""Places among the `cellXfs` of `_STYLES`."""
_FONT = '<sz val="11"/><name val="Calibri"/><family val="2"/>'
_STYLES = (
    '<numFmts count="1"><numFmt numFmtId="164" formatCode="0.000"/></numFmts>'
    f'<fonts count="2"><font>{_FONT}</font><font><b/>{_FONT}</font></fonts>'
    '<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>'
    '<fill><patternFill patternType="solid"><fgColor rgb="00DDE3EA"/></patternFill></fill></fills>'
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>'
    '<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'
    '<xf numFmtId="49" fontId="1" fillId="2" borderId="0" xfId="0" applyAlignment="1">'
    '<alignment horizontal="center" vertical="center" wrapText="1"/></xf>'
    '<xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/></cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>'
)


class Table(NamedTuple):
    """A sheet. `widths` is by header. With a `verdict`, the header of one column, it has a filter and colours."""

    title: str
    widths: Mapping[str, float]
    rows: Iterable[Sequence[Any]]
    verdict: str = ""


def _letter(index: int) -> str:
    return (_letter(index // 26 - 1) if index > 25 else "") + chr(ord("A") + index % 26)


def _rows(rows: Iterable[Sequence[Any]], letters: Sequence[str], texts: dict[str, int]) -> Iterator[str]:
    """`texts` gets each distinct text, with its number."""
    for number, row in enumerate(rows, 1):
        cells, style = [], f' s="{_HEADER}"' * (number == 1)
        for letter, value in zip(letters, row, strict=False):
            if isinstance(value, float):
                cells.append(f'<c r="{letter}{number}" s="{_DECIMAL}"><v>{float(value)!r}</v></c>')
            elif isinstance(value, int):
                cells.append(f'<c r="{letter}{number}"><v>{value:d}</v></c>')
            elif value:
                text = texts.setdefault(value, len(texts))
                cells.append(f'<c r="{letter}{number}"{style} t="s"><v>{text}</v></c>')
        height = ' ht="20" customHeight="1"' * (number == 1)
        yield f'<row r="{number}"{height}>{"".join(cells)}</row>'


def _sheet(table: Table, colours: Iterable[str], texts: dict[str, int]) -> tuple[str, str]:
    """The sheet, and the range of its table."""
    letters = [_letter(index) for index in range(len(table.widths))]
    rows = list(_rows((list(table.widths), *table.rows), letters, texts))
    whole, marks = f"A1:{letters[-1]}{len(rows)}", ""
    if table.verdict:
        column = letters[list(table.widths).index(table.verdict)]
        rules = "".join(
            f'<cfRule type="cellIs" dxfId="{index}" priority="{index + 1}" operator="equal">'
            f'<formula>"{escape(word)}"</formula></cfRule>'
            for index, word in enumerate(colours)
        )
        marks = f'<autoFilter ref="{whole}"/>'
        marks += (
            f'<conditionalFormatting sqref="{column}1:{column}{len(rows)}">{rules}</conditionalFormatting>'
        )
    widths = "".join(
        f'<col min="{n}" max="{n}" width="{width}" customWidth="1"/>'
        for n, width in enumerate(table.widths.values(), 1)
    )
    return (
        f'<worksheet {_MAIN}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><dimension ref="{whole}"/>'
        '<sheetViews><sheetView workbookViewId="0">'
        '<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/>'
        f"</sheetView></sheetViews><cols>{widths}</cols><sheetData>{''.join(rows)}</sheetData>{marks}"
        '<pageSetup orientation="landscape" fitToHeight="0"/></worksheet>'
    ), f"$A$1:${letters[-1]}${len(rows)}"


def _text(text: str) -> str:
    plain = _CODE.sub("_x005F_", _CONTROL.sub(" ", text[:_LONGEST]))
    return f'<si><t xml:space="preserve">{escape(plain, quote=False)}</t></si>'


def _relations(targets: Mapping[str, str]) -> str:
    listed = "".join(
        f'<Relationship Id="rId{n}" Type="{_OFFICE}/{kind}" Target="{name}"/>'
        for n, (name, kind) in enumerate(targets.items(), 1)
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{listed}</Relationships>'


def _types(kinds: Mapping[str, str]) -> str:
    listed = "".join(
        f'<Override PartName="/xl/{name}" '
        f'ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml"/>'
        for name, kind in kinds.items()
    )
    return (
        f'<Types xmlns="{_PACKAGE}/content-types"><Default Extension="xml" ContentType="application/xml"/>'
        f'<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f"{listed}</Types>"
    )


def to_xlsx(tables: Iterable[Table], colours: Mapping[str, str]) -> bytes:
    """`colours` gives the fill of each word in a column of verdicts. A float shows three decimals."""
    texts: dict[str, int] = {}
    parts, kinds, sheets, names = {}, {}, "", ""
    for index, table in enumerate(tables):
        name, title = f"worksheets/sheet{index + 1}.xml", escape(table.title)
        parts[f"xl/{name}"], whole = _sheet(table, colours, texts)
        kinds[name] = "worksheet"
        sheets += f'<sheet name="{title}" sheetId="{index + 1}" r:id="rId{index + 1}"/>'
        named = '<definedName name="_xlnm.{}" localSheetId="{}"{}>\'{}\'!{}</definedName>'.format
        names += named("_FilterDatabase", index, ' hidden="1"', title, whole) * bool(table.verdict)
        names += named("Print_Titles", index, "", title, "$1:$1")
    kinds |= {"styles.xml": "styles", "sharedStrings.xml": "sharedStrings"}
    fills = "".join(
        f'<dxf><fill><patternFill patternType="solid"><bgColor rgb="00{colour}"/></patternFill></fill></dxf>'
        for colour in colours.values()
    )
    parts = {
        "[Content_Types].xml": _types(kinds | {"workbook.xml": "sheet.main"}),
        "_rels/.rels": _relations({"xl/workbook.xml": "officeDocument"}),
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_OFFICE}"><bookViews><workbookView/></bookViews>'
        f"<sheets>{sheets}</sheets><definedNames>{names}</definedNames></workbook>",
        "xl/_rels/workbook.xml.rels": _relations(kinds),
        "xl/styles.xml": f'<styleSheet {_MAIN}>{_STYLES}<dxfs count="{len(colours)}">{fills}</dxfs></styleSheet>',
        "xl/sharedStrings.xml": f"<sst {_MAIN}>{''.join(map(_text, texts))}</sst>",
        **parts,
    }
    with zipfile.ZipFile(out := io.BytesIO(), "w") as archive:
        for name, text in parts.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            declared = f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n{text}'
            archive.writestr(entry, declared, zipfile.ZIP_DEFLATED)
    return out.getvalue()
