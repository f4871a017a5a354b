"""Finds a member's template, and puts its parts and one language together.

A build without templates of the office's can begin before nbformat and the steps are imported.
"""

from __future__ import annotations

import base64
import copy
import itertools
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import unquote

from calcs.core.errors import InputError, Problem
from calcs.core.text import Language
from calcs.model.member import TYPES, Member
from calcs.report.resources import TEMPLATES

if TYPE_CHECKING:
    from nbformat import NotebookNode

_PICTURE = re.compile(
    r"""(?P<code>(?s:```.*?```|<!--.*?-->)|`[^`\n]*`)
    | (?P<before>!\[[^\]]*\]\(\s*<? | <img\b[^>]*?\bsrc\s*=\s*["']? | ^\[[^\]]+\]:\s*<?)
      (?![A-Za-z]{2,}:)(?P<file>[^"'<>\n]+?\.(?:svg|png|jpe?g|gif|bmp|webp))(?=[\s"')>]|$)""",
    re.VERBOSE | re.IGNORECASE | re.MULTILINE,
)


def attach_pictures(cell: NotebookNode, folder: Path) -> None:
    """Move the picture files that a Markdown cell shows into the cell, so that the notebook stands alone."""

    from nbformat import NotebookNode

    def attach(match: re.Match[str]) -> str:
        if match["code"]:
            return match[0]
        path = folder / unquote(match["file"])
        if not path.is_file():
            raise InputError(Problem(f"the picture '{match['file']}' is not a file here", str(folder)))
        suffix = path.suffix.lower().replace("jpeg", "jpg")
        kind = {".svg": "image/svg+xml", ".jpg": "image/jpeg"}.get(suffix, f"image/{suffix[1:]}")
        attachments = cell.setdefault("attachments", NotebookNode())
        names = (f"picture-{number}{suffix}" for number in itertools.count(len(attachments)))
        name = next(name for name in names if name not in attachments)
        attachments[name] = {kind: base64.b64encode(path.read_bytes()).decode()}
        return f"{match['before']}attachment:{name}"

    cell.source = _PICTURE.sub(attach, cell.source)


def _cells(path: Path, own: Path | None, within: tuple[Path, ...] = ()) -> Iterator[NotebookNode]:
    import nbformat

    if path in within:
        raise InputError(Problem("the part includes itself", str(path)))
    try:
        cells = nbformat.reads(path.read_text(encoding="utf-8-sig"), as_version=4).cells
    except Exception as error:
        raise InputError(Problem(f"not a readable notebook: {str(error)[:200]}", str(path))) from error
    for cell in cells:
        if cell.cell_type == "raw" and (match := re.fullmatch(r"include:\s*([\w-]+)\s*", cell.source)):
            yield from _cells(_find(f"parts/{match[1]}.ipynb", own), own, (*within, path))
            continue
        if cell.cell_type == "markdown":
            attach_pictures(cell, path.parent)
        yield cell


def _find(name: str, own: Path | None) -> Path:
    return own / name if own and (own / name).is_file() else TEMPLATES / name


def load(name: str, lang: Language | None, own: Path | None = None) -> NotebookNode:
    """A type's template, in one language or in all. Files in the folder `own` replace the packaged ones."""
    import nbformat

    path = _find(f"{name}.ipynb", own)
    cells: list[NotebookNode] = []
    for cell in _cells(path, own):
        tags = cell.metadata.get("tags", [])
        if "injected-parameters" in tags:  # a member's notebook that was saved as the template
            continue
        if not lang or not any(tag.startswith("lang:") for tag in tags) or f"lang:{lang}" in tags:
            cell.id = f"cell-{len(cells)}"
            cell.update({"outputs": [], "execution_count": None} if cell.cell_type == "code" else {})
            cells.append(cell)
    for needed, found in (
        ("a cell tagged 'parameters'", any("parameters" in cell.metadata.get("tags", ()) for cell in cells)),
        ("report.summary()", any("report.summary()" in cell.source for cell in cells)),
        ("report.finish()", any("report.finish()" in cell.source for cell in cells)),
    ):
        if not found:
            raise InputError(Problem(f"a template needs {needed}", str(path)))
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    metadata = {"kernelspec": kernel, "language_info": {"name": "python"}, "calcs": {"template": name}}
    return nbformat.v4.new_notebook(cells=cells, metadata=nbformat.from_dict(metadata))


def _code(nb: NotebookNode) -> set[str]:
    return {cell.source.strip() for cell in nb.cells if cell.cell_type == "code"} - {""}


@cache
def _packaged(name: str, lang: Language) -> NotebookNode:
    return load(name, lang)


@cache
def _packaged_code(name: str) -> set[str]:
    return _code(_packaged(name, "en"))


def _designed_as(member: Member) -> str:
    from calcs.members.calculation import template_name

    return template_name(member)


def packaged(member: Member, lang: Language) -> NotebookNode:
    return copy.deepcopy(_packaged(_designed_as(member), lang))


def _refuse_strays(folder: Path) -> None:
    """A misnamed notebook would be passed over, and its checks with it."""
    own = sorted((*folder.glob("*.ipynb"), *folder.glob("parts/*.ipynb")))
    text = "".join(path.read_text(encoding="utf-8", errors="replace") for path in own)
    parts = {
        *re.findall(r"include:\s*([\w-]+)", text),
        *(path.stem for path in TEMPLATES.glob("parts/*.ipynb")),
    }
    hint = (
        f"A template is named after its type ({', '.join(TYPES)}). Rename it, or move it out of the folder."
    )
    if strays := [path for path in own if path.stem not in (TYPES if path.parent == folder else parts)]:
        raise InputError(
            *(Problem("no member uses this notebook", str(path), suggestion=hint) for path in strays)
        )


class Templates:
    """The templates of one project: its ``templates`` folder where it has one, else the packaged ones."""

    def __init__(self, project_folder: Path, lang: Language) -> None:
        self.folder, self._lang = project_folder.resolve() / "templates", lang
        self._loaded: dict[str, NotebookNode] = {}
        self._office = self.folder.is_dir()
        _refuse_strays(self.folder)

    def _load(self, name: str) -> NotebookNode:
        if name not in self._loaded:
            self._loaded[name] = load(name, self._lang, self.folder)
        return self._loaded[name]

    def _has_own_code(self, name: str) -> bool:
        return self._office and not _code(self._load(name)) <= _packaged_code(name)

    def _name(self, member: Member) -> str:
        """The office's checks for a type apply even to a member that is designed as another."""
        return member.type if self._has_own_code(member.type) else _designed_as(member)

    def notebook(self, member: Member) -> NotebookNode:
        return copy.deepcopy(self._load(self._name(member)))

    def for_running(self, member: Member) -> NotebookNode | Language:
        """Just the language, where a `Shell` can find the packaged template by itself."""
        return self.notebook(member) if self._office else self._lang

    def text(self, member: Member) -> str:
        """It changes with the office's templates. The packaged ones count as part of the program."""
        return repr(self._load(self._name(member))) if self._office else ""

    def has_own_code(self, member: Member) -> bool:
        """Whether the office has added or changed code, whose results only running it can tell."""
        return self._office and self._has_own_code(self._name(member))
