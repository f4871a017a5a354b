import os
import subprocess
import sys

import pytest

PROGRAM = """
import builtins, sys
from dataclasses import dataclass
from calcs.core import quick_dataclasses
quick_dataclasses.install()
compiled, stock = [], builtins.compile
builtins.compile = lambda *given, **named: compiled.append(1) or stock(*given, **named)
Point = dataclass(frozen=True)(type("Point", (), {"__annotations__": {sys.argv[1]: int}}))
print(Point(3), Point(3) == Point(3), bool(compiled))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="it moves the cache folder as Linux does")
def test_methods_are_reused_only_while_their_text_and_the_file_are_intact(tmp_path):
    def run(field):
        settings = os.environ | {"XDG_CACHE_HOME": str(tmp_path)}
        return subprocess.check_output(
            [sys.executable, "-c", PROGRAM, field], env=settings, text=True
        ).strip()

    assert [run("x"), run("x"), run("y")] == [
        "Point(x=3) True True",
        "Point(x=3) True False",
        "Point(y=3) True True",
    ]
    (file,) = (tmp_path / "column-calcs").iterdir()
    file.write_bytes(file.read_bytes().replace(b"x=", b"z="))
    assert run("x") == "Point(x=3) True True"
