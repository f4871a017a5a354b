"""The output folder, when a build is killed or meets another."""

import os
import tempfile

import nbformat
import pytest

from calcs import InputError
from calcs.report import output
from calcs.report.output import BOOK, Output
from calcs.report.running.kernel import Kernel

NAMES = [BOOK, "results.json", "members/A.pdf", "members/A.ipynb"]


class Killed(BaseException):
    pass


def build(folder, text):
    with Output(folder) as found, found.staging() as staging:
        reused = found.cache["text"] if found.cache and found.holds(found.cache["files"]) else None
        found.guard(NAMES)
        (staging / "members").mkdir()
        for name in NAMES:
            (staging / name).write_text(text)
        cache = {"text": text, "files": {"members/A.pdf": found.digest(staging / "members/A.pdf")}}
        assert found.commit(staging, NAMES, [], cache) == []
    return reused


@pytest.mark.parametrize("renames", range(2 * len(NAMES) + 4))
def test_the_build_after_a_kill_recovers(tmp_path, monkeypatch, renames):
    build(tmp_path, "old")
    left, replace = iter(range(renames)), os.replace

    def until_killed(source, target):
        if next(left, None) is None:
            raise Killed  # and so does every rename that would undo the others
        replace(source, target)

    with monkeypatch.context() as patch, pytest.raises(Killed):
        patch.setattr(output.os, "replace", until_killed)
        patch.setattr(output.shutil, "rmtree", lambda *_, **__: None)
        build(tmp_path, "new")
    member = (tmp_path / "members/A.pdf").read_text() if (tmp_path / "members/A.pdf").exists() else None
    assert build(tmp_path, "next") in (None, member)
    assert {(tmp_path / name).read_text() for name in NAMES} == {"next"}
    assert not list(tmp_path.glob(".calcs-staging-*"))


def test_a_second_build_is_told_that_the_first_is_running(tmp_path):
    with Output(tmp_path), pytest.raises(InputError, match="another build is running"):
        build(tmp_path, "second")
    build(tmp_path, "second")


def test_a_kernel_starts_under_a_long_chinese_temporary_path(monkeypatch):
    with tempfile.TemporaryDirectory(prefix="結構計算書" * 7) as folder:
        monkeypatch.setattr(tempfile, "tempdir", folder)
        kernel = Kernel()
        nb = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("print(6 * 7)")])
        nb.metadata.kernelspec = {"name": "python3", "language": "python", "display_name": "Python"}
        try:
            assert kernel.run(nb, {}).cells[-1].outputs[0].text == "42\n"
        finally:
            kernel.close()
