// Loops over a vector: counts the primes below each of 10 limits, from 2,000,000 up.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static long count_primes(long limit) {
  bool* prime = malloc(limit * sizeof(bool));
  for (long i = 0; i < limit; ++i) prime[i] = true;
  long count = 0;
  for (long i = 2; i < limit; ++i) {
    if (!prime[i]) continue;
    ++count;
    for (long multiple = i * i; multiple < limit; multiple += i) prime[multiple] = false;
  }
  free(prime);
  return count;
}

int main(void) {
  long total = 0;
  for (long round = 0; round < 10; ++round) total += count_primes(2000000 + round);
  printf("%ld\n", total);
}
