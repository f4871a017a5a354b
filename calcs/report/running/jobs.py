"""Runs members' notebooks in a few warm processes, and exports each.

The libraries for that are imported late, so that the first notebooks can run meanwhile.
"""

import io
import queue
import threading
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from calcs.core.errors import BuildError
from calcs.model.member import Member
from calcs.report.record import find_record
from calcs.report.running.shell import Shell, new_shell
from calcs.report.templates import Templates

if TYPE_CHECKING:
    from calcs.report.running.kernel import Kernel

Export = Callable[["Job", Any], dict[str, Any]]


@dataclass(frozen=True)
class Job:
    """`stem` is where the member's files go, relative to the output and without their suffix.

    `inputs` is the digest that the notebook must report back. `shapes` are those of its last export.
    """

    member: Member
    stem: str
    inputs: str
    parameters: Callable[[], dict[str, Any]]
    shapes: str = ""

    @property
    def files(self) -> list[str]:
        return [f"{self.stem}.ipynb", f"{self.stem}.pdf"]


def _office_kernel(folder: Path) -> "Kernel":
    from jupyter_core.utils import ensure_event_loop

    from calcs.report.running.kernel import Kernel

    ensure_event_loop(prefer_selector_loop=True)  # Windows' default loop cannot serve ZeroMQ
    return Kernel(folder)


def _exporter(folder: Path) -> Export:
    """A function that writes a job's files from its executed notebook, and returns its pages and shapes."""
    import nbformat
    import pikepdf

    from calcs.report.export import shapes
    from calcs.report.export.exporters import PDFExporter

    exporter = PDFExporter(default_preprocessors=[])  # only options of the command line use them

    def export(job: Job, nb: Any) -> dict[str, Any]:
        with shapes.Memory(job.shapes) as memory:
            pdf, _ = exporter.from_notebook_node(nb)
        notebook_file, pdf_file = (folder / name for name in job.files)
        notebook_file.write_bytes(f"{nbformat.v4.writes(nb)}\n".encode())
        pdf_file.write_bytes(pdf)
        with pikepdf.open(io.BytesIO(pdf)) as opened:
            return {"pages": len(opened.pages), "shapes": memory.text()}

    return export


class _Worker(threading.Thread):
    """The notebook, pandoc and Typst all work outside Python's lock, so threads keep every core busy."""

    export: Export

    def __init__(
        self, jobs: queue.SimpleQueue[Job], records: queue.SimpleQueue[Any], templates: Templates
    ) -> None:
        super().__init__(daemon=True)
        self._jobs, self._records, self._templates = jobs, records, templates
        self._job = jobs.get_nowait()
        self._runner: Kernel | Shell | None = (
            None if templates.has_own_code(self._job.member) else new_shell()
        )
        self._own_template: str | None = None
        self._stopping = False
        self.exported: dict[str, dict[str, Any]] = {}
        self.failure: BuildError | None = None

    def begin(self) -> None:
        """Before the thread starts."""
        if isinstance(self._runner, Shell):
            self._runner.ask(*self._request(self._job))

    def _request(self, job: Job) -> tuple[Any, dict[str, Any]]:
        return self._templates.for_running(job.member), job.parameters()

    def _runner_for(self, job: Job) -> "Kernel | Shell":
        """An office's code can change anything, so a kernel that ran it serves no other template."""
        own = self._templates.text(job.member) if self._templates.has_own_code(job.member) else None
        if self._runner and own != self._own_template:
            self._runner.close()
            self._runner = None
        if not self._runner:
            self._runner, self._own_template = (
                _office_kernel(self._templates.folder) if own else new_shell(),
                own,
            )
        return self._runner

    def _make(self, job: Job, nb: Any) -> None:
        record = find_record(nb)
        if not record or record["inputs"] != job.inputs:
            raise BuildError(
                "the template changes the member, the design settings or the loads before it calculates"
            )
        self._records.put((job, {key: record[key] for key in ("result", "citations", "shared")}))
        self.exported[job.member.id] = self.export(job, nb)

    def run(self) -> None:
        job = self._job
        try:
            if isinstance(self._runner, Shell):
                self._make(job, self._runner.answer())
                job = self._jobs.get_nowait()
            while not self._stopping:
                self._make(job, self._runner_for(job).run(*self._request(job)))
                job = self._jobs.get_nowait()
        except queue.Empty:
            pass
        except BaseException as error:
            kind = "" if isinstance(error, BuildError) else f"{type(error).__name__}: "
            self.failure = BuildError(f"member '{job.member.id}': {kind}{error}")
            self.failure.__cause__ = error
            self._records.put(self.failure)
        finally:
            self._close()

    def _close(self) -> None:
        runner, self._runner = self._runner, None
        if runner:
            runner.close()

    def stop(self) -> None:
        self._stopping = True
        while self.is_alive():
            if runner := self._runner:
                runner.kill()
            self.join(0.05)
        self._close()


class Workers:
    """Used in a ``with`` block, on entering which the first notebooks begin. No process outlasts it.

    They stop at the first failure, which names the member.
    """

    def __init__(self, jobs: Sequence[Job], templates: Templates, folder: Path, count: int) -> None:
        self._jobs, self._templates, self._folder, self._count = jobs, templates, folder, count
        self._records: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._threads: list[_Worker] = []

    def __enter__(self) -> Self:
        waiting: queue.SimpleQueue[Job] = queue.SimpleQueue()
        for job in sorted(self._jobs, key=lambda job: job.member.type):
            waiting.put(job)
        try:
            for _ in range(min(self._count, len(self._jobs))):
                self._threads.append(_Worker(waiting, self._records, self._templates))
            for thread in self._threads:
                thread.begin()
        except BaseException:
            self.stop()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def stop(self) -> None:
        for thread in self._threads:
            thread.stop()

    def start(self) -> None:
        """Go on to the exports, and to the other notebooks."""
        for thread in self._threads:
            thread.export = _exporter(self._folder)
            thread.start()

    def records(self) -> Iterator[tuple[Job, dict[str, Any]]]:
        """What each notebook found, as soon as it has run. Its files are not written yet."""
        left = len(self._jobs)
        while left:
            try:
                outcome = self._records.get(timeout=0.2)  # Windows cannot interrupt a wait without end
            except queue.Empty:
                continue
            if isinstance(outcome, BuildError):
                raise outcome
            yield outcome
            left -= 1

    def exported(self) -> dict[str, dict[str, Any]]:
        """Wait until every file is written. Returns each member's pages and shapes."""
        for thread in self._threads:
            while thread.is_alive():
                thread.join(0.2)
            if thread.failure:
                raise thread.failure
        return {name: made for thread in self._threads for name, made in thread.exported.items()}
