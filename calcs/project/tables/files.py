"""Any CSV, text or Excel file as sheets of rows. The kind of file is told by its content."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import islice
from pathlib import Path
from statistics import median_high
from typing import Any

from calcs.core.errors import InputError, Problem
from calcs.project.folder import read_bytes
from calcs.project.limits import MAX_ROWS, MB
from calcs.project.tables.decoding import ERRORS, encoding_of

Row = list[Any]
"""Cells as text, or as a workbook's numbers and dates. An empty cell is ``""``, an error is like ``#REF!``."""

HEAD_ROWS = 60
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SPACES = " "
_EXPORT = "Export the table to Excel or CSV: for forces, 'Column Forces' or 'Element Forces - Columns'."
_SAVE = "Open it, and save it as .xlsx."
_FOREIGN = (
    (rb"(?s).{4}Standard (Jet|ACE) DB", "an Access database", _EXPORT),
    (rb"(?s)\$ File .*\$ PROGRAM INFO", "an ETABS text model, not a table", _EXPORT),
    (rb"SQLite format 3", "an SQLite database", _EXPORT),
    (rb"%PDF-", "a PDF", _EXPORT),
    (rb"\x89PNG|\xff\xd8\xff", "a picture", _EXPORT),
    (rb"(?i)(\xef\xbb\xbf)?\s*<(\?xml|html|!doctype|table)", "XML or a web page", _SAVE),
    (rb"Rar!|7z\xbc\xaf|\x1f\x8b", "a compressed archive", "Unpack it."),
)
"""How a file of another kind starts, what it is, and what to do."""
_FOREIGN_PARTS = (
    (b"xl/workbook.bin", "a binary workbook (.xlsb), whose spoilt cells would read as empty", _SAVE),
    (b"META-INF/manifest.xml", "an OpenDocument file", _SAVE),
    (b"word/document.xml", "a Word document", "Copy the table into Excel."),
)
"""The same for zip files, by a name in the list of parts at their end."""


@dataclass(frozen=True)
class Table:
    """One sheet. Each iteration reads its rows afresh from row 1, empty ones included.

    Rows differ in length. Every cell of a merged range holds the range's value.
    """

    file: str
    sheet: str
    source: Callable[[], Iterator[Row]]
    peek: Callable[[], Iterator[Row]] | None = None
    """A quicker source of the first rows."""
    encoding: str = ""
    separator: str = ""
    lines: Callable[[], Iterator[str]] | None = None
    """The lines of a text table with a separator."""

    def __iter__(self) -> Iterator[Row]:
        return self.source()

    @property
    def rows(self) -> list[Row]:
        return list(self)

    @cached_property
    def head(self) -> list[Row]:
        return list(islice((self.peek or self.source)(), HEAD_ROWS))

    def problem(self, cause: str, row: int | None = None, column: str = "", suggestion: str = "") -> Problem:
        return Problem(cause, self.file, self.sheet, row, column, suggestion)


def read_tables(path: Path | str) -> list[Table]:
    """The sheets of a workbook, or the one table of a text file."""
    return tables_of(Path(path).name, read_bytes(Path(path), Path(path).name))


def _refuse_foreign(name: str, data: bytes) -> None:
    found = [(kind, hint) for start, kind, hint in _FOREIGN if re.match(start, data[:1000])]
    if data.startswith(_ZIP) and b"xl/workbook.xml" not in (end := data[-MB:]):
        found += [(kind, hint) for part, kind, hint in _FOREIGN_PARTS if part in end]
    if found:
        raise InputError(Problem(f"cannot be read: it is {found[0][0]}", name, suggestion=found[0][1]))


def _refuse_long(name: str, data: bytes, encoding: str) -> None:
    """Counting the lines takes a moment, and reading them many seconds."""
    text = data.decode(encoding).encode() if encoding.startswith(("utf-16", "utf-32")) else data
    end = b"\n" if b"\n" in text else b"\r"
    if text.count(end) + (not text.endswith(end)) > MAX_ROWS:
        hint = "Split it, and list the files under file in project.toml."
        raise InputError(Problem(f"has more than the limit of {MAX_ROWS:,} rows", name, suggestion=hint))


def tables_of(name: str, data: bytes) -> list[Table]:
    _refuse_foreign(name, data)
    if data.startswith((_ZIP, _OLE)):
        from calcs.project.tables import excel

        book = excel.Xlsx(name, data) if data.startswith(_ZIP) else excel.Xls(name, data)
        return [
            Table(name, sheet, partial(book.rows, sheet), partial(book.rows, sheet, peek=True))
            for sheet in book.sheets
        ]
    encoding = encoding_of(name, data)
    _refuse_long(name, data, encoding)

    def lines() -> Iterator[str]:
        return io.TextIOWrapper(io.BytesIO(data), encoding, ERRORS, newline="")

    head = list(islice(lines(), HEAD_ROWS))
    if not any(map(str.strip, head)):
        raise InputError(Problem("the file is empty", name, suggestion="Save or export it again."))
    separator = _separator(head)
    if separator == _SPACES:
        return [Table(name, "", partial(_aligned, lines), encoding=encoding, separator=separator)]
    return [Table(name, "", partial(_separated, name, lines, separator), None, encoding, separator, lines)]


def _separator(head: list[str]) -> str:
    """The one that cuts out the most names, for numbers and lists in cells may hold the others."""
    if hint := re.fullmatch(r'"?sep=([,;\t|])"?', head[0].strip("\r\n "), re.IGNORECASE):
        return hint[1]
    lines = [line[:20_000] for line in head if line.strip()]

    def score(separator: str) -> tuple[int, int]:
        rows = [line.split(separator) for line in lines]
        names = max(sum(cell.strip(' "')[:1].isalpha() for cell in row) for row in rows)
        width = median_high(map(len, rows))
        return (names if width > 1 or names > 3 else 0), width

    best = max(",\t;|", key=score)
    return best if score(best) > (0, 1) else _SPACES


def _separated(name: str, lines: Callable[[], Iterable[str]], separator: str) -> Iterator[Row]:
    number = 0
    try:
        for number, row in enumerate(  # noqa: B007
            csv.reader(lines(), delimiter=separator, skipinitialspace=True, strict=True), 1
        ):
            yield row
    except csv.Error:
        cause = "a quotation mark is out of place, or a cell is far too long"
        hint = "Close or remove the mark, or save the file from Excel again."
        raise InputError(Problem(cause, name, row=number + 1, suggestion=hint)) from None


def _aligned(lines: Callable[[], Iterable[str]]) -> Iterator[Row]:
    """Columns lined up with spaces. Where gaps are wide, a single space is part of its cell."""
    wide = any(len(re.findall(r"\S  ", line)) > 2 for line in islice(lines(), HEAD_ROWS))
    gap = re.compile(r"\s{2,}|(?<=\d)\s(?=-\d)" if wide else r"\s+(?!\()")
    return (gap.split(line.strip()) for line in lines())
