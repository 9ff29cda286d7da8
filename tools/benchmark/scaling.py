"""Measures speed-up and memory on threads and ranks: Navier-Stokes, p=5, Gauss, 16^3."""
from tools.benchmark.summary import summary_of

SETTING = [
    "physics={navier_stokes {reynolds: 1600 mach: 0.1}}",
    "scheme.degree=5",
    "scheme.nodes=GAUSS",
    "mesh.box.elements=16",
    "time.max_steps=25",
    "time.relaxation=NEWTON",
]
ROUNDS = 3


def main() -> None:
    shapes = [(1, 1), (1, 2), (2, 1), (4, 1)]
    # The shapes alternate, so that a busy minute falls on all of them.
    rounds = [[summary_of(SETTING, *shape) for shape in shapes] for _ in range(ROUNDS)]
    best = [
        min(runs, key=lambda summary: float(summary["ns_per_node_stage"])) for runs in zip(*rounds)
    ]
    print("ranks threads     ns speed-up  MB/rank  halo kB/stage  reductions/step")
    for (ranks, threads), summary in zip(shapes, best):
        time = summary["ns_per_node_stage"]
        print(
            f"{ranks:5} {threads:7} {time:6.1f} {best[0]['ns_per_node_stage'] / time:8.2f}"
            f" {summary['peak_memory_bytes'] / 1e6:8.0f} {summary.get('halo_bytes_per_stage', 0) / 1e3:14.0f}"
            f" {summary.get('reductions_per_step', 0):16.1f}"
        )


if __name__ == "__main__":
    main()
