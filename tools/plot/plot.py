"""Turns the folder of a run or a study into figures and one HTML report."""
import argparse
import itertools
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from tools.plot import answers, curves, fields, figures, flows, overview, profiles, report
from tools.plot import sections as samples, studies
from tools.plot.reference import ABSCISSAE, SYNTAX, Reference, read_reference
from tools.plot.results import InputError, Run, Study, read_run, read_study

# The sections of curves, in the order of the page.
ANSWERS = {
    "Mean profile": profiles.profile_curves,
    "Surfaces": answers.surface_curves,
    "Lines": samples.line_curves,
    "Probes": answers.probe_curves,
    "Energy spectrum": answers.spectrum_curves,
}


def flattened(tree: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, object]]:
    for key, value in tree.items():
        if key in ("forces", "flows"):
            yield from ((force["name"], force["value"]) for force in value)
        elif isinstance(value, dict):
            yield from flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def study_opening(study: Study, title: str) -> str:
    text = study.table.removeprefix(title).strip("\n")
    failures = [
        (run.label, row["message"])
        for run, row in zip(study.runs, study.rows)
        if row["status"] != "completed"
    ]
    return report.preformatted(text) + (
        report.table(["run", "why it ended"], failures) if failures else ""
    )


def answer_curves(runs: Sequence[Run]) -> dict[str, list[curves.Curve]]:
    found: dict[str, list[curves.Curve]] = {heading: [] for heading in ANSWERS}
    for (heading, of_run), run in itertools.product(ANSWERS.items(), runs):
        own = list(of_run(run))
        if len(runs) > 1:
            own = [curve for curve in own if curve.is_chief]
            several = len({curve.label for curve in own}) > 1
            own = [replace(curve, label=run.label + f": {curve.label}" * several) for curve in own]
        found[heading] += own
    return found


def check_references(
    references: Sequence[Reference], runs: Sequence[Run], drawn: Iterable[curves.Curve]
) -> None:
    known = {(name, "time") for run in runs for name in figures.curves(run)}
    known |= {(curve.quantity, curve.frame.abscissa) for curve in drawn}
    for reference in references:
        against = [name for name in ABSCISSAE if name in reference.columns]
        names = {name for name, abscissa in known if abscissa in against}
        if unknown := sorted(set(reference.columns) - names - set(against)):
            raise InputError(
                f"{reference.label}: there is no quantity {unknown[0]} against {against[0]}. "
                f"There are {', '.join(sorted(names)) or 'none'}"
            )


def plot(
    folder: Path, references: Sequence[Reference] = (), window: Sequence[float] | None = None
) -> Path:
    """Writes figures/ and report.html into the folder, and returns the report's path."""
    study = read_study(folder) if (folder / "results.csv").exists() else None
    runs = study.runs if study else [read_run(folder)]
    found = answer_curves(runs)
    check_references(references, runs, itertools.chain(*found.values()))

    def images(*drawn: figures.Figures, large: bool = False) -> str:
        return report.images(itertools.chain(*drawn), folder / "figures", large)

    title = folder.resolve().name
    sections = {}
    if study:
        title = study.spec.get("title", title)
        opening = study_opening(study, title)
        sections["Study"] = images(studies.study_figures(study))
    else:
        opening = overview.tiles(runs[0]) + overview.forces(runs[0]) + flows.table(runs[0])
    sections["Flow"] = images(fields.field_figures(runs, window), large=True)
    if len(runs) == 1:
        sections["Slices"] = images(samples.slice_figures(runs[0], window), large=True)
    for heading, own in found.items():
        sections[heading] = images(
            curves.draw(own, references), answers.omissions(heading, runs[0], bool(own))
        )
    if len(runs) == 1 and not found["Probes"]:
        sections["Probes"] += answers.probe_table(runs[0])
    sections["Forces"] = images(figures.history_figures(runs, references, figures.is_force))
    if not study or not runs[0].is_steady:
        sections["Flows through the boundaries"] = images(flows.history_figures(runs))
    compared = {name for reference in references for name in reference.columns}
    shown = {name for run in runs for name in run.flow_columns} - compared
    sections["History"] = images(
        figures.root_function_figures(runs),
        figures.history_figures(
            runs, references, lambda name: not figures.is_force(name) and name not in shown
        ),
    )
    if not study:
        summary = report.table(["name", "value"], flattened(runs[0].summary))
        sections["Summary and case"] = report.grid(
            [summary, report.preformatted(runs[0].case_text)]
        )
    warnings = study.warnings if study else runs[0].warnings + overview.force_warnings(runs[0])
    warnings = [*warnings, *(text for reference in references for text in reference.warnings)]
    report.write(folder / "report.html", title, opening, sections, warnings)
    return folder / "report.html"


def add_reference_flag(parser: argparse.ArgumentParser, what: str) -> None:
    parser.add_argument(
        "--reference",
        action="append",
        default=[],
        metavar="FILE:MAP",
        help=f"{what}: {SYNTAX}. Columns count from 1",
    )


def main() -> int:
    parser = argparse.ArgumentParser(prog="nsfr-plot", description=__doc__)
    parser.add_argument("folder", type=Path)
    add_reference_flag(parser, "data to draw over the curves")
    parser.add_argument(
        "--window",
        type=float,
        nargs=4,
        metavar=("LEFT", "RIGHT", "BOTTOM", "TOP"),
        help="the part of the plane that pictures show",
    )
    arguments = parser.parse_args()
    if (window := arguments.window) and not (
        -1e50 < window[0] < window[1] < 1e50 and -1e50 < window[2] < window[3] < 1e50
    ):
        parser.error("--window needs finite numbers, with LEFT < RIGHT and BOTTOM < TOP")
    os.chdir(os.environ.get("BUILD_WORKING_DIRECTORY", "."))
    try:
        references = [read_reference(text) for text in arguments.reference]
        for reference in references:
            for warning in reference.warnings:
                print(f"warning: {warning}", file=sys.stderr)
        print(plot(arguments.folder, references, arguments.window))
    except (InputError, OSError) as error:
        print(f"nsfr-plot: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
