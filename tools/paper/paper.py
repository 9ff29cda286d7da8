"""Runs the paper's experiments, and reports our figures beside the published ones."""
import argparse
import csv
import os
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from tools.paper.comparison import COLUMNS, FAILURES, compare, full_size_choices, line_of
from tools.plot import plot, report
from tools.plot.reference import read_reference
from tools.plot.results import InputError, read_rows

ROOT = Path(__file__).absolute().parents[2]


def main() -> int:
    studies = {path.stem: path for path in sorted(ROOT.glob("testdata/studies/*.textproto"))}
    parser = argparse.ArgumentParser(prog="paper", description=__doc__)
    parser.add_argument(
        "names", nargs="*", metavar="STUDY", help="all if absent: " + ", ".join(studies)
    )
    parser.add_argument("--size", choices=("quick", "full"), default="quick")
    parser.add_argument("--out", type=Path, help="out/paper_SIZE if absent")
    parser.add_argument("--no-figures", action="store_true")
    plot.add_reference_flag(parser, "a DNS to draw over the viscous Taylor-Green runs")
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(studies):
        parser.error(f"no study {unknown.pop()}; there are {', '.join(studies)}")
    os.chdir(os.environ.get("BUILD_WORKING_DIRECTORY", "."))
    try:
        references = [read_reference(text) for text in arguments.reference]
    except (InputError, OSError) as error:
        parser.error(str(error))
    quick = arguments.size == "quick"
    out = arguments.out or Path(f"out/paper_{arguments.size}")
    names = arguments.names or list(studies)

    published = read_rows(ROOT / "testdata/published/paper.csv")
    known = read_rows(ROOT / "testdata/published/known_differences.csv")
    lines = [
        line_of(entry, "no such study") for entry in published if entry["study"] not in studies
    ]
    for name in names:
        status = subprocess.call(
            [
                ROOT / "drivers/nsfr",
                "study",
                studies[name],
                f"--out={out / name}",
                "--quiet",
                f"--quick={quick}",
            ]
        )
        if status != 0:
            return status
        print(flush=True)
        rows = read_rows(out / name / "results.csv")
        choices = full_size_choices(studies[name].read_text(encoding="utf-8"))
        lines += [
            compare(entry, rows, choices, known, quick)
            for entry in published
            if entry["study"] == name
        ]

    links = ""
    if not arguments.no_figures:
        with ProcessPoolExecutor() as pool:
            list(
                pool.map(
                    plot.plot,
                    [out / name for name in names],
                    [references if name.startswith("viscous_taylor") else [] for name in names],
                )
            )
        links = (
            "<ul>"
            + "".join(f'<li><a href="{name}/report.html">{name}</a>' for name in names)
            + "</ul>"
        )
    with open(out / "comparison.csv", "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([COLUMNS, *lines])
    verdict = COLUMNS.index("verdict")
    made = [line for line in lines if line[verdict] != "not run"]
    report.write(
        out / "report.html",
        f"The paper's experiments at {arguments.size} size",
        links,
        {"Comparison": report.table(COLUMNS, made)},
    )
    failed = [line for line in made if line[verdict] in FAILURES]
    explained = [line for line in made if line[verdict] == "known difference"]
    for line in explained + failed:
        print("{5}: {0} {1} {2}: published {3}, ours {4}. {6}".format(*line))
    agreeing = sum(line[verdict] == "agrees" for line in made)
    print(
        f"{agreeing} published values agree, {len(explained)} differ for a known reason and "
        f"{len(failed)} fail; see {out / 'report.html'}"
    )
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
