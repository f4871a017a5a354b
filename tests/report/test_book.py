"""One real build, read back with Poppler and pikepdf."""

import hashlib
import json
import re
import shutil
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

import nbformat
import pikepdf
import pytest
from nbconvert.exporters import get_export_names

from calcs import InputError
from calcs.core.numbers import ratio_text
from calcs.report.ratios import as_printed
from calcs.report.record import find_record
from calcs.report.resources import wording
from calcs.review.recompute import review_book
from calcs.signing.book import clear_for_signing, read_book
from tests.support import samples
from tests.support.samples import calcs, pdf_pages, squeezed


def page_of(book, text):
    return next(page for page in book.pages if re.search(rf"^\s*{text}\s*$", page, re.MULTILINE))


def test_check_and_build_give_the_same_results(book):
    done = calcs("check", book.project, "--json")
    assert done.returncode == 1 and json.loads(done.stdout) == book.results
    assert book.results["format"] == 1 and book.results["members"][0]["status"] == "fail"


def test_each_members_first_page_gives_its_verdict_and_every_ratio(book):
    for member in map(as_printed, book.results["members"]):
        pages = pdf_pages(book.out / "members" / f"{member['id']}.pdf")
        assert ("不符合NG" in squeezed(pages[0])) == (member["status"] == "fail")
        assert all(ratio_text(check.get("printed", check)["ratio"]) in pages[0] for check in member["checks"])
        assert all(f"{n}/{len(pages)}" in squeezed(page) for n, page in enumerate(pages, 1))
        assert "report." not in "".join(pages) and "防火被覆" not in "".join(pages)


def test_pages_are_numbered_through_and_marked_as_a_draft(book):
    total = len(book.pages)
    assert all(f"第{n}頁，共{total}頁" in squeezed(page) for n, page in enumerate(book.pages[1:], 2))
    assert all("草稿DRAFT" in squeezed(page) for page in book.pages)


def test_contents_bookmarks_and_links_lead_to_the_members(book):
    contents = page_of(book, "目錄")
    with pikepdf.open(book.pdf) as pdf, pdf.open_outline() as outline:
        marks = {item.title: pikepdf.Page(item.destination[0]).index for item in outline.root[-5:]}
        links = pdf.pages[book.pages.index(contents)].Annots
        assert sorted(pikepdf.Page(link.Dest[0]).index for link in list(links)[-5:]) == list(marks.values())
        assert "calcs:" not in str([link.get("/A") for page in pdf.pages for link in page.get("/Annots", ())])
        assert [str(field.T) for field in pdf.Root.AcroForm.Fields] == ["engineer", "checker"]
    for name, index in marks.items():
        assert re.search(name if name == "柱配筋圖" else rf"{name}1/\d+", squeezed(book.pages[index]))
        assert re.search(rf"(?m){name}\D+{index + 1}$", contents)


def test_poppler_finds_every_font_embedded(book):
    fonts = subprocess.run(
        [samples.tool("pdffonts"), book.pdf], capture_output=True, text=True
    ).stdout.splitlines()[2:]
    assert fonts and all(re.search(r"yes +yes +yes", line) for line in fonts)


def test_it_is_pdf_a_with_its_inputs_and_results_inside(book):
    with pikepdf.open(book.pdf) as pdf:
        assert pdf.check_pdf_syntax() == [] and len(pdf.pages) == len(book.pages)
        assert pdf.open_metadata().pdfa_status == "3B" and pdf.Root.OutputIntents
        assert [round(float(side)) for side in pdf.pages[-3].mediabox] == [0, 0, 595, 842]
        assert [round(float(side)) for side in pdf.pages[-1].mediabox] == [0, 0, 1191, 842]
        assert json.loads(pdf.attachments["results.json"].get_file().read_bytes()) == book.results
        forces = pdf.attachments["inputs/forces.csv"].get_file().read_bytes()
    assert forces == (book.project / "forces.csv").read_bytes()
    assert hashlib.sha256(forces).hexdigest() in squeezed("".join(book.pages))


def test_every_item_that_does_not_pass_is_listed_with_its_justification(book):
    listed = squeezed("".join(book.pages).rpartition("以下列出所有")[2].partition("設計條件")[0])
    for member in book.results["members"]:
        assert all(
            squeezed(check["title"]) in listed for check in member["checks"] if check["status"] != "pass"
        )
    assert "已配置圍束繫桿//*另案*送審" in listed


def test_users_text_is_printed_as_typed(book):
    text = squeezed("".join(book.pages))
    assert all(typed in text for typed in ("王堃喆", "#settext(red)&<事務所>", "初版|$5", "big[$a_b$]"))


