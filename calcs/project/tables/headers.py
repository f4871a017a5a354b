"""Finds a table's header among titles and empty rows, with the unit of each column."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice, zip_longest

from calcs.core import units
from calcs.core.errors import InputError, Problem
from calcs.model.columns import suggestion
from calcs.project.limits import MAX_COLUMNS, MAX_ROWS
from calcs.project.tables.cells import fold_key, text_of
from calcs.project.tables.files import Row, Table

_NO_UNIT = {"", "text", "unitless", "unit", "units", "單位", "無", "支", "根", "肢", "個"}
_REMARK = re.compile(r"#.*|(remarks?|notes?|comments?|備註|附註|說明)\d*|no|qty|項次|序號|數量")
_COMMENT = re.compile(r"#\s|(備|附)?註\s*\d*[:：]|notes?\s*:|以下空白", re.IGNORECASE)


class Names:
    """The columns of one kind of table, and the headers that each goes by."""

    def __init__(self, spellings: Mapping[str, Iterable[str]]) -> None:
        self.exact = {spelling: name for name, all_of in spellings.items() for spelling in all_of}
        self._folded = {fold_key(spelling): name for spelling, name in self.exact.items()}

    def get(self, text: str) -> str | None:
        return self.exact.get(text) or self._folded.get(_key(text))

    def split(self, title: str) -> tuple[str | None, str]:
        """The column that a header names, and what it gives as the unit."""
        if not title or len(title) > 200 or (name := self.get(title)):
            return self.get(title[:200]), ""
        title = " ".join(units.normalise(title).split())
        if match := re.fullmatch(r"(.+?)[(\[【]([^(\[【]*)[)\]】]", title):
            name = self.get(match[1].strip())
            return name, "" if name and self.get(match[2]) == name else match[2].strip()
        if (match := re.fullmatch(r"(.+)[ ,_](\S+)", title)) and is_unit(match[2]):
            return self.get(match[1].strip(" ,")), match[2]
        return None, ""


_key = lru_cache(maxsize=4096)(fold_key)


def is_unit(text: str) -> bool:
    try:
        units.parse_unit(text)
    except ValueError:
        return False
    return True


def is_remark(title: str) -> bool:
    return bool(_REMARK.fullmatch(fold_key(title)))


@dataclass
class Header:
    table: Table
    names: Names
    row: int
    last_row: int
    """The last row before the data: the header, or its units."""
    titles: list[str]
    index: dict[str, int] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    unknown: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    above: list[str] = field(default_factory=list)
    """The row above the titles, which may group them."""
    repeats: list[int] = field(default_factory=list)
    """Where a column is named a second time."""

    def title(self, name: str) -> str:
        """A column as the file calls it."""
        return " ".join(self.titles[self.index[name]].split()) if name in self.index else name

    def problem(self, cause: str, name: str, row: int | None = None, hint: str = "") -> Problem:
        return self.table.problem(cause, row or self.row, self.title(name), hint)

    def unknown_columns(self) -> Iterator[Problem]:
        for title in self.unknown:
            guess = suggestion(re.split(r"[(\[（]", title)[0], self.names.exact)
            hint = f"{guess} To keep a column of your own, start its name with #.".strip()
            yield self.table.problem("unknown column", self.row, title[:60], hint)

    def add_unit(self, name: str, unit: str, row: int) -> None:
        unit = _unbracketed(unit)
        if fold_key(unit) in _NO_UNIT:
            return
        try:
            if units.parse_unit(unit) != units.parse_unit(self.units.setdefault(name, unit)):
                raise ValueError(f"the header says {self.units[name]}, but the units row says {unit}")
        except ValueError as error:
            self.problems.append(self.problem(str(error), name, row))

    def body(self, problems: list[Problem], after: int = 0) -> Iterator[tuple[int, Row]]:
        """The numbered rows that hold data, each at least as long as the header."""
        width, (first, second, *_) = len(self.titles), sorted(self.index.values())
        for number, row in islice(enumerate(self.table, 1), max(self.last_row, after), None):
            if number > MAX_ROWS:
                raise InputError(self.table.problem(f"has more than the limit of {MAX_ROWS:,} rows"))
            fits = len(row) == width or (len(row) > width and not (self.table.separator and any(row[width:])))
            if not fits or row[first] in ("", row[second]) or row[second] == "":
                filled = {text_of(cell) for cell in row[: None if self.table.separator else width]} - {""}
                if not filled or (len(filled) == 1 and _COMMENT.match(filled.pop())):
                    continue
                if self.table.separator and any(map(text_of, row[width:])):
                    hint = "If a cell holds the separator, as in 1,200, put it in quotation marks."
                    problems.append(self.table.problem("has more cells than the header", number, "", hint))
                    continue
                row = row + [""] * (width - len(row))
            yield number, row


def find_header(table: Table, names: Names, key: str) -> Header | None:
    """The row that names the most columns. `key` is a column that every row of data fills."""
    head = [[text_of(cell) for cell in row[:MAX_COLUMNS]] for row in table.head]
    counts = [len({names.split(cell)[0] for cell in row if _is_word(cell)} - {None}) for row in head]
    if max(counts, default=0) < 2:
        return None
    at = counts.index(max(counts))
    at += at + 1 < len(head) and _continues(head[at], head[at + 1], names)
    above = head[at - 1] if at else []
    pairs = list(zip_longest(above, head[at], fillvalue=""))
    titles = [_stacked(upper, lower, names) for upper, lower in pairs]
    while not titles[-1]:
        titles.pop()
    header = Header(table, names, at + 1, at + 1, titles, above=[upper for upper, _ in pairs])
    for index, title in enumerate(titles):
        name, unit = names.split(title)
        if name in header.index:
            header.repeats.append(index)
            cause = f"repeats the column '{header.title(name)}'"
            header.problems.append(table.problem(cause, at + 1, title, "Delete or rename one of them."))
        elif name:
            header.index[name] = index
            header.add_unit(name, unit, at + 1)
            if (lower := pairs[index][1]) != title:
                header.add_unit(name, lower, at + 1)
        elif title and not is_remark(title):
            header.unknown.append(title)
    for number, row in enumerate(head[at + 1 : at + 5], at + 2):
        if not _read_subheader(header, row + [""] * len(titles), number, key):
            break
    return header


def _continues(row: list[str], below: list[str], names: Names) -> bool:
    """The row below is the header's second: it names further columns, and holds no number."""
    upper, lower = ({names.split(cell)[0] for cell in cells} - {None} for cells in (row, below))
    return len(lower - upper) >= 2 and all(_is_word(cell) for cell in below if cell)


