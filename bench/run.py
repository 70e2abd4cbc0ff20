#!/usr/bin/env python3
"""Times each kernel, built by aps, against the same in plain C at clang -O2.

A kernel is three files of kernels/: NAME.aps, NAME.c and NAME.expected. The output of every run
is checked. The two programs take turns, and the best time of each counts.
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

BENCH: Path = Path(__file__).resolve().parent
KERNELS: Path = BENCH / "kernels"


class WrongResult(Exception):
    """A program did not print what its kernel expects."""


def seconds_to_run(executable: Path, expected: bytes) -> float:
    start = time.perf_counter()
    output = subprocess.run([executable], stdout=subprocess.PIPE, check=True).stdout
    elapsed = time.perf_counter() - start
    if output != expected:
        raise WrongResult(f"{executable.name} printed {output[:80]!r}, not {expected[:80]!r}")
    return elapsed


def measure(name: str, options: argparse.Namespace, folder: Path) -> tuple[float, float]:
    """The best times of a kernel, in APS and in C."""
    from_aps, from_c = folder / f"{name}-aps", folder / f"{name}-c"
    subprocess.run([options.aps, "build", KERNELS / f"{name}.aps", "-o", from_aps], check=True)
    subprocess.run([options.cc, "-O2", KERNELS / f"{name}.c", "-o", from_c], check=True)
    expected = (KERNELS / f"{name}.expected").read_bytes()
    turns = [
        (seconds_to_run(from_aps, expected), seconds_to_run(from_c, expected))
        for _ in range(options.runs)
    ]
    return min(aps for aps, _ in turns), min(c for _, c in turns)


def parse_options() -> argparse.Namespace:
    known = sorted(path.stem for path in KERNELS.glob("*.aps"))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kernels", nargs="*", default=known, help=f"of: {', '.join(known)}")
    parser.add_argument("--aps", default=BENCH.parent / "build" / "aps", help="the aps to measure")
    parser.add_argument("--cc", default="clang-19", help="the C compiler")
    parser.add_argument("--runs", type=int, default=5, help="turns for each program")
    options = parser.parse_args()
    if unknown := set(options.kernels) - set(known):
        parser.error(f"no such kernel: {', '.join(sorted(unknown))}")
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    return options


def main() -> None:
    options = parse_options()
    ratios: list[float] = []
    print(f"{'kernel':<16}{'APS, ms':>10}{'C, ms':>10}{'ratio':>8}")
    with tempfile.TemporaryDirectory() as folder:
        for name in options.kernels:
            aps, c = measure(name, options, Path(folder))
            ratios.append(aps / c)
            print(f"{name:<16}{aps * 1000:>10.1f}{c * 1000:>10.1f}{aps / c:>8.2f}")
    print(f"{'geometric mean':<36}{statistics.geometric_mean(ratios):>8.2f}")


if __name__ == "__main__":
    try:
        main()
    except (WrongResult, OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"bench: {error}")
