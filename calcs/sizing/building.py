"""Sizes a whole project from the roof down, writes it, and checks what it wrote."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from calcs.model.project import Project
from calcs.project.filled import filled_files, refuse_taken, write_files
from calcs.project.read import read_project
from calcs.project.starters.undecided import undecided
from calcs.report.checking import Task
from calcs.report.results import assemble, check_project
from calcs.sizing.bands import Bands, Job, Outcome, Settled
from calcs.sizing.boxes import Filled, fill_box
from calcs.sizing.crew import Crew
from calcs.sizing.draft import Cells, Draft
from calcs.sizing.larger import larger_section
from calcs.sizing.marks import marks, to_write
from calcs.sizing.stacks import Band, Stacks
from calcs.sizing.summary import Obstacle, Sized, choices, heavy_hoops

Progress = Callable[[int, int], None]
_MOST_PASSES = 4


def _fill_box(bands: Bands, name: str) -> Filled:
    return fill_box(bands.draft, name)


def _run(_: Bands, task: Task) -> dict[str, Any]:
    return task.run()


def _checked(project: Project, crew: Crew) -> dict[str, Any]:
    """What ``calcs check`` gives. Only that knows what an office's templates leave unchecked."""
    if (project.folder / "templates").is_dir():
        return check_project(project, "en")
    given = (
        (each, project.loads[each.id], project.design, project.surroundings.get(each.id))
        for each in project.members
    )
    return assemble(project, list(crew.map(_run, [Task(*each, "en") for each in given])), "en")


class _Sizing:
    """A joint is checked with the column below it, so going down settles each against a column that is final."""

    def __init__(self, draft: Draft, crew: Crew, progress: Progress) -> None:
        self.draft, self.stacks, self._crew, self._progress = draft, Stacks(draft), crew, progress
        self.outcomes: dict[Band, Outcome] = {}
        self.cells: dict[str, Cells] = {}
        self._known: dict[Job, Outcome] = {}
        self._shared: dict[tuple[Job, ...], dict[Job, Outcome]] = {}
        self._alone: set[str] = set()
        """Rows of a band that failed. Each is then sized by itself."""
        self._needy: dict[str, Cells] = {}
        """Rows that cannot be the strong column alone, at their strongest. The rows above make up the rest."""
        self._done: set[str] = set()

    def _settled(self, names: Iterable[str], cells: Mapping[str, Cells]) -> Settled:
        known = (name for name in names if name in cells or name not in self.draft.blanks)
        return tuple((name, tuple(cells.get(name, {}).items())) for name in known)

    def job(self, band: Band) -> Job:
        above, below = self.stacks.above[band[-1]], self.stacks.below[band[0]]
        return Job(band, self._settled(above, self.cells), self._settled(below, self._needy))

    def _share(self, jobs: Sequence[Job]) -> dict[Job, Outcome]:
        classes: dict[object, list[Job]] = {}
        for job in jobs if self.draft.habits.mark_cost else ():
            stories = tuple(story for name in job.band for story in self.stacks.stories(name))
            classes.setdefault((self.stacks.kind(job.band[0]), stories), []).append(job)
        mixed = [
            tuple(some) for some in classes.values() if len({self._known[job].option for job in some}) > 1
        ]
        new = [some for some in mixed if some not in self._shared]
        given = ([(job, self._known[job]) for job in some] for some in new)
        self._shared |= zip(new, self._crew.map(Bands.share, given), strict=True)
        return {job: outcome for some in mixed for job, outcome in self._shared[some].items()}

    def _level(self, bands: Sequence[Band]) -> None:
        jobs = [self.job(band) for band in bands]
        new = [job for job in jobs if job not in self._known]
        for job, outcome in zip(new, self._crew.map(Bands.size, new), strict=True):
            self._known[job] = outcome
            self._done.update(job.band)
            self._progress(len(self._done), len(self.draft.blanks))
        shared = self._share(jobs)
        for job in jobs:
            self.outcomes[job.band] = outcome = shared.get(job, self._known[job])
            self.cells |= dict.fromkeys(job.band, outcome.cells)

    def run(self) -> None:
        """Goes down again while a failure may yet be mended. What has not changed is not searched again."""
        for _ in range(_MOST_PASSES):
            self.outcomes, self.cells, before = {}, {}, (len(self._alone), len(self._needy))
            for level in self.stacks.levels(self._alone):
                self._level(level)
            for band, outcome in self.outcomes.items():
                if outcome.blocked and len(band) > 1:
                    self._alone.update(band)
                elif outcome.strongest and self.draft.blanks.keys() & self.stacks.above[band[0]]:
                    self._needy.setdefault(band[0], outcome.strongest)
            if before == (len(self._alone), len(self._needy)):
                break

    def obstacles(self, results: Mapping[str, Any], boxes: Mapping[str, Filled]) -> Iterator[Obstacle]:
        """Of the rows that sizing was to fill. A row that was typed whole is the engineer's own."""
        failing = {
            member["id"]: [
                check
                for check in member["checks"]
                if check["status"] == "fail"
                or (check["id"] == "fire" and boxes.get(member["id"], Filled({})).blocked)
            ]
            for member in results["members"]
            if member["id"] in self.cells or member["id"] in boxes
        }
        names = [name for name, checks in failing.items() if checks]
        best = {name: outcome.best_ratios for band, outcome in self.outcomes.items() for name in band}
        for name, larger in zip(
            names, self._crew.map(larger_section, [self.job((n,)) for n in names]), strict=True
        ):
            yield Obstacle.of(name, failing[name], best.get(name, {}), larger)


