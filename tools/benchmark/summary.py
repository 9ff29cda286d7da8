"""Runs the benchmark's case on some ranks and threads."""
import json
import os
import subprocess
import tempfile
from pathlib import Path

PROGRAM = Path("drivers/nsfr").absolute()


def summary_of(setting: list[str], ranks: int, threads: int) -> dict[str, float]:
    launcher = ["mpirun", "--oversubscribe", "-n", str(ranks)] + ["--allow-run-as-root"] * (
        os.geteuid() == 0
    )
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(
            [
                *(launcher if ranks > 1 else []),
                PROGRAM,
                "run",
                Path("testdata/cases/benchmark.textproto").absolute(),
                *setting,
                f"--threads={threads}",
                f"--out={folder}",
            ],
            check=True,
            capture_output=True,
        )
        return dict(json.loads((Path(folder) / "summary.json").read_text()))
