"""Which host names the page answers to. Werkzeug's own check cuts an IPv6 address at its first colon."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from ipaddress import ip_address

_WITH_PORT = re.compile(r"(\[[^]]*]|[^:]*)(?::\d*)?")


def _name(text: str) -> str:
    """One spelling for each host, with no port or brackets: `[0:0::1]:8000` and `::1` are both `::1`."""
    match = _WITH_PORT.fullmatch(text)
    name = (match[1] if match else text).lower()
    with suppress(ValueError):
        return str(ip_address(name.removeprefix("[").removesuffix("]")))
    with suppress(UnicodeError):
        return ".".join(label.encode("idna").decode() for label in name.split("."))
    return name


def is_loopback(host: str) -> bool:
    try:
        return ip_address(_name(host)).is_loopback
    except ValueError:
        return _name(host) == "localhost"


def in_url(host: str) -> str:
    name = _name(host)
    return f"[{name}]" if ":" in name else name


def answered_to(host: str, names: Sequence[str]) -> list[str] | None:
    """The names for a server that listens on `host`; None for any.

    On loopback, refusing other names keeps web sites that the user visits from reading the page.
    """
    return ["127.0.0.1", "localhost", "::1", host, *names] if is_loopback(host) or names else None


def is_among(header: str, names: Iterable[str]) -> bool:
    """Whether a request's Host header is one of `names`. A name such as `.example.com` covers its subdomains."""
    asked = _name(header)
    return bool(asked) and any(
        f".{asked}".endswith(name) if name.startswith(".") else asked == name for name in map(_name, names)
    )