def _write(
    draft: Draft, out: Path, cells: Mapping[str, Cells], new_marks: Cells, again: bool = False
) -> tuple[Project, list[str]]:
    """The order of marked rows tells that of the stories where nothing else does. Marks must not change it."""
    rows = {**cells} | {name: {**cells.get(name, {}), "mark": mark} for name, mark in new_marks.items()}
    files, remarks = filled_files(draft.project, {draft.entries[name]: each for name, each in rows.items()})
    write_files(out, files, again)
    written, before = read_project(out), draft.project
    if new_marks and (written.stories, written.member_stories) != (before.stories, before.member_stories):
        written, remarks = _write(draft, out, cells, {}, again=True)
        remarks.append(
            "No marks are written, since they would reorder the stories. List those in project.toml."
        )
    return written, remarks


def design_project(
    project: Path | str, out: Path | str, *, jobs: int | None = None, progress: Progress | None = None
) -> Sized:
    """Writes a copy of the project in the folder `project` into the new folder `out`, with its reinforcement sized.

    `jobs` is the number of processes. `progress` is called with the rows that are sized, and with all of them.
    """
    path, out = Path(project), Path(out)
    refuse_taken(out)
    draft = Draft(path)
    filled_files(
        draft.project, {draft.entries[name]: draft.stand_ins(name) for name in draft.blanks}
    )  # can it be?
    with Crew(path, Bands(draft), jobs) as crew:
        sizing = _Sizing(draft, crew, progress or (lambda done, total: None))
        sizing.run()
        tubes = [name for name, member in draft.members.items() if member.is_filled]
        boxes = dict(zip(tubes, crew.map(_fill_box, tubes), strict=True))
        cells = sizing.cells | {name: box.cells for name, box in boxes.items()}
        filled = [name for name, each in cells.items() if each]
        found = marks(
            sizing.stacks, draft.members | {name: draft.filled(name, cells[name]) for name in filled}
        )
        written, remarks = _write(draft, out, cells, to_write(draft, found, set(filled)))
        results = _checked(written, crew)
        obstacles = tuple(sizing.obstacles(results, boxes))
    remarks += [f"{name}: {remark}" for name, box in boxes.items() for remark in box.remarks]
    for band, outcome in sizing.outcomes.items():
        if not outcome.runs_on:
            remarks.append(
                f"{', '.join(band)}: no layout that passes lets every bar run on to the next story."
            )
    remarks += heavy_hoops(sizing.outcomes)
    remarks += undecided(written, results)
    added = sum(outcome.weight - outcome.least_weight for outcome in sizing.outcomes.values())
    rows = choices(draft, written, cells, results, found)
    return Sized(out, results, rows, obstacles, added, tuple(remarks))
