"""Splitting fields by their roots, against one large polynomial and against GP."""
import json
import re

from programs import ROOT, InFolder

# Each polynomial has something that the others lack.
DEGREES = {"x": 1, "(x - 1)^2*(2*x + 3)": 1, "x^2 - 45": 2, "x^3 - 3*x + 1": 3, "x^3 - 2": 6,
           "x^3 - 10^20": 6, "x^4 + 1": 4, "x^4 - 2": 8, "x^4 + 8*x + 12": 12,
           "3*x^4 - x/2 + 5": 24, "(x^2 + 1)*(x^2 - 2)*(x^2 + 2)*(x^2 - 3)": 8, "x^5 - 7": 20,
           "x^5 - 5*x + 12": 10, "x^8 - 24*x^6 + 108*x^4 - 144*x^2 + 36": 8, "x^9 - 2": 54,
           "x^8 - 3*x^7 + 22*x^6 - 60*x^5 + 201*x^4 - 450*x^3 + 1528*x^2 - 3069*x + 4561": 8,
           "x^6 + 2*x^5 + 1000003*x^3 + 2*x + 1": 48}


class Splitting(InFolder):
    def verified(self, *arguments, command="solve"):
        done = self.call("freelat", command, "--json", *arguments, "-o", "answer.gz")
        self.call("freelat-check", "answer.gz")
        return json.loads(done.stdout)

    def info(self, *arguments):
        done = self.call("freelat", "info", "--json", "--no-class-group", *arguments)
        return json.loads(done.stdout)

    def index_in_gp(self, polynomial, generator, roots):
        """By the function in the manual."""
        page = (ROOT / "docs" / "fields.md").read_text()
        function = re.search(r"^```gp\n(.*?)^```", page, re.M | re.S)[1]
        call = (f"generator_index({polynomial}, {generator}, [{', '.join(roots['residues'])}], "
                f"{roots['prime']}, {roots['permutations']})")
        done = self.call("gp", "-q", "-f", "-s", "64M", text=f"{function}\nprint({call})\n")
        return (done.stdout + done.stderr).strip()

    def test_the_verdicts_are_those_of_the_large_polynomial(self):
        for polynomial, degree in DEGREES.items():
            with self.subTest(polynomial):
                self.assertEqual(self.info("--splitting", polynomial)["group"]["order"], degree)
                cases = [[], ["--order", "group-ring"], ["--lattice", "inverse-different"]]
                for keys in cases if degree <= 24 else cases[:1]:
                    ours = self.verified("--splitting", polynomial, *keys)
                    if degree <= 24:
                        other = self.solve("--splitting-field", polynomial, *keys)
                        self.assertEqual((ours["verdict"], ours["reason"]),
                                         (other["verdict"], other["reason"]))

    def test_the_check_in_the_manual(self):
        for polynomial in ("x^3 - x - 1", "x^4 - x - 1", "(2*x^2 + x + 1)*(x^3 - x - 1)"):
            answer = self.verified("--splitting", polynomial, "--order", "group-ring")
            generator, roots = answer["generators"][0], answer["roots"]
            self.assertEqual(self.index_in_gp(polynomial, generator, roots), "1")
        self.assertEqual(self.index_in_gp(polynomial, f"2*({generator})", roots), str(2**12))
        self.assertIn("not an algebraic", self.index_in_gp(polynomial, f"({generator})/2", roots))
        answer = self.verified("--splitting", "x^3 - 2")
        self.assertEqual(self.index_in_gp("x^3 - 2", answer["generators"][0], answer["roots"]), "3")

    def test_the_checker_numbers_the_roots_as_the_solver_does(self):
        roots = self.verified("--splitting", "2*x^3 - x - 2")["roots"]
        checked = json.loads(self.call("freelat-check", "--json", "answer.gz").stdout)["roots"]
        self.assertEqual(checked, {key: roots[key] for key in ("prime", "residues")})

    def test_the_square_root_of_the_inverse_different(self):
        """In odd degree it is free if the field is weakly ramified, by Erez's theorem."""
        for polynomial in ("x^3 - 3*x + 1", "x^7 - 8*x^5 - 2*x^4 + 16*x^3 + 6*x^2 - 6*x - 2"):
            answer = self.verified("--splitting", polynomial, "--order", "group-ring",
                                   "--lattice", "sqrt-inverse-different")
            self.assertEqual(answer["verdict"], "free")
        done = self.call("freelat", "solve", "--splitting", "x^2 + x + 1", "--lattice",
                         "sqrt-inverse-different", status=2)
        self.assertIn("not the square", done.stderr)

    def test_large_fields(self):
        for polynomial in ("x^5 + 2*x^4 + 2*x^3 - 2*x^2 + 4*x - 3", "x^11 - 3"):
            answer = self.verified("--splitting", polynomial, "--order", "group-ring")
            self.assertEqual(answer["verdict"], "free")
            self.assertLess(len(answer["generators"][0]), 6000)

    def test_the_large_polynomial_of_a_large_field(self):
        for polynomial in ("x^6 + 2*x^4 + x^3 + x^2 + x + 2",):
            ours = self.verified("--splitting", polynomial)
            self.assertEqual(self.verified("--splitting-field", polynomial)["verdict"],
                             ours["verdict"])

    def test_polynomials_that_are_galois_themselves(self):
        for script in ("polcyclo(57)", "polredbest(nfsplitting(x^4 - x - 1))"):
            polynomial = self.call("gp", "-q", "-f", text=script).stdout.strip()
            self.assertEqual(self.verified("--splitting", polynomial)["verdict"], "free")

    def test_a_degree_past_the_limit(self):
        for polynomial in ("x^7 - x - 1", "x^30 - x - 1"):
            done = self.call("freelat", "solve", "--splitting", polynomial, status=3)
            self.assertIn("past the limit of 1024", done.stderr)

    def test_the_other_questions(self):
        self.write("a", "splitting = x^3 - x - 1\n")
        self.write("b", "splitting = x^3 + x + 1\n")
        self.write("c", "field = x^6 + 3\n")
        self.assertEqual(self.verified("a", "b", command="compare")["verdict"], "isomorphic")
        self.assertEqual(self.verified("a", "c", command="compare")["reason"], "local")
        self.assertEqual(self.verified("a", command="cancellation")["verdict"], "holds")
        self.assertEqual(self.verified("a", command="classes")["count"], 1)
        self.assertEqual(self.verified("a", command="class-group")["class_number"], 1)

    def test_cyclotomic_fields_against_their_shifted_polynomials(self):
        for n in (27, 54, 57, 64, 72, 100):
            with self.subTest(n):
                polynomial = self.call("gp", "-q", "-f", text=f"polcyclo({n})").stdout.strip()
                self.assertEqual(self.verified("--field", polynomial)["verdict"], "free")
                self.verified("--field", polynomial, "--lattice", "inverse-different")
                ours = self.info("--field", polynomial)
                other = self.info("--field", polynomial.replace("x", "(x + 1)"))
                self.assertEqual(ours["order"]["index"], other["order"]["index"])
