"""Check that includes point down or sideways and form no circle (docs/architecture.md)."""

import graphlib
import re
import sys
from pathlib import Path

FLOORS = {
    "base": 1,
    **dict.fromkeys(["page", "text", "image", "formula", "package", "graphics", "effects", "xml"], 2),
    **dict.fromkeys(["drawingml", "chart", "picture", "data", "meaning"], 3),
    **dict.fromkeys(["visio", "vdw", "office", "output"], 4),
    "api": 5,
}
INCLUDE = re.compile(r'^#include "([^"]+)"', re.MULTILINE)


def fault(folder: str, header: str) -> str | None:
    """Why the folder may not include the header, if it may not."""
    target = "api" if header == "limn.h" else header.split("/")[0]
    if target not in FLOORS:
        return "leaves the floors" if "/" in header else None
    if folder not in FLOORS:
        return None if header == "limn.h" else "is not limn.h"
    if FLOORS[target] > FLOORS[folder]:
        return "is on a higher floor"
    return "is another reader or a writer" if target != folder and FLOORS[target] == FLOORS[folder] == 4 else None


def main() -> int:
    faults = []
    uses: dict[str, set[str]] = {}
    for path in sorted(path for top in ("src", "cli", "server") for path in Path(top).rglob("*.[ch]")):
        folder = path.parts[1] if path.parts[0] == "src" else path.parts[0]
        if path.parts[0] == "src" and folder not in FLOORS:
            faults.append(f"{path}: its folder has no floor")
        for header in INCLUDE.findall(path.read_text()):
            if cause := fault(folder, header):
                faults.append(f"{path}: {header} {cause}")
            uses.setdefault(folder, set()).update({header.split("/")[0]} & FLOORS.keys() - {folder})
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        faults.append("includes form a circle: " + " -> ".join(error.args[1]))
    for line in faults:
        print(line, file=sys.stderr)
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
