"""The output folder: a build replaces only what a build wrote, and all of it or none."""

import contextlib
import hashlib
import itertools
import json
import os
import secrets
import shutil
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path, PurePosixPath
from typing import Any, Self

from filelock import FileLock, Timeout
from pydantic_core import from_json, to_json

from calcs.core.errors import BuildError, InputError, Problem

MANIFEST = ".calcs-build.json"
CACHE = ".calcs-cache.json"
LOCK = ".calcs-lock"
BOOK = "submittal.pdf"
_STAGING = ".calcs-staging-"


def write_new(path: Path, data: bytes) -> None:
    """Write a file that does not exist yet."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("xb") as file:
            file.write(data)
    except FileExistsError:
        raise InputError(
            Problem("it exists already", str(path), suggestion="Move it, or choose another place.")
        ) from None


class Output:
    """The manifest lists each file that a build wrote, with its hash.

    `cache` is what that build left for this one, and empty unless its file is intact.
    Used in a ``with`` block, during which no other build can use the folder.
    """

    def __init__(self, folder: Path, manifest: str = MANIFEST) -> None:
        self.folder, self._manifest = folder, manifest
        self._lock = FileLock(folder / LOCK, timeout=0)
        self._files: dict[str, str] = {}
        self._digests: dict[tuple[Any, ...], str] = {}
        self.cache: dict[str, Any] = {}

    def __enter__(self) -> Self:
        if self.folder.exists() and not self.folder.is_dir():
            raise InputError(Problem("this is a file, not a folder", str(self.folder)))
        self.folder.mkdir(parents=True, exist_ok=True)
        try:
            self._lock.acquire()
        except Timeout:
            hint = "Wait for it to end, or choose another folder with --out."
            raise InputError(
                Problem("another build is running in this folder", str(self.folder), suggestion=hint)
            ) from None
        for left in self.folder.glob(f"{_STAGING}*"):
            shutil.rmtree(left, ignore_errors=True)
        with contextlib.suppress(OSError, ValueError, KeyError, TypeError, AttributeError):
            self._read_manifest()
        return self

    def __exit__(self, *_: object) -> None:
        self._lock.release()

    def _read_manifest(self) -> None:
        """After a build was killed among its renames, a file may be the old one or the one `arriving`."""
        listed = json.loads((self.folder / self._manifest).read_text(encoding="utf-8"))
        files, arriving = (
            {
                name: found
                for name, found in part.items()
                if ".." not in PurePosixPath(name).parts and not Path(name).anchor
            }
            for part in (listed["files"], listed.get("arriving", {}))
        )
        for name, found in arriving.items():
            if (self.folder / name).is_file() and self.digest(self.folder / name) == found:
                files[name] = found
        self._files = files
        if self.intact(CACHE):
            self.cache = dict(from_json((self.folder / CACHE).read_bytes()))

    def digest(self, path: Path) -> str:
        """A file is read once in a build, unless it is touched meanwhile."""
        now = path.stat()
        state = path, now.st_ino, now.st_size, now.st_mtime_ns, now.st_ctime_ns
        if state not in self._digests:
            with path.open("rb") as file:
                self._digests[state] = hashlib.file_digest(file, "sha256").hexdigest()
        return self._digests[state]

    def wrote(self, name: str) -> bool:
        """Whether the last build wrote the file, wherever it is now."""
        return name in self._files

    def intact(self, name: str) -> bool:
        """Whether the file is exactly as a build wrote it."""
        path = self.folder / name
        return name in self._files and path.is_file() and self.digest(path) == self._files[name]

    def holds(self, files: Mapping[str, str]) -> bool:
        """Whether these files are intact, and have these hashes.

        After a kill, the cache may be of one build and a file of another, so it names the files that it speaks of.
        """
        return all(self._files.get(name) == found and self.intact(name) for name, found in files.items())

    def guard(self, names: Iterable[str]) -> None:
        """Refuse to replace a signed PDF or a file of the user's. An edited notebook is moved aside later."""
        problems, written = [], {name.casefold(): name for name in self._files}
        for wanted in names:
            path = self.folder / wanted
            # Where the disk ignores case, c1.pdf of the last build is today's C1.pdf.
            name = wanted if wanted in self._files else written.get(wanted.casefold(), wanted)
            if name != wanted and not (
                path.exists() and (self.folder / name).exists() and path.samefile(self.folder / name)
            ):
                name = wanted
            edited_notebook = name in self._files and name.endswith(".ipynb")
            if os.path.lexists(path) and not edited_notebook and not self.intact(name):
                cause = (
                    "it was signed or changed after the last build"
                    if name in self._files
                    else "no build wrote this file"
                )
                hint = "Move it, or choose another folder with --out."
                problems.append(Problem(f"{cause}, so it will not be replaced", str(path), suggestion=hint))
        if problems:
            raise InputError(*problems)

    @contextlib.contextmanager
    def staging(self) -> Iterator[Path]:
        """A folder on the same disk, in which the new files are made."""
        # Not a temporary folder: on Windows its files would keep permissions for their owner alone.
        folder = self.folder / f"{_STAGING}{secrets.token_hex(4)}"
        folder.mkdir()
        try:
            yield folder
        finally:
            shutil.rmtree(folder, ignore_errors=True)

    def commit(self, staging: Path, new: list[str], kept: list[str], cache: dict[str, Any]) -> list[Path]:
        """Put the `new` files in place, leave the `kept` ones, and remove the rest of the last build.

        The book leaves first and arrives last, so even a power cut leaves no book beside another
        build's files, and the manifest names the files of both builds meanwhile. Returns where edited notebooks were moved.
        """
        self.guard(new)
        if cache:
            (staging / CACHE).write_bytes(to_json(cache))
            new = [*new, CACHE]
        files = {name: self._files[name] for name in kept}
        files |= {name: self.digest(staging / name) for name in new}
        moves, edited, replaced = [], [], {name.casefold() for name in new}
        for name in sorted(self._files.keys() - set(kept), key=lambda name: name != BOOK):
            path = self.folder / name
            if self.intact(name) or (name == CACHE and path.exists()):
                moves.append((path, staging / "previous" / name))
            elif path.exists() and name.casefold() not in replaced:
                files[name] = self._files[name]  # still known as edited when its turn comes
            elif path.exists():
                spares = (path.with_name(f"{path.stem}~edited-{n}{path.suffix}") for n in itertools.count(1))
                edited.append(next(spare for spare in spares if not spare.exists()))
                moves.append((path, edited[-1]))
        moves += [(staging / name, self.folder / name) for name in sorted(new, key=lambda name: name == BOOK)]
        self._write_manifest(staging, self._files, arriving={name: files[name] for name in new})
        try:
            _move_all(moves)
        except BaseException:
            self._write_manifest(staging, self._files)
            raise
        self._write_manifest(staging, files)
        return edited

    def _write_manifest(self, staging: Path, files: dict[str, str], **more: Any) -> None:
        """Releases up to 0.2.0 can use the folder only if the manifest has `members`."""
        listed = {"format": 1, "files": dict(sorted(files.items())), "members": {}}
        (staging / self._manifest).write_text(json.dumps(listed | more), encoding="utf-8")
        _move_all([(staging / self._manifest, self.folder / self._manifest)])


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    begun = []
    try:
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            begun.append((source, target))
            os.replace(source, target)
    except BaseException as error:
        for source, target in reversed(begun):
            if not source.exists():
                os.replace(target, source)
        if isinstance(error, OSError):
            raise BuildError(
                f"{error.filename}: {error.strerror}. If it is open in another program, close it"
            ) from error
        raise