def _stacked(upper: str, lower: str, names: Names) -> str:
    """A column's title in a header of two rows: the lower cell, unless that is empty or only a unit."""
    if names.split(upper)[0] and not names.split(lower)[0]:
        unit = _unbracketed(lower)
        return upper if fold_key(unit) in _NO_UNIT or is_unit(unit) else lower
    return lower


def _unbracketed(unit: str) -> str:
    return re.sub(r"^[(\[【](.*)[)\]】]$", r"\1", units.normalise(unit)).strip()


def _is_word(cell: str) -> bool:
    return bool(cell) and cell[0] not in "0123456789-"


def _read_subheader(header: Header, row: list[str], number: int, key: str) -> bool:
    """Takes in a row of units, or the header again in another language. False for a row of data."""
    cells = {name: row[index] for name, index in header.index.items()}
    if any(cell.lstrip("-+(.")[:1].isdigit() for cell in cells.values()):
        return False
    repeated = {
        name: part[1] for name, cell in cells.items() if (part := header.names.split(cell))[0] == name
    }
    if fold_key((cells | repeated).get(key, "")) not in _NO_UNIT:
        return False
    for name, cell in (cells | repeated).items():
        header.add_unit(name, cell, number)
    header.last_row = number
    return True


def chosen_sheets(tables: list[Table], wanted: Iterable[str]) -> list[Table]:
    """The sheets that the user names, or else all."""
    keys = {fold_key(name) for name in wanted}
    return [table for table in tables if not keys or not table.sheet or fold_key(table.sheet) in keys]
