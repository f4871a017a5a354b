"""The first half of a build: which members' files are still current, and a job for each of the others."""

import hashlib
import json
from dataclasses import asdict
from functools import cache, partial
from importlib.metadata import version
from typing import TYPE_CHECKING, Any

from calcs.core.text import Language
from calcs.model.member import Member
from calcs.model.project import Project
from calcs.report import fonts
from calcs.report.export.document import Page
from calcs.report.filenames import file_stems
from calcs.report.output import Output
from calcs.report.record import inputs_digest
from calcs.report.resources import PACKAGE, TEMPLATES
from calcs.report.running.jobs import Job
from calcs.report.templates import Templates

if TYPE_CHECKING:
    from calcs.report.groups import Group

_LIBRARIES = (
    "ezdxf",
    "handcalcs",
    "markdown-it-py",
    "matplotlib",
    "nbconvert",
    "numpy",
    "pikepdf",
    "pint",
    "pylopdf-fonts-zh-tw",
    "pypandoc-binary",
    "scipy",
    "typst",
)


@cache
def _program_digest() -> str:
    """Of everything besides its inputs and template that a member's files depend on."""
    found = hashlib.sha256(repr([version(name) for name in _LIBRARIES]).encode())
    for path in sorted(
        {*PACKAGE.rglob("*.py"), *(p for p in TEMPLATES.rglob("*") if p.is_file() and p.suffix != ".pyc")}
    ):
        found.update(path.name.encode() + path.read_bytes())
    return found.hexdigest()


def _page(project: Project, lang: Language) -> Page:
    date = project.date.isoformat() if project.date else ""
    return Page(
        "",
        lang,
        project.name,
        project.number,
        project.revision,
        date,
        draft=not project.final,
        detail=project.detail,
        designer=project.engineer.name,
        checker=project.engineer.checker,
    )


def _parameters(project: Project, member: Member, page: Page, group: str) -> dict[str, Any]:
    """Text only: papermill would turn anything richer into a string without saying so."""
    around = project.surroundings.get(member.id)
    return {
        "member": member.cells(),
        "design": project.design.cells(),
        "project": {k: v for k, v in asdict(page).items() if k not in ("title", "label", "numbered")}
        | ({"group": group} if group else {})
        | ({"surroundings": {member.id: around.to_text()}} if around else {}),
        "loads": json.dumps(project.loads[member.id].to_json(), separators=(",", ":")),
    }


def _groups(project: Project, templates: Templates, lang: Language) -> list["Group"]:
    """A member whose template has code of its own stays alone, because only its notebook knows its result."""
    from calcs.report.groups import groups_of
    from calcs.report.results import checked

    members = [member for member in project.members if not templates.has_own_code(member)]
    return groups_of(members, project.design, checked(project, members, lang))


class Plan:
    """Of the `chosen` members, the `worked` ones get pages, and the `grouped` ones have only their results.

    `earlier` is the last build's cache, if this very program wrote it. `known` holds what that says of the
    members that are current, and `todo` the jobs of the worked ones that are not.
    """

    def __init__(
        self, project: Project, chosen: list[Member], lang: Language, output: Output, extract: bool
    ) -> None:
        self.project, self.chosen, self.output, self.page = project, chosen, output, _page(project, lang)
        self.templates = Templates(project.folder, lang)
        self.program = _program_digest() + fonts.digest()
        self.earlier = output.cache if output.cache.get("program") == self.program else {"members": {}}
        groups = _groups(project, self.templates, lang) if project.group and not extract else []
        listings = {group.worked[0]: group.listing(lang) for group in groups}
        self.others = {group.worked[0]: group.others for group in groups}
        self.grouped = {
            result["id"]: result
            for group in groups
            for result in group.results
            if result["id"] in group.others
        }
        self.worked = [member for member in chosen if member.id not in self.grouped]
        self.jobs: dict[str, Job] = {}
        self.keys: dict[str, str] = {}
        self.known: dict[str, dict[str, Any]] = {}
        stems = file_stems(member.id for member in project.members)
        for member in project.members:
            self._consider(member, f"members/{stems[member.id]}", listings.get(member.id, ""))
        self.todo = [self.jobs[member.id] for member in self.worked if member.id not in self.known]
        self.reused = len(self.worked) - len(self.todo)

    def _consider(self, member: Member, stem: str, listing: str) -> None:
        project, name, last = self.project, member.id, self.earlier["members"].get(member.id, {})
        inputs = inputs_digest(member, project.design, project.loads[name], project.surroundings.get(name))
        parameters = partial(_parameters, project, member, self.page, listing)
        self.jobs[name] = Job(member, stem, inputs, parameters, last.get("shapes", ""))
        self.keys[name] = hashlib.sha256(
            f"{self.templates.text(member)}{stem}{inputs}{self.page}{listing}".encode()
        ).hexdigest()
        # An office's own code may read anything, so what it gave last time proves nothing.
        current = last.get("key") == self.keys[name] and not self.templates.has_own_code(member)
        if current and self.output.holds(last["files"]):
            self.known[name] = last
