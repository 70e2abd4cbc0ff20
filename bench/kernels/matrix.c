// Nested vectors: the product of two matrices of order 400, and the sum of its cells.
#include <stdio.h>
#include <stdlib.h>

static long** matrix(long order, long step) {
  long** rows = malloc(order * sizeof(long*));
  for (long i = 0; i < order; ++i) {
    rows[i] = malloc(order * sizeof(long));
    for (long j = 0; j < order; ++j) rows[i][j] = step * i - j;
  }
  return rows;
}

static long** product(long** a, long** b, long order) {
  long** rows = malloc(order * sizeof(long*));
  for (long i = 0; i < order; ++i) {
    rows[i] = malloc(order * sizeof(long));
    for (long j = 0; j < order; ++j) {
      long sum = 0;
      for (long k = 0; k < order; ++k) sum += a[i][k] * b[k][j];
      rows[i][j] = sum;
    }
  }
  return rows;
}

int main(void) {
  const long order = 400;
  long** c = product(matrix(order, 2), matrix(order, 3), order);
  long total = 0;
  for (long i = 0; i < order; ++i) {
    for (long j = 0; j < order; ++j) total += c[i][j];
  }
  printf("%ld\n", total);
}
