"""Typst in a process of its own, which gives back its memory when it ends.

Typst keeps what it has laid out for the next document. That speeds up a member's pages, but for a large
drawing or front matter it is hundreds of MB that nothing will use.
"""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

import typst


def compile_apart(main: Path, font_folders: list[str], options: dict[str, Any]) -> bytes | None:
    """None if it fails, for whatever reason."""
    # By its path, since importing the package would load the units.
    command = [sys.executable, "-P", __file__, json.dumps([str(main), font_folders, options])]
    done = subprocess.run(command, capture_output=True, check=False)
    return None if done.returncode else done.stdout


def _serve(main: str, font_folders: list[Any], options: dict[str, Any]) -> None:
    fonts = typst.Fonts(include_system_fonts=False, font_paths=font_folders)
    made = typst.Compiler(main, root=str(Path(main).parent), font_paths=fonts).compile(**options)
    assert isinstance(made, bytes)
    sys.stdout.buffer.write(made)


if __name__ == "__main__":
    _serve(*json.loads(sys.argv[1]))
