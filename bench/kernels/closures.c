// Closures made in a loop: each of 3,000,000 is kept in a ring, and called 1,000 turns later.
#include <stdio.h>
#include <stdlib.h>

typedef struct Closure {
  long (*code)(const struct Closure*, long);
  long slope;
  long offset;
} Closure;

static long apply_affine(const Closure* self, long x) { return self->slope * x + self->offset; }

static Closure* affine(long slope, long offset) {
  Closure* closure = malloc(sizeof(Closure));
  *closure = (Closure){apply_affine, slope, offset};
  return closure;
}

int main(void) {
  const long size = 1000;
  Closure** ring = malloc(size * sizeof(Closure*));
  for (long i = 0; i < size; ++i) ring[i] = affine(1, i);
  long total = 0;
  for (long round = 0; round < 3000; ++round) {
    for (long i = 0; i < size; ++i) {
      total += ring[i]->code(ring[i], round);
      free(ring[i]);
      ring[i] = affine(i, round);
    }
  }
  printf("%ld\n", total);
}
