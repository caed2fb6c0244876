"""Both programs say which order an answer is about, and a file may be the standard output."""
import gzip
import json
import subprocess

from programs import ENVIRONMENT, InFolder

ANSWERS = [
    (("solve", "--field", "x^2 + 1"),
     "the associated order of the lattice in Q[G], for the Galois group G"),
    (("solve", "--base", "y^2 + 5", "--field", "x^2 + 1", "--order", "group-ring"),
     "the group ring O_E[G], for the Galois group G, with coefficients in a number field E"),
    (("cancellation", "--group", "Q8"), "the group ring Z[G], for G = Q8"),
    (("classes", "--group", "C4", "--modulo", "[a^2 + 1]"),
     "the group ring Z[G] modulo [a^2 + 1], for G = C4"),
    (("solve", "--group", "C2", "--ideal", "[2, 1 + a]", "--order", "[(1 + a)/2]"),
     "the ring that [(1 + a)/2] and the group ring generate in Q[G], for G = C2"),
    (("classes", "--ring", "x^2 + 11"), "Z[x] in Q[x]/(x^2 + 11)"),
    (("classes", "--ring", "x^2 + 11", "--order", "maximal"),
     "the maximal order of Q[x]/(x^2 + 11)"),
    (("solve", "--ring", "x^2 + 3", "--ideal", "[2, x + 1]", "--order", "associated"),
     "the multiplier ring of the lattice in Q[x]/(x^2 + 3)"),
    (("cancellation", "--quaternion", "[-1, -1]"),
     "Z[i, j] in the quaternion algebra [-1, -1] over Q"),
    (("solve", "--algebra", "[[0, -1], [1, 0]]"), "the ring that the matrices generate"),
    (("compare", "[[0, -5], [1, 0]]", "[[-1, -3], [2, 1]]"), "the ring that the matrices generate"),
]


class OrderWords(InFolder):
    def test_the_first_line_of_both_programs_ends_with_the_order(self) -> None:
        for arguments, words in ANSWERS:
            with self.subTest(arguments):
                solver = ("freelat", *arguments, "-o", "c.gz")
                for command in solver, ("freelat-check", "c.gz"):
                    line = self.call(*command).stdout.splitlines()[0]
                    self.assertEqual(line.partition("; order: ")[2], words)
                    said = json.loads(self.call(*command, "--json").stdout)
                    self.assertEqual(said["order_in_words"], words)

    def test_a_long_value_is_not_quoted(self) -> None:
        said = self.solve("--ring", f"x^2 + {10 ** 70 + 1}", "--ideal", "[1]", "--no-certificate")
        self.assertEqual(said["order_in_words"], "Z[x] in Q[x]/(the given polynomial)")


class StandardOutput(InFolder):
    CLASSES = ("freelat", "classes", "--ring", "x^2 + 14")

    def test_a_graph(self) -> None:
        self.call(*self.CLASSES, "--no-certificate", "--graph", "g.dot")
        done = self.call(*self.CLASSES, "--no-certificate", "--graph", "/dev/stdout")
        self.assertEqual(done.stdout, (self.folder / "g.dot").read_text())
        self.assertIn("4 classes", done.stderr)

    def test_a_certificate(self) -> None:
        done = subprocess.run([*self.CLASSES, "-o", "/dev/stdout"], env=ENVIRONMENT, check=True,
                              capture_output=True)
        self.assertTrue(gzip.decompress(done.stdout).startswith(b"freelat certificate"))
        self.call(*self.CLASSES, "-o", "/dev/stdout", "--check", status=2)
