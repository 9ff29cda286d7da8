"""Other people's curves, to draw over ours."""
import re
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from tools.plot.results import Array, InputError
from tools.plot.text_table import read_table

SYNTAX = "FILE:QUANTITY=COLUMN,..., such as dns.dat:time=1,kinetic_energy=2,dissipation=3"
ABSCISSAE = ("time", "x", "y", "z", "distance", "angle", "y_plus", "k", "frequency")


@dataclass
class Reference:
    label: str
    columns: dict[str, Array]
    warnings: list[str] = field(default_factory=list)

    def curve(self, abscissa: str, quantity: str) -> tuple[Array, Array]:
        """The rows that have both values."""
        x, y = self.columns[abscissa], self.columns[quantity]
        known = ~(np.isnan(x) | np.isnan(y))
        return x[known], y[known]


def read_reference(argument: str) -> Reference:
    name, _, mapping = argument.rpartition(":")
    if not name or not re.fullmatch(r"[^=,]+=[1-9]\d*(,[^=,]+=[1-9]\d*)+", mapping):
        raise InputError(f"--reference {argument}: expected {SYNTAX}")
    places = {pair.split("=")[0]: int(pair.split("=")[1]) for pair in mapping.split(",")}
    if not set(places) & set(ABSCISSAE):
        raise InputError(
            f"--reference {argument}: say which column is the {' or '.join(ABSCISSAE)}"
        )
    table = read_table(Path(name), list(places.values()))
    columns = {quantity: np.array(values) for quantity, values in zip(places, table.columns)}
    return Reference(Path(name).name, columns, table.warnings)
