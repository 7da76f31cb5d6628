"""Runs the page on waitress until it is interrupted."""

import signal
import sys
from collections.abc import Callable, Sequence
from contextlib import closing

from waitress import create_server
from waitress.server import MultiSocketServer

from checker.model.errors import OutputError
from checker.web.app import create_app
from checker.web.hosts import answered_to, in_url, is_loopback
from checker.web.submissions import Settings, Submissions


def serve(host: str, port: int, names: Sequence[str], settings: Settings, say: Callable[[str], None]) -> None:
    hosts = answered_to(host, names)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    with closing(Submissions(settings)) as submissions:
        try:
            server = create_server(
                create_app(submissions, hosts), host=host, port=port, max_request_body_size=2 * settings.upload_bytes
            )
        except (OSError, ValueError) as error:
            raise OutputError(
                f"Cannot listen on {host}, port {port}: {error}. Choose another with --port or --host."
            ) from error
        # A name with several addresses gets a socket for each, and with port 0 each has its own port.
        bound = server.effective_listen[0][1] if isinstance(server, MultiSocketServer) else server.effective_port
        say(f"The page is at http://{in_url(host)}:{bound}/ (Ctrl-C stops it)")
        if not is_loopback(host):
            say("It has no log-in: anyone who can reach this address can use it.")
        server.run()
