#!/usr/bin/env python3
"""Times the whole process of `aps run` on a 20-line program, against an idle SWI-Prolog.

The commands take turns, and the median elapsed time of each counts.
"""

import statistics
import sys
import tempfile
from pathlib import Path

from process_cost import Command, peak_megabytes, times_of

TURNS: int = 31
PROGRAM: str = """\
[
  CONST size int 10;
  FUN REC gcd int [a:int, b:int]
    (if (eq b 0) a (gcd b (sub a (mul b (div a b)))));
  FUN twice int [f:(int -> int), x:int] (f (f x));
  CONST squares (vec int) (alloc size);
  VAR i int;
  VAR total int;
  PROC store [k:int] [ SET (nth squares k) (mul k k) ];
  SET i 0;
  SET total 0;
  WHILE (lt i (len squares)) [
    CALL store i;
    SET total (add total (nth squares i));
    SET i (add i 1)
  ];
  ECHO total;
  ECHO (gcd total 30);
  ECHO (twice [x:int] (mul x 3) 5)
]
"""
OUTPUT: bytes = b"285\n15\n45\n"


def report(aps: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder) / "small.aps"
        program.write_text(PROGRAM)
        rows: list[tuple[str, Command, bytes]] = [
            ("swipl -g halt", ["swipl", "-g", "halt"], b""),
            ("aps run", [aps, "run", program], OUTPUT),
            ("aps run --engine jit", [aps, "run", "--engine", "jit", program], OUTPUT),
        ]
        turns = [
            [times_of(command, output).elapsed for _, command, output in rows] for _ in range(TURNS)
        ]
        medians = [statistics.median(column) for column in zip(*turns)]
        print(f"{'start-up':<24}{'ms':>8}{'ratio':>8}{'peak MB':>10}")
        for (name, command, output), seconds in zip(rows, medians):
            peak = peak_megabytes(command, output)
            print(f"{name:<24}{seconds * 1000:>8.1f}{seconds / medians[0]:>8.2f}{peak:>10.1f}")


if __name__ == "__main__":
    report(Path(sys.argv[1] if len(sys.argv) > 1 else "build/aps").resolve())
