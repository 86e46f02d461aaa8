"""The server's rate for a cached page beside nginx's for the same bytes, and its memory under load."""

import json
import re
import subprocess
import urllib.request
from pathlib import Path

from bench.measure import table
from examples.platform import drawing
from tools.serving import limn_server, nginx


def load(address: str, seconds: int) -> tuple[int, float]:
    """The requests answered, and their rate."""
    report = subprocess.check_output(["wrk", "-t1", "-c32", f"-d{seconds}s", address], text=True)
    count, rate = re.search(r"(\d+) requests in", report), re.search(r"Requests/sec: +([\d.]+)", report)
    if not count or not rate or "Non-2xx" in report:
        raise RuntimeError(report)
    return int(count[1]), float(rate[1])


def resident_megabytes(process: int) -> float:
    return int(Path(f"/proc/{process}/statm").read_text().split()[1]) / 256


def run(limn: Path, scratch: Path, quick: bool) -> None:
    drawing().save(scratch / "platform.vsdx")
    (scratch / "health.csv").write_text("Service,State\nGateway,ok\nOrders,down\n")
    source = {"drawing": "platform.vsdx", "source": "health.csv", "match": "Service=text", "colorBy": "State"}
    (scratch / "sources.json").write_text(json.dumps({"version": 1, "sources": [source]}))
    measure(limn, scratch, quick, "A page")
    measure(limn, scratch, quick, "A live page", "--sources", scratch / "sources.json")


def measure(limn: Path, scratch: Path, quick: bool, title: str, *options: str | Path) -> None:
    with limn_server(limn, scratch, scratch / "log", *options) as own, nginx(scratch, "", f"root {scratch};") as other:
        address = f"http://127.0.0.1:{own.port}/render/platform.vsdx"
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address) as answer:
            size = (scratch / "page.svg").write_bytes(answer.read())
        rows: list[list[str | float]] = []
        total = 0
        while not rows or (not quick and (len(rows) < 3 or total < 100_000)):
            count, rate = load(address, 1 if quick else 3)
            other_rate = load(f"http://127.0.0.1:{other.port}/page.svg", 1 if quick else 3)[1]
            total += count
            memory = resident_megabytes(own.process.pid)
            rows.append([f"{total:,}", f"{rate:,.0f}", f"{other_rate:,.0f}", f"{rate / other_rate:.2f}", memory])
    print(f"{title} of {size:,} bytes, 32 connections.\n")
    table(["Requests so far", "limn, a second", "nginx", "limn / nginx", "limn's MB"], rows)
