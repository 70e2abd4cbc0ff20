#!/usr/bin/env python3
"""Measures aps, and prints the tables of docs/performance.md."""

import argparse
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import grading
import kernel_table
import prolog_table
import scaling
import startup
import suite

ROOT: Path = Path(__file__).resolve().parent.parent

SECTIONS: dict[str, Callable[[argparse.Namespace], object]] = {
    "kernels": lambda options: kernel_table.report(options.aps, kernel_settings(options)),
    "startup": lambda options: startup.report(options.aps),
    "scaling": lambda options: scaling.report(options.aps),
    "suite": lambda options: suite.report(options.aps, options.runs),
    "prolog": lambda options: prolog_table.report(options.aps, options.runs),
    "grading": lambda options: grading.report(options.aps, options.cc),
}


def kernel_settings(options: argparse.Namespace) -> kernel_table.Settings:
    return kernel_table.Settings(
        options.kernels, options.columns, options.cc, options.runs, options.slow_runs
    )


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    for flag, names in [
        ("--sections", list(SECTIONS)),
        ("--kernels", kernel_table.KERNELS),
        ("--columns", kernel_table.COLUMNS),
    ]:
        among = f"among {', '.join(names)} (default: all)"
        parser.add_argument(
            flag, nargs="+", choices=names, default=names, metavar="NAME", help=among
        )
    parser.add_argument("--aps", type=Path, default=ROOT / "build/aps", help="the aps to measure")
    parser.add_argument("--cc", default="clang-19", help="the C compiler")
    parser.add_argument("--runs", type=int, default=7, help="runs of C, built and jit (default: 7)")
    parser.add_argument(
        "--slow-runs", type=int, default=1, help="runs of evaluator and cpython (default: 1)"
    )
    options = parser.parse_args()
    if min(options.runs, options.slow_runs) < 1:
        parser.error("the number of runs must be at least 1")
    if not options.aps.is_file():
        parser.error(f"{options.aps} does not exist: build it, or give --aps")
    options.aps = options.aps.resolve()
    return options


def main() -> None:
    options = parse_options()
    for section in options.sections:
        SECTIONS[section](options)
        print()


if __name__ == "__main__":
    try:
        main()
    except (kernel_table.WrongResult, OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"bench: {error}")
