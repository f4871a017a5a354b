"""Own content for Word: pandoc's blocks, with the text and equations in Word's own XML."""

import json
from collections.abc import Iterable
from typing import Any
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape

from calcs.report.export.own.tree import PAGE_BREAK, column_count, equation_lines, line_pieces, style_of

Style = dict[str, str]

_PLAIN: list[Any] = ["", [], []]
_SCRIPTS = {
    "msub": ("sSub", "e", "sub"),
    "msup": ("sSup", "e", "sup"),
    "msubsup": ("sSubSup", "e", "sub", "sup"),
    "munder": ("limLow", "e", "lim"),
    "mover": ("limUpp", "e", "lim"),
    "mfrac": ("f", "num", "den"),
}
_HIDDEN = "".join(f'<m:hide{side} m:val="1"/>' for side in ("Top", "Bot", "Left", "Right"))
_ENCLOSED = {
    "enclosed-box": ("borderBox", ""),
    "enclosed-strike": ("borderBox", f'{_HIDDEN}<m:strikeH m:val="1"/>'),
    "enclosed-top": ("bar", '<m:pos m:val="top"/>'),
    "enclosed-bottom": ("bar", '<m:pos m:val="bot"/>'),
}
_TEXT_WIDTH = 640
"""In pixels."""
_LINE_LENGTH = 60
"""About as many characters of mathematics as fit a line."""


def _properties(style: Style) -> str:
    lines, size = style.get("text-decoration", ""), float(style.get("font-size", "1em")[:-2])
    mono = "font-family" in style
    found = (
        '<w:rFonts w:ascii="Consolas" w:hAnsi="Consolas"/>' * mono,
        "<w:b/>" * ("font-weight" in style),
        "<w:i/>" * ("font-style" in style),
        "<w:strike/>" * ("line-through" in lines),
        f'<w:color w:val="{style.get("color", "")[1:]}"/>' * ("color" in style),
        f'<w:sz w:val="{round(size * (16 if mono else 20))}"/>' * (mono or size != 1),
        '<w:u w:val="single"/>' * ("underline" in lines),
        f'<w:shd w:val="clear" w:color="auto" w:fill="{style.get("background", "")[1:]}"/>'
        * ("background" in style),
        f'<w:vertAlign w:val="{style.get("vertical-align")}script"/>' * ("vertical-align" in style),
    )
    return f"<w:rPr>{''.join(found)}</w:rPr>"


def _math_run(text: str, style: Style, face: str = "<m:nor/>") -> str:
    content = f'<m:t xml:space="preserve">{escape(text)}</m:t>'
    return f"<m:r><m:rPr>{face}</m:rPr>{_properties(style)}{content}</m:r>"


def _object(name: str, properties: str = "", **parts: str) -> str:
    inner = "".join(f"<m:{part}>{content}</m:{part}>" for part, content in parts.items())
    return f"<m:{name}><m:{name}Pr>{properties}</m:{name}Pr>{inner}</m:{name}>"


def _row(items: Iterable[Element], style: Style) -> str:
    """LibreOffice cannot read a row that is empty, or that starts or ends with a sign."""
    items, nothing = list(items), _math_run("\u200b", style)
    before, after = (not items or items[at].tag == "mo" for at in (0, -1))
    return nothing * before + "".join(_math(item, style) for item in items) + nothing * after


def _matrix(table: Element, style: Style) -> str:
    widest = max(table, key=len, default=table)
    columns = "".join(
        f'<m:mc><m:mcPr><m:count m:val="1"/><m:mcJc m:val="{cell.get("columnalign")}"/></m:mcPr></m:mc>'
        for cell in widest
    )
    rows = (
        "".join(f"<m:e>{_row(cell, style)}</m:e>" for cell in (*row, *[()] * (len(widest) - len(row))))
        for row in table
    )
    inner = "".join(f"<m:mr>{row}</m:mr>" for row in rows)
    return f'<m:m><m:mPr><m:plcHide m:val="1"/><m:mcs>{columns}</m:mcs></m:mPr>{inner}</m:m>'


def _math(item: Element, style: Style) -> str:
    tag, text = item.tag, item.text or ""
    if tag == "mspace":
        width = float(item.attrib["width"][:-2])
        return _math_run("\u2003" * int(width) + "\u2005" * (width % 1 > 0), style) * (width > 0)
    if item.get("class") == "enclosed-hidden":  # LibreOffice shows Word's own phantom
        return _math_run("\u2002" * len("".join(item.itertext())), style)
    if tag == "mtext" or item.get("stretchy") == "false" or text in tuple("|∣‖{}#&%_$\\"):
        return _math_run(text, style | style_of(item))
    if item.get("class") == "function":
        return _math_run(f"\u2009{text}\u2009", style)
    if tag in ("mi", "mn", "mo"):
        return _math_run(text, style, '<m:sty m:val="p"/>' * (tag != "mi" or "mathvariant" in item.attrib))
    if tag == "mtable":
        return _matrix(item, style)
    if tag == "mstyle":
        return _row(item, style | {"color": item.attrib["mathcolor"]})
    if item.get("class") == "fence":
        ends = f'<m:begChr m:val="{item[0].text or ""}"/><m:endChr m:val="{item[2].text or ""}"/>'
        return _object("d", ends, e=_row(item[1], style))
    if item.get("class") in _ENCLOSED:
        return _object(*_ENCLOSED[item.attrib["class"]], e=_row(item, style))
    if tag == "mrow":
        return _row(item, style)
    parts = [_math_run(c.text or "", style) if c.tag == "mo" else _row([c], style) for c in item]
    if tag in ("msqrt", "mroot"):
        return _object("rad", '<m:degHide m:val="1"/>' * (tag == "msqrt"), deg="".join(parts[1:]), e=parts[0])
    if item.get("accent"):
        return _object("acc", f'<m:chr m:val="{item[1].text}"/>', e=parts[0])
    if item.get("data-limits") == "brace":
        side, base = ("top", "bot") if tag == "mover" else ("bot", "top")
        brace = f'<m:chr m:val="{item[1].text}"/><m:pos m:val="{side}"/><m:vertJc m:val="{base}"/>'
        return _object("groupChr", brace, e=parts[0])
    if tag == "munderover":
        return _object("limUpp", e=_object("limLow", e=parts[0], lim=parts[1]), lim=parts[2])
    name, *names = _SCRIPTS[tag]
    return _object(name, **dict(zip(names, parts, strict=True)))


