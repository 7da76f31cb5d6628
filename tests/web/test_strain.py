"""The real server under strain, on loopback. A limit on the size of its files stands in for a full disk."""

import http.client
import json
import os
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from threading import Barrier

import psutil
import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="sets the limits of a running process")

WAITING = 2  # a short queue, since each accepted file costs seconds
SERVE = f"""
from checker.web.server import Settings, serve
serve("127.0.0.1", 0, [], Settings(workers=1, waiting={WAITING}), lambda text: print(text, flush=True))
"""
FORM = {"Content-Type": "multipart/form-data; boundary=edge"}
RESULTS = {"json": "result.json", "xlsx": "result.results.xlsx", "marked": "result.marked.xlsx", "pdf": "result.pdf"}


def details(name, count=1, cycles=1e6):
    rows = "".join(f"{name}-{row},80,20,100,{cycles}\n" for row in range(count))
    return f"id,fat,thickness [mm],membrane_range [MPa],cycles\n{rows}".encode()


def form(content, name="a.csv"):
    head = f'--edge\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'
    return head.encode() + content + b"\r\n--edge--\r\n"


def until(condition):
    for _ in range(3000):
        if found := condition():
            return found
        time.sleep(0.1)
    return pytest.fail("the server never got there")


class Server:
    def __init__(self, process, scratch):
        self.port = int(re.search(r":(\d+)/", process.stdout.readline())[1])
        self.process, self.scratch = psutil.Process(process.pid), scratch

    def connect(self):
        return closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=100))

    def ask(self, path, body=None):
        with self.connect() as connection:
            connection.request("POST" if body else "GET", path, body, FORM)
            response = connection.getresponse()
            return response.status, json.load(response)

    def status(self, token):
        return self.ask(f"/submissions/{token}")[1]

    def finished(self, token):
        until(lambda: self.status(token)["state"] == "done")
        return self.status(token)

    def submit(self, content):
        code, answer = self.ask("/submissions", form(content))
        assert code == 202
        return answer["token"]

    def paths(self):
        return set(self.scratch.glob("*/**/*"))

    def files_since(self, before):
        return sorted(path.name for path in self.paths() - before if path.is_file())

    def open_files(self):
        """Includes those with no name, which take room though no folder lists them."""
        found = []
        for link in Path(f"/proc/{self.process.pid}/fd").iterdir():
            with suppress(OSError):  # closed since it was listed
                found.append(str(link.readlink()))
        return [path for path in found if path.startswith(str(self.scratch))]

    @contextmanager
    def room_for(self, size):
        usual = self.process.rlimit(psutil.RLIMIT_FSIZE)
        self.process.rlimit(psutil.RLIMIT_FSIZE, (size, usual[1]))  # its workers inherit this
        try:
            yield
        finally:
            self.process.rlimit(psutil.RLIMIT_FSIZE, usual)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    scratch = tmp_path_factory.mktemp("scratch")
    environment = {**os.environ, "TMPDIR": str(scratch), "PYTHONDONTWRITEBYTECODE": "1", "OPENBLAS_NUM_THREADS": "1"}
    with subprocess.Popen([sys.executable, "-c", SERVE], stdout=subprocess.PIPE, text=True, env=environment) as process:
        try:
            yield Server(process, scratch)
            assert process.poll() is None
        finally:
            process.terminate()
    assert list(scratch.iterdir()) == []


@pytest.mark.parametrize(
    ("room", "size"),
    [(0, 100), (1000, 100_000), (1000, 515_000), (1000, 3_000_000), (1_000_000, 3_000_000)],
    ids=["no room", "in its own folder", "in the form parser", "as it starts to arrive", "part of the way"],
)
def test_an_upload_that_does_not_fit_is_refused_and_holds_no_place_in_the_queue(server, room, size):
    before = server.paths()
    with server.room_for(room):
        for _ in range(WAITING + 1):
            code, answer = server.ask("/submissions", form(b"x" * size))
            assert (code, "disk is full" in answer["error"], "Try again" in answer["error"]) == (507, True, True)
    assert server.paths() == before
    until(lambda: not server.open_files())


