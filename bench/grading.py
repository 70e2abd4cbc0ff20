#!/usr/bin/env python3
"""Grades a made-up class, checks every mark, and measures what the grader adds to a run.

The hand-ins are tiny C programs that know only this suite's one shape of program, so that the time
is the grader's. Its overhead is the elapsed time of `aps grade --jobs 1` on right hand-ins, less
that of a bare loop that starts the same commands, over the number of runs.
"""

import csv
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from kernel_table import WrongResult

TESTS: range = range(200)
WELL_TYPED: list[int] = [number for number in TESTS if number % 5 != 0]
RUNS_EACH: int = len(TESTS) + len(WELL_TYPED)
TURNS: int = 3

TYPER: str = 'puts(operand[0] == \'t\' ? "ko" : "ok");'
ANSWER: str = 'printf("%d\\n", number + 1);'
PROGRAM: str = """\
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
int main(int argc, char** argv) {
  int number;
  char operand[8];
  if (argc != 2 || fscanf(fopen(argv[1], "r"), "[ ECHO (add %d %7s", &number, operand) != 2) abort();
  BODY
}
"""


@dataclass(frozen=True)
class Kind:
    """Hand-ins whose evaluator does `fault` on the tests whose number is 1 modulo `period`."""

    name: str
    copies: int
    fault: str = ""
    period: int = 1

    def mark(self) -> tuple[int, float]:
        """The tests passed, and the score."""
        if self.name == "empty":
            return 0, 0
        failed = sum(number % self.period == 1 for number in WELL_TYPED)
        return len(TESTS) - failed, 100 - 50 * failed / len(WELL_TYPED)


# Those that hang or crash print the right answer first, which must earn nothing.
KINDS: list[Kind] = [
    Kind("right", 20),
    Kind("buggy", 14, "number += 1000;", 7),
    Kind("hanging", 4, ANSWER + "fflush(stdout); for (;;) pause();", 100),
    Kind("flooding", 4, "for (;;) " + ANSWER, 20),
    Kind("crashing", 4, ANSWER + "fflush(stdout); abort();", 3),
    Kind("empty", 4),
]


def write_suite(suite: Path) -> None:
    suite.mkdir()
    for number in TESTS:
        operand, expected = ("1", number + 1) if number in WELL_TYPED else ("true", "error: type")
        (suite / f"{number}.aps").write_text(f"[ ECHO (add {number} {operand}) ]\n")
        (suite / f"{number}.expected").write_text(f"{expected}\n")


def write_hand_ins(kind: Kind, folder: Path, compiler: str) -> list[Path]:
    copies = [folder / f"{kind.name}-{copy}" for copy in range(kind.copies)]
    copies[0].mkdir()
    evaluator = f"if (number % {kind.period} == 1) {{ {kind.fault} }} {ANSWER}"
    if kind.name != "empty":
        for name, body in [("typrog", TYPER), ("exeprog", evaluator)]:
            source = PROGRAM.replace("BODY", body).encode()
            subprocess.run([compiler, "-xc", "-", "-o", copies[0] / name], input=source, check=True)
    for copy in copies[1:]:
        shutil.copytree(copies[0], copy)
    return copies


def grade(aps: Path, folder: Path, hand_ins: list[Path], *options: str) -> None:
    command: list[str | Path] = [aps, "grade", "suite", *hand_ins, "--timeout", "2", *options]
    subprocess.run(command, cwd=folder, stdout=subprocess.DEVNULL, check=True)


def start_barely(suite: Path, hand_ins: list[Path]) -> None:
    quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    for hand_in in hand_ins:
        for name, numbers in [("typrog", list(TESTS)), ("exeprog", WELL_TYPED)]:
            program = str(hand_in / name)
            for number in numbers:
                words = [program, f"{suite}/{number}.aps"]
                os.waitpid(os.posix_spawn(program, words, os.environ, file_actions=quiet), 0)


def check_marks(table: Path) -> None:
    with table.open(newline="") as file:
        rows = {row["submission"]: row for row in csv.DictReader(file)}
    for kind in KINDS:
        passed, score = kind.mark()
        for copy in range(kind.copies):
            row = rows[f"{kind.name}-{copy}"]
            if int(row["passed"]) != passed or abs(float(row["score"]) - score) > 0.0051:
                raise WrongResult(f"{row} should have passed {passed} and scored {score}")
            if row["diagnosis"]:
                raise WrongResult(f"{row} behaves like no variant")


def seconds_of(work: Callable[[], None]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def report_overhead(aps: Path, folder: Path, right: list[Path]) -> None:
    alone = ["--jobs", "1", "--journal", "timing"]
    ways: dict[str, Callable[[], None]] = {
        "bare loop": lambda: start_barely(folder / "suite", right),
        "aps grade": lambda: grade(aps, folder, right, *alone),
        "aps grade --sandbox": lambda: grade(aps, folder, right, *alone, "--sandbox"),
    }
    turns = [[seconds_of(work) for work in ways.values()] for _ in range(TURNS)]
    costs = [statistics.median(column) * 1000 / (len(right) * RUNS_EACH) for column in zip(*turns)]
    print(f"{'one run':<24}{'ms':>8}{'ratio':>8}{'overhead, ms':>15}")
    for name, cost in zip(ways, costs):
        print(f"{name:<24}{cost:>8.2f}{cost / costs[0]:>8.2f}{cost - costs[0]:>15.2f}")


def report(aps: Path, compiler: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_suite(folder / "suite")
        hand_ins = [path for kind in KINDS for path in write_hand_ins(kind, folder, compiler)]
        whole = seconds_of(lambda: grade(aps, folder, hand_ins, "--csv", "marks.csv"))
        check_marks(folder / "marks.csv")
        print(f"grading {len(hand_ins)} hand-ins on {len(TESTS)} tests: {whole:.1f} s, marks right")

        report_overhead(aps, folder, hand_ins[:2])


if __name__ == "__main__":
    report(Path(sys.argv[1] if len(sys.argv) > 1 else "build/aps").resolve(), "clang-19")
