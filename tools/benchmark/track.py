"""Runs a short set of benchmarks against the committed baseline.

Times are noisy, so a slow one only warns. A rise in instructions is an error.
"""
import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

BASELINE = Path("testdata/benchmark_baseline.json")
SHORT_SET = (
    "^AVX./(peak|step/.*/n8/(plain|warped|single)|pass/(nodes|faces|volume|viscous)/LOBATTO/p3)"
)
TIME_WARNING = 1.25
INSTRUCTION_LIMIT = 1.05
VISCOUS = "physics={navier_stokes {reynolds: 1600 mach: 0.1}}"
WARPED = "mesh.box.warp=0.05"
REFINED = 'mesh.refine=[{where: "x < pi/2 && y < pi" levels: 1}]'
COUNTED: dict[str, list[str]] = {
    "euler/LOBATTO/p3": [],
    "euler/LOBATTO/p7": ["scheme.degree=7"],
    "euler/GAUSS/p3": ["scheme.nodes=GAUSS"],
    "euler/LOBATTO/p3/warped": [WARPED],
    "euler/LOBATTO/p3/all_speed": ["scheme.dissipation=ALL_SPEED"],
    "euler/LOBATTO/p3/relaxed": ["time.relaxation=NEWTON", "scheme.correction.name=PLUS"],
    "euler/LOBATTO/p3/capturing": ["scheme.shock_capturing=true"],
    "euler/LOBATTO/p3/shock": ["scheme.shock_capturing=true", "initial.density=x < 1 ? 4 : 1"],
    "navier_stokes/LOBATTO/p5": [VISCOUS, "scheme.degree=5"],
    "navier_stokes/GAUSS/p5": [VISCOUS, "scheme.degree=5", "scheme.nodes=GAUSS"],
    "navier_stokes/LOBATTO/p3/wale": [VISCOUS, "physics.navier_stokes.les.model=WALE"],
    "euler/LOBATTO/p7/warped": ["scheme.degree=7", WARPED],
    "navier_stokes/LOBATTO/p5/warped": [VISCOUS, "scheme.degree=5", WARPED],
    "navier_stokes/GAUSS/p5/warped": [VISCOUS, "scheme.degree=5", "scheme.nodes=GAUSS", WARPED],
    "euler/LOBATTO/p3/single": ["scheme.precision=SINGLE"],
    "navier_stokes/GAUSS/p5/single": [
        VISCOUS,
        "scheme={degree: 5 nodes: GAUSS precision: SINGLE dissipation: LAX_FRIEDRICHS}",
    ],
    "euler/LOBATTO/p3/corrected": ["scheme.correction.name=PLUS"],
    "euler/LOBATTO/p3/sobolev": ["scheme.projection=SOBOLEV", "scheme.correction.name=PLUS"],
    "euler/LOBATTO/p3/source": ['source={density: "sin(x - t)/99" energy: "exp(-(y - t)^2)"}'],
    "euler/LOBATTO/p3/state_source": ['source={energy: "70 - temperature"}'],
    "euler/LOBATTO/p3/refined": [REFINED],
    "navier_stokes/GAUSS/p3/refined": [VISCOUS, "scheme.nodes=GAUSS", WARPED, REFINED],
    "euler/LOBATTO/p3/multirate": [
        "time.multirate=true",
        "mesh.box.elements=[16, 2, 2]",
        'mesh.box.map=["(x - pi)^3/10 + (x - pi)/50", "9*y", "9*z"]',
    ],
}

Figures = dict[str, float]


def costs_at_peak(out: Path) -> Figures:
    """Each time as the flops that the same target does at its peak meanwhile."""
    subprocess.run(
        [
            "drivers/benchmarks/nsfr_benchmark",
            f"--benchmark_filter={SHORT_SET}",
            "--benchmark_min_time=0.2",
            f"--benchmark_out={out}",
        ],
        check=True,
        capture_output=True,
    )
    runs = {
        run["name"].removesuffix("/real_time"): run
        for run in json.loads(out.read_text())["benchmarks"]
    }
    for name, run in runs.items():
        if run.get("error_occurred"):
            raise RuntimeError(f"{name}: {run['error_message']}")
    return {
        name: run[counter] * runs[name.split("/")[0] + "/peak/fma"]["flops"]
        for name, run in runs.items()
        for counter in ("per_node", "per_node_stage")
        if counter in run
    }


def instructions(overrides: list[str]) -> float:
    """In two steps on 4^3 elements."""
    with tempfile.TemporaryDirectory() as folder:
        log = subprocess.run(
            [
                "valgrind",
                "--tool=callgrind",
                "--toggle-collect=nsfr::Stepper::Step(double)",
                f"--callgrind-out-file={folder}/counts",
                Path("drivers/nsfr").absolute(),
                "run",
                Path("testdata/cases/benchmark.textproto").absolute(),
                "mesh.box.elements=4",
                "time.max_steps=2",
                *overrides,
                "--simd=AVX2",
                "--threads=1",
                f"--out={folder}",
            ],
            check=True,
            capture_output=True,
            text=True,
            env=dict(os.environ, LD_PRELOAD=str(Path("tools/benchmark/no_timer.so").absolute())),
        ).stderr
    count = int(re.findall(r"Collected : (\d+)", log)[0])
    if count == 0:
        raise RuntimeError("callgrind never saw Stepper::Step")
    return count


def compare(title: str, now: Figures, before: Figures, limit: float, verdict: str) -> bool:
    print(f"{title:60} {'now':>12} {'baseline':>12}  ratio")
    over = False
    for name, value in now.items():
        ratio = value / before.get(name, float("nan"))
        over |= not ratio <= limit
        print(
            f"{name:60} {value:12.0f} {before.get(name, 0):12.0f}  {ratio:.3f}",
            "" if ratio <= limit else verdict,
        )
    return over


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", action="store_true", help="make this run the baseline")
    arguments = parser.parse_args()
    workspace = Path(os.environ["BUILD_WORKSPACE_DIRECTORY"])
    (workspace / "out").mkdir(exist_ok=True)
    now = {"flops_at_peak": costs_at_peak(workspace / "out/benchmark.json")}
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        now["instructions"] = dict(zip(COUNTED, pool.map(instructions, COUNTED.values())))
    if arguments.update:
        rounded = {
            kind: {name: round(value) for name, value in values.items()}
            for kind, values in now.items()
        }
        (workspace / BASELINE).write_text(json.dumps(rounded, indent=1) + "\n")
    before = json.loads((workspace / BASELINE).read_text())
    compare(
        "time for a node, in flops at the FMA peak",
        now["flops_at_peak"],
        before["flops_at_peak"],
        TIME_WARNING,
        "warning: slower",
    )
    return int(
        compare(
            "instructions on the AVX2 target",
            now["instructions"],
            before["instructions"],
            INSTRUCTION_LIMIT,
            "ERROR: a rise above 5%",
        )
    )


if __name__ == "__main__":
    sys.exit(main())
