"""The Python package, in plain Python. tests/sage has the tests that need Sage."""
import gzip
import os
import shutil
import signal
import sys
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from unittest import mock

from programs import BUILD, CYCLOTOMIC, ENVIRONMENT, ROOT, SANITIZED, SLOW, InFolder, wait_until

sys.path.insert(0, str(ROOT / "python"))
import freelat  # noqa: E402
from freelat.notation import Notation  # noqa: E402

ROOT_MINUS_5 = [[0, -5], [1, 0]]
ORDER_11 = {"quaternion": [-1, -11], "order": ["i", "(1 + j)/2"]}


def product(left, right):
    return [[sum(a * b for a, b in zip(row, column)) for column in zip(*right)] for row in left]


class InPackage(InFolder):
    """The current and the temporary folder are the test's own."""

    def setUp(self):
        super().setUp()
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        for patch in (mock.patch.dict(os.environ, FREELAT_BIN=str(BUILD)),
                      mock.patch.object(tempfile, "tempdir", str(self.folder))):
            patch.start()
            self.addCleanup(patch.stop)


class Questions(InPackage):
    def tearDown(self):
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_field_as_text_as_coefficients_and_as_keys(self):
        expected = self.solve("--field", CYCLOTOMIC, "--no-certificate")["generators"]
        for answer in (freelat.solve(CYCLOTOMIC), freelat.solve([1] * 5, check=True),
                       freelat.solve(field=CYCLOTOMIC), freelat.solve({"field": (1,) * 5})):
            self.assertTrue(answer)
            self.assertEqual((answer.verdict, answer.rank, answer.generators, answer.certificate),
                             ("free", 1, expected, None))

    def test_keys_replace_those_of_a_text_or_a_file(self):
        self.write("a.problem", "field = x^2 + 1\norder = associated\n")
        for subject in (Path("a.problem"), "a.problem", Path("a.problem").read_text()):
            self.assertTrue(freelat.solve(subject))
            answer = freelat.solve(subject, order="group-ring", check=True)
            self.assertEqual((bool(answer), answer.reason, answer.verified), (False, "local", True))
        os.remove("a.problem")

    def test_vectors_come_back_as_numbers(self):
        half = Fraction(1, 2)
        [vector] = freelat.solve(group="C2", action=[[[0, 1], [1, 0]]], order="group-ring",
                                 basis=[[half, 0], [0, half]]).generators
        self.assertEqual(sorted(map(abs, vector)), [0, half])
        [[a, b]] = freelat.solve(ROOT_MINUS_5).generators
        self.assertEqual((type(a), a * a + 5 * b * b), (int, 1))

    def test_an_ideal_of_a_ring(self):
        self.assertEqual(freelat.solve(ring="x^2 + 5", ideal=[2, "x + 1"]).reason, "class")
        self.assertIn(freelat.solve(ring=[5, 0, 1], ideal=[9, "x + 2"]).generators,
                      (["x + 2"], ["-x - 2"]))

    def test_comparing(self):
        other = [[12, -29], [5, -12]]
        moved = product(product([[2, 3], [1, 2]], ROOT_MINUS_5), [[2, -3], [-1, 2]])
        change = freelat.compare(ROOT_MINUS_5, moved, check=True).map
        self.assertEqual(product(change, ROOT_MINUS_5), product(moved, change))
        self.assertEqual(abs(change[0][0] * change[1][1] - change[0][1] * change[1][0]), 1)
        self.assertEqual(freelat.compare(ROOT_MINUS_5, other).reason, "rational")
        answer = freelat.compare([ROOT_MINUS_5], "[[-1, -3], [2, 1]]")
        self.assertEqual((bool(answer), answer.reason, answer.map), (False, "class", None))

    def test_shared_keys_hold_for_both_sides(self):
        first, second = {"ideal": [2, "x + 1"]}, freelat.Problem(ideal=[3, "x + 1"])
        self.assertTrue(freelat.compare(first, second, ring="x^2 + 5"))
        self.assertFalse(freelat.compare("ideal = [1]", second, ring="x^2 + 5"))
        replaced = freelat.Problem("ring = x^2 + 5\nideal = [1]", ideal=[2, "x + 1"])
        self.assertTrue(freelat.compare(replaced, freelat.Problem(second, ring="x^2 + 5")))

    def test_cancellation_and_classes(self):
        self.assertTrue(freelat.cancellation(group="Q8"))
        failure = freelat.cancellation(ORDER_11, check=True)
        self.assertEqual((bool(failure), failure.verdict), (False, "fails"))
        self.assertEqual(freelat.solve(ORDER_11, ideal=failure.witness).reason, "cancellation")
        listed = freelat.classes(group="Q8")
        self.assertEqual({(each.stably_free, freelat.solve(group="Q8", order="group-ring",
                                                           ideal=each.ideal).reason)
                          for each in listed.classes}, {(True, None), (False, "class")})
        stable = freelat.classes(group="Q8", stably_free=True)
        self.assertEqual((listed.count, stable.count, stable.complete), (2, 1, True))

    def test_info(self):
        self.assertEqual(freelat.info(splitting_field="x^3 - 2")["dimension"], 6)
        self.assertEqual(freelat.info(group="Q8")["class_group"], [2])
        self.assertNotIn("class_group", freelat.info(group="Q8", class_group=False))

    def test_bad_input_raises_and_names_no_scratch_file(self):
        for arguments, keys, cause in ((["x^2 - 1"], {}, "reducible"), ([], {}, "no problem"),
                                       ([[1.5, 1]], {}, "exact"), ([7], {}, "kind int"),
                                       (["x^2 + 1"], {"idael": [2]}, "idael"),
                                       (["x^2 + 1"], {"json": "x"}, "json"),
                                       (["x^2 + 1"], {"seed": -1}, "seed"),
                                       ([Path("absent")], {}, "absent")):
            with self.subTest(cause), self.assertRaisesRegex(freelat.BadInput, cause) as raised:
                freelat.solve(*arguments, **keys)
            self.assertNotIn("/freelat-", str(raised.exception))

    def test_an_undecided_answer_is_neither_true_nor_false(self):
        answer = freelat.solve(SLOW, timeout=0.05)
        self.assertEqual((answer.verdict, answer.generators), ("undecided", []))
        self.assertRaisesRegex(freelat.Undecided, "time-out", bool, answer)
        self.assertRaisesRegex(freelat.Undecided, "time-out", freelat.info, SLOW, timeout=0.05)

    def test_a_missing_program_is_named(self):
        with mock.patch.dict(os.environ, FREELAT_BIN=str(self.folder)):
            self.assertRaisesRegex(freelat.FreelatError, "cannot find the program freelat",
                                   freelat.solve, CYCLOTOMIC)


