"""The starter's tables as Excel workbooks, with units in the headers, drop-down lists and a guide."""

from collections.abc import Iterable, Sequence
from typing import Any

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from calcs.core import units
from calcs.model.columns import Column, Record, truth
from calcs.model.member import TYPES, Member
from calcs.project.keys import names_of
from calcs.project.limits import MAX_MEMBERS
from calcs.project.tables.cells import is_bare_number
from calcs.project.tables.workbook import add_sheet, cell, new_workbook, to_bytes

_FIRST = ("id", "type", "story", "label")
_COUNTS = (int, int | None)
_WIDEST = 40
_GUIDE = {
    "欄位": 20,
    "Name": 16,
    "單位 Unit": 12,
    "適用類型 Types": 30,
    "範例 Example": 22,
    "說明 Meaning": 80,
}


def _choices(name: str, column: Column) -> Sequence[str]:
    return TYPES if name == "type" else ("true", "false") if column.parse is truth else tuple(column.choices)


def _title(name: str, column: Column) -> str:
    return f"{column.zh[0]}\n{name}" + (f" ({units.label(column.unit)})" if column.unit else "")


def schedule_workbook(rows: Sequence[Sequence[str]], record: type[Record] = Member) -> bytes:
    """`rows` is a schedule, header first, in each column's own unit. Unused columns follow the used ones."""
    columns = record.columns()
    used = [names_of(record).split(title)[0] or "" for title in rows[0]]
    members = [dict(zip(used, row, strict=True)) for row in rows[1:]]
    names = list(dict.fromkeys((*(name for name in _FIRST if name in columns), *used, *columns)))
    texts = [
        name for name in names if columns[name].parse and record.model_fields[name].annotation not in _COUNTS
    ]
    titles = {name: _title(name, columns[name]) for name in names}
    widths = {}
    for name, title in titles.items():
        chinese, english = title.split("\n")
        widths[title] = 3 + min(
            max(2 * len(chinese), len(english), *(len(one.get(name, "")) for one in members)), _WIDEST
        )
    book = new_workbook()
    sheet = add_sheet(
        book, "柱表" if record is Member else "梁表", widths, as_text=[titles[name] for name in texts]
    )
    for at, name in enumerate(names, 1):
        if choices := _choices(name, columns[name]):
            listing = DataValidation("list", f'"{",".join(choices)}"', allow_blank=True)
            listing.showErrorMessage = name == "type"
            listing.add(f"{get_column_letter(at)}2:{get_column_letter(at)}{MAX_MEMBERS + 1}")
            sheet.data_validations.append(listing)
    for member in members:
        values = ((member.get(name, ""), name in texts) for name in names)
        sheet.append(
            [cell(sheet, text or None, "@") if is_text else _typed(text) for text, is_text in values]
        )
    guide = add_sheet(book, "欄位說明", _GUIDE)
    for name in names:
        column, example = columns[name], next((member[name] for member in members if member.get(name)), None)
        unit, types = (
            units.label(column.unit or ""),
            ", ".join(column.types or TYPES) if record is Member else None,
        )
        guide.append([column.zh[0], name, unit or None, types, example, column.help])
    return to_bytes(book)


def _typed(value: Any) -> Any:
    return (
        float(value) if isinstance(value, str) and is_bare_number(value) else None if value == "" else value
    )


def force_workbook(title: str, rows: Iterable[Sequence[Any]]) -> bytes:
    book = new_workbook()
    sheet = book.create_sheet(title)
    for letter in "ABCDEFG":
        sheet.column_dimensions[letter].width = 16
    for row in rows:
        sheet.append([_typed(value) for value in row])
    return to_bytes(book)
