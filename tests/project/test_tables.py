import io
import zipfile

import pytest

from calcs.core.errors import InputError, Problem
from calcs.project.folder import read_bytes
from calcs.project.limits import MAX_PROBLEMS, Problems
from calcs.project.tables import blocks, excel, headers
from calcs.project.tables.files import tables_of


def with_sheet(data, change):
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(out, "w") as target:
        for name in source.namelist():
            target.writestr(name, change(source.read(name)) if "sheet1" in name else source.read(name))
    return out.getvalue()


def test_a_sheet_read_in_pieces_keeps_its_rows_and_merged_cells(workbook, monkeypatch):
    monkeypatch.setattr(excel, "PIECE", 1000)
    monkeypatch.setattr(excel, "_PEEK", 1000)
    rows = [[None, f"r{n}", n] if n % 7 else [] for n in range(1000)]
    [table] = tables_of("a.xlsx", workbook({"S": rows}, merged=["B500:B900"]))
    expected = [[f"r{499 if 499 <= n < 900 else n}", n] for n in range(1000) if n % 7]
    assert [[row[1], at] for at, row in enumerate(table) if row[2:] and row[2] == at] == expected
    assert table.head[1] == ["", "r1", 1]


def test_formulas_give_their_stored_results(workbook):
    cells = (
        '<x:c r="A1"><x:f>1+1</x:f><x:v>2</x:v></x:c><x:c r="B1" t="str"><x:f>""</x:f><x:v/></x:c>'
        '<x:c r="C1" t="e"><x:f>1/0</x:f><x:v>#DIV/0!</x:v></x:c><x:c r="D1"><x:f t="shared" si="0"/></x:c>'
    )
    sheet = f'<x:worksheet xmlns:x="x"><x:sheetData><x:row r="1">{cells}</x:row></x:sheetData></x:worksheet>'
    data = with_sheet(workbook({"S": []}), lambda _: sheet)
    assert tables_of("a.xlsx", data)[0].rows == [[2, "", "#DIV/0!", "#FORMULA!"]]


def test_a_damaged_workbook_is_refused(workbook):
    data = workbook({"S": [[1, 2]] * 9})
    for broken in (data[:500], with_sheet(data, lambda xml: xml[:700]), b"\xd0\xcf\x11\xe0" + bytes(600)):
        with pytest.raises(InputError, match="cannot be read as a workbook"):
            tables_of("a.xlsx", broken)[0].rows  # noqa: B018


def test_a_value_in_the_far_corner_is_refused(workbook):
    data = with_sheet(workbook({"S": [[1], [2]]}), lambda xml: xml.replace(b'r="A2"', b'r="XFD1048576"'))
    with pytest.raises(InputError, match="far outside the table"):
        list(tables_of("a.xlsx", data)[0])


def test_limits(workbook, monkeypatch, mistakes, tmp_path):
    monkeypatch.setattr(excel, "MAX_UNPACKED_SIZE", 100)
    with pytest.raises(InputError, match="unpacks to more than"):
        tables_of("a.xlsx", workbook({"S": []}))
    (tmp_path / "big.csv").write_bytes(bytes(11))
    with pytest.raises(InputError, match="larger than the limit"):
        read_bytes(tmp_path / "big.csv", "big.csv", limit=10)
    with pytest.raises(InputError) as caught:
        Problems(Problem("wrong", "a.csv", row=row) for row in range(5000)).raise_any()
    assert len(caught.value.problems) == MAX_PROBLEMS + 1
    monkeypatch.setattr(headers, "MAX_ROWS", 3)
    monkeypatch.setattr(blocks, "MAX_ROWS", 3)
    assert "limit of 3 rows" in mistakes(forces="member,case,P\n" + "C1,U1,1\n" * 3)[0]


@pytest.mark.parametrize(
    "data",
    [
        "a,b\nZoë Müller,1".encode("cp1252"),
        "a,b\n协同设计组织,1".encode("gbk"),
        "a,地震力\nb,".encode() + b"\xebe",
    ],
)
def test_another_code_page_is_refused(data):
    with pytest.raises(InputError, match="row 2: the text is not in UTF-8, UTF-16 or Big5"):
        tables_of("a.csv", data)


def test_text_that_only_may_be_big5_is_shown(read, warned):
    assert "read as Big5, which gives" in warned(read(forces="member,case,P\nC1,矩脸,1\n".encode("gbk")))


@pytest.mark.parametrize(
    ("text", "last"),
    [
        ("id;bar_xy\nC1;1,2,3,4,5\n", ["C1", "1,2,3,4,5"]),
        ("id,bar_xy\nC1,1;2;3;4;5\n", ["C1", "1;2;3;4;5"]),
        ("0\t20\n5\t576\n", ["5", "576"]),
        ("time (min) steel\n5 576\n", ["5", "576"]),
        ("Story   Column   Load    P\n1F      C1       U1 MAX  -4\n", ["1F", "C1", "U1 MAX", "-4"]),
    ],
)
def test_separators(text, last):
    assert tables_of("a.txt", text.encode())[0].rows[-1] == last


def zipped(part):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr(part, "")
    return data.getvalue()


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("forces.mdb", b"\0\1\0\0Standard Jet DB\0\xb5\x81", "an Access database. Export the table"),
        ("forces.csv", b"\0\1\0\0Standard ACE DB\0\xb5\x81", "an Access database"),
        ("forces.xlsb", zipped("xl/workbook.bin"), "(.xlsb)"),
        ("forces.ods", zipped("META-INF/manifest.xml"), "save it as .xlsx"),
        ("forces.xls", b"<html><table>", "a web page"),
    ],
    ids=range(5),
)
def test_a_file_of_another_kind_is_named(mistakes, name, data, cause):
    [message] = mistakes(forces=None, files={name: data})
    assert message.startswith(name) and cause in message


def test_an_unreadable_file_does_not_rival_a_readable_one(read):
    assert read(files={"forces.xlsb": zipped("xl/workbook.bin")}).loads["C1"].case == ("U1",)


@pytest.mark.parametrize("name", ["forces.csv", "table.csv", "new.csv"])
def test_a_backslash_that_toml_reads_as_an_escape_is_a_folder(read, name):
    files = {f"model/{name}": "member,case,P\nC1,U7,1\n"}
    assert read(forces=None, toml=f'[forces]\nfile = "model\\{name}"', files=files).loads["C1"].case == (
        "U7",
    )


@pytest.mark.parametrize(
    ("pair", "character"),
    [(b"\xfa\x40", "\ue000"), (b"\xfe\xfe", "\ue310"), (b"\x81\x5c", "\ueed4"), (b"\xc8\xfe", "\uf848")],
)
def test_a_user_defined_big5_character_is_read_as_windows_does(read, warned, pair, character):
    data = "member,case,P,備註\nC1,地震,1,王".encode("cp950") + pair + "明\n".encode("cp950")
    assert tables_of("a.csv", data)[0].rows[1] == ["C1", "地震", "1", f"王{character}明"]
    assert "user-defined Big5 character in row 2" in warned(read(forces=data))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_too_many_rows_are_refused_before_any_is_read(monkeypatch, encoding):
    monkeypatch.setattr("calcs.project.tables.files.MAX_ROWS", 3)
    assert len(tables_of("a.csv", ("上,b\r\n" * 3).encode(encoding))[0].rows) == 3
    with pytest.raises(InputError, match="limit of 3 rows"):
        tables_of("a.csv", ("上,b\r\n" * 3 + "a,b").encode(encoding))
