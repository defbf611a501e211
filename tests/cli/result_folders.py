"""What the tests of bench, hunt and the workflow share."""

import csv
import time

COSTS = ("seconds", "cpu_seconds", "peak_memory_mib")


def rows(file):
    with open(file, newline="", encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


def without_costs(file):
    return [{key: value for key, value in row.items() if key not in COSTS} for row in rows(file)]


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)
