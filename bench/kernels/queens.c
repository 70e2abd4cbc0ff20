// Backtracking with RETURN and captured vectors: the ways to place 11 queens.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static bool safe(const long* columns, long row, long column) {
  for (long above = 0; above < row; ++above) {
    const long gap = columns[above] - column;
    if (gap == 0 || gap == row - above || gap == above - row) return false;
  }
  return true;
}

static long place(long* columns, long size, long row) {
  if (row == size) return 1;
  long found = 0;
  for (long column = 0; column < size; ++column) {
    if (!safe(columns, row, column)) continue;
    columns[row] = column;
    found += place(columns, size, row + 1);
  }
  return found;
}

int main(void) {
  const long size = 11;
  printf("%ld\n", place(malloc(size * sizeof(long)), size, 0));
}
