"""Starting servers on loopback for the tests and the benchmarks: limn, nginx, HTTP, Prometheus and PostgreSQL."""

import contextlib
import os
import re
import shutil
import socket
import ssl
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from email.message import Message
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import unquote

Answer = tuple[int, bytes, Mapping[str, object]]  # The status, the body and the headers.


@dataclass
class Server:
    process: "subprocess.Popen[bytes]"
    port: int


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as free:
        return int(free.getsockname()[1])


@contextlib.contextmanager
def stopping(process: "subprocess.Popen[bytes]") -> Iterator[None]:
    try:
        yield
    finally:
        process.terminate()
        process.wait(timeout=90)


@contextlib.contextmanager
def limn_server(limn: Path, folder: Path, log: Path, *options: str | Path, descriptors: int = 0) -> Iterator[Server]:
    """`descriptors` limits how many the server may have open."""
    limit = ["prlimit", f"--nofile={descriptors}"] if descriptors else []
    with log.open("wb") as errors:
        process = subprocess.Popen([*limit, limn, "serve", folder, "--listen", "127.0.0.1:0", *options], stderr=errors)
    with stopping(process):
        while not (address := re.search(r"http://127.0.0.1:(\d+)/", log.read_text())):
            if process.poll() is not None:
                raise RuntimeError(log.read_text())
            time.sleep(0.01)
        yield Server(process, int(address[1]))


@contextlib.contextmanager
def nginx(scratch: Path, upstreams: str, locations: str) -> Iterator[Server]:
    port = free_port()
    temporary = "".join(f"{kind}_temp_path .;" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    (scratch / "nginx.conf").write_text(
        f"{'user root;' if os.geteuid() == 0 else ''} daemon off; pid nginx.pid; worker_processes auto; events {{}}"
        f"http {{ access_log off; sendfile on; {temporary} {upstreams}"
        f"server {{ listen 127.0.0.1:{port}; {locations} }} }}"
    )
    program = shutil.which("nginx") or "/usr/sbin/nginx"
    process = subprocess.Popen([program, "-p", scratch, "-e", "nginx.log", "-c", "nginx.conf"])
    with stopping(process):
        while process.poll() is None:
            with contextlib.suppress(ConnectionError), socket.create_connection(("127.0.0.1", port)):
                break
            time.sleep(0.01)
        yield Server(process, port)


@contextlib.contextmanager
def prometheus(scratch: Path) -> Iterator[Server]:
    """One that collects nothing, so queries have to make their own series."""
    port = free_port()
    (scratch / "prometheus.yml").write_text("")
    command = ["prometheus", "--config.file=prometheus.yml", "--storage.tsdb.path=series"]
    command.append(f"--web.listen-address=127.0.0.1:{port}")
    with subprocess.Popen(command, stderr=subprocess.PIPE, cwd=scratch) as process, stopping(process):
        if not any(b"ready to receive" in line for line in process.stderr or []):
            raise RuntimeError("Prometheus doesn't start")
        yield Server(process, port)


class QuietServer(ThreadingHTTPServer):
    def handle_error(self, *_: object) -> None:
        """A client may hang up."""


@contextlib.contextmanager
def web_server(answer: Callable[[str, Message], Answer], tls: ssl.SSLContext | None = None) -> Iterator[str]:
    """Gives its address. `answer` is called with each request's path and headers."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            status, body, headers = answer(unquote(self.path), self.headers)
            self.send_response(status)
            for name, value in ({"Content-Length": len(body)} | dict(headers)).items():
                self.send_header(name, str(value))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_: object) -> None:
            pass

    with QuietServer(("127.0.0.1", 0), Handler) as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield f"{'https' if tls else 'http'}://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


@contextlib.contextmanager
def postgresql(password: str, statements: str) -> Iterator[Server]:
    """A database `postgres` for the user `limn`, in which the statements, one on each line, have been run."""
    programs = max(Path("/usr/lib/postgresql").glob("*/bin"), default=Path(shutil.which("initdb") or ".").parent)
    user = "nobody" if os.geteuid() == 0 else None  # PostgreSQL refuses to be root.
    port = free_port()
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "password").write_text(password)
        if user:
            shutil.chown(folder, user)
        for command in (
            "initdb data -U limn --pwfile=password -A md5 -E UTF8 --no-locale -N",
            "postgres --single -F -D data postgres",
        ):
            words = f"{programs}/{command}".split()
            subprocess.run(words, input=statements.encode(), check=True, capture_output=True, cwd=folder, user=user)
        start = [f"{programs}/postgres", "-F", "-D", "data", "-h", "127.0.0.1", "-p", str(port), "-k", ""]
        with subprocess.Popen(start, stderr=subprocess.PIPE, cwd=folder, user=user) as process, stopping(process):
            if not any(b"ready to accept" in line for line in process.stderr or []):
                raise RuntimeError("PostgreSQL doesn't start")
            yield Server(process, port)


def odbc_string(port: int) -> str:
    """For postgresql(). The password is to follow."""
    return f"Driver={{PostgreSQL Unicode}};Server=127.0.0.1;Port={port};Database=postgres;UID=limn;PWD="
