"""Small kernels at the edges of each operation, for Python, C and Coq to agree on."""

HEAD = "from quadcolor.algorithms.flat import *; from functools import cache"
EDGES = """
def quotient(a: int, b: int) -> int: return a // (b * b + 1) + 100 * (a % (b * b + 1))
def shifts(a: int, b: int) -> int: return (a >> (b & 3)) + 100 * (a << (b & 3))
def bitwise(a: int, b: int) -> int: return (a & b) + 100 * (a | b) + 10000 * (a ^ b)
def swap(a: int, b: int) -> int:
    a, b = b, a + b
    return 100 * a + b
def lazy(a: int, b: int) -> int:
    cells = filled(2, 5)
    return 1 if a >= 0 and a < 2 and cells[a] > b or not b < 3 else cells[1]
def in_order(a: int, b: int) -> int:
    cells = filled(8, 0)
    k = a & 7
    k, cells[k] = b & 7, 9
    other = cells.copy()
    other[k] += 1
    return cells[b & 7] + 100 * other[k]
def literals(a: int, b: int) -> int:
    return 100000 * 100000 + (2000000000 if a > b else -2000000000) * 3 - (a - b) - (a + b) * 2
def extremes(a: int, b: int) -> int:
    least, most = -9223372036854775808 + (a & 1), 9223372036854775807 - (b & 1)
    return (least >> 63) + most // 3 + least // 7 + least % 10 + (-1 << 62 >> 61) + min(a, b)
def cells_in_turn(a: int, b: int) -> int:
    cells, wide = filled(3, 2000000000), blank_wide(2)
    cells[1], wide[0] = a, b << 40
    cells[0], cells[1], wide[1] = cells[1], cells[0], cells[1] + wide[0]
    other = wide.copy()[:2]
    return cells[0] + 4 * cells[1] + cells[1] * cells[2] + other[1]
def tuples(a: int, b: int) -> int:
    total = 0
    for each in (a, b, a * b):
        a += each
        each += 1
        total = 7 * total + each
    return total + a
def replaced(a: int, b: int) -> int:
    cells = filled(1, a)
    for k in range(b):
        cells = filled(k + 2, cells[k] + k)
    return 100 * len(cells) + cells[0]
def c_names(run: int, int64_t: int) -> int:
    double, AT, mark, tmp1, result, run_ = run + 1, 2, 3, 4, 5, 6
    cells = filled(2, int64_t)
    run, tmp1 = tmp1, run
    return double + 10 * AT + cells[1] + 100 * mark + 1000 * tmp1 + result * run + run_
def loops(a: int, b: int) -> int:
    total = 0
    for i in range(a, b):
        b -= 1
        total = 3 * total + i
    for j in range(a, b, -1):
        total = 3 * total + j
    while a < 2:
        a += 1
        if a == b:
            total += 1
    return total
"""


OUTCOMES = {
    "return filled(3, 0)[n]": "Failed BadIndex",
    "return filled(3, 0)[2 - n]": "Failed BadIndex",
    "return len(filled(2, 0)[:n])": "Failed BadIndex",
    "return blank(4)[n]": "Failed Unwritten",
    "return blank(4).copy()[n]": "Failed Unwritten",
    "return len(filled(1, 2147483645 + n))": "Failed Overflow",
    "a = blank(1); a[0] = 2147483645 + n; return 0": "Failed Overflow",
    "a = blank(1); a[0] = 2147483644 + n; return a[0]": "Done 2147483647 1",
    "a = blank_wide(1); a[0] = n << 40; return a[0] >> 40": "Done 3 1",
    "return 9223372036854775805 + n": "Failed Overflow",
    "return -9223372036854775806 - n": "Failed Overflow",
    "return -9223372036854775805 - n": "Done (-9223372036854775808) 0",
    "return n << 62": "Failed Overflow",
    "return n >> 64": "Failed BadOperand",
    "return n >> -1": "Failed BadOperand",
    "return n // 0": "Failed BadOperand",
    "return len(blank(0 - n))": "Failed BadOperand",
    "return len(filled(10 * n, 0).copy())": "Done 30 60",
    "for i in range(n):\n        for j in range(n): n += 0\n    return n": "Done 3 12",
    "while n > 0: n -= 1\n    return n": "Done 0 3",
}


def functions_of(module):
    return [f for f in vars(module).values() if getattr(f, "__module__", "") == module.__name__]
