"""The pages before the members. The cover, the certification and the contents are written here."""

from calcs.core.checks import Status
from calcs.core.text import block, escape, table
from calcs.members.labels import TYPE_NAMES
from calcs.model.project import Revision
from calcs.report import scope
from calcs.report.book.attention import attention
from calcs.report.book.basis import basis
from calcs.report.book.chapter import DRAWING, anchor
from calcs.report.book.draft import Draft
from calcs.report.book.logo import printable
from calcs.report.book.method import coverage, method
from calcs.report.book.overview import counts, summary
from calcs.report.drawing.schedule import TITLE as DRAWING_TITLE
from calcs.report.export.document import Document

_SECTIONS = {"basis": basis, "summary": summary, "attention": attention, "scope": coverage, "method": method}
_CONTENTS = 100
"""With more members than this, the summary table is their index."""


def _cover(draft: Draft) -> None:
    project, words = draft.project, draft.words["cover"]
    logo = project.logo and draft.document.picture(*printable(project.logo))
    facts = {
        "site": project.site,
        "client": project.client,
        "architect": project.architect,
        "firm": project.engineer.firm,
        "engineer": project.engineer.name,
        "number": project.number,
        "revision": project.revision,
        "date": draft.date(project.date, "long_date"),
    }
    partial = words["partial"].format(n=len(draft.members), total=len(project.members))
    draft.add(
        block(
            "cover",
            block("logo", logo) if logo else "",
            block("cover-project", escape(project.name)),
            block("cover-title", draft.words["title"]),
            block("cover-project", f"**{partial}**") if draft.found["project"]["partial"] else "",
            block("cover-facts", *(f"{words[key]}{escape(value)}" for key, value in facts.items() if value)),
            counts(draft),
            *scope.open_items(draft.found, draft.lang),
            words["limit"],
        )
    )


def _certification(draft: Draft) -> None:
    project, engineer, words = draft.project, draft.project.engineer, draft.words["certification"]
    values = (
        project.name,
        project.site,
        project.client,
        project.architect,
        engineer.firm,
        engineer.name,
        engineer.licence,
        engineer.checker,
    )
    draft.add(
        f"# {words['title']} {{#certification}}",
        words["statement"],
        block("form", table(words["header"], zip(words["rows"], values, strict=True), draft.lang, "ll")),
    )
    if draft.found["status"] != Status.PASS:
        draft.add(block(f"verdict {draft.found['status']}", counts(draft), words["caution"]))
    revisions = project.revisions or (Revision(project.revision, project.date),)
    rows = ((r.revision, draft.date(r.date), r.description, r.by) for r in revisions)
    draft.add(
        block("signatures", *words["boxes"]),
        block("part", f"**{words['revisions']}**"),
        block("revisions", table(words["revision_header"], rows, draft.lang, "ccll")),
    )


def _contents(draft: Draft) -> None:
    words = draft.words["contents"]
    entries = [(f"[{draft.words['certification']['title']}](#certification)", "certification")]
    entries += [
        (f"[{n}　{draft.words[name]['title']}](#{name})", name) for n, name in enumerate(_SECTIONS, 1)
    ]
    listed = draft.chapters if len(draft.chapters) <= _CONTENTS else ()
    for index, chapter in enumerate(listed):
        kind = TYPE_NAMES[chapter.member.type].plain(draft.lang)
        group = words["group"].format(n=len(chapter.others)) if chapter.others else ""
        entries.append((f"{draft.link(chapter.member.id)}　{kind}{group}", anchor(index)))
    if draft.medium == "pdf":
        entries.append((f"[{DRAWING_TITLE.plain(draft.lang)}](#{DRAWING})", DRAWING))
    draft.add(
        f"# {words['title']} {{#contents}}",
        block("contents", *(text + draft.page_of(target) for text, target in entries)),
        "" if listed else words["see_summary"],
    )


def front_matter(draft: Draft) -> Document:
    for part in (_cover, _certification, _contents, *_SECTIONS.values()):
        part(draft)
    return draft.document
