"""Sweeps as a user runs them: interrupted, resumed, split and merged."""

import contextlib
import json
import os
import pty
import random
import resource
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest

PROGRAM = Path(os.environ.get("RELTHUE", Path(__file__).parents[2] / "build" / "relthue")).resolve()
MPIRUN = ["mpirun", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none", "-n", "2"]
# Open MPI does not free all that it allocates.
MPI_ENVIRONMENT = os.environ | {"ASAN_OPTIONS": os.getenv("ASAN_OPTIONS", "") + ":detect_leaks=0"}
needs_mpi = pytest.mark.skipif(
    not shutil.which("mpirun") or not PROGRAM.with_name("relthue-mpi.so").exists(),
    reason="needs mpirun and a build with MPI",
)


def binomial(last, out, *more, program=PROGRAM):
    family = ["X^4 - m*Y^4 = ±1", "--for", f"m=2..{last}", "--bound", "1e500"]
    return [program, "sweep", *family, "--out", out, *more]


def run(command, status=0, **options):
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, **options)
    assert done.returncode == status, done.stderr
    return done


def members(text):
    return [line for line in map(json.loads, text.splitlines()) if "parameters" in line]


def closing(path):
    """The last line of a file that may be in the middle of a write."""
    with contextlib.suppress(OSError, IndexError, ValueError):
        return json.loads(path.read_bytes().splitlines()[-1])
    return {}


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


@contextlib.contextmanager
def running(command, path, **options):
    """Starts a sweep, and gives its process once the file shows new work."""
    before = closing(path).get("done", 0)
    with subprocess.Popen(command, **options) as process:
        try:
            wait_until(lambda: closing(path).get("done", 0) > before or process.poll() is not None)
            assert process.poll() is None
            yield process
        finally:
            process.terminate()


def assert_is_a_true_beginning(path, tmp_path, *more):
    """The members of an unfinished file are those of a short sweep that was left in peace."""
    short = tmp_path / "short.jsonl"
    assert closing(path)["finished"] is False
    run(binomial(closing(path)["done"] + 1, short, *more))
    assert path.read_bytes().splitlines()[1:-1] == short.read_bytes().splitlines()[1:-1]


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.jsonl"


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    """The file for m = 2..1000."""
    path = tmp_path_factory.mktemp("sweep") / "whole.jsonl"
    run(binomial(1000, path, "--threads", "1"))
    return path.read_bytes()


def test_lists_what_a_direct_search_finds(out):
    summary = run(binomial(2000, out, "--nontrivial")).stdout
    found = {
        (line["parameters"]["m"], int(point["X"]), int(point["Y"]))
        for line in members(out.read_text())
        for point in line["solutions"]
    }
    near = ((m, round(m**0.25 * y), y) for m in range(2, 2001) for y in range(1, 100))
    expected = {(m, x, y) for m, x, y in near if abs(x**4 - m * y**4) == 1}
    assert {(m, x, y) for m, x, y in found if x > 0 and y > 0} == expected
    m, x, y = max(expected, key=lambda solution: (solution[1], -solution[0]))
    assert summary.startswith("1999 equations\n")
    assert f" {len(expected)} with 6 solutions\n" in summary
    assert f'Largest: {{"X": "{x}", "Y": "{y}"}} at m = {m}\n' in summary


def test_bad_members_get_a_line_and_standard_output_stays_json():
    family = ["X^3 - m*Y^3 = 1", "--field", "t^2 + d", "--for", "d=-1,1", "--for", "m=[2,0]"]
    done = run([PROGRAM, "sweep", *family, "--nontrivial"])
    assert [(*line["parameters"].values(), "error" in line) for line in members(done.stdout)] == [
        (-1, 2, True),
        (-1, 0, True),
        (1, 2, False),
        (1, 0, True),
    ]
    assert "3 with an error" in done.stderr


@pytest.mark.parametrize(
    "more", [["--shard", "0/2"], ["--shard", "3/2"], ["--shard", "2"], ["--for", "k=1..2"]]
)
def test_bad_input_creates_no_file(out, more):
    assert run(binomial(10, out, *more), status=2).stderr.startswith("relthue: ")
    assert not out.exists()


def test_resumes_a_file_cut_at_random_bytes(out, whole):
    choose = random.Random(1)
    for size in [len(whole), *choose.sample(range(len(whole)), 8)]:
        out.write_bytes(whole[:size])
        run(binomial(1000, out, "--threads", str(choose.randint(1, 5))))
        assert out.read_bytes() == whole, size


