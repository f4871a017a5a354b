import time

import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from calcs.report.summary import write_summary


def check(name, status, ratio):
    return {
        "id": name,
        "title": name.title(),
        "reference": "6.4",
        "status": status,
        "ratio": ratio,
        "case": "=U1",
        "note": "",
    }


def member(name, status, ratio, *checks):
    return {
        "id": name,
        "type": "rc",
        "stories": ["1F", "2F"],
        "status": status,
        "ratio": ratio,
        "checks": checks,
    }


RESULTS = {
    "project": {"name": "Tower\x0b", "language": "en"},
    "warnings": ["C9 has no member."],
    "members": [
        member("=A1", "fail", 1.0004, check("axial", "pass", 0.5), check("shear", "fail", 1.0004)),
        member("001", "not-checked", None, check("forces", "not-checked", None)),
        member("#REF!", "pass", 0.25, check("axial", "pass", 0.25)),
    ],
}


def test_the_summary_says_what_the_results_say(tmp_path):
    write_summary(RESULTS, tmp_path / "a.xlsx")
    members, checks, project = openpyxl.load_workbook(tmp_path / "a.xlsx").worksheets
    assert [row[8:11] for row in members.values] == [
        ("Axial", "P-M", "Shear"),
        (0.5, None, 1.0004),
        (None, None, None),
        (0.25, None, None),
    ]
    assert (members["O1"].value, members["O3"].value) == ("Other", "NOT CHECKED")
    assert [row[:8] for row in members.values][1:3] == [
        ("=A1", "rc", "1F, 2F", "FAIL", 1.0004, "Shear", "=U1", "Shear (FAIL)"),
        ("001", "rc", "1F, 2F", "NOT CHECKED", None, None, None, "Forces (NOT CHECKED)"),
    ]
    assert {cell.data_type for cell in (*members["A"], *checks["A"], *checks["F"])} == {"s"}
    assert checks.max_row == 5 and {("FAIL", 1), ("REVIEW", 0), ("Members", 3)} <= set(project.values)
    assert ("Warning", "C9 has no member.") in project.values


def test_the_same_results_give_the_same_bytes(tmp_path, monkeypatch):
    write_summary(RESULTS, tmp_path / "a.xlsx")
    monkeypatch.setattr(time, "time", lambda: 2e9)
    write_summary(RESULTS, tmp_path / "b.xlsx")
    assert (tmp_path / "a.xlsx").read_bytes() == (tmp_path / "b.xlsx").read_bytes()


@pytest.mark.parametrize("text", ["<r><t>A</t></r>", "<r>&</r>", "_x0041_", "{=A1}", "http://a.b", " 1e3 "])
def test_text_stays_text(tmp_path, text):
    write_summary({"members": [member(text, "pass", 0.5, check("axial", "pass", 0.5))]}, tmp_path / "a.xlsx")
    assert CalamineWorkbook.from_path(tmp_path / "a.xlsx").get_sheet_by_index(0).to_python()[1][0] == text
