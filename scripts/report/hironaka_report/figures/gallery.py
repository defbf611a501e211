"""Draws figures, on several cores, and writes each as SVG and PDF."""

from __future__ import annotations

import io
import logging
import os
import warnings
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from itertools import repeat
from pathlib import Path

import matplotlib.style

from ..files import write_atomically
from .style import SETTINGS, Drawing
from .svg import minified

MOST_PROCESSES = 4
# Figures whose names depend on the records, so that an earlier report may have left others.
VARYING_FIGURES = ("growth-*", "dual-*")


@dataclass
class Picture:
    name: str
    caption: str
    svg: str


def _publish(drawing: Drawing, folder: Path) -> Picture:
    svg, pdf = io.BytesIO(), io.BytesIO()
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    with matplotlib.style.context(["default", SETTINGS]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", message="Glyph .* missing")
        figure = drawing.draw()
        figure.savefig(svg, format="svg")
        figure.savefig(pdf, format="pdf", metadata={"CreationDate": None})
    picture = Picture(drawing.name, drawing.caption, minified(svg.getvalue(), drawing.name))
    write_atomically(folder / f"{drawing.name}.svg", picture.svg.encode())
    write_atomically(folder / f"{drawing.name}.pdf", pdf.getvalue())
    return picture


def publish(drawings: list[Drawing], folder: Path) -> dict[str, Picture]:
    folder.mkdir(exist_ok=True)
    with ProcessPoolExecutor(min(MOST_PROCESSES, os.cpu_count() or 1)) as pool:
        pictures = {
            picture.name: picture for picture in pool.map(_publish, drawings, repeat(folder))
        }
    for pattern in VARYING_FIGURES:
        for file in folder.glob(pattern):
            if file.suffix in (".svg", ".pdf") and file.stem not in pictures:
                file.unlink()
    return pictures
