"""The second half of a build: from what the notebooks found to the book and everything beside it."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import Any

from pydantic_core import from_json, to_json

from calcs.core.errors import BuildError
from calcs.report import book, drawing_files, results
from calcs.report.attachments import INPUT_PREFIX
from calcs.report.book import Chapter, Part
from calcs.report.book.logo import printable
from calcs.report.book.merge import Attachment, bind
from calcs.report.drawing.schedule import TITLE, Schedule
from calcs.report.export.glyphs import require_glyphs
from calcs.report.output import BOOK
from calcs.report.plan import Plan
from calcs.report.quantities import quantity_rows
from calcs.report.running.jobs import Workers
from calcs.report.summary import write_summary

SUMMARY = "summary.xlsx"
_SIDE_BY_SIDE = 500
"""With more members, the drawing and the front matter are made one after the other, to save memory."""


class Assembly:
    """Writes into `staging`. What it learns of each member goes into the plan's `known`."""

    def __init__(self, plan: Plan, workers: Workers, staging: Path) -> None:
        self._plan, self._workers, self._staging = plan, workers, staging
        self._project, self._output, self._lang = plan.project, plan.output, plan.page.lang
        self._cache: dict[str, Any] = {"program": plan.program}
        self._fresh = {job.member.id for job in plan.todo}

    def _files(self, name: str) -> list[Path]:
        folder = self._staging if name in self._fresh else self._output.folder
        return [folder / file for file in self._plan.jobs[name].files]

    def _results(self, progress: Callable[[int, int], None]) -> dict[str, Any]:
        """Waits for the notebooks."""
        plan = self._plan
        alike: dict[bytes, Any] = {}
        progress(plan.reused, len(plan.worked))
        for done, (job, record) in enumerate(self._workers.records(), plan.reused + 1):
            # Members have most of their words in common. Read as JSON, one copy of each serves.
            made = {"key": plan.keys[job.member.id], "result": from_json(to_json(record["result"]))}
            for part in ("citations", "shared"):
                made[part] = alike.setdefault(to_json(record[part]), record[part])
            plan.known[job.member.id] = made
            progress(done, len(plan.worked))
        each = [plan.grouped.get(member.id) or plan.known[member.id]["result"] for member in plan.chosen]
        return results.assemble(self._project, each, self._lang)

    def _chapters(self) -> list[Chapter]:
        plan, chapters = self._plan, []
        for member in plan.worked:
            made, others = plan.known[member.id], plan.others.get(member.id, ())
            chapters.append(
                Chapter(member, self._files(member.id)[0], made["citations"], others, made["shared"])
            )
        return chapters

    def _parts(self) -> list[Part]:
        """Waits for the members' files."""
        plan, digest = self._plan, self._output.digest
        for name, made in self._workers.exported().items():
            files = dict(zip(plan.jobs[name].files, map(digest, self._files(name)), strict=True))
            plan.known[name] |= {**made, "files": files}
        pdfs = {member.id: self._files(member.id)[1] for member in plan.worked}
        return [Part(name, pdf, plan.known[name]["pages"], digest(pdf)) for name, pdf in pdfs.items()]

    def _drawing(self, found: dict[str, Any]) -> Part:
        output, schedule = self._output, Schedule(self._project, found, self._lang)
        key, last, folder = schedule.key, self._plan.earlier.get("drawing", {}), output.folder
        if last.get("key") == key and output.holds(last["files"]):
            pages = last["pages"]
        else:
            before = folder if all(map(output.intact, drawing_files.FILES)) else None
            drawn = drawing_files.write_drawing(
                schedule, self._lang, self._staging, self._plan.program, before
            )
            folder, pages = drawn.pdf.parent, drawn.pages
        files = {name: output.digest(folder / name) for name in drawing_files.FILES}
        self._cache["drawing"] = {"key": key, "pages": pages, "files": files}
        return Part(TITLE.plain(self._lang), folder / drawing_files.PDF, pages, files[drawing_files.PDF])

    def _of_the_inputs(self) -> tuple[list[list[Any]], list[Attachment]]:
        """What needs no result, and so is made while the notebooks run: the quantities and the attached files."""
        project, chosen = self._project, {member.id for member in self._plan.chosen}
        files = [Attachment.of(INPUT_PREFIX + file.name, file.data) for file in project.files]
        return list(quantity_rows(project, chosen, self._lang)), files

    def _rest(
        self, found: dict[str, Any], amounts: list[list[Any]], inputs: list[Attachment]
    ) -> tuple[list[Part], list[Attachment]]:
        """All that is not the front matter: what the book carries, the drawing, and last the members' pages."""
        (self._staging / results.NAME).write_bytes(encoded := results.encode(found))
        attachments = [Attachment.of(results.NAME, encoded), *inputs]
        write_summary(found, self._staging / SUMMARY, amounts)
        drawing = self._drawing(found)
        return [*self._parts(), drawing], attachments

    def make(self, progress: Callable[[int, int], None]) -> tuple[dict[str, Any], list[Path]]:
        """Returns the results, and where edited notebooks were moved."""
        plan, project, output, earlier = self._plan, self._project, self._output, self._plan.earlier
        require_glyphs(replace(project, members=tuple(m for m in project.members if m.id not in plan.known)))
        if project.logo:
            printable(project.logo)
        new = [BOOK, results.NAME, SUMMARY, *(f"submittal.{suffix}" for suffix in project.formats)]
        new += [file for job in plan.todo for file in job.files]
        kept = [file for name in plan.known for file in plan.jobs[name].files]
        output.guard([*new, *drawing_files.FILES])
        (self._staging / "members").mkdir()

        self._workers.start()
        early = self._of_the_inputs()
        found, chapters = self._results(progress), self._chapters()
        front = book.Front(project, found, chapters, plan.page, earlier.get("front", {}))
        with ThreadPoolExecutor(1) as beside:
            rest = beside.submit(self._rest, found, *early)
            lengths = [earlier["members"].get(member.id, {}).get("pages") for member in plan.worked]
            try:
                if len(chapters) <= _SIDE_BY_SIDE:
                    # While the last members are set, on the guess that they are as long as before.
                    front.set(lengths if all(lengths) else [part.pages for part in self._parts()])
            except BuildError:
                self._workers.exported()  # a failure there names its member
                raise
            parts, attachments = rest.result()
        pdf = front.set([part.pages for part in parts[:-1]])
        last = earlier["book"] if "book" in earlier and output.holds(earlier["book"]["files"]) else {}
        target, before = self._staging / BOOK, (output.folder / BOOK, last.get("spans", {}))
        spans = bind(pdf, parts, attachments, self._lang, target, *before)
        book.write_other_formats(project, found, chapters, plan.page, self._staging)
        (new if parts[-1].pdf.parent == self._staging else kept).extend(drawing_files.FILES)
        cache = self._cache | {
            "members": dict(sorted(plan.known.items())),
            "front": front.to_json(),
            "book": {"files": {BOOK: output.digest(target)}, "spans": spans},
        }
        return found, output.commit(self._staging, new, kept, cache)