def test_word_has_editable_equations_and_html_needs_no_network(book):
    with zipfile.ZipFile(book.out / "submittal.docx") as docx:
        body, styles = (docx.read(f"word/{name}.xml").decode() for name in ("document", "styles"))
        assert body.count("<m:oMathPara>") > 150 and 'w:w="11906"' in body and "&lt;事務所&gt;" in body
        assert body.count("初版") == 1 and "<m:eqArr>" not in body
        assert "<w:tblBorders>" in styles and any(name.endswith(".png") for name in docx.namelist())
    html = (book.out / "submittal.html").read_text(encoding="utf-8")
    assert html.count("<math") > 150 and "&lt;事務所&gt;" in html and 'id="member-3"' in html
    assert "<script" not in html and not re.search(r'(src|href)="(?!data:|#)', html)
    assert len(re.findall(r"<h2[^>]*>1\.\s", html)) == html.count('<h1 id="member-') > 0


def test_word_has_a_header_page_numbers_and_the_verdicts_colours(book):
    with zipfile.ZipFile(book.out / "submittal.docx") as docx:
        xml = {name: docx.read(name).decode() for name in docx.namelist() if name.endswith((".xml", ".rels"))}
    assert all(ElementTree.fromstring(text) is not None for text in xml.values())
    body, relations = xml["word/document.xml"], xml["word/_rels/document.xml.rels"]
    ids = re.findall(r'<w:(?:header|footer)Reference [^>]*r:id="([^"]+)"', body)
    files = [re.search(f'Id="{id}"[^>]*Target="([^"]+)"', relations)[1] for id in ids]
    assert files[0] == "header.xml" and set(files[1::2]) == {"footer.xml"}
    for file, member in zip(files[2::2], ("C1", "S1", "F2", "E1"), strict=True):
        assert f"　{member}</w:t>" in xml[f"word/{file}"] and "草稿 DRAFT" in xml[f"word/{file}"]
    words = re.sub("<[^>]+>", "", body)
    assert words.count("1. 設計條件") == 4 and not re.search(r"\d\. 5\.1　基本假設", words)
    assert "/word/footer.xml" in xml["[Content_Types].xml"]
    assert all(text in xml["word/header.xml"] for text in ("草稿 DRAFT", "王堃喆", "民國 115 年"))
    assert re.findall('w:instr="(\\w+)"', xml["word/footer.xml"]) == ["PAGE", "NUMPAGES"]
    targets = set(re.findall("PAGEREF (\\S+)", body))
    assert "page_member_3" in targets and targets <= set(
        re.findall('<w:bookmarkStart [^>]*w:name="([^"]+)"', body)
    )
    assert 'w:rStyle w:val="calcs-status-fail"' in body and 'w:pStyle w:val="calcs-verdict-fail"' in body
    assert re.search(r'(?s)styleId="calcs-status-fail"((?!</w:style>).)*B3261E', xml["word/styles.xml"])


def test_the_method_and_the_symbols_stand_once(book):
    headings = re.findall(r"(?m)^\s*5\.\d\s*(\S+)\s*$", "\n".join(book.pages))
    assert [headings.count(title) for title in ("計算方法與假設", "符號表", "參考文獻")] == [1, 1, 1]


def test_the_same_input_gives_the_same_bytes(book, tmp_path):
    project = shutil.copytree(book.project, tmp_path / "elsewhere")
    calcs("build", project, "--out", tmp_path / "out", "--jobs", 1)
    files = [path.relative_to(book.out) for path in book.out.rglob("*") if path.is_file()]
    assert len(files) > 10
    assert [f for f in files if (book.out / f).read_bytes() != (tmp_path / "out" / f).read_bytes()] == []


def test_a_members_notebook_reruns_alone_and_exports_through_nbconvert(book, tmp_path):
    assert {"calcs_pdf", "calcs_docx", "calcs_html"} <= set(get_export_names())
    notebook = shutil.copy(book.out / "members" / "F2.ipynb", tmp_path)
    nbformat.validate(nbformat.read(notebook, 4))
    command = [sys.executable, "-m", "nbconvert", "--execute", "--to", "calcs_pdf", notebook]
    subprocess.run(command, check=True, capture_output=True, cwd=tmp_path)
    assert pdf_pages(tmp_path / "F2.pdf") == pdf_pages(book.out / "members" / "F2.pdf")


@pytest.mark.parametrize("damage", ["unrun", "mixed", "error"])
def test_a_notebook_that_was_only_partly_run_is_not_exported(book, damage):
    nb = nbformat.read(book.out / "members" / "C1.ipynb", 4)
    cell = next(cell for cell in nb.cells if cell.source == 'report.step("inputs")')
    if damage == "unrun":
        cell.execution_count, cell.outputs = None, []
    elif damage == "mixed":
        cell.outputs[0].metadata.calcs.run = "other inputs"
    else:
        cell.outputs = [nbformat.v4.new_output("error", ename="ValueError", evalue="x", traceback=[])]
    with pytest.raises(RuntimeError, match="run all cells|ValueError"):
        find_record(nb)


