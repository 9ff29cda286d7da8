"""Measures set-up time and memory on converted meshes of up to a million curved elements."""
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from tools.benchmark.summary import PROGRAM, summary_of

COUNTS = (50, 63, 79, 100)
CORNERS = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)]
# The lowest degree leaves the mesh its largest share of the memory.
SETTING = ['boundary={name: "untagged" slip_wall {}}', "scheme.degree=1"]


def write_su2(path: Path, count: int) -> None:
    """A warped cube, whose elements are listed in random order."""
    points = 2 * np.pi / count * np.indices([count + 1] * 3).reshape(3, -1).T
    points += 0.2 * np.sin(points).prod(axis=1, keepdims=True)
    index = np.arange(len(points)).reshape([count + 1] * 3)
    corners = [index[i:, j:, k:][:count, :count, :count].ravel() for i, j, k in CORNERS]
    cells = np.column_stack([np.full(count**3, 12), *corners])
    with path.open("w") as file:
        file.write(f"NDIME= 3\nNELEM= {len(cells)}\n")
        np.savetxt(file, np.random.default_rng(0).permutation(cells), fmt="%d")
        file.write(f"NPOIN= {len(points)}\n")
        np.savetxt(file, points, fmt="%.15g")
        file.write("NMARK= 0\n")


def main() -> int:
    print("elements  convert s  set-up s  set-up us/element")
    costs = []
    with tempfile.TemporaryDirectory() as folder:
        source, converted = Path(folder, "mesh.su2"), Path(folder, "mesh.h5")
        setting = [*SETTING, f"mesh.file.path={converted}"]
        for count in COUNTS:
            write_su2(source, count)
            start = time.monotonic()
            subprocess.run([PROGRAM, "mesh", source, converted], check=True, capture_output=True)
            middle = time.monotonic()
            summary_of([*setting, "time.end=0"], 1, 1)
            seconds = time.monotonic() - middle
            costs.append(1e6 * seconds / count**3)
            print(f"{count**3:8} {middle - start:10.1f} {seconds:9.1f} {costs[-1]:18.1f}")
        one, eight = (summary_of([*setting, "time.max_steps=1"], ranks, 1) for ranks in (1, 8))
    megabytes = [summary["peak_memory_bytes"] / 1e6 for summary in (one, eight)]
    print(f"peak MB per rank: {megabytes[0]:.0f} on one, {megabytes[1]:.0f} on eight")
    holds = {
        "eight ranks give the bits of one": one["state_hash"] == eight["state_hash"],
        "each takes at most a fifth of the memory": megabytes[1] <= megabytes[0] / 5,
        "set-up is linear, to a factor of 1.5": costs[-1] <= 1.5 * costs[0],
    }
    for claim, held in holds.items():
        print("yes" if held else "NO ", claim)
    return 0 if all(holds.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
