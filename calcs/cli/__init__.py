"""The ``calcs`` command. Commands import what they need when they run, so that ``--help`` is instant."""

import io
import os
import signal
import sys
from typing import Annotated

import typer

from calcs import __version__
from calcs.cli import building, furnace, models, reviewing, signing, sizing
from calcs.core import quick_dataclasses
from calcs.core.errors import BuildError, InputError

BAD_INPUT, BUILD_FAILED = 2, 3

app = typer.Typer(
    no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None
)


def _version(asked: bool) -> None:
    if asked:
        print(f"column-calcs {__version__}")
        raise typer.Exit


@app.callback()
def _calcs(
    version: Annotated[bool, typer.Option("--version", callback=_version, help="Show the version.")] = False,
) -> None:
    """Calculation books for RC, SRC and concrete-filled columns.

    Exit status: 0 no check fails, 1 a check fails, 2 bad input, 3 the work itself failed.
    """


for _command in (
    building.init,
    models.model,
    sizing.design,
    building.check,
    building.build,
    building.template,
):
    app.command()(_command)
app.command("open")(building.open_notebook)
for _other in (
    signing.sign,
    signing.verify,
    reviewing.review,
    reviewing.diff,
    reviewing.validate,
    furnace.furnace,
):
    app.command()(_other)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    quick_dataclasses.install()
    try:
        app()
    except InputError as error:
        for problem in error.problems:
            print(f"error: {problem}", file=sys.stderr)
        sys.exit(BAD_INPUT)
    except Exception as error:
        if os.environ.get("CALCS_DEBUG"):
            raise
        expected = isinstance(error, BuildError | OSError)
        hint = "" if expected else f" ({type(error).__name__}; set CALCS_DEBUG=1 for the traceback)"
        print(f"error: {error}{hint}", file=sys.stderr)
        sys.exit(BUILD_FAILED)
