"""Runs the work on bands in this process, or in several.

`calcs.report.checking` has a pool too, and neither can serve the other. That one forks once for one list of
tasks, and only from the command line, so that ``calcs check`` imports nothing more and starts at once. This one
lives through many rounds, each process keeping its project and its tables of options, and must start from a
notebook or an unguarded script on any system. The standard library's would run that script again.
"""

import os
import warnings
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from pathlib import Path
from typing import Any, Self, TypeVar

from calcs.sizing.bands import Bands
from calcs.sizing.draft import Draft

Given = TypeVar("Given")
Made = TypeVar("Made")

ROWS_PER_PROCESS = 12
"""With fewer, starting a process and reading the project again take longer than they save."""


@cache
def _bands(path: Path) -> Bands:
    return Bands(Draft(path))


def _in_worker(path: Path, work: Callable[[Bands, Given], Made], given: Given) -> Made:
    return work(_bands(path), given)


class Crew:
    """loky starts its processes without importing the main module, so a notebook or a script needs no guard."""

    def __init__(self, path: Path, bands: Bands, jobs: int | None) -> None:
        self._path, self._bands = path.absolute(), bands
        self._pool: Any = None
        worth = len(bands.draft.blanks) // ROWS_PER_PROCESS
        if (jobs or worth) > 1:
            import loky

            if (count := jobs or min(worth, loky.cpu_count(), 8)) > 1:
                # loky renews a process that has grown by 300 MB. No work is lost, so there is nothing to tell.
                warnings.filterwarnings("ignore", "A worker was restarted while", UserWarning, "loky")
                threads = {"OPENBLAS_NUM_THREADS": os.environ.get("OPENBLAS_NUM_THREADS", "1")}
                self._pool = loky.ProcessPoolExecutor(count, env=threads)

    def map(self, work: Callable[[Bands, Given], Made], items: Iterable[Given]) -> Iterator[Made]:
        if not self._pool:
            return map(partial(work, self._bands), items)
        return self._pool.map(partial(_in_worker, self._path, work), items)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, *_: object) -> None:
        if self._pool:
            self._pool.shutdown(kill_workers=kind is not None)
