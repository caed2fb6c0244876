"""What the solver says beside its verdict: what it read, why, and what it could not write."""
import os
import re
import shutil
from typing import Any, Dict

from programs import BUILD, CYCLOTOMIC, InFolder

SWAN = ("--group", "Q8", "--ideal", "[3, sum]", "--order", "group-ring")
NOBODY = 65534


class Reading(InFolder):
    def said(self, *arguments: str, status: int = 0) -> Any:
        return self.call("freelat", "solve", "--no-certificate", *arguments, status=status)

    def test_a_list_of_coefficients_is_written_out(self) -> None:
        listed, plain = self.said("--field", "[3, 0, 1]"), self.said("--field", "x^2 + 3")
        self.assertEqual((listed.stdout, plain.stderr), (plain.stdout, ""))
        self.assertEqual(listed.stderr, "freelat: read: field = x^2 + 3\n")
        self.assertEqual(self.solve("--field", "[3, 0, 1]")["read"], ["field = x^2 + 3"])

    def test_a_group_is_given_with_its_order(self) -> None:
        self.assertRegex(self.said("--group", "D4", "--ideal", "[1]").stderr, "order 4.*Klein")
        self.assertIn("order 24", self.said("--group", "S4", "--ideal", "[1]").stderr)
        self.assertEqual(self.solve(*SWAN)["read"], ["the group Q8 has order 8"])
        square = self.said("--group", "D4", "--action", "[[[0, -1], [1, 0]], [[1, 0], [0, -1]]]",
                           status=2)
        self.assertRegex(square.stderr, r"\Afreelat: --action: .*Klein.*\n\Z")

    def test_letters_that_change_places_are_named(self) -> None:
        swapped = self.said("--base", "x^2 - 2", "--field", "y^2 - x")
        self.assertEqual(swapped.stdout,
                         self.said("--base", "y^2 - 2", "--field", "x^2 - y").stdout)
        self.assertIn("x is the root of 'field' (your y), and y is the root of 'base' (your x)",
                      swapped.stderr)
        generator = swapped.stdout.split("generator: ")[1]
        self.assertIn("your letters: " + generator.translate(str.maketrans("xy", "yx")),
                      swapped.stderr)

    def test_a_galois_answer_about_an_ideal_points_to_ring(self) -> None:
        answered = self.said("--field", "x^2 + 5", "--ideal", "[2, x + 1]")
        self.assertIn("'ring'", answered.stderr)
        self.assertRegex(answered.stdout, r"\Afree of rank 1 .*\ngenerator: .*\n\Z")
        unstable = self.said("--field", "x^2 + 1", "--ideal", "[x + 2]", status=2)
        self.assertIn("`ring`", unstable.stderr)

    def test_a_splitting_field_is_named_and_is_the_statement(self) -> None:
        for polynomial, degree in (("x^3 - 2", 6), ("x * (x^2 + 1)^2 * (2*x^2 - 3)", 4),
                                   ("(x^2 + 3) * (x^3 - 2)", 6), ("x/2 - 1", 1), (CYCLOTOMIC, 4)):
            report = self.solve("--splitting-field", polynomial, "-o", "c.gz", "--check")
            words, field = report["read"][0].split(", and x is a root of ")
            self.assertEqual(words, f"the splitting field has degree {degree}")
            self.assertIn(f"field = {field}\n",
                          self.call("freelat-check", "--statement", "c.gz").stdout)
        self.assertEqual(field, CYCLOTOMIC)

    def test_a_splitting_field_is_refused_with_the_cause(self) -> None:
        for arguments, status, cause in ((("x^9 - x - 1",), 3, "--splitting-field: .*limit"),
                                         (("x^",), 2, "--splitting-field: expected"),
                                         (("x^3 - 2", "--base", "y^2 + 1"), 2, "over Q"),
                                         (("x^3 - 2", "--field", "x"), 2, "only one")):
            done = self.said("--splitting-field", *arguments, status=status)
            self.assertRegex(done.stderr, cause)


class Reasons(InFolder):
    def test_a_prime(self) -> None:
        self.assertEqual(self.solve("--field", "x^6 + x^3 + 1", "--order", "group-ring")["why"]
                         ["prime"], 3)

    def test_a_character(self) -> None:
        why = self.solve(*SWAN)["why"]
        self.assertEqual(why["character_order"], 2)
        self.assertEqual(why["under_grh"], {"class_order": 2, "class_group": [2]})
        definite, = (part for part in why["components"] if part["definite"])
        self.assertEqual((definite["modulus"] % 4, definite["real_places"]), (0, 1))

    def test_an_ideal_of_a_centre(self) -> None:
        why = self.solve("--ring", "x^2 + 5", "--ideal", "[2, x + 1]")["why"]
        self.assertNotIn("character_order", why)
        self.assertEqual([part["centre_name"] for part in why["components"]], ["Q(sqrt(-5))"])

    def test_the_words_are_behind_explain(self) -> None:
        plain = self.call("freelat", "solve", *SWAN, "--no-certificate").stdout
        self.assertEqual(plain, "not free: locally free, class of order 2 in Cl = C2; "
                         "order: the group ring Z[G], for G = Q8\n")
        words = self.call("freelat", "solve", *SWAN, "--no-certificate", "--explain").stdout
        self.assertRegex(words,
                         rf"(?s)\A{re.escape(plain)}read: .*why: a character of order 2.*under GRH")
        self.assertNotIn("why", self.solve("--field", CYCLOTOMIC))


class Writing(InFolder):
    def locked_out(self) -> Dict[str, Any]:
        """Options for running ./freelat as one who cannot write in the folder."""
        shutil.copy(BUILD / "freelat", self.folder)
        self.folder.chmod(0o555)
        self.addCleanup(self.folder.chmod, 0o755)
        return {"preexec_fn": lambda: os.setuid(NOBODY)} if os.geteuid() == 0 else {}

    def test_the_answer_is_printed_in_a_folder_that_cannot_be_written(self) -> None:
        self.write("list", CYCLOTOMIC)
        options = self.locked_out()
        for output in ((), ("-o", "c.gz")):
            done = self.call("./freelat", "solve", "list", *output, status=1, **options)
            self.assertRegex(done.stdout, r"\Afree of rank 1 .*\ngenerator: .*\n\Z")
            self.assertRegex(done.stderr, r"\Afreelat: .*cannot write .*Permission denied\n\Z")
        for folder in ("archive", "deep/er", "."):
            done = self.call("./freelat", "batch", "list", "-d", folder, status=1, **options)
            self.assertRegex(done.stderr, r"\Afreelat: cannot .*Permission denied\n\Z")

    def test_every_command_reports_lost_output(self) -> None:
        self.write("list", CYCLOTOMIC)
        lost = ">/dev/full" if os.path.exists("/dev/full") else ">&-"
        for command in ("solve list", "solve list --json", "classes --group C2", "info list",
                        "batch list -d archive", "table archive", "--help", "--version"):
            done = self.call("sh", "-c", f"freelat {command} {lost}", status=1)
            self.assertEqual(done.stderr.count("cannot write the output"), 1, command)
