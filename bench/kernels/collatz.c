// Tail-recursive arithmetic with div: the Collatz steps of every number up to 250,000.
#include <stdio.h>

static long steps(long n) {
  long taken = 0;
  for (; n != 1; ++taken) n = n % 2 == 0 ? n / 2 : 3 * n + 1;
  return taken;
}

int main(void) {
  long sum = 0;
  for (long n = 250000; n != 0; --n) sum += steps(n);
  printf("%ld\n", sum);
}
