"""Sorting: quicksort of 600,000 pseudo-random numbers, then a sum weighted by rank."""


def sort(cells: list[int], low: int, high: int) -> None:
    pivot = cells[(low + high) // 2]
    i, j = low, high
    while i <= j:
        while cells[i] < pivot:
            i += 1
        while pivot < cells[j]:
            j -= 1
        if i <= j:
            cells[i], cells[j] = cells[j], cells[i]
            i += 1
            j -= 1
    if low < j:
        sort(cells, low, j)
    if i < high:
        sort(cells, i, high)


def main() -> None:
    cells = []
    seed = 1
    for _ in range(600000):
        seed = seed * 48271 % 2147483647
        cells.append(seed % 1000000)
    sort(cells, 0, len(cells) - 1)
    print(sum(rank * cell for rank, cell in enumerate(cells)))


main()
