"""Sheets laid out by PlutoPrint, against the same sheets by WeasyPrint."""

import os
import re
from collections import Counter

import pytest
from pypdf import PdfReader
from support import CRACK, EVERYTHING, NOMINAL, frame, pdf_pages

import checker
from checker.report import html, pdf_parts, pdf_quick
from checker.report.pdf import MissingFontWarning
from checker.report.style import Style

pytestmark = pytest.mark.skipif(
    not pdf_quick.is_installed() and not os.environ.get("CI"), reason="PlutoPrint is not installed"
)


@pytest.fixture
def taken(monkeypatch):
    """For each part that was offered to PlutoPrint, whether its pages were used."""
    found, lay_out = [], pdf_quick.lay_out

    def watched(head, body):
        pages = lay_out(head, body)
        found.append(pages is not None)
        return pages

    monkeypatch.setattr(pdf_quick, "lay_out", watched)
    return found


def bookmarks(reader, items=None, level=0):
    for item in reader.outline if items is None else items:
        if isinstance(item, list):
            yield from bookmarks(reader, item, level + 1)
        else:
            yield level, item.title, reader.get_destination_page_number(item), item.top


def words(path):
    """Without what each page repeats, since a page may end elsewhere."""
    repeated = r"Step Formula, and the numbers put in Result Clause|weldcheck \S+ · \S+|Page \d+ of \d+"
    return Counter(re.findall(r"\b[A-Za-z]{3,}|\d+\.\d+", re.sub(repeated, "", " ".join(pdf_pages(path)))))


def laid_out(body):
    css = html.render("report.css", Style(), {})
    return [
        page.drawing.extract_text()
        for page in pdf_quick.lay_out(f"<head><style>{css}</style>{pdf_parts._BARE}</head><body>", body)
    ]


def test_no_word_or_number_is_lost_or_broken(tmp_path, monkeypatch, taken, capfd):
    result = checker.check(frame(EVERYTHING | {"joint": "longitudinal_stiffener", "description": "a flaw, final"}))
    (quick,) = result.write(tmp_path / "quick", "pdf", working="all")
    monkeypatch.setattr(pdf_quick, "is_installed", lambda: False)
    (slow,) = result.write(tmp_path / "slow", "pdf", working="all")
    assert (taken, capfd.readouterr().err) == ([True], "")
    assert words(quick) == words(slow)
    assert [each[:2] for each in bookmarks(PdfReader(quick))] == [each[:2] for each in bookmarks(PdfReader(slow))]


def test_links_bookmarks_and_page_numbers_lead_to_the_sheets(tmp_path, monkeypatch, taken):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "0")
    monkeypatch.setattr(pdf_parts, "MOST_TAGS", 100)
    names = ['<h3>&"', "שלום", "Шов"]
    rows = [NOMINAL | {"cycles": 9e7}, NOMINAL | {"cycles": 8e7}, CRACK]
    result = checker.check(frame(*(row | {"id": name} for row, name in zip(rows, names, strict=True))))
    path, again = (result.write(tmp_path / name, "pdf")[0] for name in ("once", "again"))
    assert taken[:3] == [True, False, True]
    assert path.read_bytes() == again.read_bytes()

    reader, pages = PdfReader(path), pdf_pages(path)
    starts = [place for place, page in enumerate(pages) if "Places that can crack" in page]
    marks = list(bookmarks(reader))
    assert [(title.split(":")[0], page) for level, title, page, _ in marks if level == 1] == list(
        zip(names, starts, strict=True)
    )
    assert [reader.get_destination_page_number(reader.named_destinations[f"sheet-{n}"]) for n in (1, 2, 3)] == starts
    assert re.search(r"Шов PASS \S+ \S+ (\d+)", pages[1])[1] == str(starts[2] + 1)
    assert all(f"Page {number} of {len(pages)}" in page for number, page in enumerate(pages, 1))
    assert "Шов: PASS" in pages[starts[2] + 1]  # the running head
    heading, method = [top for _, _, page, top in marks if page == starts[2]]
    assert heading == pytest.approx(842 - 19 / 25.4 * 72, abs=2)  # under the top margin of 19 mm
    assert 100 < method < heading - 150


def test_fonts_are_embedded_as_pdf_a_asks(tmp_path):
    (path,) = checker.check(frame(NOMINAL, NOMINAL)).write(tmp_path, "pdf")
    (form,) = PdfReader(path).pages[2]["/Resources"]["/XObject"].values()  # its own, and no other page's
    fonts = [font.get_object() for font in form["/Resources"]["/Font"].values()]
    parts = [each.get_object() for font in fonts for each in font.get("/DescendantFonts", [font])]
    assert all("/FontFile2" in font["/FontDescriptor"] for font in parts)
    assert {font["/CIDToGIDMap"] for font in parts if font["/Subtype"] == "/CIDFontType2"} == {"/Identity"}


def test_a_missing_font_is_named_though_only_a_sheet_needs_it(tmp_path, taken):
    with pytest.warns(MissingFontWarning, match="Install"):
        checker.check(frame(NOMINAL | {"description": "long " * 20 + "\U0010fffd"})).write(tmp_path, "pdf")
    assert taken == [False]


def test_a_firms_templates_are_left_to_weasyprint(tmp_path, taken):
    (tmp_path / "sheet.html").write_text('<h3 id="sheet-1">Ours</h3>')
    (path,) = checker.check(frame(NOMINAL)).write(tmp_path, "pdf", templates=tmp_path)
    assert (taken, "Ours" in pdf_pages(path)[2]) == ([], True)


@pytest.mark.parametrize(
    "heading",
    [
        "<h5>Head</h5><table><thead><tr><th>Two<br>lines</th></tr></thead><tr><td>Next</td></tr></table>",
        '<h4>Head</h4><p class="lead small">.</p><p class="lead small">.</p><ul class="small"><li>Next</li></ul>',
    ],
)
def test_a_heading_is_never_the_last_thing_on_a_page(heading):
    body = "".join(
        f'<section class="page"><p style="height: {mm}mm">.</p>{heading}</section>' for mm in range(215, 260)
    )
    pages = laid_out(body)
    assert [page.count("Head") for page in pages] == [page.count("Next") for page in pages]
    assert sum(page.count("Head") for page in pages) == 45 < len(pages)


def test_a_row_taller_than_a_page_is_printed_once_in_full():
    items = [f"item{number}" for number in range(200)]
    pages = laid_out(f"<table><tr><td>{'<br>'.join(items)}</td></tr></table>")
    assert " ".join(pages).split() == items


def test_an_svg_logo_is_joined_without_a_warning(tmp_path, caplog):
    shapes = '<g opacity="0.5"><rect width="9" height="9"/></g>' * 20
    (logo := tmp_path / "logo.svg").write_text(
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">{shapes}</svg>'
    )
    checker.check(frame(NOMINAL)).write(tmp_path, "pdf", logo=logo)
    assert [record.message for record in caplog.records if record.name.startswith("pypdf")] == []


def test_no_file_is_fetched(tmp_path):
    (tmp_path / "other.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"><text y="20">Secret</text></svg>')
    assert laid_out(f'<p>Ours</p><img src="{(tmp_path / "other.svg").as_uri()}">') == ["Ours"]
