"""Whole buildings: stories that rely on each other, shared layouts, and the command."""

import re

import pytest
from typer.testing import CliRunner

from calcs import read_project
from calcs.cli import app
from calcs.sizing.bands import Bands
from calcs.sizing.building import design_project
from calcs.sizing.draft import Draft
from tests.support import samples, sizing

PLAIN = sizing.BARE | {"b": 60, "h": 60, "fc": 280, "L": 360, "hn": 300, "seismic": False}
FRAMED = sizing.BARE | {"b": 60, "h": 60, "fc": 350, "height": 400, "beams_x": "G, G", "beams_y": "G, G"}
FRAMED |= {"roof": False}
FEW = '[sizing]\nbars = ["D25", "D32"]\nties = ["D13"]\n'


def stack(tmp_path, moments, habits, cells=PLAIN, label="C1"):
    """`moments` run from the lowest story up."""
    stories = [f"{number}F" for number in range(1, len(moments) + 1)]
    rows = {story: cells | {"story": story, "label": label} for story in stories}
    forces = [
        {"member": story, "case": "U", **samples.FORCES, "Mx": M}
        for story, M in zip(stories, moments, strict=True)
    ]
    return samples.write_project(tmp_path / "in", rows, forces, FEW + habits)


def members(made):
    return [choice.member for choice in made.choices]


@pytest.mark.parametrize("habits, kinds", [("band = 3", [0, 1, 1, 1]), ("band = 2", [0, 0, 2, 2])])
def test_a_band_of_stories_has_one_layout(tmp_path, habits, kinds):
    made = design_project(stack(tmp_path, [95, 78, 10, 10], habits), tmp_path / "out")
    cells = [choice.cells for choice in made.choices]
    assert [cells.index(each) for each in cells] == kinds and not made.failed


@pytest.mark.parametrize("run_on", [True, False])
def test_bars_run_on_to_the_story_below(tmp_path, run_on):
    folder = stack(tmp_path, [10, 90], f"band = 1\nrun_on = {str(run_on).lower()}")
    lower, upper = members(design_project(folder, tmp_path / "out"))
    carried = lower.nx >= upper.nx and lower.ny >= upper.ny and lower.bars.size.area >= upper.bars.size.area
    assert carried == run_on


def test_a_row_that_cannot_pass_leaves_its_band(tmp_path):
    made = design_project(stack(tmp_path, [900, 45], "spacings = [15]"), tmp_path / "out")
    assert [obstacle.member for obstacle in made.obstacles] == ["1F"]
    assert made.choices[1].result["status"] == "pass"


def beams(folder, bars):
    rows = f"id,b,h,top,bottom,slab_bars,fc,fy\nG,50,80,{bars},{bars},0,350,4200\n"
    (folder / "beams.csv").write_text(rows, encoding="utf-8")
    return folder


def test_the_least_larger_section_is_searched_only_where_the_joint_holds(tmp_path, monkeypatch):
    searched, search = [], Bands.search

    def counted(self, job, resized=None):
        searched.extend([resized.sides] if resized else [])
        return search(self, job, resized)

    def designed(name, b, h):
        folder = stack(tmp_path / name, [10], "", FRAMED | {"b": b, "h": h, "roof": True, "fc": 280})
        return design_project(beams(folder, "6-D25"), tmp_path / name / "out")

    monkeypatch.setattr(Bands, "search", counted)
    (obstacle,) = designed("given", 60, 60).obstacles
    b, h = map(int, re.findall(r"\d+", obstacle.larger))
    assert "joint" in obstacle.checks and searched == [(b, h)]
    assert not designed("larger", b, h).failed
    assert designed("narrower", b - 5, h).failed and designed("shallower", b, h - 5).failed


def strong_column(choice):
    return next(check for check in choice.result["checks"] if check["id"] == "strong_column")


def test_the_column_below_meets_its_joint_and_the_one_above_helps_where_it_cannot(tmp_path):
    moderate, heavy = (
        design_project(beams(stack(tmp_path / n, [5, 5], "band = 1", FRAMED), n), tmp_path / n / "out")
        for n in ("6-D25", "8-D25")
    )
    assert strong_column(moderate.choices[0])["status"] == "pass"
    assert members(moderate)[0].bars.area > members(moderate)[1].bars.area
    assert strong_column(heavy.choices[0])["ratio"] <= 1
    assert members(heavy)[1].bars.area > members(moderate)[1].bars.area


