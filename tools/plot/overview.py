"""What a report opens with: how the run ended, its size and cost, and its forces."""
from tools.plot import report, signals
from tools.plot.figures import COEFFICIENTS, is_force
from tools.plot.results import Run, recorded

# With fewer rows than this to a period, the amplitude may be 8% low and the frequency an alias.
LEAST_ROWS = 8
LEAST_SWING = 1e-7  # Of the greatest force.


def is_coefficient(name: str) -> bool:
    return name.startswith(COEFFICIENTS)


def duration(seconds: float) -> str:
    if seconds < 120:
        return f"{seconds:.3g} s"
    return f"{seconds / 60:.3g} min" if seconds < 7200 else f"{seconds / 3600:.3g} h"


def ending(run: Run) -> report.Tile:
    summary = run.summary
    if not summary:
        return report.Tile("Ending", "not ended", ["The run is still going, or it was killed."])
    if run.is_steady:
        progress = f"{summary['iterations']:,} iterations"
    else:
        progress = (
            f"t = {summary['time']:.6g} after {summary['steps']:,} steps, "
            f"with {summary['rejected_steps']:,} rejected"
        )
    lines = [summary["message"], progress]
    return report.Tile("Ending", summary["status"], lines, alarm=summary["status"] != "completed")


def size(run: Run) -> list[report.Tile]:
    summary = run.summary
    if "nodes" not in summary:
        return []
    lines = [f"{int(summary['elements']):,} elements of degree {run.setting('degree')}"]
    if "adaptations" in summary:
        lines.append(
            f"down to level {summary['finest_level']}, after {summary['adaptations']:,} changes"
        )
    if unresolved := int(summary.get("unresolved_elements", 0)):
        lines.append(f"{unresolved:,} are still over adapt.tolerance")
    if "averaging_time" in summary:
        lines.append(f"averaged over a time of {summary['averaging_time']:.6g}")
    return [report.Tile("Size", f"{int(summary['nodes']):,} nodes", lines)]


def cost(run: Run) -> list[report.Tile]:
    summary = run.summary
    if "wall_seconds" not in summary:
        return []
    lines = [
        f"ranks × threads: {summary['ranks']} × {summary['threads']}",
        f"{summary['ns_per_node_stage']:.3g} ns per node per stage",
        f"{summary['peak_memory_bytes'] / 1e6:,.0f} MB in a rank",
    ]
    return [report.Tile("Cost since the last start", duration(summary["wall_seconds"]), lines)]


def tiles(run: Run) -> str:
    return report.tiles([ending(run), *size(run), *cost(run)])


def oscillations(run: Run) -> dict[str, signals.Oscillation]:
    """Of each force that has rows in the settled part of a run in time."""
    found = {}
    for name in filter(is_force, run.history):
        time, values = recorded(run.history["time"], run.history[name])
        if len(time) and time[-1] >= (start := signals.settled_start(run)):
            found[name] = signals.oscillation(time, values, max(start, time[0]))
    # What is left of a transient, or round-off in a force that vanishes, has no frequency.
    for name, each in found.items():
        alike = [found[other] for other in found if is_coefficient(other) == is_coefficient(name)]
        if each.amplitude < LEAST_SWING * max(abs(one.mean) + one.amplitude for one in alike):
            each.frequency = None
    return found


def force_warnings(run: Run) -> list[str]:
    """Says so if the history skips steps, and is too sparse for the largest force that swings."""
    if run.is_steady or run.setting("history_every") in ("", "1"):
        return []
    found = {name: each for name, each in oscillations(run).items() if name.startswith("force_")}
    if not found:
        return []
    name = max(found, key=lambda name: found[name].amplitude)
    swing = found[name]
    if not swing.frequency or swing.amplitude < 0.01 * abs(swing.mean):
        return []
    time, start = run.history["time"], signals.settled_start(run)
    rows = (time > start).sum() / (swing.frequency * (time[-1] - start))
    text = (
        f"the history has only {rows:.2g} rows to a period of {name}, so its amplitude and "
        "frequency may be wrong. Lower output.history_every"
    )
    return [text] if rows < LEAST_ROWS else []


def forces(run: Run) -> str:
    """Coefficients come first."""
    names = sorted(filter(is_force, run.history), key=lambda name: not is_coefficient(name))
    if not names:
        return ""
    if run.is_steady:
        rows = [[name, f"{run.history[name][-1]:.7g}"] for name in names]
        rows = [row for row in rows if row[1] != "nan"]
        return report.table(["force", "value"], rows)
    time, start = run.history["time"], signals.settled_start(run)
    unit = run.summary.get("reference_time")
    rows = []
    every = oscillations(run)
    for name in filter(every.__contains__, names):
        found = every[name]
        rates = [found.frequency, found.frequency and found.frequency * (unit or 1)]
        rows.append(
            [name, f"{found.mean:.6g}", f"{found.amplitude:.4g}", f"{found.deviation:.4g}"]
            + [f"{rate:.4g}" if rate else "–" for rate in rates]
        )
    header = ["force", "mean", "amplitude", "rms", "frequency", "Strouhal number"]
    note = f"From t = {start:.6g} to {time[-1]:.6g}. The amplitude is half the range."
    if any(len(recorded(time, run.history[name])[0]) < len(time) for name in every):
        note += " A force that a resume added or removed covers only the rows that it has."
    if not unit:
        note += " Without output.reference, the Strouhal number is for a length and a speed of 1."
    return report.table(header, rows) + report.paragraph(note)
