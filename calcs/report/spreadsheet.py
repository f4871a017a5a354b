"""Writes plain tables as an Excel workbook, in which text stays text and the same content gives the same bytes.

It uses XlsxWriter, which is quicker than openpyxl, since every build writes a row for each check.
"""

import datetime
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from xlsxwriter import Workbook

_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_HEADER = {"bold": True, "bg_color": "#DDE3EA", "align": "center", "valign": "vcenter", "text_wrap": True}


class Table(NamedTuple):
    """A sheet. `widths` is by header. With a `verdict`, the header of one column, it has a filter and colours."""

    title: str
    widths: Mapping[str, float]
    rows: Iterable[Sequence[Any]]
    verdict: str = ""


def to_xlsx(tables: Iterable[Table], colours: Mapping[str, str]) -> bytes:
    """`colours` gives the fill of each word in a column of verdicts. A float shows three decimals."""
    with Workbook(out := io.BytesIO(), {"in_memory": True}) as book:
        book.set_properties({"created": datetime.datetime(2000, 1, 1)})
        header, decimal = book.add_format(_HEADER), book.add_format({"num_format": "0.000"})
        fills = {word: book.add_format({"bg_color": f"#{colour}"}) for word, colour in colours.items()}
        for table in tables:
            sheet, last = book.add_worksheet(table.title), 0
            for column, (title, width) in enumerate(table.widths.items()):
                sheet.set_column(column, column, width)
                sheet.write_string(0, column, title, header)
            for last, row in enumerate(table.rows, 1):
                for column, value in enumerate(row):
                    if isinstance(value, float | int):
                        sheet.write_number(last, column, value, decimal if isinstance(value, float) else None)
                    elif value:
                        sheet.write_string(last, column, _CONTROL.sub(" ", value))
            if table.verdict:
                column = list(table.widths).index(table.verdict)
                sheet.autofilter(0, 0, last, len(table.widths) - 1)
                for word, fill in fills.items():
                    rule = {"type": "cell", "criteria": "==", "value": f'"{word}"', "format": fill}
                    sheet.conditional_format(0, column, last, column, rule)
            sheet.set_row(0, 20)
            sheet.freeze_panes(1, 1)
            sheet.repeat_rows(0)
            sheet.set_landscape()
            sheet.fit_to_pages(1, 0)
    return out.getvalue()
