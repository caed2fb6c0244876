"""Finite matrix groups: the Z-classes of dimension 4, and conjugacy up to large orders."""

import csv
from collections.abc import Callable
from pathlib import Path

from cases import Case

Matrix = list[list[int]]

RATIONAL_CLASSES = Path(__file__).resolve().parents[2] / "corpus" / "archives" / "z-classes.csv"
UP_TO = ("--up-to-automorphisms",)


def given(text: str) -> Callable[[], str]:
    return lambda: text + "\n"


def z_classes(_seed: int) -> list[Case]:
    with RATIONAL_CLASSES.open() as file:
        return [Case(row["label"], 4, given(row["group"]), command="lattices", options=UP_TO,
                     expect={"complete": True}, repeated=False,
                     group="the 710 Z-classes of dimension 4")
                for row in csv.DictReader(file)]


def weyl_group(rank: int, branch: int) -> list[Matrix]:
    """The diagram is a path, and a last node that is joined to node `branch`."""
    edges = [{i, i + 1} for i in range(rank - 2)] + [{branch, rank - 1}]
    return [[[(i == j) - (i == k) * (2 * (k == j) - ({k, j} in edges)) for j in range(rank)]
             for i in range(rank)] for k in range(rank)]


def weyl_groups(_seed: int) -> list[Case]:
    cases = []
    for name, order, generators in [("A5", 720, weyl_group(5, 3)), ("E6", 51840, weyl_group(6, 2)),
                                    ("A8", 362880, weyl_group(8, 6))]:
        transposes = [[list(column) for column in zip(*a)] for a in generators]
        cases.append(Case(f"W({name}) on its roots and on its weights", order,
                          given(f"Group({generators})"), command="compare",
                          others=(f"Group({transposes})\n",), expect={"reason": "local"}))
    return cases


def swan_modules(_seed: int) -> list[Case]:
    return [Case(f"Z[{group}]: (3, sum) and ({m}, sum)", order,
                 given(f"group = {group}\nideal = [3, sum]"), command="compare",
                 others=(f"group = {group}\nideal = [{m}, sum]\n",), expect={"verdict": verdict},
                 released=order <= 128)
            for group, order, m, verdict in [("Q128", 128, 5, "isomorphic"),
                                             ("Q128", 128, 7, "not-isomorphic"),
                                             ("D256", 256, 5, "isomorphic")]]


def other_pairs() -> list[Case]:
    """Two one-sided ideals, a higher rank, and a lattice that is not locally free."""
    return [Case(f"Z[{group}]: {name}", order, given(f"group = {group}\n{first}"),
                 command="compare", others=(f"group = {group}\n{second}\n",),
                 expect={"verdict": verdict})
            for group, order, name, first, second, verdict in [
                ("SL(2,7)", 336, "(5, b + 1) and (11, b + 1)", "ideal = [5, b + 1]",
                 "ideal = [11, b + 1]", "isomorphic"),
                ("D512", 512, "(3, b + 1) and (7, b - 1)", "ideal = [3, b + 1]",
                 "ideal = [7, b - 1]", "isomorphic"),
                ("Q256", 256, "(3, b + 1 + sum) and (7, b + 1)", "ideal = [3, b + 1 + sum]",
                 "ideal = [7, b + 1]", "not-isomorphic"),
                ("SL(2,7)", 336, "(5, sum) and (11, sum), each plus Z[G]",
                 "module = [[5, 0], [sum, 0], [1, 1]]", "module = [[11, 0], [sum, 0], [1, 1]]",
                 "not-isomorphic"),
                ("SL(2,7)", 336, "(5, sum) and (2, sum)", "ideal = [5, sum]", "ideal = [2, sum]",
                 "not-isomorphic")]]


SAMPLES = {"z-classes": z_classes, "weyl-groups": weyl_groups,
           "swan-pairs": lambda seed: swan_modules(seed) + other_pairs()}
