"""Backtracking with RETURN and captured vectors: the ways to place 11 queens."""


def solutions(size: int) -> int:
    columns = [0] * size

    def safe(row: int, column: int) -> bool:
        for above in range(row):
            gap = columns[above] - column
            if gap == 0 or gap == row - above or gap == above - row:
                return False
        return True

    def place(row: int) -> int:
        if row == size:
            return 1
        found = 0
        for column in range(size):
            if safe(row, column):
                columns[row] = column
                found += place(row + 1)
        return found

    return place(0)


print(solutions(11))
