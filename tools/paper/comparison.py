"""Sets a study's results beside the published values."""
import re

from tools.plot.results import Row

COLUMNS = ["study", "row", "column", "published", "ours", "verdict", "reason"]
FAILURES = ("differs", "no such study", "no such row", "no such column")


def full_size_choices(study_text: str) -> dict[str, list[str]]:
    """The values and labels of each field that a study file sweeps or refines."""
    text = re.sub(r"(?m)^\s*#.*", "", study_text)
    choices = {}
    for block in re.split(r"(?m)^(?:sweep|refine)\b", text)[1:]:
        (field,) = re.findall(r'\bfield: "([^"]*)"', block)
        lists = re.findall(r'\b(?:values|label): (\[[^\]]*\]|"[^"]*")', block)
        choices[field] = [
            value.strip().strip('"') for each in lists for value in each.strip("[]").split(",")
        ]
    return choices


def is_within(ours: float, expected: str, tolerance: str) -> bool:
    allowed = float(tolerance.removesuffix("%"))
    if tolerance.endswith("%"):
        allowed *= abs(float(expected)) / 100
    return abs(ours - float(expected)) <= allowed


def line_of(entry: Row, verdict: str, ours: str = "", reason: str = "") -> list[str]:
    shown = f"{float(ours):.8g}" if ours else ""
    return [entry["study"], entry["row"], entry["column"], entry["value"], shown, verdict, reason]


def compare(
    entry: Row, rows: list[Row], choices: dict[str, list[str]], known: list[Row], quick: bool
) -> list[str]:
    """One line of the comparison. The entry's row is "column=value;...".

    A known difference holds only while our value stays within the entry's tolerance of the one
    that was explained.
    """
    wanted = [pair.partition("=")[::2] for pair in entry["row"].split(";")]
    found = [row for row in rows if all(row.get(key) == value for key, value in wanted)]
    if not any(entry["column"] in row for row in rows):
        return line_of(entry, "no such column")
    if not found:
        exists = all(
            value in choices.get(key, []) or any(row.get(key) == value for row in rows)
            for key, value in wanted
        )
        left_out = any(all(row.get(key) != value for row in rows) for key, value in wanted)
        return line_of(entry, "not run" if quick and exists and left_out else "no such row")
    ours = found[0][entry["column"]]
    if quick and entry["quick"] != "yes":
        return line_of(entry, "reduced size", ours)
    if ours and is_within(float(ours), entry["value"], entry["tolerance"]):
        return line_of(entry, "agrees", ours)
    for note in known:
        same = all(note[key] == entry[key] for key in ("study", "row", "column"))
        if same and ours and is_within(float(ours), note["value"], entry["tolerance"]):
            return line_of(entry, "known difference", ours, note["reason"])
    return line_of(entry, "differs", ours)
