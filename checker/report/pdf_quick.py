"""Lays out the shipped calculation sheets with PlutoPrint, which is some thirty times quicker than WeasyPrint.

It makes no bookmarks, running heads or PDF/A, so it only draws pages for `pdf_parts` to join. It is trusted only with
text that can be read back from its PDF, letter for letter. The rest is left to WeasyPrint.
"""

import io
import re
import unicodedata
from collections.abc import Iterator
from html import unescape
from typing import Any

from pypdf import PdfReader
from pypdf.generic import DictionaryObject, NameObject

from checker.report.html import shipped
from checker.report.pdf_parts import Page

_HEADING = re.compile(r"<h([234])\b([^>]*)>(.*?)</h\1>", re.DOTALL)
_LINK = "heading:"
_PIXELS_PER_POINT = 96 / 72


def is_installed() -> bool:
    """It is built for only some systems."""
    try:
        import plutoprint  # noqa: F401
    except ImportError:
        return False
    return True


def lay_out(head: str, body: str) -> list[Page] | None:
    """None if PlutoPrint cannot be trusted with this text."""
    import plutoprint

    letters = {char for char in set(_text(body)) if not char.isspace()}
    if any(map(_needs_shaping, letters)):
        return None

    class NoFetching(plutoprint.ResourceFetcher):
        def fetch_url(self, url: str) -> Any:
            return plutoprint.ResourceData(b"")

    headings: list[re.Match[str]] = []

    def linked(heading: re.Match[str]) -> str:
        """A link's place is written in the PDF, which is the only way to learn where a heading fell."""
        level, attributes, content = heading.groups()
        headings.append(heading)
        return f'<h{level}{attributes}><a href="{_LINK}{len(headings) - 1}">{content}</a></h{level}>'

    # It breaks a long word at a zero-width space, which is not printed, but passes over a <wbr>.
    body = _HEADING.sub(linked, body).replace("<wbr>", "\u200b")
    book, buffer = plutoprint.Book(), io.BytesIO()
    book.custom_resource_fetcher = NoFetching()
    book.load_html(f"{head}<style>{shipped('quick.css')}</style>{body}")
    book.write_to_pdf_stream(buffer)
    pages = [Page(drawing, {}, []) for drawing in PdfReader(buffer).pages]
    fonts = [font for page in pages for font in _fonts(page.drawing)]
    if not letters <= _readable(fonts) or not _mark_headings(pages, headings):
        return None
    _state_glyph_order(fonts)
    return pages


def _text(html: str) -> str:
    return unescape(re.sub(r"<[^>]*>", "", html))


def _needs_shaping(char: str) -> bool:
    """Combining marks, as in Hindi or Thai, and scripts that run from right to left."""
    return unicodedata.category(char)[0] == "M" or unicodedata.bidirectional(char) in ("R", "AL", "AN")


def _fonts(owner: Any) -> Iterator[Any]:
    """Those of a page, and of the pictures on it."""
    resources = owner.get("/Resources", DictionaryObject()).get_object()
    yield from (font.get_object() for font in resources.get("/Font", {}).values())
    for picture in resources.get("/XObject", {}).values():
        yield from _fonts(picture.get_object())


def _readable(fonts: list[Any]) -> set[str]:
    """The characters that the glyphs in use stand for. One that no font has is not among them."""
    tables = {font["/ToUnicode"].get_data() for font in fonts if "/ToUnicode" in font}
    codes = re.findall(rb"^<\w+> <(\w{4,})>$", b"".join(table.partition(b"beginbfchar")[2] for table in tables), re.M)
    return {bytes.fromhex(code.decode()).decode("utf-16-be", "replace") for code in codes}


def _mark_headings(pages: list[Page], headings: list[re.Match[str]]) -> bool:
    """Gives each page its anchors and bookmarks, and says whether every heading was found."""
    waiting = {f"{_LINK}{number}": heading for number, heading in enumerate(headings)}
    for page in pages:
        links = [
            (link.get_object()["/A"]["/URI"], link.get_object()["/Rect"]) for link in page.drawing.annotations or ()
        ]
        for address in [address for address in waiting if address in dict(links)]:
            level, attributes, content = waiting.pop(address).groups()
            boxes = [box for each, box in links if each == address]
            x = float(min(box[0] for box in boxes)) * _PIXELS_PER_POINT
            y = float(page.drawing.mediabox.top - max(box[3] for box in boxes)) * _PIXELS_PER_POINT
            given = {name: unescape(value) for name, value in re.findall(r'([\w-]+)="([^"]*)"', attributes)}
            page.bookmarks.append((int(level) - 1, given.get("data-label", _text(content)), (x, y), "open"))
            if "id" in given:
                page.anchors[given["id"]] = (x, y, x, y)
    return not waiting


def _state_glyph_order(fonts: list[Any]) -> None:
    """PDF/A asks for it, though it is the default."""
    for font in (each.get_object() for parent in fonts for each in parent.get("/DescendantFonts", ())):
        if font["/Subtype"] == "/CIDFontType2":
            font.setdefault(NameObject("/CIDToGIDMap"), NameObject("/Identity"))
