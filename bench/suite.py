#!/usr/bin/env python3
"""Counts the programs that `aps test` runs in a second on two cores, against a loop of `aps run`.

The suite is made of generated programs, all different. The median elapsed time counts.
"""

import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from process_cost import Command, Times, times_of

PROGRAMS: int = 400
SIZE: int = 30
TARGET: int = 300
LOOP: str = 'for file in "$1"/*.aps; do "$0" run "$file" >/dev/null 2>&1; done; true'


def write_suite(aps: Path, folder: Path) -> None:
    for seed in range(PROGRAMS):
        generate: Command = [aps, "gen", "--seed", str(seed), "--size", str(SIZE)]
        (folder / f"{seed}.aps").write_bytes(subprocess.check_output(generate))
    subprocess.run([aps, "test", "--update", folder], stdout=subprocess.DEVNULL, check=True)


def measure(aps: Path, folder: Path, runs: int) -> dict[str, list[Times]]:
    passed = f"{PROGRAMS} passed, 0 failed\n".encode()
    test: Command = [aps, "test", "--jobs", "2", folder]
    return {
        "a loop of aps run": [times_of(["sh", "-c", LOOP, aps, folder], b"")],
        "aps test --jobs 2": [times_of(test, passed) for _ in range(runs)],
    }


def report(aps: Path, runs: int) -> None:
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(cores)[:2])
    try:
        with tempfile.TemporaryDirectory() as folder:
            write_suite(aps, Path(folder))
            rows = measure(aps, Path(folder), runs)
    finally:
        os.sched_setaffinity(0, cores)
    print(f"{'suite':<24}{'programs/s':>12}{'ratio':>8}{'CPU ms each':>14}")
    rates: list[float] = []
    for name, turns in rows.items():
        rates.append(PROGRAMS / statistics.median(turn.elapsed for turn in turns))
        each = statistics.median(turn.processor for turn in turns) * 1000 / PROGRAMS
        print(f"{name:<24}{rates[-1]:>12.0f}{rates[-1] / rates[0]:>8.2f}{each:>14.2f}")
    print(f"target of {TARGET} programs/s: {'met' if rates[-1] >= TARGET else 'missed'}")


if __name__ == "__main__":
    report(Path(sys.argv[1] if len(sys.argv) > 1 else "build/aps").resolve(), 3)
