#!/usr/bin/env python3
"""How time and memory grow when a program is ten times larger.

The two sizes take turns, and the least processor time of each counts. The ratio is also given
net of start-up, that is less the cost of the same shape at size 1, which would hide the growth.
"""

import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from process_cost import Command, peak_megabytes, times_of

TURNS: int = 3


def declarations(size: int) -> str:
    """Each function calls the one before, so that none is dead code."""
    chain = "".join(f"FUN f{n + 1} int [x:int] (add (f{n} x) 1);\n" for n in range(size))
    return f"[FUN f0 int [x:int] x;\n{chain}ECHO (f{size} 0)]\n"


def long_block(size: int) -> str:
    return "[VAR x int; SET x 0;\n" + "SET x (add x 1);\n" * size + "ECHO x]\n"


def nested_expressions(size: int) -> str:
    return "[VAR x int; SET x 1; ECHO " + "(add x " * size + "0" + ")" * size + "]\n"


def nested_blocks(size: int) -> str:
    opening = f"IF (lt x {size}) [SET x (add x 1);\n"
    return "[VAR x int; SET x 0;\n" + opening * size + "ECHO x" + "] [ECHO -1]\n" * size + "]\n"


# Each shape prints its size. Ten times the nested ones stays within the limit of 10,000 levels.
SHAPES: list[tuple[Callable[[int], str], int]] = [
    (declarations, 500),
    (long_block, 1000),
    (nested_expressions, 900),
    (nested_blocks, 500),
]
MODES: dict[str, list[str]] = {
    "check": ["check"],
    "run": ["run"],
    "jit": ["run", "--engine", "jit"],
}


def figures(aps: Path, mode: str, programs: dict[int, Path]) -> str:
    """One row, from the programs of size 1, N and 10 N."""
    runs: list[tuple[Command, bytes]] = [
        ([aps, *MODES[mode], path], b"ok\n" if mode == "check" else b"%d\n" % size)
        for size, path in programs.items()
    ]
    turns = [[times_of(*run).processor for run in runs] for _ in range(TURNS)]
    base, small, large = (min(column) for column in zip(*turns))
    small_peak, large_peak = (peak_megabytes(*run) for run in runs[1:])
    net = f"{(large - base) / (small - base):.1f}" if small > base else "-"
    return (
        f"{large * 1000:>9.0f}{large / small:>7.1f}{net:>7}"
        f"{large_peak:>10.1f}{large_peak / small_peak:>7.1f}"
    )


def report(aps: Path) -> None:
    print(f"{'ten times the source':<34}{'ms':>9}{'ratio':>7}{'net':>7}{'peak MB':>10}{'ratio':>7}")
    with tempfile.TemporaryDirectory() as folder:
        for shape, small in SHAPES:
            programs = {size: Path(folder) / f"{size}.aps" for size in (1, small, 10 * small)}
            for size, path in programs.items():
                path.write_text(shape(size))
            name = f"{10 * small} {shape.__name__.replace('_', ' ')}"
            for mode in MODES:
                print(f"{name:<28}{mode:<6}{figures(aps, mode, programs)}", flush=True)


if __name__ == "__main__":
    report(Path(sys.argv[1] if len(sys.argv) > 1 else "build/aps").resolve())
