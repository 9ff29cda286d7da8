"""Draws cost against degree, from the JSON of the benchmarks named .../degrees."""
import json
import os
import sys
from pathlib import Path

from tools.plot.figures import add_legend, new_axes


def main(results: str, picture: str) -> None:
    os.chdir(os.environ.get("BUILD_WORKING_DIRECTORY", "."))
    curves: dict[tuple[str, str, str], dict[int, float]] = {}
    for run in json.loads(Path(results).read_text())["benchmarks"]:
        if "/degrees" in run["name"] and run["run_type"] == "iteration":
            target, _, physics, nodes, degree = run["name"].split("/")[:5]
            curves.setdefault((physics, nodes, target), {})[int(degree[1:])] = (
                1e9 * run["per_node_stage"]
            )
    figure, axes = new_axes("degree", "ns per node per stage")
    kinds = sorted({key[:2] for key in curves})
    for key, curve in sorted(curves.items()):
        axes.plot(
            list(curve),
            list(curve.values()),
            "o-" if key[2] == "AVX3" else ".--",
            color=f"C{kinds.index(key[:2])}",
            label=", ".join(key),
        )
    axes.set_ylim(bottom=0)
    axes.set_xticks(range(1, 16, 2))
    add_legend(axes)
    figure.savefig(picture, dpi=110)


if __name__ == "__main__":
    main(*sys.argv[1:])
