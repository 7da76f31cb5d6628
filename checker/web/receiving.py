"""Waitress puts a large request on disk before the page sees it, and hangs up if that fails. This makes it answer."""

import json
from contextlib import suppress

from waitress.buffers import OverflowableBuffer
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.utilities import Error

from checker.web.scratch import refusal


class _NotStored(Error):
    def to_response(self, ident: str | None = None) -> tuple[str, list[tuple[str, str]], bytes]:
        headers = [("Content-Type", "application/json")]
        return "507 Insufficient Storage", headers, json.dumps({"error": self.body}).encode()


class _Body(OverflowableBuffer):
    """After a failed write it discards the rest, because a browser reads no answer until it has sent everything."""

    trouble = ""

    def append(self, data: bytes) -> None:
        if self.trouble:
            return
        try:
            super().append(data)
        except OSError as error:
            self.trouble = refusal(error)
            with suppress(OSError):
                self.close()
            self.buf = None


class _Parser(HTTPRequestParser):
    def parse_header(self, header_plus: bytes) -> None:
        super().parse_header(header_plus)
        if self.body_rcv is not None:
            self.body_rcv.buf = _Body(self.adj.inbuf_overflow)

    def received(self, data: bytes) -> int:
        consumed: int = super().received(data)
        if self.completed and self.body_rcv is not None and self.body_rcv.buf.trouble:
            self.error = _NotStored(self.body_rcv.buf.trouble)
        return consumed


class Channel(HTTPChannel):
    parser_class = _Parser

    def handle_close(self) -> None:
        if self.request is not None:  # an upload that was cut off gives its room back at once
            self.request.close()
        super().handle_close()
