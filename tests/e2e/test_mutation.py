"""Seeded mutants of certificates: each is rejected, or proves what the solver finds too.

FREELAT_MUTANTS sets the number of mutants of each certificate, for a longer search.
"""
import gzip
import json
import os
import random
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

BUILD = Path(os.environ.get("FREELAT_BUILD", "build"))
MUTANTS = int(os.environ.get("FREELAT_MUTANTS", 100))
COMMANDS = {"stably-free-classes": ["classes", "--stably-free"],
            "locally-free-cancellation": ["cancellation", "--locally-free"],
            "lattice-count": ["lattices", "--count"]}


def change_number(text, rng):
    # A line first, so that long rows do not crowd out the short records.
    lines = text.splitlines(keepends=True)
    at = rng.choice([k for k, line in enumerate(lines) if re.search(r"\d", line)])
    number = rng.choice(list(re.finditer(r"(?:(?<= )-)?\d+", lines[at])))
    old = int(number[0])
    new = rng.choice([old + 1, old - 1, -old, 0, 1, 2 * old, 3 * old, old + 2,
                      rng.randrange(-30, 30), old + 2 ** 64])
    lines[at] = lines[at][:number.start()] + str(new) + lines[at][number.end():]
    return "".join(lines)


def change_lines(text, rng):
    lines = text.splitlines(keepends=True)
    at = rng.randrange(len(lines) - 1)
    first, second = lines[at:at + 2]
    lines[at:at + 2] = rng.choice([[second], [second], [first, first, second], [second, first]])
    return "".join(lines)


def change_twice(text, rng):
    return change_number(change_number(text, rng), rng)


def truncate(text, rng):
    return text[:rng.randrange(len(text))] + rng.choice(["", "\nend\n"])


def mutants_of(path):
    text, rng = path.read_text(), random.Random(path.name)
    changes = [change_number] * 5 + [change_lines] * 3 + [change_twice, truncate]
    return sorted({rng.choice(changes)(text, rng) for _ in range(MUTANTS)} - {text})


def statement_of(text):
    return text.split("statement\n")[1][:-len("end ")]


def command_for(statement: str) -> tuple[list[str], str]:
    """The solver's arguments and standard input for the question of a statement."""
    if not statement.startswith("question = "):
        return ["solve", "-"], statement
    question, problems = statement[len("question = "):].split("\n", 1)
    plain = question.removesuffix("-up-to-automorphisms")
    command = COMMANDS.get(plain, [plain]) + ["--up-to-automorphisms"] * (plain != question)
    if plain == "compare":
        return [*command, *problems.split("\nand\n")], ""
    return [*command, "-"], problems


class MutationTest(unittest.TestCase):
    def solve(self, statement, answers):
        if statement not in answers:
            command, text = command_for(statement)
            done = subprocess.run([BUILD / "freelat", *command, "--json", "--no-certificate"],
                                  input=text, capture_output=True, text=True, timeout=120)
            self.assertEqual(done.returncode, 0, statement + done.stderr)
            answers[statement] = json.loads(done.stdout)
        return answers[statement]

    def check(self, texts):
        with tempfile.TemporaryDirectory() as folder:
            paths = [Path(folder) / f"{k}.cert.gz" for k in range(len(texts))]
            for path, text in zip(paths, texts):
                path.write_bytes(gzip.compress(text.encode(), 1))
            done = subprocess.run([BUILD / "freelat-check", "--json", "--timeout", "60", *paths],
                                  capture_output=True, text=True)
        results = [json.loads(line) for line in done.stdout.splitlines()]
        stopped_at = texts[len(results)] if len(results) < len(texts) else ""
        self.assertEqual((done.returncode, done.stderr, stopped_at), (1, "", ""))
        return results

    def test_a_mutant_that_verifies_is_true(self):
        answers, rules, reasons = {}, set(), set()
        for path in sorted(Path("tests/certify/certificates").glob("*.txt")):
            texts = mutants_of(path)
            for text, result in zip(texts, self.check(texts)):
                if not result["verified"]:
                    rules.add(result["rule"])
                    continue
                truth = self.solve(statement_of(text), answers)
                if (result["verdict"], result["reason"]) == ("not-isomorphic", None):
                    # With no stable basis, it proves only that the two are in one genus.
                    self.assertIn(truth["reason"], ("class", "cancellation", None), text)
                    truth = {**truth, "reason": None}
                for key in "verdict", "reason", "rank", "class_group", "genera":
                    self.assertEqual(result.get(key), truth.get(key), text)
                if result.get("complete_under_grh"):
                    self.assertEqual(result.get("count"), truth.get("count"), text)
                reasons.add(result["reason"])
        # The mutants reach deep, and some of every kind survive to be compared.
        self.assertGreaterEqual(len(rules), 28)
        self.assertLessEqual({None, "rank", "local", "class", "cancellation"}, reasons)
