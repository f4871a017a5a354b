"""Nothing is lost, and nothing stale is served."""

import os
import shutil
import signal
import subprocess
import sys
import time
from functools import partial

import psutil
import pytest

from calcs import BuildError, InputError, build_project, read_project
from calcs.report import plan, results
from calcs.report.export import shapes
from calcs.report.output import CACHE
from tests.support import samples

TUBE = samples.CELLS["F3"]
BRIEF = '[report]\ndetail = "summary"\n'


def snapshot(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    build_project(
        read_project(samples.write_project(folder / "p", {"A": TUBE, "B": TUBE}, toml=BRIEF)), folder / "out"
    )
    return folder


@pytest.fixture
def built(first, tmp_path):
    return shutil.copytree(first, tmp_path / "copy")


def rebuild(folder, **options):
    return build_project(read_project(folder / "p"), folder / "out", jobs=1, **options)


def edit(path, old, new):
    assert old.encode() in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old.encode(), new.encode(), 1))


def test_the_brief_book_has_a_page_per_member(first):
    (page,) = samples.pdf_pages(first / "out/members/A.pdf")
    assert "PIPE 600x16" in page and "軸壓強度" in page and "200 tf" in page and "1380 tf" in page


def test_an_unchanged_project_reuses_every_member_and_gives_the_same_bytes(built):
    before = snapshot(built / "out")
    assert rebuild(built).reused == 2 and snapshot(built / "out") == before


@pytest.mark.parametrize(
    ("file", "old", "new", "reused"),
    [
        ("members.csv", "420", "350", 1),
        ("forces.csv", "200", "201", 1),
        ("forces.csv", "1.2D+L+E", "1.2D+L-E", 1),
        ("project.toml", "second_order = true", "second_order = false", 0),
        ("project.toml", "[design]", "final = true\n[design]", 0),
    ],
)
def test_a_changed_input_is_never_served_stale(built, file, old, new, reused):
    before = snapshot(built / "out")
    edit(built / "p" / file, old, new)
    made = rebuild(built)
    assert made.reused == reused and made.results == results.check_project(read_project(built / "p"))
    assert (built / "out/members/A.pdf").read_bytes() not in before.values()


def test_a_changed_program_or_language_is_never_served_stale(built, monkeypatch):
    assert rebuild(built, lang="en", members=["A"]).reused == 0
    assert not (built / "out/members/B.pdf").exists()
    assert "Extract: only 1 of the 2" in samples.pdf_pages(built / "out/submittal.pdf")[0]
    monkeypatch.setattr(plan, "_program_digest", lambda: "another version")
    assert rebuild(built, lang="en", members=["A"]).reused == 0


def test_a_book_converted_in_pieces_reads_the_same(built, monkeypatch):
    before = samples.pdf_pages(built / "out/submittal.pdf")
    monkeypatch.setattr(shapes, "_BATCH", 2000)
    monkeypatch.setattr(shapes, "_known", {})
    (built / "out" / CACHE).unlink()
    rebuild(built)
    assert samples.pdf_pages(built / "out/submittal.pdf") == before


@pytest.mark.parametrize("name", ["submittal.pdf", "members/A.pdf", "summary.xlsx"])
def test_a_signed_or_changed_file_is_not_replaced(built, name):
    with (built / "out" / name).open("ab") as file:
        file.write(b"an appended signature")
    before = snapshot(built / "out")
    with pytest.raises(InputError, match="signed or changed"):
        rebuild(built)
    assert snapshot(built / "out") == before


def test_a_users_file_is_not_replaced(built):
    (built / "mine").mkdir()
    (built / "mine/results.json").write_text("mine")
    with pytest.raises(InputError, match="no build wrote"):
        build_project(read_project(built / "p"), built / "mine")


def test_an_edited_notebook_and_other_files_are_kept_and_a_dropped_member_goes(built):
    edit(built / "out/members/A.ipynb", "設計條件", "我的筆記")
    (built / "out/members/notes.txt").write_text("mine")
    samples.write_project(built / "p", {"A": TUBE}, toml=BRIEF)
    (moved,) = rebuild(built).moved
    assert "我的筆記" in moved.read_text(encoding="utf-8")
    assert {p.name for p in moved.parent.iterdir()} == {"A.ipynb", "A.pdf", moved.name, "notes.txt"}


def test_a_file_that_cannot_be_replaced_rolls_everything_back(built, monkeypatch):
    before, replace = snapshot(built / "out"), os.replace

    def locked(source, target):
        if "summary.xlsx" in str(source) and "staging" not in str(source):
            raise PermissionError(13, "Permission denied", str(source))
        replace(source, target)

    monkeypatch.setattr(os, "replace", locked)
    with pytest.raises(BuildError, match="open in another program"):
        rebuild(built)
    assert snapshot(built / "out") == before


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_an_interrupted_build_leaves_the_last_one_whole_and_no_kernel(built, stop):
    before = snapshot(built / "out")
    samples.write_project(built / "p", {f"M{n}": TUBE for n in range(60)})
    command = [sys.executable, "-m", "calcs", "build", built / "p", "--out", built / "out", "--jobs", "2"]
    heeding = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # a background job inherits "ignore"
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, preexec_fn=heeding) as running:
        while not list((built / "out").glob(".calcs-staging-*/members/*.pdf")):
            assert running.poll() is None
            time.sleep(0.05)
        children = psutil.Process(running.pid).children(recursive=True)
        running.send_signal(stop)
        assert "Traceback" not in running.communicate(timeout=120)[1] and running.returncode not in (0, 1)
    _, alive = psutil.wait_procs(children, timeout=10)
    assert children and [child for child in alive if child.status() != psutil.STATUS_ZOMBIE] == []
    assert {k: v for k, v in snapshot(built / "out").items() if "staging" not in str(k)} == before


def test_an_edited_notebook_that_an_extract_passed_over_does_not_block_the_next_build(built):
    edit(built / "out/members/B.ipynb", "設計條件", "我的筆記")
    assert rebuild(built, members=["A"]).moved == []
    assert [path.name for path in rebuild(built).moved] == ["B~edited-1.ipynb"]
