"""Forces the method of characters and the general one in turn, on every kind of lattice that both
take. The verdicts must agree, and the checker must accept both certificates."""
import gzip
import json
import random

from programs import ENVIRONMENT, InFolder

CHARACTERS = "large_group=2,large_lattice=2,stable_basis_order=0"
GENERAL = "large_group=2000,large_cyclotomic_degree=2000"
# Each moves the method of characters onto another of its paths.
VARIANTS = ["small_integer_bits=0", "small_integer_bits=100000", "small_quotient=0",
            "easy_class_group_degree=1", "few_unknowns=0", "logarithm_table=0", "many_columns=0"]
# A tame quaternion field with no normal integral basis.
QUATERNION_FIELD = "x^8 - 3*x^7 + 22*x^6 - 60*x^5 + 201*x^4 - 450*x^3 + 1528*x^2 - 3069*x + 4561"


def element(draw, letters):
    """A random element of Z[G], as text."""
    words = ["*".join(draw.choices(letters, k=length)) for length in range(1, 5)]
    return "(" + " + ".join(f"{draw.randint(1, 5)}*{word}" for word in ["1", *words]) + ")"


def regular(permutation):
    size = len(permutation)
    return [[int(permutation[j] == i) for j in range(size)] for i in range(size)]


class Methods(InFolder):
    def setUp(self):
        super().setUp()
        self.framed = set()  # the outcomes that have come with a frame

    def answer(self, problem, thresholds):
        """What is said of the problem, once it is verified, and the names of the records."""
        self.write("a.problem", problem.replace("; ", "\n") + "\n")
        answer = self.solve("a.problem", "-o", "a.cert.gz",
                            env={**ENVIRONMENT, "FREELAT_THRESHOLDS": thresholds})
        checked = json.loads(self.call("freelat-check", "--json", "a.cert.gz").stdout)
        said = {key: answer[key] for key in ("verdict", "reason", "rank")}
        self.assertEqual({key: checked[key] for key in said}, said, problem)
        said["class"] = answer.get("why", {}).get("under_grh", {}).get("class_order")
        text = gzip.decompress((self.folder / "a.cert.gz").read_bytes()).decode()
        return said, {line.split()[0] for line in text.splitlines()}

    def compare(self, problem, variants=(), record="frame"):
        """The reason, or "free". The method of characters must leave this record."""
        expected, records = self.answer(problem, GENERAL)
        self.assertFalse(records & {"frame", "integer"}, problem)
        for thresholds in [CHARACTERS, *(f"{CHARACTERS},{variant}" for variant in variants)]:
            said, records = self.answer(problem, thresholds)
            self.assertEqual(said, expected, f"{problem} with {thresholds}")
            if "frame" in records:
                self.framed.add(said["reason"] or "free")
            if record and thresholds == CHARACTERS:
                self.assertIn(record, records, problem)
        return expected["reason"] or "free"

    def test_an_ideal_that_is_stated_as_a_module(self):
        for group, m, reason in ("Q8 x C2", 3, "class"), ("D16", 7, "free"):
            problem = f"group = {group}; module = [[{m}], [sum]]; order = group-ring"
            self.assertEqual(self.compare(problem), reason)
            said = self.call("freelat", "compare", problem, f"group = {group}; module = [[1]]",
                             "--check", "-o", "pair.cert.gz",
                             env={**ENVIRONMENT, "FREELAT_THRESHOLDS": CHARACTERS}).stdout
            self.assertEqual(said.startswith("isomorphic"), reason == "free")

    def test_spellings_of_a_swan_module(self):
        for group, m, reason in ("Q8 x C2", 3, "class"), ("D16", 7, "free"), ("Q24", 23, "free"):
            self.assertEqual(self.compare(f"group = {group}; ideal = [{m}, sum]", record="integer"),
                             reason)
            for ideal in (f"{m}*a, sum", f"sum*7, {m}*(1 + 6*a)", f"{m}/2, sum/2",
                          f"{m} + sum, sum", f"{2 * m}, {3 * m}*a, sum", f"0, 2*sum, 2*{m}*a*b"):
                self.assertEqual(self.compare(f"group = {group}; ideal = [{ideal}]"), reason)

    def test_random_ideals_times_a_random_element(self):
        draw = random.Random(1)
        for group, side in ("Q8 x C2", "left"), ("C4 x C4", "left"), ("Q20", "right"):
            for prime in 3, 13, 17:
                x, y = element(draw, "ab"), f"(23 + {element(draw, 'ab')})"
                pair = [f"{prime}", f"({x} - {x}*a)" if prime == 3 else x]
                moved = [f"{y}*{z}" if side == "right" else f"{z}*{y}" for z in pair]
                self.compare(f"group = {group}; side = {side}; ideal = [{', '.join(moved)}]",
                             VARIANTS[:3], None)
        self.assertLessEqual({"free", "class"}, self.framed)

    def test_an_ideal_whose_integer_is_large(self):
        large = 2 ** 89 - 1
        for ideal, record in (f"{large}, sum", "integer"), ("1 + 30*a + 36*b, 7 + 6*a", "frame"):
            self.compare(f"group = S4; ideal = [{ideal}]", VARIANTS, record)
        self.assertEqual(self.compare(f"group = Q8 x C2; ideal = [{3 * large}*a, sum]"), "class")

    def test_an_ideal_none_of_whose_generators_is_a_local_basis(self):
        for group, m in ("C6 x C6", 5), ("S4", 7), ("Q8 x C2", 3):
            ideal = f"{m}*(1 - a)/2, {m}*(1 + a + a*b)*b/2, {m}*(1 - b)/2, {2 * m}, sum/2"
            self.compare(f"group = {group}; ideal = [{ideal}]", VARIANTS[:2])

    def test_modules(self):
        for module in ("[3, 0], [sum, 0], [1, 1]", "[1, a], [0, 7], [0, sum]",
                       "[3, 3*a], [sum, sum]", "[7, 0, 7*b], [sum, 0, sum], [b, 1, 0]",
                       "[3, 0], [sum, 0], [0, 5], [0, sum]", "[3, 0], [sum, 0], [0, 3], [0, sum]",
                       "[1, 0, 0], [0, 3, 0], [0, sum, 0], [0, 0, 7], [0, 0, sum]"):
            for setting in "group = Q8 x C2", "group = D16; side = right":
                self.compare(f"{setting}; module = [{module}]", VARIANTS[2:3],
                             "frame" if "D16" in setting else None)
        self.assertEqual(self.framed, {"free", "class"})

    def test_lattices_by_matrices(self):
        size = 30
        shift = regular([(j + 1) % size for j in range(size)])
        for prime, root in (7, 1), (31, 7), (31, 9), (61, 12):
            basis = [[prime * (i == j) for j in range(size)] for i in range(size)]
            basis += [[(j == (i + 1) % size) - root * (j == i) for j in range(size)]
                      for i in range(size)]
            self.compare(f"group = C30; action = [{shift}]; basis = {basis}", VARIANTS[:3], None)
        self.assertEqual(self.framed, {"free", "class"})

    def test_rings_of_integers(self):
        self.assertEqual(self.compare(f"field = {QUATERNION_FIELD}", VARIANTS[:2], None), "class")
        for problem in ("field = x^6 - 3*x^5 + 5*x^4 - 5*x^3 + 5*x^2 - 3*x + 1",
                        "field = x^6 - 3*x^5 + 5*x^4 - 5*x^3 + 5*x^2 - 3*x + 1; ideal = [35]",
                        "field = x^3 - x - 1; base = y^2 + 23; coefficients = y"):
            self.assertEqual(self.compare(problem, VARIANTS[:2], None), "free")
        self.assertIn("free", self.framed)

    def test_the_trace_form_gives_the_norm_in_a_real_centre(self):
        # The Hilbert class field of Q(sqrt(-167)), with the group D22.
        problem = ("splitting = x^11 - x^10 + 5*x^9 - 4*x^8 + 10*x^7 - 6*x^6 + 11*x^5 - 7*x^4 "
                   "+ 9*x^3 - 4*x^2 + 2*x + 1")
        self.compare(problem, ["easy_class_group_degree=1,real_cyclotomic_degree=1"], None)

    def test_what_is_not_locally_free_is_left_to_the_general_method(self):
        for problem, reason in (("group = Q16; ideal = [2, sum]", "local"),
                                ("group = Q16; ideal = [1 - a, 1 - b]", "rank"),
                                ("group = Q16; module = [[1, 0], [0, sum]]", "rank"),
                                ("field = x^4 + 1", "local")):
            self.assertEqual(self.compare(f"{problem}; order = group-ring", record="lattice"),
                             reason)
