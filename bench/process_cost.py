"""What a whole process costs, for the benchmarks of start-up and of scaling."""

import os
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Times:
    """In seconds. Processor time suffers less than elapsed time does from a busy machine."""

    elapsed: float
    processor: float


def check(command: Command, status: int, output: bytes, expected: bytes) -> None:
    if status != 0 or output != expected:
        words = " ".join(map(str, command))
        raise ChildProcessError(
            f"`{words}` printed {output[:80]!r} with status {status}, not {expected!r} with 0"
        )


def times_of(command: Command, expected: bytes) -> Times:
    start = time.perf_counter()
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        elapsed = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
    check(command, process.returncode, output, expected)
    return Times(elapsed, usage.ru_utime + usage.ru_stime)


def peak_megabytes(command: Command, expected: bytes) -> float:
    """Asks GNU time, because a direct child's peak would count Python's own memory."""
    result = subprocess.run(
        ["time", "--format=%M", *command],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        check=False,
    )
    check(command, result.returncode, result.stdout, expected)
    return int(result.stderr.split()[-1]) * 1024 / 1e6
