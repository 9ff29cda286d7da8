"""One HTML file that holds its own tables and figures."""
import base64
import re
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path

from tools.plot.figures import Figures

STYLE = """
body { font: 15px/1.4 system-ui, sans-serif; margin: 2em auto; max-width: 1440px; padding: 0 1em }
img { max-width: 100%; width: 700px }
.table { overflow-x: auto; margin: 1em 0 }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: 13px }
th, td { border-bottom: 1px solid #ddd; padding: 3px 10px; text-align: left }
pre { background: #f6f6f6; padding: 1em; overflow-x: auto }
"""


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    def line(tag: str, cells: Sequence[object]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(str(cell))}</{tag}>" for cell in cells) + "</tr>\n"

    return (
        '<div class="table"><table>\n'
        + line("th", header)
        + "".join(line("td", row) for row in rows)
        + "</table></div>"
    )


def preformatted(text: str) -> str:
    return f"<pre>{escape(text)}</pre>"


def images(figures: Figures, folder: Path) -> str:
    """Saves each figure as a PNG, and returns them all embedded."""
    folder.mkdir(parents=True, exist_ok=True)
    parts = []
    taken: set[str] = set()
    for name, figure in figures:
        stem = re.sub(r"[^\w.+-]", "_", name)
        while stem in taken:
            stem += "_"
        taken.add(stem)
        path = folder / f"{stem}.png"
        figure.savefig(path, dpi=120, bbox_inches="tight" if name.startswith("field") else None)
        data = base64.b64encode(path.read_bytes()).decode()
        parts.append(f'<img alt="{escape(name)}" src="data:image/png;base64,{data}">')
    return "\n".join(parts)


def write(path: Path, title: str, parts: Iterable[str]) -> None:
    path.write_text(
        "\n".join(
            [
                '<!DOCTYPE html><html lang="en"><meta charset="utf-8">',
                '<meta name="viewport" content="width=device-width, initial-scale=1">',
                f"<title>{escape(title)}</title><style>{STYLE}</style><h1>{escape(title)}</h1>",
                *parts,
                "</html>\n",
            ]
        ),
        encoding="utf-8",
    )