class Certificates(InPackage):
    def test_a_certificate_verifies_and_a_forgery_does_not(self):
        path = freelat.solve("x^2 + 1", order="group-ring", certificate="-a b.gz").certificate
        self.assertEqual(list(self.files()), ["-a b.gz"])
        found = freelat.check("-a b.gz")
        self.assertEqual((bool(found), found.verdict, found.reason), (True, "not-free", "local"))
        path.write_bytes(gzip.decompress(path.read_bytes()).replace(b"x^2 + 1", b"x^2 + 3"))
        found = freelat.check(path)
        self.assertEqual((bool(found), found.verdict, bool(found.cause)), (False, None, True))
        self.assertRaisesRegex(freelat.BadInput, "absent", freelat.check, "absent")

    def test_an_archive(self):
        found = freelat.check(ROOT / "corpus/archives/v1")
        self.assertEqual((bool(found), found.verdict), (True, None))
        self.assertEqual(sum(bool(report.get("verified")) for report in found.reports), 6)

    def test_an_interruption_ends_the_solver_and_leaves_nothing(self):
        self.write("bin/freelat", f'#!/bin/sh\necho $$ > pid\nexec "{BUILD}/freelat" "$@"\n')
        (self.folder / "bin/freelat").chmod(0o755)
        process = self.start("env", f"PYTHONPATH={ROOT}/python", f"TMPDIR={self.folder}",
                             "FREELAT_BIN=bin", sys.executable, "-c",
                             f"import freelat; freelat.solve('{SLOW}', certificate='c.gz')")
        wait_until(lambda: Path("pid").exists() and Path("pid").read_text())
        process.send_signal(signal.SIGINT)
        self.assertIn("KeyboardInterrupt", process.communicate()[1])
        self.assertRaises(ProcessLookupError, os.kill, int(Path("pid").read_text()), 0)
        self.assertEqual(sorted(os.listdir()), ["bin", "pid"])


class Reading(unittest.TestCase):
    def test_integers_of_any_length(self):
        self.assertEqual(Notation().write([-10 ** 5000, Fraction(1, 10 ** 6000)]),
                         f"[-1{'0' * 5000}, 1/1{'0' * 6000}]")


@unittest.skipIf(SANITIZED, "no program of ours is tested")
class Installing(InFolder):
    def install_and_use(self, source, target):
        self.call(sys.executable, "-m", "pip", "install", "--quiet", "--no-index", "--no-cache-dir",
                  "--disable-pip-version-check", "--target", target, source)
        script = ("import freelat, importlib.metadata as m; "
                  "print(freelat.__file__, m.version('freelat'), freelat.__version__, "
                  "freelat.solve('x^2 + 3').verdict)")
        said = self.call(sys.executable, "-c", script, env={**ENVIRONMENT, "PYTHONPATH": target})
        version = self.call("freelat", "--version").stdout.split()[1]
        self.assertEqual(said.stdout.split(),
                         [str(self.folder / target / "freelat/__init__.py"), version, version,
                          "free"])
        self.assertIn("freelat/py.typed", self.files(target))

    def test_pip_installs_from_the_checkout(self):
        self.install_and_use(ROOT / "python", "site")

    def test_pip_installs_from_a_git_url(self):
        copy = self.folder / "repository"
        for name in ("python", "formats/base"):
            shutil.copytree(ROOT / name, copy / name)
        for name in ("pyproject.toml", "COPYING"):
            shutil.copy(ROOT / name, copy)
        for step in (["init", "-q"], ["add", "."], ["commit", "-qm", "A copy"]):
            self.call("git", "-c", "user.name=test", "-c", "user.email=test@localhost", *step,
                      cwd=copy)
        self.install_and_use(f"git+{copy.as_uri()}", "site")
