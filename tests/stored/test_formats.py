"""What users stored with a release still opens. The folders here are never regenerated."""

import json
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

from calcs import InputError, check_project, read_project
from calcs.report.export.exporters import PDFExporter
from calcs.report.record import find_record
from calcs.review.compare import compare, load_results
from tests.support import samples

pytestmark = pytest.mark.parametrize(
    "folder",
    sorted(path.parent for path in Path(__file__).parent.glob("*/member.ipynb")),
    ids=lambda p: p.name,
)


def test_the_project_and_its_results_open_whole(folder):
    project = next(folder.rglob("project.toml"))
    stored, today = load_results(folder), check_project(read_project(project))
    assert [
        c for c in compare(stored, today) if c.item.startswith(("input", "member", "file")) and c.old
    ] == []
    for old, new in zip(stored["members"], today["members"], strict=True):
        assert old.keys() <= new.keys()
        checks = {check["id"]: check for check in new["checks"]}
        for check in (check for check in old["checks"] if not check.get("own")):
            assert check.keys() <= checks[check["id"]].keys()
            assert check["values"].keys() <= checks[check["id"]]["values"].keys()


def test_the_notebook_exports_as_stored_and_reruns(folder, tmp_path):
    nb = nbformat.read(folder / "member.ipynb", 4)
    stored = find_record(nb)["result"]
    (tmp_path / "x.pdf").write_bytes(PDFExporter().from_notebook_node(nb)[0])
    assert f"{stored['ratio']:.3f}" in samples.pdf_pages(tmp_path / "x.pdf")[0]
    again = find_record(NotebookClient(nb, resources={"metadata": {"path": tmp_path}}).execute())["result"]
    assert {check["id"] for check in stored["checks"]} <= {check["id"] for check in again["checks"]}


def test_a_newer_format_is_refused_clearly(folder, tmp_path):
    (tmp_path / "results.json").write_text(json.dumps(load_results(folder) | {"format": 99}))
    with pytest.raises(InputError, match="newer"):
        load_results(tmp_path)
