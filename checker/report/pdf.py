"""HTML to PDF/A-3 through WeasyPrint, with the inputs and result attached."""

import contextlib
import hashlib
import io
import logging
import re
import unicodedata
import warnings
import zlib
from collections.abc import Iterator, Mapping
from typing import Any

from checker.model.errors import OutputError
from checker.report import pdf_parts, pdf_quick
from checker.report.html import issued
from checker.verdict.assessor import Progress, quiet

NO_PANGO = (
    "The PDF needs the Pango library, which was not found. Install it and run again:\n"
    "  Debian, Ubuntu: sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core\n"
    "  macOS: brew install pango\n"
    "  Windows: install MSYS2, run `pacman -S mingw-w64-x86_64-pango`, and set WEASYPRINT_DLL_DIRECTORIES to "
    "C:\\msys64\\mingw64\\bin\n"
    "--format html gives the same report without it."
)
_FONTS = {
    "HANGUL": "a Korean font (fonts-nanum or fonts-noto-cjk)",
    "CJK": "Noto Sans CJK (fonts-noto-cjk)",
    "HIRAGANA": "Noto Sans CJK (fonts-noto-cjk)",
    "KATAKANA": "Noto Sans CJK (fonts-noto-cjk)",
    "GREEK": "DejaVu Sans (fonts-dejavu-core)",
    "LATIN": "DejaVu Sans (fonts-dejavu-core)",
}


class MissingFontWarning(UserWarning):
    """Some characters print as boxes."""


def _weasyprint() -> Any:
    try:
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):  # its own advice
            import weasyprint
    except (OSError, ImportError) as error:
        raise OutputError(NO_PANGO) from error
    return weasyprint


@contextlib.contextmanager
def _watching_fonts() -> Iterator[None]:
    missing: set[str] = set()

    class Watcher(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            if ".notdef" in (message := record.getMessage()):
                missing.update(chr(int(code, 16)) for code in re.findall(r"U\+([0-9A-F]{4,6})", message))

    logger, watcher = logging.getLogger("weasyprint"), Watcher()
    logger.addHandler(watcher)
    try:
        yield
    finally:
        logger.removeHandler(watcher)
    if missing:
        fonts = {
            _FONTS.get(unicodedata.name(char, "?").split()[0], "the Noto fonts (fonts-noto-core)") for char in missing
        }
        message = (
            f"No font here has {' '.join(sorted(missing)[:8])}, so the PDF shows boxes. Install "
            f"{' and '.join(sorted(fonts))}."
        )
        warnings.warn(message, MissingFontWarning, stacklevel=2)


def _pack_attachments(document: Any, pdf: Any) -> None:
    """Left to itself, WeasyPrint compresses each twice, at the slowest setting."""
    for each in pdf.objects:
        if getattr(each, "compress", False) and each.extra.get("Type") == "/EmbeddedFile":
            each.stream, each.compress = [zlib.compress(b"\n".join(each.stream))], False
            each.extra["Filter"] = "/FlateDecode"


def to_pdf(
    html: str, attachments: Mapping[str, tuple[str, bytes]], progress: Progress = quiet, shipped: bool = False
) -> bytes:
    """`attachments` has each file's relationship to the report and its content, by name.

    `shipped` says that the HTML comes from the shipped templates alone. A firm's own are written for WeasyPrint.
    """
    weasyprint, date = _weasyprint(), issued()
    files = [
        weasyprint.Attachment(
            file_obj=io.BytesIO(content),
            name=name,
            description=name,
            created=date,
            modified=date,
            relationship=relationship,
        )
        for name, (relationship, content) in attachments.items()
    ]
    # The report holds all its pictures, so nothing else may be fetched, whatever a template or logo asks for.
    fetcher = weasyprint.urls.URLFetcher(allowed_protocols=("data",))
    options = {"pdf_variant": "pdf/a-3b", "pdf_identifier": hashlib.sha256(html.encode()).hexdigest()[:32].encode()}

    def lay_out(text: str) -> Any:
        return weasyprint.HTML(string=text, url_fetcher=fetcher).render(**options)

    def write(document: Any, whole: bool) -> bytes:
        return document.write_pdf(attachments=files if whole else None, finisher=_pack_attachments, **options)

    quick = pdf_quick.lay_out if shipped and pdf_quick.is_installed() else None
    with _watching_fonts():
        if pdf_parts.has_sheets(html) and (quick or pdf_parts.is_long(html)):
            return pdf_parts.in_parts(html, pdf_parts.Engines(lay_out, write, quick), progress)
        return write(lay_out(html), True)