@pytest.mark.parametrize("more", [[], ["--nontrivial"]])
def test_resumes_after_kill_and_ctrl_c(out, tmp_path, more):
    command = binomial("10^9", out, "--threads", "2", *more)
    for number, status in [(signal.SIGKILL, -9), (signal.SIGKILL, -9), (signal.SIGINT, 130)]:
        with running(command, out) as process:
            process.send_signal(number)
            assert process.wait() == status
    assert_is_a_true_beginning(out, tmp_path, *more)


def test_resumes_after_a_full_disk(out, whole):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (len(whole) - 100,) * 2)

    out.write_bytes(whole[: len(whole) // 2])
    assert "cannot write" in run(binomial(1000, out), status=1, preexec_fn=limit).stderr
    assert closing(out)["done"] > 400
    assert "from an earlier run" in run(binomial(1000, out)).stdout
    assert out.read_bytes() == whole


def test_refuses_the_file_of_another_sweep(out, whole):
    out.write_bytes(whole)
    for command in [binomial(999, out), binomial(1000, out, "--nontrivial")]:
        assert "belongs to another sweep" in run(command, status=2).stderr
    assert out.read_bytes() == whole


def test_refuses_a_file_that_is_being_written(out):
    command = binomial("10^9", out, "--nontrivial", "--threads", "1")
    with running(command, out):
        assert "another process is writing" in run(command, status=2).stderr


def test_draws_the_rate_and_the_time_left_on_a_terminal(out):
    ours, theirs = pty.openpty()
    command = binomial("10^9", out, "--nontrivial", "--threads", "1")
    with running(command, out, stderr=theirs, env=os.environ | {"TERM": "xterm"}):
        os.close(theirs)
        shown = b""
        while b"%" not in shown or not shown.endswith(b"\033[K"):
            shown += os.read(ours, 1000)
    os.close(ours)
    assert b" left " in shown and b" equations/s" in shown


def test_merges_shards_and_notices_a_missing_one(out, tmp_path, whole):
    parts = [tmp_path / f"part-{k}.jsonl" for k in (1, 2, 3)]
    for k, part in enumerate(parts, 1):
        run(binomial(1000, part, "--shard", f"{k}/3"))
    refused = run([PROGRAM, "merge", parts[0], parts[2], "--out", out], status=2)
    assert "shard 2/3 is missing" in refused.stderr
    assert not out.exists()
    run([PROGRAM, "merge", *reversed(parts), "--out", out])
    assert out.read_bytes() == whole


def test_merge_calls_generators_by_their_name(out):
    summary = run([PROGRAM, "generators", "x^3 - m", "--for", "m=2..9", "--out", out]).stdout
    assert " generators listed" in summary
    assert run([PROGRAM, "merge", out]).stderr == summary


def test_refuses_to_run_as_a_rank_without_mpi(out, tmp_path):
    alone = shutil.copy(PROGRAM, tmp_path)
    rank = os.environ | {"OMPI_COMM_WORLD_SIZE": "2"}
    assert "without MPI" in run(binomial(10, out, program=alone), status=2, env=rank).stderr
    assert not out.exists()
    run(binomial(10, out, program=alone))


@needs_mpi
def test_ranks_finish_one_file(out, whole):
    out.write_bytes(whole[:5000])
    summary = run(MPIRUN + binomial(1000, out), env=MPI_ENVIRONMENT).stdout
    assert summary.count("999 equations") == 1
    assert out.read_bytes() == whole


@needs_mpi
def test_ranks_resume_after_one_is_killed(out, tmp_path):
    # Each rank notes its process id, and then becomes the command.
    note = ["sh", "-c", 'echo $$ > "$0/rank-$OMPI_COMM_WORLD_RANK"; exec "$@"', tmp_path]
    for rank in (0, 1):
        with running(MPIRUN + note + binomial("10^9", out), out, env=MPI_ENVIRONMENT) as job:
            os.kill(int((tmp_path / f"rank-{rank}").read_text()), signal.SIGKILL)
            assert job.wait() != 0
    with running(binomial("10^9", out), out) as process:
        process.send_signal(signal.SIGINT)
        process.wait()
    assert_is_a_true_beginning(out, tmp_path)