def _equations(line: list[Element], style: Style) -> list[str]:
    """A long line as several equations, since LibreOffice wraps none."""
    runs: list[list[Element]] = [[]]
    for piece in line_pieces(line):
        if runs[-1] and sum(len("".join(item.itertext())) for item in (*runs[-1], *piece)) > _LINE_LENGTH:
            runs.append([])
        runs[-1] += piece
    return [f"<m:oMath>{_row(run, style)}</m:oMath>" for run in runs]


def _item(kind: str, *content: Any) -> dict[str, Any]:
    return {"t": kind, "c": content[0] if len(content) == 1 else list(content)} if content else {"t": kind}


def _raw(xml: str) -> dict[str, Any]:
    return _item("RawInline", "openxml", xml)


def _inline(item: Element) -> dict[str, Any]:
    style = style_of(item)
    if item.tag == "br":
        return _item("LineBreak")
    if item.tag == "math":
        return _raw('<w:r><w:t xml:space="preserve"> </w:t></w:r>'.join(_equations(list(item), style)))
    if item.tag == "img":
        # Pixels are the screen's here, whatever the resolution of the figures.
        sizes = [
            [side, f"{min(float(size[:-2]), _TEXT_WIDTH) / 96:.3f}in" if size.endswith("px") else size]
            for side, size in style.items()
        ]
        return _item("Image", ["", [], sizes], [], [item.get("src"), ""])
    lines = (f'<w:t xml:space="preserve">{escape(line)}</w:t>' for line in (item.text or "").split("\n"))
    run = _raw(f"<w:r>{_properties(style)}{'<w:tab/>' * ('float' in style)}{'<w:br/>'.join(lines)}</w:r>")
    return _item("Link", _PLAIN, [run], [item.get("href"), ""]) if item.tag == "a" else run


def _table(table: Element) -> dict[str, Any]:
    def cell(item: Element) -> list[Any]:
        side = _item(f"Align{style_of(item).get('text-align', 'left').title()}")
        spans = int(item.attrib["rowspan"]), int(item.attrib["colspan"])
        return [_PLAIN, side, *spans, _blocks(item, "Plain")]

    head, body = (
        [[_PLAIN, [cell(item) for item in row]] for row in table if bool(row.get("class")) == wanted]
        for wanted in (True, False)
    )
    columns = [[_item("AlignDefault"), _item("ColWidthDefault")]] * column_count(table)
    return _item("Table", _PLAIN, [None, []], columns, [_PLAIN, head], [[_PLAIN, 0, [], body]], [_PLAIN, []])


def _blocks(parent: Element, paragraph: str = "Para") -> list[dict[str, Any]]:
    out = []
    for block in parent:
        tag, side = block.tag, style_of(block).get("text-align")
        if tag == "math":  # an equation for each line, since Word breaks no equation across pages
            left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
            for line in equation_lines(block):
                for equation in _equations(line, style_of(block)):
                    out.append(_item("Plain", [_raw(f"<m:oMathPara>{left}{equation}</m:oMathPara>")]))
        elif tag == "hr":
            out.append(_item("HorizontalRule"))
        elif tag == "table":  # Word joins two tables that touch
            out += [_table(block), _item("RawBlock", "openxml", "<w:p/>")]
        elif tag == "ul":
            out.append(_item("BulletList", [_blocks(item, "Plain") for item in block]))
        elif tag == "ol":
            numbering = [int(block.attrib["start"]), _item("Decimal"), _item("Period")]
            out.append(_item("OrderedList", numbering, [_blocks(item, "Plain") for item in block]))
        elif tag == "blockquote":
            out.append(_item("BlockQuote", _blocks(block)))
        elif block.get("style") == PAGE_BREAK:
            out.append(_item("Para", [_raw('<w:r><w:br w:type="page"/></w:r>')]))
        elif tag == "div":
            out += _blocks(block, paragraph)
        elif tag not in ("p", "pre"):
            classes = [] if block.get("class") else ["as-typed"]
            out.append(_item("Header", int(tag[1]), ["", classes, []], [*map(_inline, block)]))
        elif side in ("center", "right") and paragraph == "Para":
            named = ["", [], [["custom-style", f"calcs-{side}"]]]
            out.append(_item("Div", named, [_item("Para", [*map(_inline, block)])]))
        else:
            out.append(_item(paragraph, [*map(_inline, block)]))
    return out


def write(root: Element) -> str:
    return json.dumps(_blocks(root), ensure_ascii=False)
