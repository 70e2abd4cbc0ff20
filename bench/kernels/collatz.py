"""Arithmetic with division: the Collatz steps of every number up to 250,000."""


def steps(n: int) -> int:
    taken = 0
    while n != 1:
        n = n // 2 if n % 2 == 0 else 3 * n + 1
        taken += 1
    return taken


print(sum(steps(n) for n in range(250000, 0, -1)))
