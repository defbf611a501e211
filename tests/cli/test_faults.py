"""Limits, signals, and files or pipes that fail."""

import json
import os
import resource
import signal
import time
from pathlib import Path

import pytest

# Far beyond reach: it keeps the engine busy for as long as any test waits. Its first node opens at
# once, so a stopped run has a tree however slow the machine is.
ENDLESS = "x^7+y^9+z^11+w^13+v^17+u^19"


def wait_until(condition):
    deadline = time.monotonic() + 30
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return value


def process_facts(process_id):
    """The fields of /proc/ID/stat from the state on; none if the process is gone."""
    try:
        return Path(f"/proc/{process_id}/stat").read_text().rpartition(")")[2].split()
    except (FileNotFoundError, ProcessLookupError):
        return []


def busy_worker_of(process):
    """The id of the child that computes, once it has done so for a while."""

    def find():
        for name in filter(str.isdigit, os.listdir("/proc")):
            facts = process_facts(name)
            if facts and int(facts[1]) == process.pid and int(facts[11]) >= 10:
                return int(name)
        return None

    return wait_until(find)


@pytest.fixture
def endless(hironaka):
    process = hironaka.start("resolve", ENDLESS, "--out", "run.json", start_new_session=True)
    yield process
    process.kill()
    process.communicate()


def assert_partial(folder, status):
    record = json.loads((folder / "run.json").read_text())
    assert record["status"] == status
    assert record["lct"] is None
    assert record["tree"][0]["exit"] is None
    assert record["chart_tree"]
    assert ("charts" in record) == record["options"]["maps"]


@pytest.mark.parametrize(
    ("flags", "status"),
    [
        (["--time-limit", 0.5], "time-limit"),
        (["--cpu-limit", 0.2], "time-limit"),
        (["--memory-limit", 20], "memory-limit"),
    ],
)
def test_a_limit_leaves_a_partial_record(hironaka, tmp_path, flags, status):
    result = hironaka("resolve", ENDLESS, *flags, "--out", "run.json", expect=3)
    assert "NOT resolved" in result.stdout
    assert_partial(tmp_path, status)


@pytest.mark.parametrize("kind", [resource.RLIMIT_AS, resource.RLIMIT_DATA])
def test_a_failed_allocation_is_a_limit_and_no_crash(hironaka, tmp_path, kind):
    def restrict():
        resource.setrlimit(kind, (150 << 20, 150 << 20))

    many_charts = "x*y^2-3*y*z*w+z*w^2"
    hironaka("resolve", many_charts, "--out", "run.json", expect=3, preexec_fn=restrict)
    assert_partial(tmp_path, "memory-limit")


def test_what_a_time_limit_leaves_passes_check(hironaka, tmp_path):
    hironaka("resolve", ENDLESS, "--cpu-limit", 0.02, "--no-maps", "--out", "run.json", expect=3)
    assert_partial(tmp_path, "time-limit")
    hironaka("check", "run.json")


@pytest.mark.parametrize(
    "mode",
    [
        [ENDLESS, "--merge"],
        [ENDLESS, "--follow", 10**6],
        [ENDLESS, "--at", 0],
        [ENDLESS, "--threads", 2],
        ["y^2-x^999999", "--goal", "piecewise"],
        ["a*b*c*d*e*f*g*h*j*k", "--algorithm", "weighted"],
    ],
)
def test_limits_and_signals_hold_in_each_mode(hironaka, mode):
    record = hironaka.json("resolve", *mode, "--cpu-limit", 0.1, expect=3)
    assert (record["status"], record["lct"]) == ("time-limit", None)
    record = hironaka.json("resolve", *mode, "--max-blowups", 2, expect=3)
    assert (record["status"], record["blowups"]) == ("blowup-limit", 2)
    process = hironaka.start("resolve", *mode, "--json")
    busy_worker_of(process)
    process.terminate()
    assert json.loads(process.communicate()[0])["status"] == "interrupted"


