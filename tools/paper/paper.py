"""Runs the paper's experiments, and reports our figures beside the published ones."""
import argparse
import csv
import os
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from tools.plot import plot, report
from tools.plot.reference import read_reference
from tools.plot.results import InputError, Row, read_rows

ROOT = Path(__file__).absolute().parents[2]
COLUMNS = ["study", "row", "column", "published", "ours", "verdict"]


def compare(entry: Row, rows: list[Row], quick: bool) -> list[str]:
    """One line of the comparison. The entry's row is "column=value;..."."""
    wanted = [pair.split("=") for pair in entry["row"].split(";")]
    found = [row for row in rows if all(row.get(key) == value for key, value in wanted)]
    ours = found[0].get(entry["column"], "") if found else ""
    published = float(entry["value"])
    tolerance = float(entry["tolerance"].removesuffix("%"))
    if entry["tolerance"].endswith("%"):
        tolerance *= abs(published) / 100
    if quick and not found:
        verdict = "not run"
    elif quick and entry["quick"] != "yes":
        verdict = "reduced size"
    else:
        verdict = "agrees" if ours and abs(float(ours) - published) <= tolerance else "differs"
    return [
        entry["study"],
        entry["row"],
        entry["column"],
        entry["value"],
        f"{float(ours):.8g}" if ours else "",
        verdict,
    ]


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
    lines = []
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
        lines += [compare(entry, rows, quick) for entry in published if entry["study"] == name]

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
    made = [line for line in lines if line[-1] != "not run"]
    report.write(
        out / "report.html",
        f"The paper's experiments at {arguments.size} size",
        [links, report.table(COLUMNS, made)],
    )
    differing = [line for line in made if line[-1] == "differs"]
    for line in differing:
        print("differs: {} {} {}: published {}, ours {}".format(*line))
    agreeing = sum(line[-1] == "agrees" for line in made)
    print(
        f"{agreeing} published values agree and {len(differing)} differ; see {out / 'report.html'}"
    )
    return 1 if differing else 0


if __name__ == "__main__":
    sys.exit(main())
