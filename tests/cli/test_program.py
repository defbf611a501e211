"""What all commands share: usage, help, the manual page and colour."""

import os
import pty
import re
import shlex
import subprocess

import pytest


def command_names(hironaka):
    listing = hironaka("--help").stdout.split("Commands:\n")[1].split("\n\n")[0]
    return re.findall(r"^  (\S+)", listing, re.MULTILINE)


def test_version_is_the_records(hironaka):
    version = hironaka.json("resolve", "x")["version"]
    assert hironaka("--version").stdout == f"hironaka {version}\n"


def test_every_command_has_examples_that_use_only_its_flags(hironaka):
    assert "resolve" in command_names(hironaka)
    for name in command_names(hironaka):
        flags, examples = hironaka(name, "--help").stdout.split("Examples:\n")
        assert f"hironaka {name}" in examples
        for example in examples.splitlines():
            if example.split()[:2] == ["hironaka", name]:
                used = {word for word in shlex.split(example) if word.startswith("--")}
                assert used <= set(flags.split()), example


def test_the_manual_page_is_valid_roff_and_has_every_flag(hironaka):
    page = subprocess.run(
        ["groff", "-k", "-man", "-Tutf8", "-ww", "-P-cbou", "-rLL=200n"],
        input=hironaka("--man").stdout,
        capture_output=True,
        encoding="utf-8",
        check=True,
    )
    assert page.stderr == ""
    for name in command_names(hironaka):
        for flag in re.findall(r"^  (--\S+)", hironaka(name, "--help").stdout, re.MULTILINE):
            assert flag in page.stdout.replace("\N{MINUS SIGN}", "-")


def test_the_documented_flags_are_the_programs(hironaka, root):
    flags = re.findall(r"^  (--\S+)", hironaka("resolve", "--help").stdout, re.MULTILINE)
    table = (root / "docs/resolve.md").read_text().split("## Flags")[1].split("##")[0]
    assert set(re.findall(r"`(--[a-z-]+)", table)) == set(flags)


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ([], "command is missing"),
        (["reslove", "x"], "'reslove'"),
        (["resolve", "x", "--colour"], "'--colour'"),
        (["resolve", "x", "--mu"], "--mu needs a value"),
        (["resolve", "x", "--out", "--json"], "--out needs a value"),
        (["resolve", "x", "--mu", "0"], "--mu"),
        (["resolve", "x", "--mu=1.5"], "'1.5'"),
        (["resolve", "x", "--mu", "2", "--mu", "3"], "more than once"),
        (["resolve", "x", "--json=no"], "takes no value"),
        (["resolve", "x", "--time-limit", "-1"], "--time-limit"),
        (["resolve", "x", "--goal", "smooth"], "embedded, principal"),
        (["resolve", "x^2", "+", "y^3"], "needs quotes"),
        (["resolve", "x", "--file", "ideal.txt"], "not both"),
        (["resolve", "--file", "missing.txt"], "missing.txt"),
        (["resolve", "x^2+*y"], "column 5"),
        (["resolve", "x+w", "--vars", "x,y"], "'w'"),
        (["resolve", "x", "--char", "6"], "prime"),
        (["resolve", "x", "--gluing", "--engine", "literal"], "--engine fast"),
        (["resolve", "x", "--ambient", "y^2-x^3"], "singular"),
    ],
)
def test_bad_usage_is_named(hironaka, arguments, named):
    result = hironaka(*arguments, expect=2)
    assert named in result.stderr
    assert result.stdout == ""


@pytest.mark.parametrize(("no_color", "coloured"), [("", True), ("1", False)])
def test_colour_on_a_terminal_obeys_no_color(hironaka, no_color, coloured):
    reader, terminal = pty.openpty()
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": no_color}
    hironaka.start("resolve", "x+", stderr=terminal, env=environment).communicate()
    shown = os.read(reader, 4096)
    os.close(reader)
    os.close(terminal)
    assert b"error" in shown
    assert (b"\033" in shown) == coloured
