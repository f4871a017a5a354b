"""Inside a `Shell`: a papermill engine that runs cells in this process's own IPython.

The notebook comes out as it would from a Jupyter kernel, and a test holds it to that.
"""

import contextlib
import gc
import io
import os
import pickle
import sys
from typing import Any

from IPython.core.displayhook import DisplayHook
from IPython.core.displaypub import DisplayPublisher
from IPython.core.interactiveshell import InteractiveShell
from nbformat import NotebookNode, from_dict
from nbformat.v4 import new_notebook
from papermill.engines import Engine, papermill_engines
from papermill.parameterize import parameterize_notebook
from traitlets.config import Config

import calcs.report.figures
import calcs.report.running.notebook  # noqa: F401
from calcs.core.errors import BuildError
from calcs.model.member import Member
from calcs.report import fonts, templates
from calcs.report.running.executed import cell_failure, tidied

_outputs: list[NotebookNode] = []
"""Of the cell that is running."""


def _emit(kind: str, **content: Any) -> None:
    _outputs.append(from_dict({"output_type": kind, **content}))


class _Displays(DisplayPublisher):
    def publish(self, data: Any, metadata: Any = None, *_: Any, update: bool = False, **__: Any) -> None:
        if update:
            raise NotImplementedError("only an office's own code updates an output")
        _emit("display_data", data=data, metadata=metadata or {})


class _Results(DisplayHook):
    def write_output_prompt(self) -> None:
        """A notebook has the count in its output."""

    def write_format_data(self, format_dict: Any, md_dict: Any = None) -> None:
        _emit("execute_result", data=format_dict, metadata=md_dict or {}, execution_count=None)


class _Printed(io.TextIOBase):
    def __init__(self, name: str) -> None:
        self._name = name

    def write(self, text: str) -> int:
        if _outputs and _outputs[-1].get("name") == self._name:
            _outputs[-1].text += text
        elif text:
            _emit("stream", name=self._name, text=text)
        return len(text)


class _ShellEngine(Engine):
    @classmethod
    def execute_managed_notebook(cls, nb_man: Any, kernel_name: str, **options: Any) -> None:
        shell: InteractiveShell = options["shell"]
        shell.reset()
        out: Any = _Printed("stdout")
        err: Any = _Printed("stderr")
        with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
            for cell in nb_man.nb.cells:
                if cell.cell_type == "code" and cell.source.strip():
                    _outputs.clear()
                    ran = shell.run_cell(cell.source, store_history=True)
                    if error := ran.error_before_exec or ran.error_in_exec:
                        raise cell_failure(cell.source, type(error).__name__, str(error))
                    cell.outputs = list(_outputs)


def _run(shell: InteractiveShell, template: Any, parameters: dict[str, Any]) -> NotebookNode:
    nb = (
        template
        if isinstance(template, NotebookNode)
        else templates.packaged(Member(**parameters["member"]), template)
    )
    nb.metadata.papermill = {}
    for cell in nb.cells:
        cell.metadata.setdefault("tags", [])
    filled = parameterize_notebook(nb, parameters)
    return tidied(
        papermill_engines.execute_notebook_with_engine(
            "calcs-shell", filled, "python3", progress_bar=False, shell=shell
        )
    )


def serve() -> None:
    """Answer each request with a notebook or with the cause of its failure, until the build has ended."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not get among the answers
    papermill_engines.register("calcs-shell", _ShellEngine)
    shell: Any = InteractiveShell.instance(
        config=Config({"HistoryManager": {"enabled": False}}),
        display_pub_class=_Displays,
        displayhook_class=_Results,
    )
    shell.display_formatter.active_types = shell.display_formatter.format_types
    import handcalcs.render  # noqa: F401  (it needs the shell)

    new_notebook()  # the first one compiles the schema, which is best done before a request is waiting
    gc.freeze()
    with contextlib.suppress(EOFError):
        while True:
            template, parameters, os.environ[fonts.VARIABLE] = pickle.load(sys.stdin.buffer)
            try:
                answer: Any = _run(shell, template, parameters)
            except Exception as error:
                answer = f"{type(error).__name__}: " * (not isinstance(error, BuildError)) + str(error)
            pickle.dump(answer, answers)
            answers.flush()
