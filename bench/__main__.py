"""Run the benchmarks: each module of this folder that has `run(limn, scratch, quick)`."""

import argparse
import importlib
import os
import tempfile
from pathlib import Path

from bench import field

FOLDER = Path(__file__).parent


def main() -> None:
    modules = {path.stem: importlib.import_module(f"bench.{path.stem}") for path in sorted(FOLDER.glob("[a-z]*.py"))}
    benchmarks = {name: module for name, module in modules.items() if hasattr(module, "run")}
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("drawings", metavar="DIR", nargs="?", type=Path, help="compare with other converters on these")
    parser.add_argument("--only", action="append", choices=[*field.PARTS, *benchmarks], help="may be repeated")
    parser.add_argument("--quick", action="store_true", help="only show that the benchmarks run")
    options = parser.parse_args()
    limn = Path(os.environ.get("LIMN", FOLDER.parent / "build/limn")).resolve()

    for name in options.only or [*(field.PARTS if options.drawings else []), *benchmarks]:
        print(f"\n## {name}\n", flush=True)
        with tempfile.TemporaryDirectory() as scratch:
            if name in benchmarks:
                benchmarks[name].run(limn, Path(scratch), options.quick)
            elif files := field.find_drawings(options.drawings, name, options.quick):
                field.PARTS[name](limn, files, Path(scratch), options.quick)
            elif not options.only:
                print("DIR has no such drawings.")
            else:
                parser.error(f"{name} needs a DIR with Visio drawings in it")


main()
