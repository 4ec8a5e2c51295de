"""Neighbors and balance for meshes that are too large for the spec, in near-linear time.

It works on sets of squares and on points, and shares no code with the kernels. The tests hold it
against the spec.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations

Row = tuple[int, int, int]  # level, x, y
Point = tuple[int, int]

DEEPEST = 60
SIDES = [(-1, 0), (1, 0), (0, -1), (0, 1)]
STEPS = {"edge": SIDES, "corner": [*SIDES, (-1, -1), (1, -1), (-1, 1), (1, 1)]}


def children(square: Row) -> list[Row]:
    """List the four quarters of a square, in Z-order."""
    level, x, y = square
    return [(level + 1, 2 * x + i, 2 * y + j) for j in (0, 1) for i in (0, 1)]


def splits(squares: Sequence[Row]) -> set[Row]:
    """Collect all the ancestors of some squares."""
    found: set[Row] = set()
    for level, x, y in squares:
        while level > 0 and (level - 1, x >> 1, y >> 1) not in found:
            level, x, y = level - 1, x >> 1, y >> 1
            found.add((level, x, y))
    return found


def why_invalid(squares: Sequence[Row]) -> str | None:
    """Say why some squares are not a subset down to level 60, if they are not."""
    for level, x, y in squares:
        if not (0 <= level <= DEEPEST and 0 <= x < 2**level and 0 <= y < 2**level):
            return f"{level, x, y} is out of range"
    above = splits(squares)
    for square, count in Counter(map(tuple, squares)).items():
        if count > 1 or square in above:
            return f"{square} {'is repeated' if count > 1 else 'has another square inside it'}"
    return None


def z_key(square: Row) -> int:
    """Give a number for a square that rises in Z-order."""
    level, x, y = square
    return int(f"{y << DEEPEST - level:b}", 4) * 2 + int(f"{x << DEEPEST - level:b}", 4)


def blocks(squares: Sequence[Row], size: int) -> tuple[list[Row], list[int]]:
    """List the largest nodes that hold from 1 to `size` squares, and give each row's number."""
    paths = [
        [(k, x >> level - k, y >> level - k) for k in range(level + 1)] for level, x, y in squares
    ]
    held = Counter(node for path in paths for node in path)
    own = [next(node for node in path if held[node] <= size) for path in paths]
    number = {node: k for k, node in enumerate(sorted(set(own), key=z_key))}
    return list(number), [number[node] for node in own]


