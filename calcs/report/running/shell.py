"""A process that runs the packaged templates, one member's notebook after another.

Their cells are known, so they need none of what a Jupyter kernel guards against, and a kernel's messages
would cost more than the calculation. This module imports little, so that the process can start first.
"""

import contextlib
import gc
import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from importlib import import_module
from typing import Any

from calcs.core import quick_dataclasses
from calcs.core.errors import BuildError
from calcs.report.running.imports import KERNELS_AND_STORES, skip_slow_imports

_spare: list["Shell"] = []


def environment(scratch: str) -> dict[str, str]:
    """For a process that runs notebooks: one thread, and none of the user's IPython settings."""
    single = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")
    return os.environ | single | {"IPYTHONDIR": scratch}


class Shell:
    """Used from one thread, except for `kill`. Its other end is `calcs.report.running.engine`."""

    def __init__(self) -> None:
        self._scratch = tempfile.TemporaryDirectory(prefix="calcs-", ignore_cleanup_errors=True)
        self._process = subprocess.Popen(
            [sys.executable, "-c", f"import {__name__} as shell; shell.main()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            cwd=self._scratch.name,
            env=environment(self._scratch.name),
            start_new_session=True,  # Ctrl-C is for the build to answer
        )

    def ask(self, template: Any, parameters: Mapping[str, Any]) -> None:
        """`template` is a notebook, or the language of the packaged template that suits the member."""
        from calcs.report import fonts

        assert self._process.stdin
        with contextlib.suppress(OSError):  # if the process has died, `answer` says so
            pickle.dump((template, dict(parameters), fonts.folder()), self._process.stdin)
            self._process.stdin.flush()

    def answer(self) -> Any:
        """The executed notebook."""
        assert self._process.stdout
        try:
            answer = pickle.load(self._process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError) as error:
            raise BuildError("the process that runs its notebook died") from error
        if isinstance(answer, str):
            raise BuildError(answer)
        return answer

    def run(self, template: Any, parameters: Mapping[str, Any]) -> Any:
        self.ask(template, parameters)
        return self.answer()

    def kill(self) -> None:
        self._process.kill()

    def close(self) -> None:
        self.kill()
        with contextlib.suppress(OSError), self._process:
            pass  # leaving closes the pipes and waits
        self._scratch.cleanup()


def new_shell() -> Shell:
    try:
        return _spare.pop()
    except IndexError:
        return Shell()


@contextlib.contextmanager
def head_start() -> Iterator[None]:
    """Start the first shell now, so that it gets ready on another core while the project is read."""
    _spare.append(Shell())
    try:
        yield
    finally:
        while _spare:
            _spare.pop().close()


def main() -> None:
    """The other end of a `Shell`."""
    gc.set_threshold(200_000)  # the imports make many objects and little garbage
    quick_dataclasses.install()
    skip_slow_imports(*KERNELS_AND_STORES)
    import_module("calcs.report.running.engine").serve()
