"""Results on the terminal."""

import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

_COLOURS = {"fail": "bold red", "not-checked": "magenta", "review": "yellow", "pass": "green"}


def print_json(data: bytes) -> None:
    """As UTF-8, whatever the console's code page."""
    sys.stdout.flush()
    sys.stdout.buffer.write(data)
    sys.stdout.buffer.flush()


@contextmanager
def progress(during: str, after: str) -> Iterator[Callable[[int, int], None]]:
    """A bar on a terminal, and the function that moves it. It says `after` once all are done."""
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
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table
    from rich.text import Text

    table = Table(*(Column(name, overflow="fold") for name in header), box=box.SIMPLE_HEAD, pad_edge=False)
    for row in rows:
        table.add_row(*(Text(cell, _COLOURS.get(cell, "")) for cell in row))
    console = Console()
    if not console.is_terminal:
        console.width = 200
    console.print(table)


def print_results(results: dict[str, Any]) -> None:
    from calcs.core.numbers import ratio_text
    from calcs.report.ratios import as_printed
    from calcs.report.results import governing

    members = map(as_printed, results["members"])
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
    print_exceptions(results)


def print_exceptions(results: dict[str, Any]) -> None:
    """All that does not simply pass, and the count of each status."""
    from calcs.core.numbers import ratio_text
    from calcs.report.ratios import as_printed

    members = results["members"]
    for member in map(as_printed, members):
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
