"""One HTML file that holds its own tables and figures."""
import base64
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image

from tools.plot.figures import Animation, Figures

STYLE = """
body { font: 15px/1.4 system-ui, sans-serif; margin: 1.5em 2em; color: #1c1c1c }
h2 { border-bottom: 1px solid #ccc; margin-top: 1.4em }
nav a { margin-right: 1.2em }
.grid { display: grid; gap: 1em; align-items: start;
        grid-template-columns: repeat(auto-fill, minmax(min(100%, 440px), 1fr)) }
.grid.large { grid-template-columns: repeat(auto-fill, minmax(min(100%, 600px), 1fr)) }
.omitted { color: #555; font-size: 14px; margin-top: 0.8em }
.grid img { width: 100% }
.tiles { display: flex; flex-wrap: wrap; gap: 1em; margin: 1em 0 }
.tile { flex: 1 1 260px; background: #f2f5f8; border-radius: 6px; padding: 0.8em 1em }
.tile.alarm { background: #fde8e6 }
.warnings { background: #fff3d6; border-left: 6px solid #d98e00; padding: 0.6em 1em; margin: 1em 0 }
.warnings ul, .omitted ul { margin: 0.3em 0 }
.tile b { display: block; font-size: 22px }
.table { overflow-x: auto; margin: 1em 0 }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: 14px }
th, td { border-bottom: 1px solid #ddd; padding: 3px 12px; text-align: left }
pre { background: #f6f6f6; padding: 1em; overflow-x: auto }
"""


@dataclass
class Tile:
    title: str
    headline: str
    lines: Sequence[str]
    alarm: bool = False


def tiles(items: Iterable[Tile]) -> str:
    parts = (
        f'<div class="tile{" alarm" * tile.alarm}">{escape(tile.title)}'
        f"<b>{escape(tile.headline)}</b>{'<br>'.join(map(escape, tile.lines))}</div>"
        for tile in items
    )
    return f'<div class="tiles">{"".join(parts)}</div>'


def listing(title: str, kind: str, texts: Sequence[str]) -> str:
    items = "".join(f"<li>{escape(text)}</li>" for text in texts)
    role = "alert" if kind == "warnings" else "note"
    return f'<div class="{kind}" role="{role}"><b>{title}</b><ul>{items}</ul></div>' * bool(texts)


def paragraph(text: str) -> str:
    return f"<p>{escape(text)}</p>"


def grid(parts: Sequence[str], large: bool = False) -> str:
    """As many to a row as the page has room for."""
    return f'<div class="grid{" large" * large}">\n' + "\n".join(parts) + "</div>" if parts else ""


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


def save_animation(animation: Animation, path: Path) -> None:
    """A GIF that pauses on its last frame. All frames have that one's colours."""
    animation.figure.set_dpi(100)
    canvas = FigureCanvasAgg(animation.figure)
    frames = []
    for frame in range(animation.frames):
        animation.show(frame)
        canvas.draw()
        animation.figure.set_layout_engine("none")
        frames.append(Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB"))
    palette = frames[-1].quantize(method=Image.Quantize.MAXCOVERAGE)
    first, *others = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    # The background, which the corner has, would be slightly grey.
    colours = np.reshape(first.getpalette(), (-1, 3))
    colours[first.getpixel((0, 0))] = 255
    for each in (first, *others):
        each.putpalette(colours.ravel().tolist())
    pause = min(max(4000 // len(frames), 80), 400)
    first.save(
        path, save_all=True, append_images=others, duration=[pause] * len(others) + [1000], loop=0
    )


def images(figures: Figures, folder: Path, large: bool = False) -> str:
    """Saves each figure, and returns them all embedded, above a list of what is not drawn."""
    folder.mkdir(parents=True, exist_ok=True)
    parts, omissions = [], []
    taken: set[str] = set()
    for name, figure in figures:
        if isinstance(figure, str):
            omissions.append(figure)
            continue
        stem = re.sub(r"[^\w.+-]", "_", name)
        while stem in taken:
            stem += "_"
        taken.add(stem)
        kind = "gif" if isinstance(figure, Animation) else "png"
        path = folder / f"{stem}.{kind}"
        if isinstance(figure, Animation):
            save_animation(figure, path)
        else:
            figure.savefig(path, dpi=150 if large else 120)
        data = base64.b64encode(path.read_bytes()).decode()
        parts.append(f'<img alt="{escape(name)}" src="data:image/{kind};base64,{data}">')
    return grid(parts, large) + listing("Not drawn", "omitted", list(dict.fromkeys(omissions)))


def write(
    path: Path, title: str, opening: str, sections: dict[str, str], warned: Sequence[str] = ()
) -> None:
    """The warnings stand under the title. Empty sections are left out."""
    filled = {heading: body for heading, body in sections.items() if body}
    links = "".join(f'<a href="#part{i}">{heading}</a>' for i, heading in enumerate(filled))
    parts = [
        f'<section id="part{i}"><h2>{heading}</h2>\n{body}</section>'
        for i, (heading, body) in enumerate(filled.items())
    ]
    path.write_text(
        "\n".join(
            [
                '<!DOCTYPE html><html lang="en"><meta charset="utf-8">',
                '<meta name="viewport" content="width=device-width, initial-scale=1">',
                f"<title>{escape(title)}</title><style>{STYLE}</style><h1>{escape(title)}</h1>",
                listing("Warnings", "warnings", warned),
                f"<nav>{links}</nav>",
                opening,
                *parts,
                "</html>\n",
            ]
        ),
        encoding="utf-8",
    )
