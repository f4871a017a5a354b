"""The commands that lead from a schedule to a book."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from calcs.cli import terminal


class Lang(StrEnum):
    ZH = "zh-TW"
    EN = "en"


ProjectPath = Annotated[Path, typer.Argument(metavar="PROJECT", help="The project's folder.")]
LangOption = Annotated[Lang | None, typer.Option(help="The report's language, if not the project's.")]
OutOption = Annotated[Path | None, typer.Option(metavar="DIR", help="[default: reports/<project folder>]")]
JobsOption = Annotated[
    int | None, typer.Option(min=1, max=64, help="Members at a time. [default: one per core]")
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print only JSON.")]


def language(lang: Lang | None) -> Any:
    return lang.value if lang else None


def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR")],
    excel: Annotated[bool, typer.Option("--excel", help="Write Excel workbooks instead of CSV.")] = False,
    building: Annotated[
        bool, typer.Option("--building", help="A 15-story building with its model, beams and forces.")
    ] = False,
    model: Annotated[
        Path | None, typer.Option(metavar="FILE", help="List the columns and beams of this ETABS text model.")
    ] = None,
) -> None:
    """Write a starter project that builds as it is, or a project for your model."""
    from calcs.project.starters.write import write_for_model, write_starter

    if model and building:
        raise typer.BadParameter("choose either --model or --building")
    if model:
        remarks = write_for_model(folder, model, excel=excel)
        print(f"Wrote {folder}.", *remarks, sep="\n")
        print("Fill in the beams' bars, and save the column forces there as forces.xlsx or forces.csv.")
        print(f'Next: calcs design "{folder}" --out "{folder}-sized"')
        print(f'Or type the columns\' reinforcement yourself, and then: calcs check "{folder}"')
        return
    write_starter(folder, excel=excel, building=building)
    print(f'Wrote {folder}. Next: calcs build "{folder}"')


@contextmanager
def _seldom_collecting() -> Iterator[None]:
    """Python's garbage collector would walk the modules and the tables again and again, and once more at exit."""
    usual = gc.get_threshold()
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


@_seldom_collecting()
def check(
    project: ProjectPath, json: JsonOption = False, lang: LangOption = None, jobs: JobsOption = None
) -> None:
    """Check every load case of every member. Writes no file."""
    from calcs.project.read import read_project
    from calcs.report.machine import cores
    from calcs.report.results import check_project, encode

    results = check_project(read_project(project), language(lang), jobs=jobs or cores())
    if json:
        terminal.print_json(encode(results))
        terminal.print_warnings(results)
    else:
        terminal.print_results(results)
    raise typer.Exit(results["status"] == "fail")


@_seldom_collecting()
def build(
    project: ProjectPath,
    out: OutOption = None,
    jobs: JobsOption = None,
    member: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="Only this member; may be repeated.")
    ] = None,
    lang: LangOption = None,
) -> None:
    """Write the calculation book, its results and each member's notebook."""
    from calcs.report.running import imports, shell

    imports.skip_slow_imports()
    with shell.head_start():
        from calcs.project.read import read_project

        read = read_project(project)
        if not (read.folder / "templates").is_dir():
            imports.skip_slow_imports(*imports.KERNELS)
        from calcs.report.build import build_project

        with terminal.progress("Members", "Binding") as advance:
            made = build_project(
                read, out, jobs=jobs, members=member or (), lang=language(lang), progress=advance
            )
    terminal.print_results(made.results)
    for path in made.moved:
        print(f"Your edited notebook was kept as {path}")
    print(f"Wrote {made.folder / 'submittal.pdf'}" + (f" ({made.reused} unchanged)" if made.reused else ""))
    raise typer.Exit(made.results["status"] == "fail")


def template(
    project: ProjectPath,
    type: Annotated[str, typer.Argument(help="rc, encased, filled or encased-filled.")],
    lang: LangOption = None,
) -> None:
    """Copy a column type's template into the project, to edit it there."""
    from calcs.project.read import read_project
    from calcs.report.office import copy_template

    print(f"Wrote {copy_template(read_project(project), type, language(lang))}")


def open_notebook(
    project: ProjectPath, member: Annotated[str, typer.Argument(metavar="ID")], out: OutOption = None
) -> None:
    """Open a member's notebook in JupyterLab."""
    from calcs.project.read import read_project
    from calcs.report.office import open_in_lab

    raise typer.Exit(open_in_lab(read_project(project), member, out))
