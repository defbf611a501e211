"""The verdict on each claim."""

from __future__ import annotations

from ..data import Claim, Results
from .model import Cell, Column, Table, count_cell


def _verdict_cell(claim: Claim) -> Cell:
    text = claim["verdict"]
    if text == "larger-constant" and claim["constant"]:
        text = "needs {name} ≥ {least}".format(**claim["constant"])
    return Cell(text, "alert" if claim["violated"] else "")


def claim_table(results: Results) -> Table:
    rows = []
    for claim in sorted(results.summary["claims"], key=lambda claim: not claim["checked"]):
        tightest = claim["tightest"]
        rows.append(
            [
                Cell(claim["id"]),
                Cell(claim["statement"]),
                _verdict_cell(claim),
                count_cell(claim["checked"]),
                count_cell(claim["violated"]),
                Cell(tightest["measured"], "measured") if tightest else Cell(),
                Cell(tightest["bound"], "bound") if tightest else Cell(),
            ]
        )
    return Table(
        "claims",
        "The paper's claims, tested on these records, each with its tightest instance. An erratum "
        "is a claim that is known to be false as printed.",
        [
            Column("claim", width=0.13),
            Column("statement", width=0.27),
            Column("verdict", width=0.09),
            Column("checked", True),
            Column("violated", True),
            Column("measured", True, 0.1),
            Column("bound", True, 0.14),
        ],
        rows,
    )


def counterexample_table(results: Results) -> Table:
    return Table(
        "counterexamples",
        "A smallest counterexample to each claim that these records violate.",
        [
            Column("claim"),
            Column("measured", True),
            Column("bound", True, 0.14),
            Column("command", width=0.52),
        ],
        [
            [
                Cell(claim["id"]),
                Cell(example["measured"], "measured"),
                Cell(example["bound"], "bound"),
                Cell(example["command"], "code"),
            ]
            for claim in results.summary["claims"]
            if (example := claim["counterexample"])
        ],
    )
