"""Writes a C-grid for turbulent flow around a NACA 0012 of chord 1, as a Plot3D file.

The airfoil has the shape that NASA's Turbulence Modeling Resource gives it. Each element is a block of
4 by 4 cells, so a case reads the file with `agglomerate: 4`.
"""

import argparse
import cmath
import math
import pathlib

CELLS = 4  # Along each side of an element.
NOSE = 0.008  # The focus of the parabolic coordinates, which lies inside the nose.
SPREAD = 0.002  # What each layer gains in thickness, for a unit of length along the wake.


def half_thickness(x: float) -> float:
    tail = x * (-0.127125232 + x * (-0.357907906 + x * (0.291984971 - 0.105174606 * x)))
    return 0.594689181 * (0.298222773 * math.sqrt(x) + tail) if x < 1 else 0


def graded(first: float, total: float, elements: int) -> list[float]:
    """The places of the points along elements that grow by one ratio from the length `first`."""
    ratio = 2.0
    for _ in range(200):
        ratio = (1 + total / first * (ratio - 1)) ** (1 / elements)
    return [first * (ratio ** (i / CELLS) - 1) / (ratio - 1) for i in range(CELLS * elements + 1)]


def upper_half(options: argparse.Namespace) -> list[list[complex]]:
    """The grid's lines that leave the upper side and the wake, from the nose onwards."""
    shares = [i / (CELLS * options.side) for i in range(CELLS * options.side)]
    # The root of x is a cubic in the share, with these slopes at the nose and at the trailing edge.
    start, end = 0.35, 0.3 * options.tail * options.side
    places = [
        (u * u * (3 - 2 * u) + start * u * (1 - u) ** 2 - end * u * u * (1 - u)) ** 2
        for u in shares
    ]
    places += [1 + x for x in graded(options.tail, options.reach, options.wake)]
    heights = graded(options.first / 2, math.sqrt(options.reach), options.layers)
    lines = []
    for x in places:
        foot = cmath.sqrt(complex(x - NOSE, half_thickness(x)))
        gain = SPREAD * max(x - 1, 0) / (2 * math.sqrt(max(x, 1))) / CELLS
        lines.append(
            [NOSE + (foot + 1j * (height + gain * j)) ** 2 for j, height in enumerate(heights)]
        )
    return lines


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter
    )
    parser.add_argument(
        "--out",
        type=pathlib.Path,
        default=pathlib.Path(__file__).with_suffix(".p2d"),
        help="the file",
    )
    parser.add_argument(
        "--side", type=int, default=16, help="elements along each side of the airfoil"
    )
    parser.add_argument("--wake", type=int, default=10, help="elements along the wake")
    parser.add_argument(
        "--layers", type=int, default=18, help="elements from the airfoil to the far field"
    )
    parser.add_argument(
        "--first", type=float, default=3e-5, help="the first layer's thickness at the trailing edge"
    )
    parser.add_argument(
        "--tail", type=float, default=0.005, help="the length of the wake's first element"
    )
    parser.add_argument("--reach", type=float, default=500, help="the distance to the far field")
    options = parser.parse_args()

    upper = upper_half(options)
    lines = [[point.conjugate() for point in line] for line in upper[:0:-1]] + upper
    points = [point for row in zip(*lines) for point in row]
    numbers = [point.real for point in points] + [point.imag for point in points]
    options.out.write_text(
        f"1\n{len(lines)} {len(lines[0])}\n" + "".join(f"{number!r}\n" for number in numbers)
    )


if __name__ == "__main__":
    main()
