"""How members, sections and loads look in a notebook."""

from typing import Any

from IPython import get_ipython

from calcs.core.text import Text, escape, shown_language, table
from calcs.members.inputs import input_rows
from calcs.members.labels import TYPE_NAMES
from calcs.model.loads import FORCE_UNITS, Loads
from calcs.model.member import Member
from calcs.model.section import Section

_ROWS = 30
_HEADER = (Text("項目", "Item"), Text("輸入值", "Value"))


def _member(member: Member) -> str:
    title = f"**{escape(member.id)}**　{TYPE_NAMES[member.type].plain(shown_language())}"
    return f"{title}\n\n{table(_HEADER, input_rows(member), shown_language(), 'll')}"


def _section(section: Section) -> str:
    from calcs.report import figures

    return figures.svg("section.outline", shown_language(), section=section)


def _loads(loads: Loads) -> str:
    names = [name for name in FORCE_UNITS if name not in loads.missing]
    rows = ([case, *(getattr(loads, n)[row] for n in names)] for row, case in enumerate(loads.case[:_ROWS]))
    return table(["", *names], rows, "en") + f"\n\n{len(loads)} rows in all" * (len(loads) > _ROWS)


def register() -> None:
    shell: Any = get_ipython()
    formatters = shell.display_formatter.formatters
    formatters["text/markdown"].for_type(Member, _member)
    formatters["text/markdown"].for_type(Loads, _loads)
    formatters["image/svg+xml"].for_type(Section, _section)
