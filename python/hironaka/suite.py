"""Python's inputs as the text of a suite (docs/suites.md)."""

from __future__ import annotations

import json
import operator
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

from .inputs import translate
from .program import BadInput, value_text, with_decimal_seconds

MOST_CASES = 100_000
# Their values are the user's text, which a row carries so that no template reads it.
TEXT_OPTIONS = ("vars", "ambient", "boundary", "field", "at")
# The names of such cells start with this. They are no parameters of the family.
CELL_PREFIX = "input_"
# A label may name these. Any other name in a label is a mere parameter, and sets no flag.
FLAGS_AND_PARAMETERS = ("char", "engine", "goal", "mu", "seed", "variant")


def _toml(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_toml(key)} = {_toml(value[key])}" for key in value) + "}"
    if isinstance(value, list | tuple | range):
        return "[" + ", ".join(map(_toml, value)) + "]"
    if isinstance(value, bool | float):
        return str(value).lower()
    if hasattr(value, "__index__"):
        return str(operator.index(value))
    return json.dumps(value_text(value), ensure_ascii=False).replace("\x7f", r"\u007f")


def _numbered(inputs: Any) -> list[tuple[int, Any]]:
    if isinstance(inputs, str) or not isinstance(inputs, Iterable):
        return [(1, inputs)]
    cases = []
    items = inputs.items() if isinstance(inputs, Mapping) else inputs
    for place, item in enumerate(islice(items, MOST_CASES + 1), 1):
        if isinstance(item, tuple) and len(item) == 2 and hasattr(item[0], "__index__"):
            try:
                cases.append((operator.index(item[0]), item[1]))
                continue
            except TypeError:  # Sage's polynomials have __index__, and refuse it
                pass
        if isinstance(inputs, Mapping):
            raise BadInput(f"a value of the parameter is an integer, not {item[0]!r}")
        cases.append((place, item))
    if not 0 < len(cases) <= MOST_CASES:
        raise BadInput(f"a family has from 1 to {MOST_CASES:,} inputs")
    return cases


def _family(name: str, inputs: Any, parameter: str, options: Mapping[str, object]) -> list[str]:
    rows: list[dict[str, object]] = []
    for value, ideal in _numbered(inputs):
        text, flags = translate(ideal, options)
        cells = {"ideal": text, "label": f"{name} {parameter}={value}"}
        for flag in flags:
            if flag in TEXT_OPTIONS or flag not in options:
                cells[flag] = value_text(flags[flag])
        rows.append({parameter: value, **{CELL_PREFIX + key: cells[key] for key in cells}})
    used = dict.fromkeys(cell for row in rows for cell in row if cell != parameter)
    for row in rows:
        if CELL_PREFIX + "vars" in used:
            row.setdefault(CELL_PREFIX + "vars", "")
        if len(row) <= len(used):
            raise BadInput(f"the inputs of the family {name!r} differ in their kind of field")
    keys: dict[str, Any] = {"name": name, "axis": parameter, **options}
    keys |= {cell.removeprefix(CELL_PREFIX): f"{{{cell}}}" for cell in used}
    for flag in [key for key, value in keys.items() if isinstance(value, list | tuple | range)]:
        varied = flag
        if flag not in FLAGS_AND_PARAMETERS:
            varied = f"with_{flag}"
            keys[varied] = [_toml(value).strip('"') for value in keys[flag]]
            keys[flag] = f"{{{varied}}}"
        keys["label"] += f" {flag}={{{varied}}}"
    lines = [f"{_toml(key)} = {_toml(value)}" for key, value in keys.items()]
    return ["[[family]]", *lines, "rows = [", *(_toml(row) + "," for row in rows), "]"]


def suite_text(inputs: Any, name: str, parameter: str, options: Mapping[str, object]) -> str:
    """A dictionary whose keys are all text holds several families, by name."""
    given = {
        key: value for key, value in with_decimal_seconds(options).items() if value is not None
    }
    is_several = isinstance(inputs, Mapping) and inputs and all(type(key) is str for key in inputs)
    lines = [f"name = {_toml(name)}"]
    if "claims" in given:
        lines.append(f"claims = {_toml(given.pop('claims'))}")
    for family, members in (inputs if is_several else {name: inputs}).items():
        lines += _family(family, members, parameter, given)
    return "\n".join(lines) + "\n"
