"""From the example's model to a book and its drawing, by the steps in docs/sizing.md."""

import shutil

from calcs.project.read import read_project
from calcs.project.starters.undecided import undecided
from calcs.project.starters.write import write_for_model, write_starter
from calcs.report.build import build_project
from calcs.report.results import check_project
from calcs.sizing.building import design_project

FEW = '[sizing]\nbars = ["D25"]\nties = ["D16"]\nheavy_ties = ["D22", "D25"]\nspacings = [7.5, 10, 15]\n'
"""Fewer options than the defaults, to save time."""


def uncommented(settings):
    for lines in ("# splice", "# welded_hoops", '# [[elsewhere]]\n# check = "bearing"\n# text'):
        assert lines in settings
        settings = settings.replace(lines, lines.replace("# ", ""))
    return settings


def test_from_the_examples_model_to_a_book_with_no_cell_typed(tmp_path):
    example, mine, sized = (tmp_path / name for name in ("example", "mine", "sized"))
    write_starter(example, building=True)
    _, splices, bases, fire = write_for_model(mine, example / "model.e2k")
    assert "splice" in splices and "fire_rating" in fire
    assert "C30" in bases and "C21" not in bases and "[[elsewhere]]" in bases
    for name in ("forces.csv", "beams.csv"):
        shutil.copy(example / name, mine)
    unsaid = (mine / "project.toml").read_text("utf-8")
    (mine / "project.toml").write_text(uncommented(unsaid) + FEW, "utf-8")

    made = design_project(mine, sized, jobs=1)
    assert not made.failed and len(made.choices) == 16 and not made.results["warnings"]
    for choice in made.choices:
        assert choice.member.is_filled or {"bars", "ties"} <= choice.cells.keys()
        checks = {check["id"]: check for check in choice.result["checks"]}
        left = {name: check["status"] for name, check in checks.items() if check["status"] != "pass"}
        assert not left
        assert choice.member.is_filled or {"splice", "joint"} <= checks.keys()
    assert made.results["status"] == "pass"
    assert made.remarks[0].startswith("C2-6F, C2-3F, C2-2F: heavy hoops") and "Chen" in made.remarks[0]

    project = read_project(sized)
    crosses = {member.story: str(member.steel) for member in project.members if member.mark == "C2"}
    assert crosses["2F"] == "XH 550x250x22x32" and crosses["10F~RF"] == "XH 550x250x19x22"
    assert list(undecided(project, made.results))[1:] == [fire]
    book = build_project(project, tmp_path / "book", jobs=1, members=["C21"])
    assert book.results["status"] == "pass" and (book.folder / "schedule.pdf").is_file()

    (sized / "project.toml").write_text(unsaid, "utf-8")
    project = read_project(sized)
    results = check_project(project, "en")
    assert results["status"] == "not-checked"
    _, asked_again, bases, _ = undecided(project, results)
    assert asked_again == splices and "C1-2F, C2-2F, C6-2F, C30." in bases
