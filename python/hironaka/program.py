"""Finds the program and runs it. No text ever passes through a shell."""

from __future__ import annotations

import json
import os
import shutil
import signal
import subprocess
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from .exact import spelt

EXIT_BAD_INPUT = 2
EXITS_WITH_ANSWER = (0, 1, 3)  # done, a claim or check failed, and stopped by a limit
SECONDS_TO_STOP = 3
SECONDS_FLAGS = ("time_limit", "cpu_limit")
REPEATED_FLAGS = ("claim", "dual")
HOW_TO_GET_IT = (
    "Install its Debian package, or build it in a checkout with `scripts/run --version`. "
    "Then put it on the PATH, or name the file in the environment variable HIRONAKA."
)


class Error(Exception):
    """Whatever this package raises."""


class BadInput(Error, ValueError):
    """An ideal, option, suite or record was refused. The text is the program's message."""


class ProgramMissing(Error):
    """The program `hironaka` is not installed, or cannot be started."""


class Crashed(Error):
    """The program died, or found a bug in itself."""


def find_program() -> Path:
    """$HIRONAKA, or else the program that came with this package, or else the one on the PATH."""
    if named := os.environ.get("HIRONAKA"):
        if found := shutil.which(named):
            return Path(found).absolute()
        raise ProgramMissing(f"HIRONAKA names {named!r}, which is no program. {HOW_TO_GET_IT}")
    above = Path(__file__).resolve().parents[1].parent
    candidates = []
    if above.name == "hironaka" and above.parent.name == "share":
        candidates.append(above.parent.parent / "bin" / "hironaka")
    if (above / "CMakeLists.txt").is_file():
        candidates.append(Path(os.environ.get("HIRONAKA_BUILD", above / "build")) / "hironaka")
    for candidate in (*map(str, candidates), "hironaka"):
        if found := shutil.which(candidate):
            return Path(found).absolute()
    raise ProgramMissing(
        f"This package drives the program `hironaka`, which is missing. {HOW_TO_GET_IT}"
    )


def is_sage_vector(value: object) -> bool:
    return hasattr(value, "is_vector")


def with_decimal_seconds(options: Mapping[str, Any]) -> dict[str, Any]:
    """In Sage, 1/2 is a fraction, and the program takes seconds as decimals."""
    return {
        name: float(value) if name in SECONDS_FLAGS and _is_fraction(value) else value
        for name, value in options.items()
    }


def _is_fraction(value: object) -> bool:
    return hasattr(value, "denominator") and "/" in str(value)


def value_text(value: Any) -> str:
    """A list becomes `a,b`, and a dictionary `a=1,b=2`."""
    if isinstance(value, Mapping):
        return ",".join(f"{key}={value_text(item)}" for key, item in value.items())
    if isinstance(value, list | tuple | range) or is_sage_vector(value):
        return ",".join(map(value_text, value))
    return os.fspath(value) if isinstance(value, os.PathLike) else spelt(value)


def flags_of(options: Mapping[str, object]) -> list[str]:
    """The program judges names and values, so that each of its flags is a keyword here."""
    flags = []
    for name, value in with_decimal_seconds(options).items():
        flag = "--" + name.replace("_", "-")
        if value is True:
            flags.append(flag)
        elif name in REPEATED_FLAGS and isinstance(value, list | tuple):
            flags += [f"{flag}={value_text(item)}" for item in value]
        elif value is not None and value is not False:
            flags.append(f"{flag}={value_text(value)}")
    return flags


def _stop(child: subprocess.Popen[bytes]) -> None:
    """The program ends its own workers when asked, and they die with it when it is killed."""
    try:
        child.terminate()
        child.communicate(timeout=SECONDS_TO_STOP)
    except (subprocess.TimeoutExpired, ValueError):
        pass
    finally:
        child.kill()
        child.wait()


def output_of(
    command: str, positionals: Iterable[object], options: Mapping[str, object], text: str = ""
) -> bytes:
    """What the command prints, with `text` as its standard input."""
    program = find_program()
    words = [str(program), command, *flags_of(options), "--", *map(value_text, positionals)]
    pipe = subprocess.PIPE
    try:
        given = text.encode()
        child = subprocess.Popen(words, stdin=pipe, stdout=pipe, stderr=pipe)
    except ValueError as error:
        raise BadInput(f"this text cannot be given to the program: {error}") from None
    except OSError as error:
        raise ProgramMissing(f"{program} cannot be started: {error.strerror}") from None
    with child:
        try:
            output, errors = child.communicate(given)
        except BaseException:
            _stop(child)
            raise
    message = errors.decode(errors="replace").strip().removeprefix("hironaka: ")
    if child.returncode == EXIT_BAD_INPUT:
        raise BadInput(message.removeprefix("error: ").removeprefix("standard input, "))
    if child.returncode < 0:
        raise Crashed(f"the program died: {signal.strsignal(-child.returncode)}. {message}".strip())
    if child.returncode not in EXITS_WITH_ANSWER or (child.returncode and not output):
        raise Crashed(message or f"the program ended with exit code {child.returncode}")
    if message and (options.get("verbose") or options.get("log_level")):
        print(message)
    return output


def answer_of(
    command: str, positionals: Iterable[object], options: Mapping[str, object], text: str = ""
) -> dict[str, Any]:
    """The object that the command prints with --json."""
    output = output_of(command, positionals, {**options, "json": True}, text)
    try:
        answer: dict[str, Any] = json.loads(output)
    except ValueError:
        raise Crashed(f"the program printed no JSON, but {output[:200]!r}") from None
    return answer
