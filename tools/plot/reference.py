"""Other people's curves, to draw over ours."""
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from tools.plot.results import Array, InputError

SYNTAX = "FILE:QUANTITY=COLUMN,..., such as dns.dat:time=1,kinetic_energy=2,dissipation=3"
ABSCISSAE = ("time", "x", "y", "z", "y_plus", "k", "frequency")


@dataclass
class Reference:
    label: str
    columns: dict[str, Array]


def read_table(path: Path) -> list[list[float]]:
    """The lines that start with a number. Titles, headers and comments do not."""
    data = path.read_bytes()
    wide = data[:2] in (b"\xff\xfe", b"\xfe\xff")
    rows = []
    for number, line in enumerate(
        data.decode("utf-16" if wide else "utf-8-sig", errors="replace").splitlines(), 1
    ):
        line = line.split("#")[0].strip()
        if not re.match(r"[-+]?\.?\d", line):
            continue
        # Commas separate only where nothing else does: otherwise they are decimal commas.
        spaced = re.search(r";|[^,\s]\s+[^,\s]", line)
        words = re.split(r"\s*;\s*|\s+" if spaced else r"\s*,\s*", line.rstrip(",;"))
        try:
            rows.append([float(word.replace(",", ".").lower().replace("d", "e")) for word in words])
        except ValueError as error:
            if rows:
                raise InputError(f"{path}:{number}: not a row of numbers: {line}") from error
    return rows


def read_reference(argument: str) -> Reference:
    name, _, mapping = argument.rpartition(":")
    if not name or not re.fullmatch(r"[^=,]+=[1-9]\d*(,[^=,]+=[1-9]\d*)+", mapping):
        raise InputError(f"--reference {argument}: expected {SYNTAX}")
    places = {pair.split("=")[0]: int(pair.split("=")[1]) for pair in mapping.split(",")}
    if not set(places) & set(ABSCISSAE):
        raise InputError(
            f"--reference {argument}: say which column is the {' or '.join(ABSCISSAE)}"
        )
    rows = read_table(Path(name))
    width = min((len(row) for row in rows), default=0)
    if max(places.values()) > width:
        raise InputError(f"{name} has {width} columns of numbers, not {max(places.values())}")
    return Reference(
        Path(name).name,
        {
            quantity: np.array([row[place - 1] for row in rows])
            for quantity, place in places.items()
        },
    )
