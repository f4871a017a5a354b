"""Results on the terminal."""

import os
import shutil
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import typer

_WIDTH = 200
"""Of a table that goes to a file or a pipe."""
_COLOURS = {"fail": "bold red", "not-checked": "magenta", "review": "yellow", "pass": "green"}


def print_json(data: bytes) -> None:
    """As UTF-8, whatever the console's code page."""
    sys.stdout.flush()
    sys.stdout.buffer.write(data)
    sys.stdout.buffer.flush()


@contextmanager
def progress(during: str, after: str) -> Iterator[Callable[[int, int], None]]:
    """A bar on a terminal, and the function that moves it. It says `after` once all are done."""
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console = Console(stderr=True)
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task(during, total=None)
        yield lambda done, total: bar.update(
            task, completed=done, total=total, description=during if done < total else after
        )


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """rich takes a millisecond a row, so it lays out only a table that has to be folded."""
    from rich.cells import cell_len

    body, shown = [list(row) for row in rows], sys.stdout.isatty()
    widths = [max(map(cell_len, column)) for column in zip(header, *body, strict=True)]
    whole, room = sum(widths) + 3 * len(widths) - 3, shutil.get_terminal_size().columns if shown else _WIDTH
    if whole + 2 > room or not all(cell.isprintable() for row in body for cell in row):
        return _print_folded(header, body)

    def line(row: Sequence[str]) -> str:
        cells = zip(row, widths, strict=True)
        return "   ".join(_coloured(cell) + " " * (width - cell_len(cell)) for cell, width in cells).rstrip()

    lines = (line(header), "-" * whole, *map(line, body))
    typer.echo(
        "".join(("\n", *(f" {each}\n" for each in lines))),
        color=False if os.environ.get("NO_COLOR") else None,
    )


def _coloured(cell: str) -> str:
    *bold, colour = _COLOURS.get(cell, " ").split(" ")
    return typer.style(cell, fg=colour, bold=bool(bold)) if colour else cell


def _print_folded(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table
    from rich.text import Text

    table = Table(*(Column(name, overflow="fold") for name in header), box=box.SIMPLE_HEAD, pad_edge=False)
    for row in rows:
        table.add_row(*(Text(cell, _COLOURS.get(cell, "")) for cell in row))
    console = Console()
    if not console.is_terminal:
        console.width = _WIDTH
    console.print(table)


def print_results(results: dict[str, Any]) -> None:
    from calcs.core.numbers import ratio_text
    from calcs.report.ratios import as_printed
    from calcs.report.results import governing

    members = list(map(as_printed, results["members"]))
    rows = []
    for member in members:
        lead = governing(member)
        cells = (
            ", ".join(c["id"] for c in lead),
            lead[0]["case"] or "",
            ratio_text(member["ratio"]),
            member["status"],
        )
        rows.append((member["id"], member["type"], *cells))
    print_table(("member", "type", "governing check", "case", "ratio", "status"), rows)
    print_exceptions(results, members)


def print_exceptions(results: dict[str, Any], printed: Sequence[dict[str, Any]] = ()) -> None:
    """All that does not simply pass, and the count of each status. `printed` are its members as printed, if at hand."""
    from calcs.core.numbers import ratio_text
    from calcs.report.ratios import as_printed

    members = results["members"]
    for member in printed or map(as_printed, members):
        for check in member["checks"]:
            if check["status"] != "pass":
                ratio = "" if check["ratio"] is None else f" ({ratio_text(check['ratio'])})"
                print(f"{check['status']}: {member['id']} {check['id']}{ratio} {check['note']}".rstrip())
    declared = Counter((i["id"], i["text"]) for member in members for i in member.get("elsewhere", ()))
    for (name, text), count in declared.items():
        print(f"elsewhere: {name} ({count} of {len(members)} members) {text}")
    print_warnings(results)
    counts = Counter(member["status"] for member in members)
    print(f"Members: {', '.join(f'{counts[status]} {status}' for status in _COLOURS if counts[status])}")


def print_warnings(results: dict[str, Any]) -> None:
    for warning in results["warnings"]:
        print(f"warning: {warning}", file=sys.stderr)
