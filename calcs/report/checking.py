"""Checks many members without notebooks: one after another, or on several cores where that pays."""

import gc
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from calcs.core.checks import Check
from calcs.core.errors import BuildError
from calcs.core.text import Language
from calcs.members.calculation import check_member
from calcs.model.design import Design
from calcs.model.loads import Loads
from calcs.model.member import Member
from calcs.model.surroundings import Surroundings

WORTH_A_PROCESS = {"fork": 0.1, "spawn": 2.0}
"""Seconds of work that repay starting one process, by the way it is started."""
_MOST_PROCESSES = 8
_SHARES = 12  # for each process, so that all finish at about the same time


@dataclass(frozen=True)
class Task:
    """One member's inputs. `extra` are checks to list after its own."""

    member: Member
    loads: Loads
    design: Design
    surroundings: Surroundings | None
    lang: Language
    extra: tuple[Check, ...] = ()

    def run(self) -> dict[str, Any]:
        try:
            result = check_member(self.member, self.loads, self.design, self.surroundings)
        except Exception as error:
            raise BuildError(f"member '{self.member.id}': {type(error).__name__}: {error}") from error
        return result.adding(*self.extra).to_json(self.lang)

    def __reduce__(self) -> tuple[Any, ...]:
        """It travels as text, as a notebook's parameters do: a pickled quantity loses its registry."""
        around = self.surroundings.to_text() if self.surroundings else None
        return _from_text, (
            self.member.cells(),
            self.loads,
            self.design.cells(),
            around,
            self.lang,
            self.extra,
        )


def _from_text(member: Any, loads: Loads, design: Any, around: str | None, *rest: Any) -> Task:
    surroundings = Surroundings.from_text(around) if around else None
    return Task(Member(**member), loads, Design(**design), surroundings, *rest)


def _start_method() -> str:
    """A fork starts at once, but is safe only on Linux and without other threads."""
    return "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"


_inherited: Sequence[Task] = ()


def _start_worker(inherited: Sequence[Task]) -> None:
    """Ctrl-C is for the parent to answer. A worker ends with its parent, however that ends."""
    from multiprocessing import parent_process

    def follow_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    global _inherited
    _inherited = inherited
    gc.freeze()  # with the parent's objects left alone, collecting is cheap, and each member reuses the last one's memory
    gc.set_threshold(2000)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=follow_parent, daemon=True).start()


def _run_inherited(index: int) -> dict[str, Any]:
    return _inherited[index].run()


def _in_processes(tasks: Sequence[Task], method: str, count: int) -> Iterator[dict[str, Any]]:
    """The results in order. They stop short if the system refuses or loses a process."""
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
    from multiprocessing import get_context

    forked = method == "fork"
    work: Callable[[Any], dict[str, Any]] = _run_inherited if forked else Task.run
    with suppress(BrokenExecutor, OSError, NotImplementedError):
        pool = ProcessPoolExecutor(count, get_context(method), _start_worker, (tasks if forked else (),))
        try:
            share = min(max(len(tasks) // (count * _SHARES), 1), 16)
            yield from pool.map(work, range(len(tasks)) if forked else tasks, chunksize=share)
        finally:
            pool.shutdown(cancel_futures=True)


def run_tasks(tasks: Sequence[Task], jobs: int = 1) -> list[dict[str, Any]]:
    """The results, in order and the same for any `jobs`. The first members' time tells whether to share the rest.

    Only the command line asks for more than one job: on Windows and macOS a new process would run a user's
    script again from its top.
    """
    found = [task.run() for task in tasks[:1]]  # slower than the others, since it prepares each formula
    start, method = time.process_time(), _start_method()
    for done, task in enumerate(tasks[1:], 1):
        found.append(task.run())
        rest = len(tasks) - len(found)
        seconds = (time.process_time() - start) / done * rest
        if (count := min(jobs, rest, _MOST_PROCESSES, int(seconds / WORTH_A_PROCESS[method]))) > 1:
            found += _in_processes(tasks[len(found) :], method, count)
            break
    return found + [task.run() for task in tasks[len(found) :]]
