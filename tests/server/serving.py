"""What the server's tests share: a folder of drawings, a server on loopback, and ways to ask it."""

import http.client
import json
import re
import time
from pathlib import Path

from tests.server import site
from tests.support.command import LIMN, CommandTest
from tools.serving import limn_server


def form(*parts):
    """The arguments of `ask` for a form. A part is (field, text), or (field, file name, bytes)."""
    body = b""
    for field, *rest in parts:
        name, content = (f'; filename="{rest[0]}"', rest[1]) if len(rest) == 2 else ("", rest[0].encode())
        body += f'--xy\r\nContent-Disposition: form-data; name="{field}"{name}\r\n\r\n'.encode() + content + b"\r\n"
    return {"body": body + b"--xy--\r\n", "Content_Type": "multipart/form-data; boundary=xy"}


def until(condition):
    deadline = time.monotonic() + 60
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError
        time.sleep(0.01)
    return value


class ServerTest(CommandTest):
    def setUp(self):
        super().setUp()
        site.build(self.folder)
        self.site = self.folder / "site"

    def start(self, *options, **how):
        self.log = self.folder / f"{time.time_ns()}.log"
        server = self.enterContext(limn_server(LIMN, self.site, self.log, *options, **how))
        self.port = server.port
        self.addCleanup(lambda: (server.process.terminate(), self.assertEqual(server.process.wait(), 0)))
        return server

    def start_with_command(self, command, *options, **settings):
        source = {"drawing": "plant.vsdx", "source": f"command:{command}", "match": "name=text", "colorBy": "state"}
        return self.start_with([source | settings], *options)

    def start_with(self, sources, *options):
        """Unless a test is about waiting, a busy machine is not to look like a late source."""
        (self.site / "sources.json").write_text(json.dumps({"version": 1, "sources": sources}))
        return self.start("--sources", self.site / "sources.json", "--wait=30", *options)

    def ask(self, path, status=200, body=None, method=None, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=100)
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        connection.request(method or ("GET" if body is None else "POST"), path, body, headers)
        answer = connection.getresponse()
        answer.body = answer.read()
        connection.close()
        if status:
            self.assertEqual(answer.status, status, (path, answer.body[:300]))
        if answer.status >= 400 and method != "HEAD" and "Accept" not in headers:
            self.assertEqual(json.loads(answer.body)["error"]["status"], answer.status)
        return answer

    def metric(self, name):
        return int(re.search(rf"^limn_{name} (\d+)$", self.ask("/metrics").body.decode(), re.MULTILINE)[1])

    def stuck_worker(self, server):
        """The process id of the server's one worker, once its source has started."""
        until((self.folder / "started").exists)
        children = Path(f"/proc/{server.process.pid}/task").glob("*/children")
        return int("".join(path.read_text() for path in children))

    def gate(self):
        return f"cd {self.folder}; touch started; until [ -e go ]; do sleep 0.02; done; cat site/state.csv"
