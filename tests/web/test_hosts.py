"""The page answers at the address that `serve` prints, and refuses other host names."""

import re
import socket
import subprocess
import sys
from contextlib import closing
from http.client import HTTPConnection

import pytest

from checker.web.app import create_app
from checker.web.hosts import answered_to
from checker.web.submissions import Settings, Submissions

FOREIGN = ["other.test", "localhost.other.test", "[::2]:8000", "[::1].other.test", "[::1]@other.test", "[", ""]


@pytest.mark.parametrize(
    ("host", "names", "answered", "refused"),
    [
        ("::1", [], ["[::1]:8000", "[::1]", "[0:0:0:0:0:0:0:1]:80", "LocalHost:8000", "127.0.0.1"], FOREIGN),
        ("[::1]", [], ["[::1]:8000"], FOREIGN),
        ("0:0:0:0:0:0:0:1", [], ["[::1]:8000"], FOREIGN),
        ("127.0.0.2", [], ["127.0.0.2:8000"], FOREIGN),
        ("localhost", ["2001:DB8::5", "Works.test:443"], ["[2001:db8::5]:80", "works.test"], ["a.works.test"]),
        ("127.0.0.1", [".works.test"], ["works.test", "a.works.test:80"], ["steelworks.test"]),
        ("127.0.0.1", ["träger.test"], ["xn--trger-hra.test"], FOREIGN),
        ("192.0.2.7", ["works.test"], ["192.0.2.7:8000", "works.test"], FOREIGN),
        ("192.0.2.7", [], ["other.test"], []),
    ],
)
def test_host_names_without_a_socket(host, names, answered, refused):
    with closing(Submissions(Settings())) as submissions:
        page = create_app(submissions, answered_to(host, names)).test_client()
        found = {
            name: page.get("/page.css", environ_overrides={"HTTP_HOST": name}).status_code
            for name in (*answered, *refused)
        }
    assert found == dict.fromkeys(answered, 200) | dict.fromkeys(refused, 400)


@pytest.mark.parametrize(("host", "shown"), [("::1", "[::1]"), ("localhost", "localhost")])
def test_the_printed_address_answers(host, shown):
    if host == "::1":
        try:
            socket.create_server((host, 0), family=socket.AF_INET6).close()
        except OSError:
            pytest.skip("this machine has no IPv6 loopback")
    arguments = [sys.executable, "-m", "checker", "serve", "--host", host, "--port", "0"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(rf"http://({re.escape(shown)}:[1-9]\d*)/", server.stdout.readline())[1]
            for headers, status in (({}, 200), ({"Host": "other.test"}, 400)):
                with closing(HTTPConnection(address, timeout=60)) as connection:
                    connection.request("GET", "/", headers=headers)
                    assert connection.getresponse().status == status
        finally:
            server.terminate()
