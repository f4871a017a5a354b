"""Breaks a printed equation so that it stays on an A4 page. The page layout measures it again."""

import re
from dataclasses import dataclass

WIDTH = 111
"""What fits across the page, in average characters."""

_BREAK = r" \\ &\qquad "
_TOKEN = re.compile(r"\\(?:left|right)(?:\\[a-z]+|.)|\\[A-Za-z]+|\\.|\S")
_WIDE = {"+": 2.3, "-": 2.3, "=": 2.6, r"\times": 2.3, r"\cdot": 1.4, r"\min": 3.5, r"\max": 4, r"\exp": 3}
_NARROW = {r"\text": 0, r"\mathrm": 0, r"\,": 0.3, ".": 0.55, ",": 0.8, "²": 0.7, "'": 0.4}


@dataclass(frozen=True)
class Line:
    """``left = forms[0] = forms[1] ...``, or a condition and its numbers."""

    left: str
    forms: tuple[str, ...]
    condition: bool = False


def width(latex: str) -> float:
    tokens = iter(_TOKEN.findall(latex))

    def item(token: str) -> float:
        if token == "{":
            total = 0.0
            while (inner := next(tokens, "}")) != "}":
                total += item(inner)
            return total
        if token == r"\frac":
            return max(item(next(tokens)), item(next(tokens))) + 0.5
        if token in "^_":
            return 0.8 * item(next(tokens))
        return _WIDE.get(token, _NARROW.get(token, 1.3 if token.isupper() else 1.0))

    return sum(map(item, tokens))


def _pieces(latex: str, marks: tuple[str, ...]) -> list[str]:
    """`latex` cut before each mark that stands outside all braces and brackets."""
    depth, cuts = 0, [0]
    for token in _TOKEN.finditer(latex):
        text = token[0]
        depth += (text == "{" or text.startswith(r"\left")) - (text == "}" or text.startswith(r"\right"))
        if depth == 0 and text in marks and token.start() and not latex[token.end() :].startswith(" 10^"):
            cuts.append(token.start())
    return [latex[start:end].strip() for start, end in zip(cuts, [*cuts[1:], None], strict=True)]


def _atoms(latex: str, room: float) -> list[str]:
    """The fewest cuts that leave every piece within `room`: at commas, then sums, then products."""
    if width(latex) <= room:
        return [latex]
    for marks in ((",",), ("+", "-", "<", ">", r"\leq", r"\geq"), (r"\times", r"\cdot")):
        if len(pieces := _pieces(latex, marks)) > 1:
            return [atom for piece in pieces for atom in _atoms(piece, room)]
    if group := re.fullmatch(r"([^{(]*)\\left\((.*)\\right\)", latex):
        inner = _atoms(group[2].strip(), room - 5)
        if len(inner) > 1:
            return [rf"{group[1]}\Bigl( {inner[0]}", *inner[1:-1], rf"{inner[-1]} \Bigr)"]
    return [latex]


def _rows(latex: str, room: float) -> str:
    rows: list[str] = []
    for atom in _atoms(latex, room):
        if rows and width(rows[-1] + atom) <= room:
            rows[-1] += f" {atom}"
        elif rows and atom.startswith(r",\ "):
            rows[-1] += ","
            rows.append(atom[3:])
        else:
            rows.append(atom)
    return _BREAK.join(rows)


def equation(line: Line) -> str:
    """The line as display mathematics: on one row where it fits, otherwise aligned on several."""
    if line.condition and line.forms:
        whole = rf"{line.left} \qquad ( {line.forms[0]} )"
        if width(whole) > WIDTH:
            rows = rf"&{_rows(line.left, WIDTH)} \\ &\quad ( {_rows(line.forms[0], WIDTH - 6)} )"
            whole = rf"\begin{{aligned}} {rows} \end{{aligned}}"
        return f"$${whole}$$"
    if width(whole := " = ".join((line.left, *line.forms))) <= WIDTH or not line.forms:
        return f"$${whole}$$"
    room = WIDTH - width(line.left) - 3
    forms: list[str] = []
    for form in line.forms:
        if forms and width(f"{forms[-1]} = {form}") <= room:
            forms[-1] += f" = {form}"
        else:
            forms.append(_rows(form, room))
    rows = r" \\ &= ".join(forms)
    return rf"$$\begin{{aligned}} {line.left} &= {rows} \end{{aligned}}$$"


def separate_rows(latex: str, room: float) -> list[str]:
    """What `equation` wrote, as equations of one row each, for a program that neither breaks nor aligns them."""
    if aligned := re.fullmatch(r"\\begin\{aligned\} (.*) \\end\{aligned\}", latex):
        latex = re.sub(r"\\\\ &(\\q?quad)?|(?<!\\)&", "", aligned[1])
        latex = latex.replace(r"\Bigl(", r"\left(").replace(r"\Bigr)", r"\right)")
    if width(latex) <= room:
        return [latex]
    left, *rest = _pieces(latex, ("=", r"\qquad"))
    rows = [left]
    for piece in rest:
        if width(rows[-1] + piece) <= room or (rows == [left] and piece[0] == "="):
            rows[-1] += f" {piece}"
        else:  # LibreOffice refuses an equation that begins with a sign.
            rows.append(f"{left} {piece}" if piece[0] == "=" else piece)
    parts = (enumerate(_rows(row, room).split(_BREAK)) for row in rows)
    broken = (r"\text{…} " * bool(at) + part for each in parts for at, part in each)
    return [row.replace(r"\Bigl(", r"\text{(}").replace(r"\Bigr)", r"\text{)}") for row in broken]
