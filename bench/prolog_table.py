"""Times each program of prolog/ under `aps prolog`, against SWI-Prolog.

The two systems take turns, and the least processor time of each counts. Every output is checked.
"""

import statistics
from pathlib import Path

from process_cost import Command, times_of

FOLDER: Path = Path(__file__).resolve().parent / "prolog"
OUTPUTS: dict[str, str] = {
    "dcg": "4248000",
    "derive": "1681",
    "meta": "125-10307",
    "nrev": "[400,399,398]",
    "qsort": "48271",
    "queens": "724",
    "tak": "7",
    "typer": "ok",
    "zebra": "[japanese-norwegian]",
}


def best_seconds(commands: list[Command], expected: bytes, runs: int) -> list[float]:
    turns = [[times_of(command, expected).processor for command in commands] for _ in range(runs)]
    return [min(column) for column in zip(*turns)]


def report(aps: Path, runs: int) -> None:
    print(f"{'prolog':<16}{'swipl ms':>10}{'aps ms':>10}{'ratio':>8}")
    ratios: list[float] = []
    for name, output in OUTPUTS.items():
        program = FOLDER / f"{name}.pl"
        commands: list[Command] = [
            ["swipl", "-g", "main", "-t", "halt", program],
            [aps, "prolog", program, "-g", "main"],
        ]
        theirs, ours = best_seconds(commands, f"{output}\n".encode(), runs)
        ratios.append(ours / theirs)
        print(f"{name:<16}{theirs * 1000:>10.0f}{ours * 1000:>10.0f}{ratios[-1]:>8.2f}")
    print(f"{'geometric mean':<36}{statistics.geometric_mean(ratios):>8.2f}")
