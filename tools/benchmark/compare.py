"""Measures the ratios of docs/performance.md.

The runs of a row take turns on one core, 10 ms at a time, so a busy host slows them all alike.
"""
import argparse
import json
import os
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

NSFR = Path("drivers/nsfr").absolute()
CASES = Path("testdata/cases").absolute()
TURN = 0.01

VISCOUS = ["physics={navier_stokes {reynolds: 1600 mach: 0.1}}", "scheme.degree=5"]
GAUSS = "scheme.nodes=GAUSS"
SETTINGS = {
    "Euler, p = 3, Lobatto, 8³": ["time.max_steps=500"],
    # This row waits for memory, so it feels what the other run does. It must far outlast set-up.
    "Euler, p = 3, Lobatto, 16³": ["time.max_steps=500", "mesh.box.elements=16"],
    "Euler, p = 7, Lobatto, 8³": ["time.max_steps=40", "scheme.degree=7"],
    "Euler, p = 3, Gauss, 8³": ["time.max_steps=300", GAUSS],
    "Navier-Stokes, p = 5, Lobatto, 8³": ["time.max_steps=50", *VISCOUS],
    "Navier-Stokes, p = 5, Gauss, 8³": ["time.max_steps=30", *VISCOUS, GAUSS],
}
WARPED = "mesh.box.warp=0.05"
CORRECTED = "scheme.correction.name=HU"
OPTIONS = {
    "warped": [WARPED],
    "single": ["scheme.precision=SINGLE"],
    "relaxed": ["time.relaxation=NEWTON"],
    "c": [CORRECTED],
    "Sobolev": [CORRECTED, "scheme.projection=SOBOLEV"],
}
SOURCES = {
    "one formula": 'momentum: ["0.01*sin(x - t)", "0", "0"]',
    "four formulas": 'density: "0.01*sin(x + y - t)"'
    ' momentum: ["0.01*sin(x)*cos(y)*cos(2*t)", "0.01*cos(y + z - 3*t)*exp(-t)", "0"]'
    ' energy: "exp(-(x - 3 - t)^2 - (y - 3)^2)"',
    "of the state": 'momentum: ["-0.1*density*velocity_x", "0", "0.01*(temperature - 70)"]',
    "sponge": 'sponge {strength: "x/6"'
    ' state {density: "1" velocity: ["0.1*sin(y - t)", "0", "0"] pressure: "71.4"}}',
}

Command = list[str]


def command(*words: str, program: Path = NSFR, case: str = "benchmark") -> Command:
    path = CASES / f"{case}.textproto"
    return [str(program), "run", str(path), "output.history_every=1000000", "--quiet", *words]


def stepping_time(folder: Path) -> float:
    """In ns for each node."""
    summary = json.loads((folder / "summary.json").read_text())
    return float(summary["ns_per_node_stage"] * summary.get("evaluations", 3 * summary["steps"]))


def in_turns(commands: list[Command]) -> list[float]:
    """A turn lasts as long after its run has ended, so all runs are held up by one factor."""
    core = str(max(os.sched_getaffinity(0)))
    with tempfile.TemporaryDirectory() as scratch, ExitStack() as ending:
        folders = [Path(scratch, str(i)) for i in range(len(commands))]
        runs = []
        for words, folder in zip(commands, folders):
            pinned = ["taskset", "-c", core, *words, "--threads=1", f"--out={folder}"]
            runs.append(subprocess.Popen(pinned, stdout=subprocess.DEVNULL))
            ending.callback(runs[-1].kill)
            runs[-1].send_signal(signal.SIGSTOP)
        while any(run.poll() is None for run in runs):
            for run in runs:
                run.send_signal(signal.SIGCONT)
                time.sleep(TURN)
                run.send_signal(signal.SIGSTOP)
        if any(run.returncode for run in runs):
            sys.exit("a run has failed")
        times = [stepping_time(folder) for folder in folders]
    return times


def alone(words: Command) -> float:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([*words, f"--out={folder}"], check=True, stdout=subprocess.DEVNULL)
        return stepping_time(Path(folder))


def report(title: str, names: list[str], rounds: list[list[float]]) -> None:
    """The median of each time over the first of its round."""
    parts = [
        f"{name} {statistics.median(times[i] / times[0] for times in rounds):.2f}"
        for i, name in enumerate(names, 1)
    ]
    print(f"{title:36}", ", ".join(parts), flush=True)


def compare_programs(other: Path, rounds: int) -> None:
    for title, words in SETTINGS.items():
        for name, warp in (("Cartesian", "mesh.box.warp=0"), ("warped", WARPED)):
            pair = [command(*words, warp, program=program) for program in (NSFR, other)]
            report(title, [f"the other, {name}"], [in_turns(pair) for _ in range(rounds)])


def compare_options(rounds: int) -> None:
    for title, words in SETTINGS.items():
        commands = [command(*words), *(command(*words, *more) for more in OPTIONS.values())]
        report(title, list(OPTIONS), [in_turns(commands) for _ in range(rounds)])


def compare_sources(rounds: int) -> None:
    title, words = next(iter(SETTINGS.items()))
    commands = [command(*words), *(command(*words, f"source={{{s}}}") for s in SOURCES.values())]
    report(title, list(SOURCES), [in_turns(commands) for _ in range(rounds)])


def compare_multirate(rounds: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        mesh = f"{folder}/naca0012.msh"
        gmsh = ["gmsh", "-2", "testdata/meshes/naca0012.geo", "-o", mesh]
        subprocess.run(gmsh, check=True, stdout=subprocess.DEVNULL)
        methods = ["SSPRK104", "SSPRK43", "LSRK45"]
        for case, end in (("steady_airfoil", 0.2), ("steady_airfoil_laminar", 0.002)):
            commands = [
                command(f"mesh.file.path={mesh}", f"time={{end: {end} {choice}}}", case=case)
                for choice in ("multirate: true", *(f"method: {name}" for name in methods))
            ]
            report(case, methods, [in_turns(commands) for _ in range(rounds)])


def compare_threads(rounds: int) -> None:
    """Beside a program that keeps one of two cores busy."""
    cores = sorted(os.sched_getaffinity(0))[:2]
    both = ["taskset", "-c", ",".join(map(str, cores))]
    with subprocess.Popen(["taskset", "-c", str(cores[-1]), "sha1sum", "/dev/zero"]) as busy:
        try:
            for title, words in SETTINGS.items():
                pair = [both + command(*words, f"--threads={count}") for count in (1, 2)]
                report(title, ["two threads"], [list(map(alone, pair)) for _ in range(rounds)])
        finally:
            busy.kill()


def main() -> None:
    tables = {
        "options": compare_options,
        "sources": compare_sources,
        "multirate": compare_multirate,
        "threads": compare_threads,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", help=f"{', '.join(tables)}, or the full path of another nsfr")
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    if arguments.table in tables:
        tables[arguments.table](arguments.rounds)
    elif Path(arguments.table).is_file():
        compare_programs(Path(arguments.table), arguments.rounds)
    else:
        parser.error(f"{arguments.table} is neither a table nor a program")


if __name__ == "__main__":
    main()