def test_a_limit_of_blowups_is_exact(hironaka):
    assert hironaka.json("resolve", "y^2-x^3", "--max-blowups", 3)["status"] == "resolved"
    record = hironaka.json("resolve", "y^2-x^3", "--max-blowups", 2, expect=3)
    assert (record["status"], record["blowups"]) == ("blowup-limit", 2)
    assert record["lct_at_most"] == "1"  # the divisors so far are (2, 2) and (3, 3)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("send", [os.kill, os.killpg])
def test_a_signal_leaves_a_partial_record(endless, tmp_path, number, send):
    busy_worker_of(endless)
    send(endless.pid, number)
    assert endless.wait(30) == 3
    assert_partial(tmp_path, "interrupted")


@pytest.mark.parametrize(("number", "code"), [(signal.SIGKILL, 3), (signal.SIGUSR1, 70)])
def test_a_killed_or_crashed_worker_leaves_a_partial_record(endless, tmp_path, number, code):
    os.kill(busy_worker_of(endless), number)
    assert endless.wait(30) == code
    assert_partial(tmp_path, "interrupted")


def test_kill_9_keeps_the_earlier_record_and_ends_the_worker(endless, tmp_path):
    (tmp_path / "run.json").write_text("earlier")
    worker = busy_worker_of(endless)
    endless.kill()
    wait_until(lambda: process_facts(worker)[:1] in ([], ["Z"]))
    assert [file.read_text() for file in tmp_path.iterdir()] == ["earlier"]


@pytest.mark.parametrize("out", ["missing/run.json", ".", ""])
def test_an_unwritable_file_is_reported_before_the_work(hironaka, out):
    assert f"cannot write '{out}'" in hironaka("resolve", ENDLESS, "--out", out, expect=2).stderr


def test_the_input_file_is_not_overwritten(hironaka, tmp_path):
    (tmp_path / "cusp.txt").write_text("y^2-x^3")
    hironaka("resolve", "--file", "cusp.txt", "--out", "./cusp.txt", expect=2)
    assert (tmp_path / "cusp.txt").read_text() == "y^2-x^3"


def test_a_write_that_fails_keeps_the_earlier_record_and_shows_the_result(hironaka, tmp_path):
    def allow_small_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))

    (tmp_path / "run.json").write_text("earlier")
    result = hironaka(
        "resolve", "y^2-x^3", "--out", "run.json", preexec_fn=allow_small_files, expect=2
    )
    assert "cannot write 'run.json'" in result.stderr
    assert "5/6" in result.stdout
    assert [file.read_text() for file in tmp_path.iterdir()] == ["earlier"]


def test_a_full_standard_output_is_an_error(hironaka):
    with open("/dev/full", "w") as full:
        process = hironaka.start("resolve", "y^2-x^3", stdout=full)
    assert "No space left" in process.communicate()[1]
    assert process.returncode == 2


def test_a_closed_pipe_ends_quietly_after_the_file_is_written(hironaka, tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    process = hironaka.start("resolve", "y^2-x^3", "--json", "--out", "run.json", stdout=writer)
    os.close(writer)
    assert process.communicate()[1] == ""
    assert json.loads((tmp_path / "run.json").read_text())["status"] == "resolved"


def test_a_newer_record_is_refused_by_name(hironaka, tmp_path):
    (tmp_path / "new.json").write_text('{"format": 2, "status": "resolved"}')
    message = hironaka("export", "new.json", "--format", "dot", expect=2).stderr
    assert "new.json" in message
    assert "format 2" in message


@pytest.mark.parametrize("device", ["/dev/zero", "/dev/urandom"])
@pytest.mark.parametrize(
    "command", [["check"], ["export", "--format", "dot"], ["resolve", "--file"], ["bench"]]
)
def test_an_endless_file_is_refused_without_much_memory(hironaka, command, device):
    def restrict():
        resource.setrlimit(resource.RLIMIT_DATA, (200 << 20, 200 << 20))

    out = ["--out", "folder"] if command == ["bench"] else []
    assert device in hironaka(*command, device, *out, expect=2, preexec_fn=restrict).stderr
