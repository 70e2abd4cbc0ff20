"""Nested vectors: the product of two matrices of order 400, and the sum of its cells."""

Matrix = list[list[int]]


def matrix(order: int, step: int) -> Matrix:
    return [[step * i - j for j in range(order)] for i in range(order)]


def product(a: Matrix, b: Matrix, order: int) -> Matrix:
    rows = [[0] * order for _ in range(order)]
    for i in range(order):
        for j in range(order):
            total = 0
            for k in range(order):
                total += a[i][k] * b[k][j]
            rows[i][j] = total
    return rows


print(sum(sum(row) for row in product(matrix(400, 2), matrix(400, 3), 400)))
