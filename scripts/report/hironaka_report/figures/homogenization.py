"""What homogenization costs on the literal engine, beside the bounds A and B."""

from __future__ import annotations

from functools import partial
from typing import Any

from matplotlib.figure import Figure

from ..data import Results, Run, Size, is_finished
from ..words import MEANINGS, log10
from . import style
from .bounds import plot_least_bound
from .scales import height_of, use_integers, use_iterated_log, use_log

COUNTERS = ("d", "l", "seconds")


def _draw_counter(axes: Any, pairs: list[tuple[Run, Run]], counter: str) -> None:
    known = [pair for pair in pairs if all(counter in run["measured"] for run in pair)]
    everything = []
    for finished, look in ((True, style.measured()), (False, style.cut_short())):
        chosen = [pair for pair in known if all(map(is_finished, pair)) == finished]
        up = [log10(homogenized["measured"][counter]) for homogenized, _ in chosen]
        across = [log10(plain["measured"][counter]) for _, plain in chosen]
        axes.plot(across, up, **look)
        everything += up + across
    use_log(axes.xaxis, everything)
    use_log(axes.yaxis, everything)
    axes.plot(axes.get_xlim(), axes.get_ylim(), color=style.GREY, lw=0.5, zorder=1)
    axes.set(xlabel="without (Bierstone–Milman)", ylabel="with (Włodarczyk)")


def _draw_bounds(axes: Any, sizes: list[tuple[Size, Size]]) -> None:
    heights = []
    for variable_count in sorted({size["n"] for size, _ in sizes}):
        chosen = [pair for pair in sizes if pair[0]["n"] == variable_count]
        for side, look in enumerate((style.STEP_BOUND, style.BLOWUP_BOUND)):
            points = [
                (float(pair[side]["d"]), height_of(pair[side]["step"]["d"])) for pair in chosen
            ]
            drawn = plot_least_bound(axes, points, look)
            heights += drawn
            if drawn:
                end = (max(x for x, _ in points), max(drawn))
                label = f"{'AB'[side]}, n = {variable_count}"
                place = {"xytext": (3, 0), "textcoords": "offset points", "va": "center"}
                axes.annotate(label, end, color=look["color"], size=6.5, **place)
    use_iterated_log(axes, heights)
    use_integers(axes.xaxis)
    axes.set(xlabel="degree of the input", ylabel="degree of J (iterated log)")
    axes.set_title("(d) bounds: A with, B without")


def _draw(pairs: list[tuple[Run, Run]], sizes: list[tuple[Size, Size]]) -> Figure:
    figure = Figure(figsize=(style.PAGE_WIDTH, 5.4))
    spacing = {"left": 0.1, "right": 0.91, "top": 0.95, "bottom": 0.13, "wspace": 0.35}
    *panels, bounds = figure.subplots(2, 2, gridspec_kw={**spacing, "hspace": 0.42}).flat
    for axes, letter, counter in zip(panels, "abc", COUNTERS, strict=True):
        _draw_counter(axes, pairs, counter)
        axes.set_title(f"({letter}) {MEANINGS[counter]}, measured")
    _draw_bounds(bounds, sizes)
    keys = [
        style.key("both variants finished", style.measured()),
        style.key("one or both cut short: lower bounds", style.cut_short()),
        style.key("equal cost", {"color": style.GREY, "lw": 0.5}),
    ]
    style.legend_below(figure, keys)
    return figure


def homogenization_figure(results: Results) -> list[style.Drawing]:
    pairs = [
        (results.runs[pair["homogenized"]], results.runs[pair["plain"]])
        for pair in results.summary["variant_pairs"]
    ]
    both = [(results.size_of(homogenized), results.size_of(plain)) for homogenized, plain in pairs]
    sizes = [(first, second) for first, second in both if first and second]
    caption = (
        "The literal engine with and without homogenization. Each point is one input; above the "
        "diagonal, homogenization costs more. The last panel has the paper's bounds on the degree "
        "after one step, at the sizes of these inputs."
    )
    return [style.Drawing("homogenization", caption, partial(_draw, pairs, sizes))] if pairs else []
