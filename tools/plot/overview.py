"""What a report opens with: how the run ended, its size and cost, and its forces."""
from tools.plot import report, signals
from tools.plot.figures import is_force
from tools.plot.results import Run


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
    lines = [summary["message"], progress, *summary.get("warnings", [])]
    return report.Tile("Ending", summary["status"], lines, alarm=summary["status"] != "completed")


def size(run: Run) -> list[report.Tile]:
    summary = run.summary
    if "nodes" not in summary:
        return []
    lines = [f"{int(summary['elements']):,} elements of degree {run.setting('degree')}"]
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


def forces(run: Run) -> str:
    """Coefficients come first."""
    names = sorted(filter(is_force, run.history), key=lambda name: "force_" in name)
    if not names:
        return ""
    if run.is_steady:
        rows = [[name, f"{run.history[name][-1]:.7g}"] for name in names]
        return report.table(["force", "value"], rows)
    time, start = run.history["time"], signals.settled_start(run)
    unit = run.summary.get("reference_time")
    rows = []
    for name in names:
        found = signals.oscillation(time, run.history[name], start)
        rates = [found.frequency, found.frequency and found.frequency * (unit or 1)]
        rows.append(
            [name, f"{found.mean:.6g}", f"{found.amplitude:.4g}", f"{found.deviation:.4g}"]
            + [f"{rate:.4g}" if rate else "–" for rate in rates]
        )
    header = ["force", "mean", "amplitude", "rms", "frequency", "Strouhal number"]
    note = f"From t = {start:.6g} to {time[-1]:.6g}. The amplitude is half the range."
    if not unit:
        note += " Without output.reference, the Strouhal number is for a length and a speed of 1."
    return report.table(header, rows) + report.paragraph(note)