def test_both_languages_have_the_same_wording_keys():
    def keys(words):
        return {
            k: keys(v) if isinstance(v, dict) else isinstance(v, list) and len(v) for k, v in words.items()
        }

    assert keys(wording("en")) == keys(wording("zh-TW"))


def rewritten(book, path, name, change):
    with pikepdf.open(book.pdf) as pdf:
        before = pdf.attachments[name].get_file().read_bytes() if name in pdf.attachments else b""
        pdf.attachments[name] = change(before)
        pdf.save(path)
    return path


def test_a_reviewer_recomputes_the_book_from_its_own_inputs(book, tmp_path):
    done = calcs("review", book.pdf, "--extract", tmp_path / "inputs")
    assert done.returncode == 0 and "agrees" in done.stdout
    assert (tmp_path / "inputs" / "members.csv").read_bytes() == (book.project / "members.csv").read_bytes()
    assert calcs("review", book.pdf, "--extract", tmp_path / "inputs").returncode == 2


def test_a_reviewer_learns_of_a_changed_number_or_a_dropped_member(book, tmp_path):
    def flatter(data):
        results = json.loads(data)
        axial = next(check for check in results["members"][1]["checks"] if check["id"] == "axial")
        axial["values"]["phi_Pn"]["value"] *= 1.001
        del results["members"][0]
        return json.dumps(results).encode()

    done = calcs("review", rewritten(book, tmp_path / "x.pdf", "results.json", flatter), "--json")
    found = {(change["member"], change["item"]) for change in json.loads(done.stdout)["changes"]}
    assert done.returncode == 1 and found == {("S1", "axial phi_Pn (tf)"), ("C1", "member")}


@pytest.mark.parametrize("name", ["inputs/../escape.csv", "inputs/templates/rc.ipynb"])
def test_a_reviewer_takes_only_data_from_the_book(book, tmp_path, name):
    done = calcs(
        "review", rewritten(book, tmp_path / "x.pdf", name, lambda _: b"x"), "--extract", tmp_path / "in"
    )
    assert done.returncode == 2 and "not an input file" in done.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["x.pdf"]


def test_diff_shows_changed_inputs_ratios_and_verdicts(book, tmp_path):
    project = shutil.copytree(book.project, tmp_path / "later")
    schedule = project / "members.csv"
    schedule.write_bytes(schedule.read_bytes().replace(b"C1,rc,50,50,280", b"C1,rc,70,70,420"))
    (tmp_path / "results.json").write_text(calcs("check", project, "--json").stdout, encoding="utf-8")
    changes = json.loads(calcs("diff", book.pdf, tmp_path, "--json").stdout)["changes"]
    found = {change["item"]: (change["old"], change["new"]) for change in changes if change["member"]}
    assert found["input b"] == ("50 cm", "70 cm") and found["axial status"] == ("fail", "pass")
    assert "axial ratio" in found and {change["member"] for change in changes} == {None, "C1"}
    assert "input b" in calcs("diff", book.out, tmp_path / "results.json").stdout
    assert "No differences" in calcs("diff", book.out, book.pdf).stdout
    assert calcs("diff", book.out, schedule).returncode == 2


def test_the_books_pages_look_exactly_like_the_members_own(book, tmp_path):
    def pixels(path, page):
        return samples.page_pixels(path, page - 1)[:390].tobytes()  # above the footer

    own = book.out / "members" / "E1.pdf"
    count = len(pdf_pages(own))
    before = len(book.pages) - len(pdf_pages(book.out / "schedule.pdf")) - count
    assert all(pixels(own, n) == pixels(book.pdf, before + n) for n in range(1, count + 1))


def _delete(pdf):
    del pdf.pages[-3:]


def _swap(pdf):
    pdf.pages[-1].Contents = pdf.pages[-2].Contents


def _forget(pdf):
    del pdf.Root["/CALC_Pages"]


@pytest.mark.parametrize(
    "change, fault",
    [
        (lambda pdf: None, ""),
        (_delete, "was built with"),
        (_swap, "not those built: 1"),
        (_forget, "rewritten"),
    ],
)
def test_review_and_signing_notice_pages_that_are_not_those_built(book, tmp_path, change, fault):
    with pikepdf.open(book.pdf) as pdf:
        change(pdf)
        pdf.save(tmp_path / "x.pdf", recompress_flate=True)
    found = review_book(tmp_path / "x.pdf")
    assert fault in found.page_fault and found.agrees == (not fault)
    with (
        pikepdf.open(tmp_path / "x.pdf") as pdf,
        pytest.raises(InputError, match=fault or "x.pdf: has \\d+ failed"),
    ):
        clear_for_signing(read_book(pdf), tmp_path / "x.pdf", False, print)
