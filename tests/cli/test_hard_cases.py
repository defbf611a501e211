"""Singular's own test inputs and the hard ones, through the program, against theory and `check`."""

import csv
import json
import os
import subprocess
from pathlib import Path

import pytest

CASES = Path(__file__).parent.parent / "cases"


def table(name):
    lines = (CASES / name).read_text().splitlines()
    return list(csv.DictReader((line for line in lines if line[0] != "#"), delimiter="\t"))


def program(*arguments):
    command = [os.environ["HIRONAKA"], *map(str, arguments), "--time-limit", "60"]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.mark.parametrize("row", table("hard.tsv"), ids=lambda row: row["ideal"])
def test_hard_input(row, tmp_path):
    out = tmp_path / "run.json"
    program("resolve", row["ideal"], *row["flags"].split(), "--out", out)
    record = json.loads(out.read_text())
    expected = {"status": "resolved"} | dict(pair.split("=") for pair in row["expected"].split())
    assert {key: str(record[key]) for key in expected} == expected
    if record["status"] == "resolved":
        checked = program("check", out)
        assert checked.returncode == 0, checked.stdout + checked.stderr


@pytest.mark.parametrize("goal", ["embedded", "snc"])
def test_known_thresholds_of_singulars_suite(goal):
    rows = [row for row in table("singular-suite.tsv") if row["lct"]]
    found = {}
    for row in rows:
        run = program("resolve", row["ideal"], "--vars", row["variables"], "--goal", goal, "--json")
        found[row["name"]] = json.loads(run.stdout)["lct"]
    assert found == {row["name"]: row["lct"] for row in rows}
