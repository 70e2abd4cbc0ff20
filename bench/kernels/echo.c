// Heavy ECHO: 500,000 numbers, of both signs and up to 12 digits.
#include <stdio.h>

int main(void) {
  for (long i = 0; i < 500000; ++i) printf("%ld\n", i * (i - 250000));
}
