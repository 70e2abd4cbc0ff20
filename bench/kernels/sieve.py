"""Loops over a vector: counts the primes below each of 10 limits, from 2,000,000 up."""


def count_primes(limit: int) -> int:
    prime = [True] * limit
    count = 0
    for i in range(2, limit):
        if prime[i]:
            count += 1
            for multiple in range(i * i, limit, i):
                prime[multiple] = False
    return count


print(sum(count_primes(2000000 + turn) for turn in range(10)))
