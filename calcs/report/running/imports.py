"""Keeps a process of our own from importing those parts of its libraries that no build uses."""

import sys
from types import ModuleType
from typing import Any

_UNUSED = (
    # nbconvert's own formats, with Jinja and the parsers of Markdown and HTML
    *(f"nbconvert.{name}" for name in ("filters", "postprocessors", "writers")),
    *(
        f"nbconvert.exporters.{name}"
        for name in [
            "asciidoc",
            "html",
            "latex",
            "markdown",
            "notebook",
            "pdf",
            "python",
            "qtpdf",
            "qtpng",
            "rst",
            "script",
            "slides",
        ]
    ),
    *(f"nbconvert.exporters.{name}" for name in ("templateexporter", "webhtml", "webpdf")),
    *(
        f"nbconvert.preprocessors.{name}"
        for name in ("csshtmlheader", "execute", "highlightmagics", "svg2pdf")
    ),
)
_FORMATS = (
    "rfc3987_syntax",
    "rfc3986_validator",
    "rfc3339_validator",
    "isoduration",
    "fqdn",
    "uri_template",
    "webcolors",
)
"""Where JupyterLab is installed, nbformat's jsonschema spends over a second on these grammars of
web addresses and dates, which it can do without and no notebook needs."""
KERNELS = ("nbclient", "nbclient.exceptions")
"""Unused too, unless the office has templates."""
KERNELS_AND_STORES = ("papermill.clientwrap", "papermill.iorw")
"""Unused too, where papermill runs cells in its own process and reads no file."""


class _Unused(ModuleType):
    """Any name can be imported from it, and raises when it is called."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)

        def refuse(*_: object, **__: object) -> None:
            raise ImportError(f"{self.__name__} is not loaded in a build")

        return type(name, (), {"__init__": refuse})


def skip_slow_imports(*more: str) -> None:
    for name in _FORMATS:
        sys.modules.setdefault(name, None)  # type: ignore[arg-type]
    for name in (*_UNUSED, *more):
        sys.modules.setdefault(name, _Unused(name))
