"""Finite matrix groups: whether two are conjugate, and their Z-classes."""
import json
import random
from typing import Any

from programs import ROOT, InFolder

Matrix = list[list[int]]
Answer = dict[str, Any]

ARCHIVE = ROOT / "corpus" / "archives" / "z-classes"
UP_TO = "--up-to-automorphisms"
P3M1 = [[[0, -1], [1, -1]], [[0, 1], [1, 0]]]
P31M = [[[0, -1], [1, -1]], [[0, -1], [-1, 0]]]
SWAP_AND_SIGN = [[[0, 1, 0], [1, 0, 0], [0, 0, 1]], [[1, 0, 0], [0, 1, 0], [0, 0, -1]]]
F4_CARTAN = [[2, -1, 0, 0], [-1, 2, -2, 0], [0, -1, 2, -1], [0, 0, -1, 2]]


def times(a: Matrix, b: Matrix) -> Matrix:
    return [[sum(x * y for x, y in zip(row, column)) for column in zip(*b)] for row in a]


def identity(size: int) -> Matrix:
    return [[int(i == j) for j in range(size)] for i in range(size)]


def reflections(cartan: Matrix) -> list[Matrix]:
    return [[[entry - (i == k) * cartan[k][j] for j, entry in enumerate(row)]
             for i, row in enumerate(identity(len(cartan)))] for k in range(len(cartan))]


def weyl_e(rank: int) -> list[Matrix]:
    edges = [{i, i + 1} for i in range(rank - 2)] + [{2, rank - 1}]
    return reflections([[2 * (i == j) - ({i, j} in edges) for j in range(rank)]
                        for i in range(rank)])


def dual(generators: list[Matrix]) -> list[Matrix]:
    return [[list(column) for column in zip(*a)] for a in generators]


def disguised(generators: list[Matrix], seed: int) -> list[Matrix]:
    """Other generators, one more of them, on another basis."""
    chance, size = random.Random(seed), len(generators[0])
    result = [*generators, identity(size)]
    for _ in range(8):
        i, j = chance.sample(range(len(result)), 2)
        result[i] = times(result[i], result[j])
        i, j = chance.sample(range(size), 2)
        shear, back = identity(size), identity(size)
        shear[i][j], back[i][j] = 1, -1
        result = [times(times(shear, a), back) for a in result]
    return result


def value_of(word: str, generators: list[Matrix]) -> Matrix:
    result = identity(len(generators[0]))
    for factor in word.split("*") if word != "1" else []:
        name, _, power = factor.partition("^")
        for _ in range(int(power or 1)):
            result = times(result, generators[int(name[1:]) - 1])
    return result