class Mesh:
    """A subset, on a plain or a periodic domain. Points are in units of level 60."""

    def __init__(self, squares: Sequence[Row], periodic: str | None = None) -> None:
        self.squares = squares
        self.splits = splits(squares)
        self._rows = {square: row for row, square in enumerate(squares)}
        self._boxes = [
            (x << DEEPEST - level, y << DEEPEST - level, 1 << DEEPEST - level)
            for level, x, y in squares
        ]
        self._periods = [
            self._period(k) if axis in (periodic or "") else None for k, axis in enumerate("xy")
        ]

    def _period(self, axis: int) -> tuple[int, int]:
        start = min((box[axis] for box in self._boxes), default=0)
        return start, max((box[axis] + box[2] for box in self._boxes), default=1) - start

    def _wrapped(self, x: int, y: int) -> Point:
        across, down = self._periods
        return (
            across[0] + (x - across[0]) % across[1] if across else x,
            down[0] + (y - down[0]) % down[1] if down else y,
        )

    def _holder(self, level: int, point: Point) -> int | None:
        """Find the row of the square, of this level or a larger size, that covers a point."""
        square = level, point[0] >> DEEPEST - level, point[1] >> DEEPEST - level
        while (row := self._rows.get(square)) is None and square[0] > 0:
            if square in self.splits:
                return None
            square = square[0] - 1, square[1] >> 1, square[2] >> 1
        return row

    def _cells_around(self, adjacency: str) -> Iterator[tuple[int, Point]]:
        """Yield each row with a point just outside each side, or each corner too, unwrapped."""
        for row, (x, y, side) in enumerate(self._boxes):
            for dx, dy in STEPS[adjacency]:
                yield row, (x + side if dx > 0 else x + dx, y + side if dy > 0 else y + dy)

    def pairs(self, adjacency: str) -> set[tuple[int, int]]:
        """Collect the rows i < j of every two neighbors."""
        if adjacency == "hanging":
            return {pair for rows in self._writers() for pair in combinations(rows, 2)}
        found = (
            (row, self._holder(self.squares[row][0], self._wrapped(*cell)))
            for row, cell in self._cells_around(adjacency)
        )
        return {(i, j) if i < j else (j, i) for i, j in found if j is not None and i != j}

    def pairs_within(self, adjacency: str, distance: int) -> set[tuple[int, int]]:
        """Collect the neighbors, and at distance two also those that have a neighbor in common."""
        pairs = self.pairs(adjacency)
        if distance != 2:
            return pairs
        around = defaultdict(list)
        for i, j in pairs:
            around[i].append(j)
            around[j].append(i)
        for rows in around.values():
            pairs.update(combinations(sorted(rows), 2))
        return pairs

    def _corners(self, row: int) -> list[Point]:
        x, y, side = self._boxes[row]
        return [(x, y), (x + side, y), (x, y + side), (x + side, y + side)]

    def _ends_of_hanging_corners(self) -> dict[Point, list[Point]]:
        """For each corner that lies inside a side of a larger square, give that side's ends."""
        ends: dict[Point, list[Point]] = {}
        for row, cell in self._cells_around("edge"):
            inside = self._wrapped(*cell)
            level = self.squares[row][0]
            other = self._holder(level, inside)
            if other is not None and self.squares[other][0] < level:
                left, top, side = self._boxes[other]
                left, top = left + cell[0] - inside[0], top + cell[1] - inside[1]
                for x, y in self._corners(row):
                    if x in (left, left + side) and top < y < top + side:
                        ends[self._wrapped(x, y)] = [(x, top), (x, top + side)]
                    elif y in (top, top + side) and left < x < left + side:
                        ends[self._wrapped(x, y)] = [(left, y), (left + side, y)]
        return ends

    def _writers(self) -> list[list[int]]:
        """For each node, list the rows that write to it."""
        ends = self._ends_of_hanging_corners()

        @cache
        def nodes(point: Point) -> frozenset[Point]:
            if (node := self._wrapped(*point)) not in ends:
                return frozenset([node])
            return frozenset().union(*map(nodes, ends[node]))

        writers = defaultdict(list)
        for row in range(len(self.squares)):
            for node in frozenset().union(*map(nodes, self._corners(row))):
                writers[node].append(row)
        return list(writers.values())

    def unbalanced_pair(self, adjacency: str) -> tuple[int, int] | None:
        """Find two neighbors that differ by more than one level, if there are any."""
        levels = [square[0] for square in self.squares]
        return min(
            (p for p in self.pairs(adjacency) if abs(levels[p[0]] - levels[p[1]]) > 1), default=None
        )

    def why_not_balance_of(self, coarse: Sequence[Row], adjacency: str) -> str | None:
        """Say why this is not the least balanced refinement of `coarse`, if it is not."""
        new_splits = self.splits - splits(coarse)
        available = set(coarse).union(*map(children, new_splits))
        wrong_leaves = (available - new_splits) ^ self._rows.keys()
        if wrong := wrong_leaves or new_splits - available:
            return f"at {min(wrong)}, the squares do not come from the input by splitting"
        if pair := self.unbalanced_pair(adjacency):
            a, b = (tuple(self.squares[row]) for row in pair)
            return f"{a} and {b} are neighbors, but out of balance"
        if needless := new_splits - self._forced_splits(new_splits, adjacency):
            return f"{min(needless)} is split, but need not be"
        return None

    def _forced_splits(self, new_splits: set[Row], adjacency: str) -> set[Row]:
        """A split is forced by one of a child, or by a neighbor that is two levels deeper."""
        forced = {(level - 1, x >> 1, y >> 1) for level, x, y in new_splits}
        for row, cell in self._cells_around(adjacency):
            level = self.squares[row][0] - 2
            x, y = self._wrapped(*cell)
            forced.add((level, x >> DEEPEST - level, y >> DEEPEST - level))
        return forced
