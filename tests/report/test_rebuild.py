"""Nothing is lost, and nothing stale is served."""

import json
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
from calcs.report import drawing_files, plan, results
from calcs.report.book import Part, merge
from calcs.report.export import shapes, typeset
from calcs.report.export.document import Document, Page
from calcs.report.output import CACHE, MANIFEST, Output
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
    assert "PIPE 600×16" in page and "軸壓強度" in page and "200 tf" in page and "1380 tf" in page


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


def same_as_from_nothing(folder):
    """Rebuilds, and returns how many members were reused. Every byte must be that of a first build."""
    reused = rebuild(folder).reused
    shutil.rmtree(folder / "nothing", ignore_errors=True)
    build_project(read_project(folder / "p"), folder / "nothing", jobs=1)
    ours, theirs = snapshot(folder / "out"), snapshot(folder / "nothing")
    assert [name for name in ours | theirs if ours.get(name) != theirs.get(name)] == []
    return reused


@pytest.fixture
def bound(monkeypatch):
    """The titles of the parts that are bound anew, and not copied from the last book."""
    titles, append = [], merge._append
    monkeypatch.setattr(
        merge, "_append", lambda part, *rest: titles.append(part.title) or append(part, *rest)
    )
    return titles


def test_a_rebuilt_book_is_the_book_that_is_built_from_nothing(tmp_path, bound):
    def after(**members):
        bound.clear()
        samples.write_project(tmp_path / "p", members)
        return same_as_from_nothing(tmp_path), len(samples.pdf_pages(tmp_path / "out/members/A.pdf"))

    build_project(
        read_project(samples.write_project(tmp_path / "p", dict.fromkeys("ABC", TUBE))), tmp_path / "out"
    )
    reused, pages = after(A=TUBE, B=TUBE | {"fc": 410}, C=TUBE)
    assert reused == 2 and [bound.count(name) for name in "ABC"] == [1, 2, 1]
    reused, other = after(A=samples.CELLS["S1"], B=TUBE | {"fc": 410}, C=TUBE)
    assert reused == 2 and other != pages
    assert after(C=TUBE, A=samples.CELLS["S1"])[0] == 2


def test_a_member_is_not_copied_from_the_last_book_without_the_streams_that_it_shared(tmp_path):
    """B uses the font that A brought. Then A keeps its place and its size, but brings another."""

    def part(name, text):
        (path := tmp_path / f"{name}.pdf").write_bytes(typeset.set_alone(text))
        return Part(name, path, 1, text + name)

    def book(name, first, earlier):
        parts = [part("A", first), part("B", "shared")]
        front = typeset.to_pdf(Document(Page(), ["front"]), [("a", b"a", "data")])
        spans = merge.bind(front, parts, [], "en", tmp_path / name, tmp_path / "last", earlier)
        return (tmp_path / name).read_bytes(), spans

    for before, now in (("shared", "other"), ("other", "shared")):
        _, spans = book("last", before, {})
        assert book("again", now, spans) == book("anew", now, {})


def test_an_unchanged_drawing_is_not_drawn_and_one_whose_member_now_fails_is(built, monkeypatch):
    edit(built / "p/forces.csv", "200", "201")
    with monkeypatch.context() as patch:
        patch.setattr(drawing_files, "write_drawing", None)
        assert rebuild(built).results["status"] != "fail"
    edit(built / "p/forces.csv", "201", "9000")
    assert same_as_from_nothing(built) == 1 and "NG" in samples.pdf_pages(built / "out/schedule.pdf")[1]


@pytest.mark.parametrize(
    "damage", [lambda data: data[: len(data) // 2], lambda data: data.replace(b'"pass"', b'"fail"')]
)
def test_a_damaged_or_edited_cache_is_not_believed(built, damage):
    before, path = snapshot(built / "out"), built / "out" / CACHE
    path.write_bytes(damage(path.read_bytes()))
    assert snapshot(built / "out") != before
    assert rebuild(built).reused == 0 and snapshot(built / "out") == before


def test_nothing_that_another_program_left_is_used(built, monkeypatch):
    monkeypatch.setattr(plan, "_program_digest", lambda: "another version")
    with Output(built / "out") as output:
        project = read_project(built / "p")
        assert output.cache and plan.Plan(project, list(project.members), "zh-TW", output, False).earlier == {
            "members": {}
        }


def test_a_folder_of_an_earlier_release_is_rebuilt(built):
    """Its manifest held the members' results, and it had no cache."""
    before, path = snapshot(built / "out"), built / "out" / MANIFEST
    listed = json.loads(path.read_bytes())
    del listed["files"][CACHE]
    path.write_text(json.dumps(listed | {"members": {"A": {"key": "0", "result": {}, "pages": 1}}}))
    (built / "out" / CACHE).unlink()
    assert rebuild(built).reused == 0 and snapshot(built / "out") == before


def test_a_document_that_is_set_in_another_process_has_the_same_bytes_and_errors(monkeypatch):
    document = Document(Page(), ["柱 $x^2$"])
    here = typeset.to_pdf(document)
    monkeypatch.setattr(typeset, "_LARGE", 0)
    with pytest.raises(BuildError, match="could not be displayed"):
        typeset.to_pdf(Document(Page(), ["\U00013000"]))
    monkeypatch.setattr(typeset, "_fonts", None)
    assert typeset.to_pdf(document) == here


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
