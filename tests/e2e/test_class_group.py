"""`freelat class-group`: the two programs find the group by different means, and must agree."""
import gzip
import json
import re
import unittest

from programs import ENVIRONMENT, InFolder

SHARED_KEYS = ("verdict", "class_group", "class_number", "class", "complete", "complete_under_grh")
# Problems of each kind, with their groups.
ORDERS = [
    ("ring = x^2 + 14", [4]),
    ("ring = x^2 + 394560", [2, 2, 4, 24]),
    ("ring = x^2 - 370944", [2, 2, 8]),
    ("ring = x^2 + 2649046762", [2, 13130]),
    ("ring = x^3 - x^2 - 2*x - 8", []),
    ("ring = x^4 + 42*x^2 + 1156\norder = maximal", [2, 2, 12]),
    ("ring = (x^2 + 5)*(x^2 + 23)\norder = maximal", [6]),
    ("ring = x^2 - 35*x", [12]),
    ("quaternion = [-1, -11]\norder = [i, (1 + j)/2]", []),
    ("coefficients = y^2 - 3\nquaternion = [-1, -1]\norder = maximal", [2]),
    ("coefficients = y^2 - 3\nquaternion = [1, 1]\norder = maximal", []),
    ("coefficients = y^2 - 27270483\nquaternion = [-1, y]\norder = [i, j]", [2, 2, 4]),
    ("ring = x^2 + 36*2649046762", [2, 2, 2, 26260]),
    ("group = Q8 x C2\norder = group-ring", [2, 2, 4]),
    ("group = C3 x S3\norder = group-ring\nside = right", [3]),
    ("group = C30\norder = group-ring", [2, 30]),
]


def primes_of(number):
    return [p for p in range(2, number + 1)
            if number % p == 0 and all(p % d for d in range(2, p))]


def powers_of_relations(text, exponent):
    """Raises each relation in Q(sqrt(d)), on the basis 1, sqrt(d), to a power."""
    square = -int(re.findall(r"^polynomial (\S+) 0 1$", text, re.M)[-1])

    def raised(found):
        a, b, x, y = int(found[1]), int(found[2]), 1, 0
        for _ in range(exponent):
            x, y = x * a + square * y * b, x * b + y * a
        return f"relation {x} {y}"
    return re.sub(r"^relation (\S+) (\S+)$", raised, text, flags=re.M)