class MatrixGroups(InFolder):
    def ask(self, *arguments: str) -> Answer:
        """The solver's answer, which the checker confirms."""
        answer: Answer = json.loads(
            self.call("freelat", *arguments, "--json", "-o", "c.cert.gz").stdout)
        checked = json.loads(self.call("freelat-check", "--json", "c.cert.gz").stdout)
        for key in ("verdict", "reason", "count", "genera"):
            self.assertEqual(answer.get(key), checked.get(key))
        return answer

    def compare(self, first: list[Matrix], second: list[Matrix]) -> Answer:
        return self.ask("compare", f"Group({first})", f"Group({second})")

    def test_the_map_conjugates_as_the_identification_says(self) -> None:
        for seed, first in enumerate([P3M1, SWAP_AND_SIGN, reflections(F4_CARTAN), weyl_e(6)]):
            second = disguised(first, seed)
            answer = self.compare(first, second)
            self.assertEqual(answer["verdict"], "isomorphic")
            conjugator = json.loads(answer["map"])
            equations = answer["identification"].split(", ")
            self.assertEqual(len(equations), len(second))
            for equation, generator in zip(equations, second):
                self.assertEqual(times(conjugator, value_of(equation.split(" = ")[1], first)),
                                 times(generator, conjugator))

    def test_groups_that_are_not_conjugate(self) -> None:
        minus = [[-1, 0], [0, -1]]
        for first, second, reason in [(P3M1, P31M, "local"),
                                      (weyl_e(6), dual(weyl_e(6)), "local"),
                                      (P3M1, [*P3M1, minus], "rational"),
                                      ([[[0, 1], [1, 0]]], [minus], "rational"),
                                      ([[[-1]]], [minus], "rational")]:
            answer = self.compare(first, second)
            self.assertEqual((answer["verdict"], answer["reason"]), ("not-isomorphic", reason))
            self.assertIn("text", answer["why"])

    def test_a_group_too_large_to_list_is_matched_in_turn(self) -> None:
        self.assertEqual(self.compare(weyl_e(8), dual(weyl_e(8)))["verdict"], "isomorphic")

    def test_other_kinds_of_problem(self) -> None:
        for first, second, reason in [
                ("group = C6\nideal = [1]", "group = C2 x C3\nideal = [5]", None),
                ("group = S3\nside = right\nideal = [1]",
                 "group = D6\nside = right\nideal = [2 + a]", None),
                ("group = Q8\nideal = [1]", "group = Q8\nideal = [3, sum]", "class"),
                ("group = C2\naction = [[[0, 1], [1, 0]]]", "[[1, 1], [0, -1]]", None),
                ("x^3 - 3*x + 1", "x^3 + x^2 - 2*x - 1", "local"),
                ("x - 1", "x - 2", None)]:
            self.assertEqual(self.ask("compare", first, second, UP_TO)["reason"], reason)

    def test_ideal_classes_are_twisted_too(self) -> None:
        """The two classes of Z[C23] that are not free are exchanged by an automorphism."""
        pair = [f"group = C23\nideal = [47, a - {root}]" for root in (2, 24)]
        self.assertEqual(self.ask("compare", *pair)["reason"], "class")
        self.assertEqual(self.ask("compare", *pair, UP_TO)["verdict"], "isomorphic")

    def test_generators_in_another_order_get_a_note(self) -> None:
        for first in (P3M1, SWAP_AND_SIGN):
            self.assertIn(UP_TO, str(self.ask("compare", str(first), str(first[::-1]))["notes"]))
        self.assertNotIn(UP_TO, str(self.ask("compare", str(P3M1), str(P31M))))
        said = self.call("freelat", "compare", str(P3M1), str(P3M1[:1]), status=2).stderr
        self.assertIn(UP_TO, said)

    def test_what_is_no_finite_group_is_refused(self) -> None:
        for generators, cause in [([[[1, 1], [0, 1]]], "infinite"),
                                  ([[[0, -1], [1, 0]], [[0, -1], [1, 1]]], "infinite"),
                                  (weyl_e(9), "infinite"),
                                  ([[[2, 0], [0, 1]]], "determinant")]:
            self.write("g.problem", f"\ngroup = Group({generators})\n")
            for command in (["solve"], ["classes"], ["info"], ["compare", "g.problem"]):
                said = self.call("freelat", *command, "g.problem", status=2).stderr
                self.assertIn("g.problem:2:", said)
                self.assertIn(cause, said)
        ring = "ring = x^2 + 1\nideal = [1]"
        self.assertIn("finite groups",
                      self.call("freelat", "compare", ring, ring, UP_TO, status=2).stderr)

    def test_sizes_past_reach_are_refused(self) -> None:
        self.write("long.problem", f"algebra = [[[1, {'7' * 100000}], [0, 2]]]\n")
        said = self.call("freelat", "compare", "long.problem", "[[1, 0], [0, 2]]", status=3).stderr
        self.assertIn("bits in an entry", said)
        chance = random.Random(1)
        dense = [[chance.randint(-1, 1) for _ in range(450)] for _ in range(450)]
        self.write("dense.problem", f"algebra = [{dense}]\n")
        said = self.call("freelat", "solve", "dense.problem", status=3).stderr
        self.assertIn("dimension of the algebra", said)

    def test_z_classes_are_pairwise_not_conjugate(self) -> None:
        """The crystal class mm2 has 6 classes of lattices, which make 5 Z-classes."""
        group = f"Group({SWAP_AND_SIGN})"
        self.assertEqual(self.ask("lattices", group)["count"], 6)
        self.assertEqual(self.ask("lattices", group, UP_TO, "--count")["count"], 5)
        listed = [entry["matrices"] for entry in self.ask("lattices", group, UP_TO)["lattices"]]
        self.assertEqual(len(listed), 5)
        for i, first in enumerate(listed):
            for second in listed[:i]:
                self.assertEqual(self.compare(first, second)["reason"], "local")

    def test_z_classes_join_classes_of_one_genus(self) -> None:
        companion = [[int(j == i + 1) for j in range(22)] for i in range(21)] + [[-1] * 22]
        self.assertEqual(self.ask("lattices", f"Group([{companion}])")["count"], 3)
        answer = self.ask("lattices", f"Group([{companion}])", UP_TO)
        self.assertEqual((answer["count"], answer["genera"]), (2, 1))

    def test_z_classes_of_large_groups(self) -> None:
        for generators, plain, count in [(reflections(F4_CARTAN), 2, 1), (weyl_e(6), 2, 2),
                                         (weyl_e(7), 2, 2), (weyl_e(8), 1, 1)]:
            self.assertEqual(self.ask("lattices", f"Group({generators})")["count"], plain)
            self.assertEqual(self.ask("lattices", f"Group({generators})", UP_TO)["count"], count)

    def test_the_archive_of_dimension_four(self) -> None:
        lines = self.index(ARCHIVE)
        self.assertEqual((len(lines), sum(line["count"] for line in lines)), (227, 710))
        said = self.call("freelat-check", ARCHIVE).stdout
        self.assertEqual(said.count("VERIFIED"), 227)
