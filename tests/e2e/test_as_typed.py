"""The question that was meant is the one answered, and a default that may surprise gets a note."""
import json
import os
from pathlib import Path
from typing import Any

from programs import ENVIRONMENT, InFolder, wait_until

SAGE_IDEAL = "Fractional ideal (1, 3*i, 1/2 + i + 1/2*j, 1/2*i + 1/2*k)"
SAGE_ALGEBRA = "Quaternion Algebra (-1, -7) with base ring Rational Field\n"


def is_running(pid: str) -> bool:
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


class AsTyped(InFolder):
    def ask(self, *arguments: str) -> dict[str, Any]:
        answer: dict[str, Any] = json.loads(
            self.call("freelat", *arguments, "--json", "--check").stdout)
        return answer

    def notes(self, *arguments: str) -> str:
        return "\n".join(self.ask(*arguments).get("notes", []))

    def test_any_command_takes_a_problem_in_place_of_a_file(self) -> None:
        self.assertEqual(self.ask("cancellation", "Q24")["verdict"], "fails")
        self.assertEqual(self.ask("cancellation", "QD16")["verdict"], "holds")
        self.assertEqual(self.ask("solve", "x^2 + 3")["verdict"], "free")
        self.assertIn("16", self.call("freelat", "info", "Q16").stdout)
        answer = self.ask("compare", "--ring", "x^2+14", "[3,x+1]", "[3,x-1]")
        self.assertEqual(answer["verdict"], "not-isomorphic")

    def test_the_binary_octahedral_group_is_the_one_in_the_library(self) -> None:
        group = self.call("freelat", "statement", "2O").stdout.splitlines()[0].split(" = ")[1]
        self.assertEqual(self.call("gap", "-q", text=f"IdGroup(Group({group}));\n").stdout,
                         "[ 48, 28 ]\n")

    def test_a_file_comes_before_a_name(self) -> None:
        self.write("Q24", "group = Q8\n")
        self.assertEqual(self.ask("cancellation", "Q24")["verdict"], "holds")
        for missing in ("cases/q8", "q8.problem", "p1"):
            self.assertIn("cannot open", self.call("freelat", "solve", missing, status=2).stderr)

    def test_a_named_field_means_its_integers(self) -> None:
        self.assertEqual(self.ask("classes", "--ring", "QuadraticField(-11)")["count"], 1)
        self.assertEqual(self.ask("classes", "--ring", "x^2 + 11")["count"], 3)

    def test_pasted_ideals_are_not_enlarged(self) -> None:
        other = "Fractional ideal (2, 6*i, 3/2 + 4*i + 1/2*j, 7/2*i + 1/2*k)"
        answer = self.ask("compare", SAGE_ALGEBRA + SAGE_IDEAL, SAGE_ALGEBRA + other)
        self.assertEqual(answer["verdict"], "not-isomorphic")
        self.assertIn("second problem: the ideal's left order: order = [", answer["read"][1])

    def test_an_ideal_does_not_change_the_order_of_cancellation(self) -> None:
        answer = self.ask("cancellation", "Q8 x C2", "--ideal", "[2, sum]")
        self.assertEqual(answer["verdict"], "fails")

    def test_eichler_orders_have_their_class_numbers(self) -> None:
        for prime, level, count in ((11, 1, 2), (2, 11, 1), (5, 8, 4), (3, 25, 6)):
            answer = self.ask("classes", "--quaternion", str(prime), "--level", str(level))
            self.assertEqual(answer["count"], count, (prime, level))
            self.assertIn("Eichler order that was chosen", "\n".join(answer["read"]))

    def test_an_order_that_is_not_maximal_by_default_gets_a_note(self) -> None:
        for polynomial, prime in (("x^2 + 11", 2), ("x^3 - 10", 3), ("x^2 - x - 6", 5),
                                  ("x^2 + 2*100003^2", 100003)):
            self.assertIn(f"not maximal at {prime};",
                          self.notes("solve", "--ring", polynomial, "--ideal", "1"))
        self.assertIn("is not maximal", self.notes("classes", "--quaternion", "[-1, -1]"))
        for quiet in ("ring = x^2 + 5", "ring = x^3 - 2", "ring = x^2 + 11; order = [x]",
                      "Z[sqrt(-11)]", "quaternion = 2"):
            self.assertEqual(self.notes("solve", quiet, "--ideal", "1"), "", quiet)

    def test_a_basis_that_is_enlarged_gets_a_note(self) -> None:
        problem = f"quaternion = [-1, -7]; order = [i, j]; ideal = {SAGE_IDEAL}"
        self.assertIn("smaller lattice, of index 3 ", self.notes("solve", problem))
        self.assertIn("of index 3 ", self.notes("solve", "C2", "--ideal", "[3, a]"))
        self.assertEqual(self.notes("solve", "ring = x^2 + 5; ideal = [2, x + 1]"), "")

    def test_a_galois_module_or_an_image_of_the_group_ring_gets_a_note(self) -> None:
        self.assertIn("not about the ideals of the field",
                      self.notes("classes", "--field", "x^2 + 23"))
        self.assertIn("the fields need not be", self.notes("compare", "x^2 + 1", "x^2 + 2"))
        self.assertIn("image of the group ring", self.notes("solve", "Group([[0, -1], [1, 0]])"))
        self.assertIn("one matrix", self.notes("solve", "charpoly = x^2 + 5"))

    def test_columns_named_after_keys_pose_the_problem(self) -> None:
        self.write("ideals.csv", 'label,ring,ideal\na,x^2+5,"[2,x+1]"\nb,x^2+5,"[29,x+13]"\n')
        self.call("freelat", "batch", "ideals.csv", "-d", "archive")
        self.assertEqual({entry["label"]: entry["verdict"] for entry in self.index()},
                         {"a": "not-free", "b": "free"})
        self.call("freelat-check", "archive")


class Gap(InFolder):
    def environment(self, script: str) -> dict[str, str]:
        self.write("stand-in", f"#!/bin/sh\necho $$ >> started\n{script}\n")
        os.chmod(self.folder / "stand-in", 0o755)
        return {**ENVIRONMENT, "FREELAT_GAP": str(self.folder / "stand-in")}

    def started(self) -> list[str]:
        return (self.folder / "started").read_text().split()

    def test_one_gap_serves_a_whole_batch(self) -> None:
        self.write("list", "SmallGroup(8,3)\nSmallGroup(8,9)\n[8,4]\n")
        self.call("freelat", "batch", "list", "-d", "archive", "--question", "cancellation",
                  env=self.environment('exec gap "$@"'), status=None)
        self.assertEqual([entry["status"] for entry in self.index()], [0, 2, 0])
        self.assertEqual(len(self.started()), 1)

    def test_gap_ends_with_a_time_out(self) -> None:
        self.call("freelat", "cancellation", "[8,4]", "--timeout", "0.5",
                  env=self.environment("exec sleep 200"), status=3)
        wait_until(lambda: not is_running(self.started()[0]))

    def test_a_missing_part_of_the_library_is_named(self) -> None:
        partial = self.environment("echo count=0; echo 'freelat: done'; exec cat >/dev/null")
        done = self.call("freelat", "statement", "SmallGroup(512,1)", env=partial, status=2)
        self.assertIn("gap-smallgrp-extra", done.stderr)
