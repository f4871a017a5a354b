"""A member's pages as a build makes them, but in this process: a kernel would take several times as long."""

from dataclasses import replace
from unittest import mock

from nbformat.v4 import new_output

from calcs.report import plan, templates
from calcs.report.export.exporters import PDFExporter
from calcs.report.running import notebook


def executed(project, member_id, lang="zh-TW", detail="standard"):
    """The member's notebook with its outputs, and its `Report`."""
    member = next(member for member in project.members if member.id == member_id)
    names = plan._parameters(project, member, replace(plan._page(project, lang), detail=detail), "")
    nb = templates.Templates(project.folder, lang).notebook(member)
    for count, cell in enumerate((cell for cell in nb.cells if cell.cell_type == "code"), 1):
        cell.execution_count = count

        def display(data, raw, metadata=None, display_id=None, cell=cell):
            cell.outputs.append(new_output("display_data", data, metadata=metadata or {}))

        if "parameters" not in cell.metadata.get("tags", ()):
            with mock.patch.object(notebook, "display", display):
                exec(cell.source, names)
    return nb, names["report"]


def document(project, member_id, lang="zh-TW", detail="standard"):
    return PDFExporter().document(executed(project, member_id, lang, detail)[0])[0]
