"""Closures made in a loop: each of 3,000,000 is kept in a ring, and called 1,000 turns later."""

from collections.abc import Callable


def affine(slope: int, offset: int) -> Callable[[int], int]:
    return lambda x: slope * x + offset


def main() -> None:
    size = 1000
    ring = [affine(1, i) for i in range(size)]
    total = 0
    for turn in range(3000):
        for i in range(size):
            total += ring[i](turn)
            ring[i] = affine(i, turn)
    print(total)


main()