def test_the_column_above_makes_up_for_a_typed_one(tmp_path):
    folder = beams(stack(tmp_path, [5, 5], "run_on = false", FRAMED), "5-D25")
    header, lower, upper = (folder / "members.csv").read_text("utf-8").splitlines()
    typed = f"{header},bars,nx,ny,ties,legs_x,legs_y\n{lower},8-D25,3,3,D16@10,3,3\n{upper},,,,,,\n"
    (folder / "members.csv").write_text(typed, "utf-8")
    made = design_project(folder, tmp_path / "out")
    assert not made.choices[0].cells and strong_column(made.choices[0])["status"] == "pass"
    assert members(made)[1].bars.area > members(made)[0].bars.area


@pytest.mark.parametrize("cost, marks", [(0, 2), (1, 1)])
def test_columns_share_a_mark_at_a_stated_cost(tmp_path, cost, marks):
    forces = [{"member": name, "case": "U", **samples.FORCES, "Mx": M} for name, M in (("A", 10), ("B", 78))]
    folder = samples.write_project(
        tmp_path / "in", {"A": PLAIN, "B": PLAIN}, forces, f"{FEW}mark_cost = {cost}"
    )
    made = design_project(folder, tmp_path / "out")
    assert len({choice.mark for choice in made.choices}) == marks and not made.failed
    least = design_project(
        samples.write_project(tmp_path / "a", {"A": PLAIN}, forces[:1], FEW), tmp_path / "b"
    )
    assert made.mark_cost == pytest.approx(made.choices[0].weight - least.weight, abs=0.5)


def lines(tmp_path, rows, toml=""):
    """`rows` are by id. Each is one story of a line, and those named H are heavily loaded."""
    forces = [
        {"member": name, "case": "U", **samples.FORCES, "Mx": 78 if name[0] == "H" else 10} for name in rows
    ]
    cells = {name: PLAIN | own for name, own in rows.items()}
    folder = samples.write_project(tmp_path / "in", cells, forces, toml + FEW)
    made = design_project(folder, tmp_path / "out")
    return made, {member.id: member.mark for member in members(made)}


def test_marks_are_written_where_they_are_empty(tmp_path):
    rows = {
        f"{name}-{story}": {"story": story, "label": label, "mark": mark}
        for name, label, mark in (("A", "C1", ""), ("B", "C2", ""), ("D", "C3", "-"), ("H", "C4", ""))
        for story in ("1F", "2F")
    }
    made, marks = lines(tmp_path, rows)
    assert [marks[f"{name}-2F"] for name in "ABDH"] == ["A", "A", None, "H"]
    assert [member.label for member in members(made)] == [row["label"] for row in rows.values()]


def test_a_typed_mark_stays_and_is_given_to_no_other_layout(tmp_path):
    rows = {"A": {"label": "C1"}, "B": {"label": "C2", "mark": "H"}, "H": {"label": "C3"}}
    made, marks = lines(tmp_path, rows | {"D": {"label": "C4", "mark": "K"}})
    assert marks == {"A": "H", "B": "H", "H": "H-2", "D": "K"} and made.choices[3].row()[1] == "K = H"


@pytest.mark.parametrize("other", [{}, {"mark": "C9"}], ids=str)
def test_no_mark_is_written_that_would_change_a_label(tmp_path, other):
    """A row without a label would take its mark for one, and a mark that was so taken would cease to be."""
    made, marks = lines(tmp_path, {"A": {"label": "C1"}, "B": other})
    assert marks == {"A": None if other else "A", "B": other.get("mark")}
    assert members(made)[1].label == other.get("mark")


def test_no_mark_is_written_that_would_reorder_the_stories(tmp_path):
    rows = {"A-z": {"story": "Zenith", "label": "C1"}, "A-m": {"story": "Mezz", "label": "C1"}}
    rows |= {"A-2": {"story": "2F", "label": "C1"}, "A-1": {"story": "1F", "label": "C1"}}
    made, marks = lines(tmp_path, rows)
    assert read_project(made.folder).stories == Draft(tmp_path / "in").project.stories
    assert not any(marks.values()) and "reorder" in made.remarks[0]


def test_two_processes_write_the_same_files(tmp_path):
    folder = stack(tmp_path, [95, 78, 10], "band = 1")
    one, two = (design_project(folder, tmp_path / str(jobs), jobs=jobs) for jobs in (1, 2))
    assert (one.folder / "members.csv").read_bytes() == (two.folder / "members.csv").read_bytes()
    assert one.results == two.results


def test_the_command_says_what_it_chose_and_what_stands_in_the_way(tmp_path):
    def run(moment):
        folder = stack(tmp_path / str(moment), [moment], "spacings = [15]")
        return CliRunner().invoke(app, ["design", str(folder), "--out", str(folder.parent / "out")])

    passed, failed = run(10), run(130)
    assert (passed.exit_code, failed.exit_code) == (0, 1)
    assert "8-D25 (3×3)" in passed.output and "Bars and ties:" in passed.output
    assert "1F cannot pass interaction" in failed.output and "least larger section" in failed.output
