"""A long table as columns, a block of rows at a time. NumPy reads the plain lines, three times as fast."""

from collections.abc import Collection, Generator, Iterator, Sequence
from itertools import islice
from typing import Any, TypeAlias

import numpy as np

from calcs.core.errors import Problem
from calcs.project.limits import MAX_ROWS
from calcs.project.tables.headers import Header

Block: TypeAlias = tuple[Sequence[int], list[Sequence[Any]]]
"""The numbers of some rows, and their cells by column."""

_ROWS = 256
"""Rows at a time: few enough that the garbage collector leaves them alone."""
_PLAIN_ROWS = 4096


def _plain(header: Header, numeric: Collection[int], most: float) -> Generator[Block, None, int | None]:
    """The blocks before the first with a quotation mark, an empty or uneven line, or an unusual number.

    It returns the last row that it has dealt with, or None at the end of the table.
    """
    table, row = header.table, header.last_row
    if not (table.lines and table.separator in (",", "\t") and numeric):
        return row
    lines = table.lines()
    if '"' in "".join(islice(lines, row)):
        return row
    kinds = np.dtype([(str(at), float if at in numeric else object) for at in range(len(header.titles))])
    while block := list(islice(lines, _PLAIN_ROWS)):
        if row + len(block) > MAX_ROWS or not block[0].strip() or '"' in "".join(block):
            return row
        try:
            found = np.loadtxt(block, kinds, comments=None, delimiter=table.separator, ndmin=1)
        except ValueError:
            return row
        columns = [found[name] for name in kinds.names or ()]
        if len(found) != len(block) or not all((np.abs(columns[at]) < most).all() for at in numeric):
            return row
        cells: list[Any] = [
            each.copy() if at in numeric else each.tolist() for at, each in enumerate(columns)
        ]
        yield range(row + 1, row + len(block) + 1), cells
        row += len(block)
    return None


def blocks(header: Header, numeric: Collection[int], most: float, problems: list[Problem]) -> Iterator[Block]:
    """The rows of `Header.body`. The `numeric` columns may come as arrays, of numbers smaller than `most`."""
    if (last := (yield from _plain(header, numeric, most))) is not None:
        body = header.body(problems, after=last)
        while rows := list(islice(body, _ROWS)):
            numbers, cells = zip(*rows, strict=True)
            yield numbers, list(zip(*cells, strict=False))
