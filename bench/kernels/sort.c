// Sorting: quicksort of 600,000 pseudo-random numbers, then a sum weighted by rank.
#include <stdio.h>
#include <stdlib.h>

static void sort(long* cells, long low, long high) {
  const long pivot = cells[(low + high) / 2];
  long i = low;
  long j = high;
  while (i <= j) {
    while (cells[i] < pivot) ++i;
    while (pivot < cells[j]) --j;
    if (i <= j) {
      const long held = cells[i];
      cells[i++] = cells[j];
      cells[j--] = held;
    }
  }
  if (low < j) sort(cells, low, j);
  if (i < high) sort(cells, i, high);
}

int main(void) {
  const long count = 600000;
  long* cells = malloc(count * sizeof(long));
  long seed = 1;
  for (long i = 0; i < count; ++i) {
    seed = seed * 48271 % 2147483647;
    cells[i] = seed % 1000000;
  }
  sort(cells, 0, count - 1);
  long total = 0;
  for (long i = 0; i < count; ++i) total += i * cells[i];
  printf("%ld\n", total);
}
