"""Times each kernel in every engine, against the same in plain C at clang -O2.

A kernel is four files of kernels/: NAME.aps, NAME.c, NAME.py, and its output as NAME.expected or,
if that is long, as NAME.sha256. The output of every run is checked.
"""

import hashlib
import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

FOLDER: Path = Path(__file__).resolve().parent / "kernels"
KERNELS: list[str] = sorted(path.stem for path in FOLDER.glob("*.aps"))
COLUMNS: list[str] = ["built", "jit", "evaluator", "cpython"]
SLOW_COLUMNS: set[str] = {"evaluator", "cpython"}
MEMORY_LIMIT_STATUS: int = 5

Command = list[str | Path]


class WrongResult(Exception):
    """A program did not print what its kernel expects, or its time makes no sense."""


@dataclass(frozen=True)
class Settings:
    kernels: Sequence[str]
    columns: Sequence[str]
    c_compiler: str
    runs: int
    slow_runs: int


@dataclass(frozen=True)
class Outcome:
    output_digest: str
    status: int = 0


@dataclass
class Cost:
    seconds: float = float("inf")
    mebibytes: float = 0.0


def digest(output: bytes) -> str:
    return hashlib.sha256(output).hexdigest()


def expected_digest(kernel: str) -> str:
    text = FOLDER / f"{kernel}.expected"
    if text.exists():
        return digest(text.read_bytes())
    return text.with_suffix(".sha256").read_text().strip()


def processor_seconds(command: Command, expected: Outcome) -> float:
    """The user and system time of one run, which must have the expected outcome."""
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    with tempfile.TemporaryFile() as output:
        errors = None if expected.status == 0 else subprocess.DEVNULL
        process = subprocess.Popen(command, stdout=output, stderr=errors, env=environment)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != expected.status:
            raise subprocess.CalledProcessError(process.returncode, command)
        output.seek(0)
        printed = output.read()
    if digest(printed) != expected.output_digest:
        raise WrongResult(f"wrong output from {' '.join(map(str, command))}: {printed[:80]!r}")
    return float(usage.ru_utime + usage.ru_stime)


def cost_with_memory(command: Command, expected: Outcome, scratch: Path) -> Cost:
    """Runs under GNU time: a child of Python would inherit Python's own peak memory."""
    peak = scratch / "peak"
    seconds = processor_seconds(["time", "-qf", "%M", "-o", peak, *command], expected)
    return Cost(seconds, int(peak.read_text()) / 1024)


def stopping_at_once(source: Path, scratch: Path) -> Path:
    """The same program, whose first command asks for too much memory.

    The optimiser cannot foresee that, so the JIT compiles and loads it all, and runs none of it.
    """
    copy = scratch / source.name
    absurd = "CONST absurd (vec int) (alloc 1000000000000000);"
    copy.write_text(source.read_text().replace("\n[\n", f"\n[ {absurd}\n", 1))
    return copy


def measure(kernel: str, aps: Path, settings: Settings, scratch: Path) -> dict[str, Cost]:
    """The best cost of C and of each column. The programs take turns."""
    source, built, from_c = FOLDER / f"{kernel}.aps", scratch / "built", scratch / "from-c"
    subprocess.run([settings.c_compiler, "-O2", source.with_suffix(".c"), "-o", from_c], check=True)
    if "built" in settings.columns:
        subprocess.run([aps, "build", source, "-o", built], check=True)
    commands: dict[str, Command] = {
        "C": [from_c],
        "built": [built],
        "jit": [aps, "run", "--engine", "jit", source],
        "evaluator": [aps, "run", source],
        "cpython": [sys.executable, source.with_suffix(".py")],
        "compiling": [aps, "run", "--engine", "jit", stopping_at_once(source, scratch)],
    }
    chosen = ["C", *settings.columns, *(["compiling"] if "jit" in settings.columns else [])]
    expected = dict.fromkeys(chosen, Outcome(expected_digest(kernel)))
    expected["compiling"] = Outcome(digest(b""), MEMORY_LIMIT_STATUS)

    costs = {name: cost_with_memory(commands[name], expected[name], scratch) for name in chosen}
    for turn in range(1, max(settings.runs, settings.slow_runs)):
        for name, cost in costs.items():
            if turn < (settings.slow_runs if name in SLOW_COLUMNS else settings.runs):
                cost.seconds = min(cost.seconds, processor_seconds(commands[name], expected[name]))
    if "jit" in costs:
        costs["jit"].seconds -= costs["compiling"].seconds
        if costs["jit"].seconds <= 0:
            raise WrongResult(f"noise hides the JIT's time on {kernel}: give more --runs")
    return costs


def print_row(title: str, cells: Sequence[str]) -> None:
    print(f"| {title:<14} |" + "".join(f" {cell:>9} |" for cell in cells), flush=True)


def print_head(caption: str, columns: Sequence[str]) -> None:
    print(f"{caption}\n")
    print_row("kernel", columns)
    print_row("-" * 14, ["--------:"] * len(columns))


def report(aps: Path, settings: Settings) -> None:
    """Prints two Markdown tables: time as a ratio to C, and peak memory."""
    columns = settings.columns
    costs: dict[str, dict[str, Cost]] = {}
    ratios: list[list[float]] = []
    print_head("Processor time, as a ratio to C", ["C, ms", *columns])
    with tempfile.TemporaryDirectory() as scratch:
        for kernel in settings.kernels:
            cost = costs[kernel] = measure(kernel, aps, settings, Path(scratch))
            ratios.append([cost[column].seconds / cost["C"].seconds for column in columns])
            milliseconds = f"{cost['C'].seconds * 1000:.1f}"
            print_row(kernel, [milliseconds, *(f"{ratio:.2f}" for ratio in ratios[-1])])
    means = [f"{statistics.geometric_mean(column):.2f}" for column in zip(*ratios)]
    print_row("geometric mean", ["", *means])

    print_head("\nPeak resident memory, MiB", ["C", *columns])
    for kernel, cost in costs.items():
        print_row(kernel, [f"{cost[column].mebibytes:.1f}" for column in ["C", *columns]])