class ClassGroup(InFolder):
    def ask(self, problem, *options, **more):
        """The answer, once the checker has agreed with it."""
        (self.folder / "a.cert.gz").unlink(missing_ok=True)
        found = json.loads(self.call("freelat", "class-group", "-", "--json", "-o", "a.cert.gz",
                                     *options, text=problem, **more).stdout)
        checked = json.loads(self.call("freelat-check", "--json", "a.cert.gz").stdout)
        self.assertEqual({key: found[key] for key in SHARED_KEYS},
                         {key: checked[key] for key in SHARED_KEYS})
        return found

    def certificate(self):
        return gzip.decompress((self.folder / "a.cert.gz").read_bytes()).decode()

    def rejection(self, text):
        (self.folder / "forged.cert.gz").write_bytes(gzip.compress(text.encode()))
        done = self.call("freelat-check", "--json", "forged.cert.gz", status=1)
        return json.loads(done.stdout)["rule"]

    def test_each_kind_of_order_has_its_group_outright(self):
        for problem, group in ORDERS:
            with self.subTest(problem):
                found = self.ask(problem)
                self.assertEqual((found["class_group"], found["complete"]), (group, True))
                self.assertIsNone(found["class"])

    def test_each_printed_ideal_is_its_generator(self):
        for problem, group in ORDERS:
            for k, ideal in enumerate(self.ask(problem)["ideals"]):
                with self.subTest(problem, ideal=ideal):
                    self.assertEqual(self.ask(f"{problem}\nideal = {ideal}")["class"],
                                     [int(j == k) for j in range(len(group))])

    def test_classes_add(self):
        ideals = ["[3, x + 1]", "[9, x - 2]", "[9, x + 7]", "[3, x - 1]", "[5, x + 1]"]
        found = [self.ask(f"ring = x^2 + 14\nideal = {ideal}")["class"][0] for ideal in ideals]
        self.assertEqual((found[1], found[2], (found[0] + found[3]) % 4), (2, 2, 0))
        self.assertEqual(found[4] % 2, 1)
        module = "group = Q8\norder = group-ring\nmodule = [[3, 0], [sum, 0], [0, {}], [0, sum]]"
        self.assertEqual([self.ask(module.format(m))["class"] for m in (5, 7)], [[0], [1]])

    def test_an_associated_order(self):
        found = self.ask("field = x^4 + 1")
        self.assertEqual((found["class_group"], found["class"]), ([], []))

    def test_a_lattice_that_is_not_locally_free_has_no_class(self):
        problem = "ring = x^2 + 36\nideal = [6, x]\norder = [x]"
        self.assertIsNone(self.ask(problem)["class"])
        done = self.call("freelat", "class-group", "-", "--no-certificate", text=problem)
        self.assertIn("the lattice has no class: it is not locally free", done.stdout)

    def test_both_programs_say_what_rests_on_grh(self):
        problem = "ring = x^3 - 423749\norder = maximal"
        found = self.ask(problem)
        self.assertEqual((found["complete"], found["complete_under_grh"]), (False, True))
        self.assertTrue(found["explanation"].startswith("class group under GRH: C10"))
        self.assertIn(": class group under GRH: C10",
                      self.call("freelat-check", "a.cert.gz").stdout)
        self.assertEqual(self.rejection(self.certificate().replace("\ngrh ", "\nminkowski ")),
                         "bound")

    def test_unconditional_overrides_the_threshold(self):
        lazy = {**ENVIRONMENT, "FREELAT_THRESHOLDS": "outright_work=0"}
        problem = "ring = x^3 + 84*x^2 - 49*x + 251\norder = maximal"
        self.assertFalse(self.ask(problem, env=lazy)["complete"])
        self.assertTrue(self.ask(problem, "--unconditional", env=lazy)["complete"])

    def test_conjugate_primes_share_a_descent(self):
        found = self.ask("ring = Q(zeta23)", "--unconditional")
        self.assertEqual((found["class_group"], found["complete"]), ([3], True))
        text = self.certificate()
        self.assertEqual(self.rejection(re.sub(r"conjugate .*\n", "", text)), "descent")

    def test_what_is_out_of_reach_is_undecided_with_its_cause(self):
        for problem, options, cause in [
                ("ring = Q(zeta37)", ["--unconditional"], "a proof without GRH needs"),
                ("ring = Q(zeta67)", [], "degree 66"),
                ("ring = x^2 + 1\norder = [4398046512059*x]", [], "a prime above 2^40")]:
            with self.subTest(problem):
                done = self.call("freelat", "class-group", "-", *options, text=problem, status=3)
                self.assertIn(cause, done.stdout + done.stderr)

    def test_a_wrong_order_is_rejected_at_every_prime(self):
        for problem in ("ring = x^2 + 1049", "ring = x^2 + 4181", "ring = x^2 - 1023*49"):
            found, text = self.ask(problem), self.certificate()
            claim = re.search(r"^class-group .*$", text, re.M)[0]
            *others, last = found["class_group"]
            for ell in primes_of(found["class_number"]):
                with self.subTest(problem, ell=ell):
                    for factor in (last * ell, last // ell):
                        wrong = " ".join(["class-group", *map(str, others), str(factor)])
                        self.assertEqual(self.rejection(text.replace(claim, wrong)), "class_group")
                    self.assertEqual(self.rejection(powers_of_relations(text, ell)), "saturated")

    def test_info_points_to_the_proof(self):
        self.assertIn("freelat class-group", self.call("freelat", "info", "ring = x^2 + 14").stderr)


if __name__ == "__main__":
    unittest.main()
