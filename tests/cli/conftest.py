"""End-to-end tests run the program named by $HIRONAKA, each in an empty folder of its own."""

import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


class Program:
    """Calling it runs the program and asserts the exit code, unless `expect` is None."""

    def __init__(self, folder):
        self.path = Path(os.environ.get("HIRONAKA", ROOT / "build" / "hironaka")).resolve()
        self.folder = folder

    def __call__(self, *arguments, expect=0, stdin="", timeout=120, **options):
        result = subprocess.run(
            [self.path, *map(str, arguments)],
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            cwd=self.folder,
            timeout=timeout,
            check=False,
            **options,
        )
        assert expect is None or result.returncode == expect, result.stdout[-2000:] + result.stderr
        return result

    def json(self, *arguments, **options):
        """What the command prints with --json."""
        return json.loads(self(*arguments, "--json", **options).stdout)

    def start(self, *arguments, **options):
        """The running process, for tests that interfere with it."""
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        command = [self.path, *map(str, arguments)]
        return subprocess.Popen(command, cwd=self.folder, encoding="utf-8", **options)


@pytest.fixture
def hironaka(tmp_path):
    """The program, working in the test's tmp_path."""
    return Program(tmp_path)


@pytest.fixture(scope="module")
def module_hironaka(tmp_path_factory):
    """The same for fixtures that a whole file shares."""
    return Program(tmp_path_factory.mktemp("shared"))


@pytest.fixture(scope="session")
def root():
    """The top of the source tree."""
    return ROOT
