"""Copies a project into a new folder, with some empty cells of its schedule filled in."""

import re
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path, PurePosixPath

from calcs.core.errors import InputError, Problem
from calcs.model.bars import SIZES
from calcs.model.member import Member
from calcs.model.project import Project
from calcs.project.folder import SETTINGS, read_inside
from calcs.project.schedules.entry import Entry
from calcs.project.schedules.layouts import is_rcad, schedule_columns
from calcs.project.tables import patching
from calcs.project.tables.decoding import encoding_of
from calcs.project.tables.files import Table, tables_of

Filling = Mapping[Entry, Mapping[str, str]]
"""Each row's new cells, by the names and in the axes of its member, and in each column's own unit."""
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_SPACED = ("ties", "ties_mid", "rods")


def _spelled(entry: Entry, name: str, text: str, numbered: bool) -> str:
    """In the notation of the rows round it, and with its unit where the header states one."""
    if numbered and name in ("bars", "ties", "ties_mid"):
        text = re.sub(r"D\d+", lambda size: f"#{SIZES[size[0]][0]}", text)
    unit = "cm" if name in _SPACED else schedule_columns()[name].unit
    return f"{text} {unit}" if unit and entry.header.units.get(name, unit) != unit else text


def _patch(rows: Filling) -> dict[tuple[int, int], str]:
    """Of one table. A column that it lacks is added at the right."""
    header, habits = next(iter(rows)).header, next(iter(rows)).settings.habits
    typed = {entry: entry.as_typed(cells) for entry, cells in rows.items()}
    names = {name for cells in typed.values() for name in cells} - header.index.keys()
    width = max(map(len, header.table))
    added = {name: width + at for at, name in enumerate(name for name in Member.columns() if name in names)}
    patch = {}
    for name, column in added.items():
        unit = Member.columns()[name].unit
        patch[header.row, column] = f"{name} ({unit})" if unit else name
    drawn = (str(cell) for row in header.table for cell in row)
    numbered = is_rcad(header) or habits.bars.numbered or any(re.search(r"\d-#\d|#\d@", c) for c in drawn)
    for entry, cells in typed.items():
        for name, text in cells.items():
            patch[entry.row, (added | header.index)[name]] = _spelled(entry, name, text, numbered)
    return patch


def _renamed(settings: bytes, old: str, new: str) -> bytes:
    encoding = encoding_of(SETTINGS, settings).removesuffix("-sig")
    before, after = (PurePosixPath(name).name for name in (old, new))
    if encoding in ("utf-16", "utf-32"):
        return settings.decode(encoding).replace(before, after).encode(encoding)
    return re.sub(
        re.escape(before.encode(encoding)) + rb"(?=[\"'])", lambda _: after.encode(encoding), settings
    )


def _originals(project: Project) -> Iterator[tuple[str, bytes]]:
    """From the disk, since a project keeps only an extract of its model. Fonts and templates go along."""
    folder = project.folder
    templates = sorted(path for path in (folder / "templates").rglob("*") if path.is_file())
    names = [file.name for file in project.files if file.name != SETTINGS]
    names += [name for name in project.fonts if (folder / name).is_file()]
    yield SETTINGS, project.files[0].data
    for name in (*names, *(path.relative_to(folder).as_posix() for path in templates)):
        yield name, read_inside(folder, name)


def filled_files(project: Project, filling: Filling) -> tuple[dict[str, bytes], list[str]]:
    """Every file of the new project by name, and what the user must know of them."""
    files, remarks = dict(_originals(project)), []
    by_table: dict[Table, dict[Entry, Mapping[str, str]]] = {}
    for entry, cells in filling.items():
        if cells:
            by_table.setdefault(entry.header.table, {})[entry] = cells
    for file in project.files:
        patches = [(table, _patch(rows)) for table, rows in by_table.items() if table.file == file.name]
        if patches and patches[0][0].separator:
            files[file.name] = patching.patched_text(patches[0][0], file.data, patches[0][1])
        elif patches and file.data.startswith(_OLD_EXCEL):
            name = str(PurePosixPath(file.name).with_suffix(".xlsx"))
            if name in files.keys() - {file.name}:
                hint = "Save it as .xlsx under another name."
                raise InputError(
                    Problem(f"cannot be written, and {name} is taken", file.name, suggestion=hint)
                )
            del files[file.name]
            files[name] = patching.patched_workbook(patching.as_workbook(tables_of(name, file.data)), patches)
            files[SETTINGS] = _renamed(files[SETTINGS], file.name, name)
            remarks.append(
                f"{file.name} is in the format of Excel 2003, so its values were written as {name}."
            )
        elif patches:
            files[file.name] = patching.patched_workbook(file.data, patches)
    return files, remarks


def refuse_taken(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        hint = "Nothing was written. Choose a new or an empty folder."
        raise InputError(Problem("already exists", str(folder), suggestion=hint))


def write_files(folder: Path, files: Mapping[str, bytes], again: bool = False) -> None:
    """They are staged, so that a failure leaves no half of a project. `again` replaces those just written."""
    if not again:
        refuse_taken(folder)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".", dir=folder) as stage:
            for name, data in files.items():
                Path(stage, name).parent.mkdir(parents=True, exist_ok=True)
                Path(stage, name).write_bytes(data)
            for name in files:
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                Path(stage, name).replace(folder / name)
    except OSError as error:
        raise InputError(Problem(f"cannot be written ({error.strerror})", str(folder))) from None