def test_a_disk_that_fills_during_a_check_is_named_as_the_cause(server):
    before = server.paths()
    with server.room_for(1500):  # enough for the summary, but not for the JSON result
        status = server.finished(server.submit(details("W")))
    (message,) = status["messages"]
    assert ("disk is full" in message, str(server.scratch) in message, status["files"]) == (True, False, [])
    assert server.files_since(before) == ["status.json", "summary.json"]


def test_no_part_of_an_upload_that_is_cut_off_is_checked_or_kept(server):
    before, body = server.paths(), form(details("W", 60_000))
    part = body[: body.index(b"W-50000,")]  # whole rows, which would pass if they were checked
    chunk = b"%x\r\n%b\r\n" % (len(part), part)
    for header, sent in (({"Content-Length": len(body)}, part), ({"Transfer-Encoding": "chunked"}, chunk)):
        with server.connect() as connection:
            connection.request("POST", "/submissions", sent, FORM | header)
            until(server.open_files)
        until(lambda: not server.open_files())
    whole_file = form(details("V"), "b.csv").removesuffix(b"--edge--\r\n")
    for sent in (part, whole_file + part):  # as from a proxy that passes on what it got
        code, answer = server.ask("/submissions", sent)
        assert (code, "cut off" in answer["error"], server.paths()) == (400, True, before)


def test_a_killed_worker_is_reported_and_leaves_only_whole_results(server):
    before, token = server.paths(), server.submit(details("W", 50))
    until(lambda: server.status(token)["assessed"])
    (worker,) = server.process.children()
    (folder,) = (path for path in server.paths() - before if path.parent.parent == server.scratch)
    (folder / "a-library's-scratch-file").touch()
    worker.kill()
    status = server.finished(token)
    (message,) = status["messages"]
    assert ("stopped before it finished" in message, "Drop the file in again" in message) == (True, True)
    assert ("pdf" in status["files"], server.ask(f"/submissions/{token}/pdf")[0]) == (False, 404)
    assert set(server.files_since(before)) <= {"status.json", "summary.json", *RESULTS.values()}
    assert server.process.children() == []


def test_each_of_100_submissions_at_once_gets_its_own_result_or_is_told_to_try_again(server):
    """Comes last, so it also shows that the server goes on after all the above."""
    before, together = server.paths(), Barrier(100)
    cycles = [(100_000, 2_000_000)[number % 2] + 5000 * number for number in range(100)]

    def send(number, connection):
        together.wait()
        connection.request("POST", "/submissions", form(details(number, 1, cycles[number]), f"{number}.csv"), FORM)
        response = connection.getresponse()
        return response.status, json.load(response)

    with ExitStack() as stack, ThreadPoolExecutor(100) as pool:  # all stay open, as browsers' connections do
        answers = list(pool.map(send, range(100), [stack.enter_context(server.connect()) for _ in range(100)]))
    accepted = {number: answer["token"] for number, (code, answer) in enumerate(answers) if code == 202}
    refusals = {(code, answer["error"]) for code, answer in answers if code != 202}
    assert (len(accepted) >= WAITING, refusals) == (True, {(503, "The server is busy. Try again in a minute.")})
    for number, token in accepted.items():
        status = server.finished(token)
        assert (status["name"], status["messages"], set(status["files"])) == (f"{number}.csv", [], set(RESULTS))
        (row,) = server.ask(f"/submissions/{token}/summary")[1]["rows"]
        damage = cycles[number] / (2e6 * (80 / 100) ** 3)
        assert (row[0][0], row[1][0]) == (f"{number}-0", "FAIL" if damage > 1 else "PASS")
        assert row[2][2] == pytest.approx(damage)
    assert server.files_since(before) == sorted(["status.json", "summary.json", *RESULTS.values()] * len(accepted))
