"""Measures the cost of resolving singularities, by driving the program `hironaka`.

>>> import hironaka
>>> run = hironaka.resolve("y^2 - x^3", goal="snc", time_limit=5)
>>> run.status, run.blowups, run.lct
('resolved', 3, Fraction(5, 6))

A keyword is the program's flag of that name: `time_limit=5` is `--time-limit 5`.
"""

from __future__ import annotations

import importlib
from types import ModuleType
from typing import TYPE_CHECKING

from .commands import (
    Bound,
    Invariants,
    bench,
    bounds,
    compare,
    invariants,
    ladder,
    load,
    profile,
    report,
    resolve,
    validate,
)
from .exact import Magnitude
from .folder import Folder
from .program import BadInput, Crashed, Error, ProgramMissing, find_program
from .run import Run

__version__ = "0.3.0"
__all__ = [
    "BadInput",
    "Bound",
    "Crashed",
    "Error",
    "Folder",
    "Invariants",
    "Magnitude",
    "ProgramMissing",
    "Run",
    "bench",
    "bounds",
    "compare",
    "figures",
    "find_program",
    "invariants",
    "ladder",
    "load",
    "profile",
    "report",
    "resolve",
    "validate",
]

if TYPE_CHECKING:
    from . import figures
else:

    def __getattr__(name: str) -> ModuleType:
        """Importing matplotlib takes longer than most runs, so it waits until it is needed."""
        if name == "figures":
            return importlib.import_module(".figures", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
