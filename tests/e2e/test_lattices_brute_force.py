"""Every matrix with small entries is similar to exactly one that `lattices` lists. Similarity is
found here by brute force, and without freelat."""
import itertools
import json
import random
from collections import defaultdict
from collections.abc import Iterator

from programs import InFolder

Matrix = tuple[tuple[int, ...], ...]
Polynomial = tuple[int, ...]  # the traces of the first powers of a matrix


def times(a: Matrix, b: Matrix) -> Matrix:
    return tuple(tuple(sum(x * y for x, y in zip(row, column)) for column in zip(*b)) for row in a)


def trace(a: Matrix) -> int:
    return sum(row[i] for i, row in enumerate(a))


def polynomial_of(a: Matrix) -> Polynomial:
    return tuple(map(trace, itertools.accumulate([a] * len(a), times)))


def is_semisimple(a: Matrix) -> bool:
    """Whether the trace form of Q[a] is nondegenerate: whether its rank is that of the powers."""
    one = tuple(tuple(int(i == j) for j in range(len(a))) for i in range(len(a)))
    powers = list(itertools.accumulate([one] + [a] * (len(a) - 1), times))
    form = [[trace(times(p, q)) for q in powers] for p in powers]
    return rank(form) == rank([list(itertools.chain(*p)) for p in powers])


def rank(rows: list[list[int]]) -> int:
    rows = [row for row in rows if any(row)]
    if not rows:
        return 0
    pivot, column = rows[0], next(j for j, entry in enumerate(rows[0]) if entry)
    return 1 + rank([[x * pivot[column] - row[column] * y for x, y in zip(row, pivot)]
                     for row in rows[1:]])


def weight(a: Matrix) -> int:
    return sum(entry * entry for row in a for entry in row)


def neighbours(a: Matrix) -> Iterator[Matrix]:
    """The conjugates by generators of GL(n, Z): shears, exchanges and a change of sign."""
    size = len(a)
    yield tuple(tuple(-x if (i == 0) != (j == 0) else x for j, x in enumerate(row))
                for i, row in enumerate(a))
    for i, j in itertools.permutations(range(size), 2):
        order = [j if k == i else i if k == j else k for k in range(size)]
        yield tuple(tuple(a[r][c] for c in order) for r in order)
        for sign in (1, -1):
            rows = [list(row) for row in a]
            rows[i] = [x + sign * y for x, y in zip(rows[i], rows[j])]
            for row in rows:
                row[j] -= sign * row[i]
            yield tuple(map(tuple, rows))


def conjugates(start: Matrix, bound: int) -> set[Matrix]:
    """Those that are reached through matrices of at most this weight."""
    found, queue = {start}, [start]
    for a in queue:
        for b in neighbours(a):
            if b not in found and weight(b) <= bound:
                found.add(b)
                queue.append(b)
    return found


def by_polynomial(size: int, largest: int) -> dict[Polynomial, list[Matrix]]:
    found = defaultdict(list)
    rows = list(itertools.product(range(-largest, largest + 1), repeat=size))
    for a in itertools.product(rows, repeat=size):
        found[polynomial_of(a)].append(a)
    return found


class BruteForce(InFolder):
    def listed(self, a: Matrix) -> list[Matrix]:
        said = self.call("freelat", "lattices", f"algebra = {json.dumps([a])}", "--json", "--check",
                         "-o", "c.cert.gz").stdout
        return [tuple(map(tuple, entry["matrices"][0])) for entry in json.loads(said)["lattices"]]

    def count_classes(self, matrices: list[Matrix], room: int) -> int:
        """The matrices have one characteristic polynomial, and are semisimple."""
        listed = self.listed(matrices[-1])
        self.assertEqual({polynomial_of(a) for a in listed}, {polynomial_of(matrices[0])})
        bound = room + max(map(weight, listed + matrices))
        classes = [conjugates(a, bound) for a in listed]
        for a in listed + matrices:
            self.assertEqual(sum(a in members for members in classes), 1, f"{a} among {listed}")
        return len(listed)

    def test_two_by_two(self) -> None:
        every = by_polynomial(2, 4)
        chosen = random.Random(1).sample(sorted(every), 30)
        counts = [self.count_classes(semisimple, 1100) for polynomial in chosen
                  if (semisimple := list(filter(is_semisimple, every[polynomial])))]
        self.assertGreater(sum(count > 2 for count in counts), 5)

    def test_three_by_three(self) -> None:
        every = by_polynomial(3, 1)
        # (x - 1)^2 (x + 1), x^2 (x - 2), x^3 - x and (x - 1)(x^2 + 1).
        chosen: list[Polynomial] = [(1, 3, 1), (2, 4, 8), (0, 2, 0), (1, -1, 1)]
        chosen += random.Random(1).sample(sorted(every), 4)
        counts = [self.count_classes(semisimple, 4) for polynomial in chosen
                  if (semisimple := list(filter(is_semisimple, every[polynomial])))]
        self.assertEqual(counts[:4], [2, 2, 2, 2])
