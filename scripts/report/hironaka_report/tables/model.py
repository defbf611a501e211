"""A table, before it becomes HTML or LaTeX."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ..data import Magnitude, Run, is_finished
from ..figures.scales import height_of
from ..words import log10, number_text, shortened

LONGEST_CODE = 90


@dataclass
class Cell:
    text: str = ""
    kind: str = ""  # measured, cut-short, derived, bound, fitted, code or alert
    order: float | None = None  # what it sorts by, if not by its text
    latex: str | None = None  # if it is not just the text, escaped
    run: int | None = None  # the place of the run that it opens


@dataclass
class Column:
    heading: str
    is_numeric: bool = False
    width: float | None = None  # in LaTeX, as a share of the line; such a column wraps


@dataclass
class Table:
    name: str
    caption: str
    columns: list[Column]
    rows: list[list[Cell]]


def count_cell(count: int | None) -> Cell:
    return Cell("" if count is None else str(count))


def code_cell(text: str) -> Cell:
    return Cell(shortened(text, LONGEST_CODE), "code")


def measured_cell(run: Run, counter: str) -> Cell:
    value = run["measured"].get(counter)
    if value is None:
        return Cell()
    order = log10(value) if isinstance(value, str) else None
    text = number_text(value)
    if order is not None:
        order = 10 ** min(order, 300)
    if is_finished(run):
        return Cell(text, "measured", order)
    return Cell(f"≥ {text}", "cut-short", float(value) if order is None else order)


def magnitude_cell(magnitude: Magnitude | None, kind: str = "bound") -> Cell:
    if magnitude is None:
        return Cell()
    height = height_of(magnitude)
    latex = f"${magnitude['latex']}$" if "latex" in magnitude else None
    return Cell(magnitude["text"], kind, 99 if math.isnan(height) else round(height, 5), latex)
