"""Reads columns of numbers from a text table, as people and spreadsheets write them."""
import csv
import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from tools.plot.results import InputError

# Typographic minus signs and dashes, and spaces that do not break.
PLAIN = str.maketrans("\u2212\u2010\u2011\u2012\u2013\u2014\u00a0\u2009\u202f", "------   ")
PLAIN |= {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # Full-width forms.
# Fortran may write D for the exponent, and leaves the letter out of one with three digits.
NUMBER = re.compile(r"([-+]?(?:\d+[.,]?\d*|[.,]\d+))(?:[ed]([-+]?\d+)|([-+]\d{3}))?", re.I)
# The ways to split a line, in the order in which they are preferred. A space is any white space.
SEPARATORS = ("\t", ";", "|", "&", " ", ",")
MOST_SURVEYED = 2000  # The lines from which the separator is found.
MOST_NAMED = 5  # The lines that a warning names.


@dataclass
class Table:
    columns: list[list[float]]  # NaN stands for a cell that holds no number.
    warnings: list[str]


@dataclass
class Line:
    number: int
    cells: list[str]


def to_number(cell: str) -> float:
    """NaN if the cell is not a number. A comma in it is a decimal comma."""
    if not (match := NUMBER.fullmatch(cell)):
        return math.nan
    return float(f"{match[1].replace(',', '.')}e{match[2] or match[3] or 0}")


def decoded(data: bytes) -> str:
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return data.decode("utf-16", errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def split(line: str, separator: str) -> list[str]:
    """Quotes keep a cell whole, and a # outside them starts a comment. An error such as #N/A does not."""
    line = re.sub(r'("[^"]*")|#(?![A-Z][A-Z/0]+[!?]?(?:$|[\t,;])).*', lambda m: m[1] or "", line)
    if separator == " ":
        cells = re.findall(r'"[^"]*"|\S+', line)
    else:
        line = line.strip(" ").strip("|") if separator == "|" else line.removesuffix(r"\\")
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    return [cell.strip().strip("\"'") for cell in cells]


def count_numbers(cells: Sequence[str]) -> int:
    return sum(bool(NUMBER.fullmatch(cell)) for cell in cells)


def find_separator(lines: Sequence[str]) -> str:
    """The one that gives the most lines with two numbers or more.

    Of those that tie, the one wins that leaves the fewest cells of them unread. So commas
    separate only where nothing else does as well, and otherwise they are decimal commas.
    """

    def score(separator: str) -> tuple[int, int]:
        rows = [cells for line in lines if count_numbers(cells := split(line, separator)) > 1]
        unread = sum(
            bool(re.match(r"[-+.\d]*\d", cell) and not NUMBER.fullmatch(cell) or cell == ",")
            or (separator == " " and cell.endswith(","))
            for cells in rows
            for cell in cells
        )
        return len(rows), -unread

    return max(SEPARATORS, key=score)


def is_data(line: Line, places: Sequence[int]) -> bool:
    """Whether it has numbers in two of the wanted columns, or starts with two."""
    wanted = [line.cells[place - 1] for place in set(places) if place <= len(line.cells)]
    return count_numbers(wanted) > 1 or count_numbers(line.cells[:2]) > 1


def resembles_row(line: Line, width: int) -> bool:
    """Whether it starts with a number, or is as wide as the table and holds one."""
    return count_numbers(line.cells if len(line.cells) == width else line.cells[:1]) > 0


def tabs_only_align(lines: Sequence[Line]) -> bool:
    """Whether the empty cells of the rows come from tabs that line the columns up."""
    rows = [line for line in lines if count_numbers(line.cells) > 1]
    patterns = {tuple(map(bool, row.cells)) for row in rows}
    if len(set(map(sum, patterns))) != 1:
        return False
    if len(patterns) > 1:
        return len(set(map(len, patterns))) > 1
    # A column that is empty in every row is still a column if the header names it.
    return not any(len(line.cells) == len(rows[0].cells) and all(line.cells) for line in lines)


def listed(lines: Sequence[int]) -> str:
    more = f" and {len(lines) - MOST_NAMED} more" if len(lines) > MOST_NAMED else ""
    return f"line{'s' * (len(lines) > 1)} {', '.join(map(str, lines[:MOST_NAMED]))}{more}"


def check_decimal_marks(path: Path, rows: Sequence[Line], places: Sequence[int]) -> None:
    """Where numbers have both points and commas, one of the two may group thousands."""
    cells = [
        (row.number, cell)
        for row in rows
        for place, cell in enumerate(row.cells, 1)
        if place in places and NUMBER.fullmatch(cell)
    ]
    for mark, other, name in ((",", ".", "comma"), (".", ",", "point")):
        marked = [(number, cell) for number, cell in cells if mark in cell]
        grouped = all(re.fullmatch(r"[-+]?[1-9]\d{0,2}[.,]\d{3}", cell) for _, cell in marked)
        if marked and grouped and any(other in cell for _, cell in cells):
            raise InputError(
                f"{path}:{marked[0][0]}: the {name} in {marked[0][1]} may be a decimal one, or "
                "group thousands. Write the numbers without grouping"
            )


def read_table(path: Path, places: Sequence[int]) -> Table:
    """The columns at these places, from 1. Titles, headers and comments are passed over.

    A line that is left out in whole or in part is named in a warning, if it follows the first row
    or resembles one.
    """
    texts = re.split(r"\r\n|\r|\n", decoded(path.read_bytes()).translate(PLAIN))
    try:
        separator = find_separator(texts[:: 1 + len(texts) // MOST_SURVEYED])
        lines = [Line(number, split(text, separator)) for number, text in enumerate(texts, 1)]
    except csv.Error as error:
        raise InputError(f"{path} is not a text table: {error}") from error
    lines = [line for line in lines if any(line.cells) and line.cells[0][:1] not in ("%", "!")]
    if separator == "\t" and tabs_only_align(lines):
        lines = [Line(line.number, list(filter(None, line.cells))) for line in lines]
    rows = [line for line in lines if is_data(line, places)]
    warnings = []
    size = count_numbers if separator == " " else len
    sizes = Counter(size(row.cells) for row in rows)
    usual = max(sizes, key=lambda each: (sizes[each], each), default=0)
    if separator == " ":  # A missing cell would shift those after it.
        rows = [row for row in rows if len(row.cells) >= usual]
    if longer := [row.number for row in rows if size(row.cells) > usual]:
        warnings.append(
            f"{path}: most rows have {usual} cells, but there are more in {listed(longer)}. "
            "Check that the columns are not shifted"
        )
    if not rows:
        raise InputError(f"{path} has no rows with numbers in columns {list(places)}")
    width = max(len(row.cells) for row in rows)
    if max(places) > width:
        raise InputError(f"{path} has {width} columns of numbers, not {max(places)}")
    check_decimal_marks(path, rows, places)
    columns = [
        [to_number("".join(row.cells[place - 1 : place])) for row in rows] for place in places
    ]
    taken = {row.number for row in rows}
    if skipped := [
        line.number
        for line in lines
        if line.number not in taken and (line.number > rows[0].number or resembles_row(line, width))
    ]:
        warnings.append(f"{path}: skipped {listed(skipped)}, for want of a whole row of numbers")
    for place, values in dict(zip(places, columns)).items():
        gaps = [row.number for row, value in zip(rows, values) if math.isnan(value)]
        if len(gaps) == len(rows):
            raise InputError(f"{path} has no numbers in column {place}")
        if gaps:
            warnings.append(f"{path}: skipped {listed(gaps)} of column {place}: it has no number")
    return Table(columns, warnings)
