"""The command line of freelat-check."""
import gzip
import json
import os
import re
import resource
import subprocess
import tempfile
import unittest
import zlib
from pathlib import Path

CHECK = str(Path(os.environ.get("FREELAT_BUILD", "build")) / "freelat-check")
CERTIFICATES = Path("tests/certify/certificates")
SANITIZED = bool(os.environ.get("FREELAT_SANITIZED"))


def check(*arguments, memory=None):
    def limit_memory():
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    return subprocess.run([CHECK, *arguments], capture_output=True, text=True, timeout=120,
                          preexec_fn=limit_memory if memory else None)


class CheckerTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def pack(self, name, old="", new=""):
        text = (CERTIFICATES / f"{name}.txt").read_text()
        self.assertIn(old, text)
        path = self.folder / f"{name}-{len(list(self.folder.iterdir()))}.cert.gz"
        path.write_bytes(gzip.compress(text.replace(old, new, 1).encode(), 1))
        return str(path)

    def test_each_verdict_in_words_and_json(self):
        tree = (CERTIFICATES / "tree.txt").read_text()
        for path, words, reason, rank, stably_free in [
                (self.pack("gauss-free"), "free of rank 1", None, 1, True),
                (self.pack("rank-two-free"), "free of rank 2", None, 2, True),
                (self.pack("sign-rank"), "not free, even over", "rank", None, False),
                (self.pack("gauss-local"), "not free: not locally free", "local", 1, False),
                (self.pack("conductor-3-tame"), "not free: not stably free", "class", 1, False),
                (self.pack("tree"), "stably free and not free", "cancellation", 1, True),
                (self.pack("tree", tree[tree.index("\nstable "):], "\nend\n"), "not free (",
                 "cancellation", 1, False)]:
            done = check(path)
            self.assertEqual((done.returncode, done.stderr), (0, ""))
            self.assertTrue(done.stdout.startswith(f"VERIFIED {path}: {words}"), done.stdout)
            said = json.loads(check("--json", path).stdout)
            self.assertIn(said.pop("order"), ("associated", "group-ring", "generated"))
            del said["order_in_words"]
            self.assertEqual(said, {
                "certificate": path, "verified": True, "verdict": "not-free" if reason else "free",
                "reason": reason, "rank": rank, "stably_free": stably_free})

    def test_it_says_over_which_order(self) -> None:
        for name, order, words in [("gauss-free", "associated", "the associated order"),
                                   ("gauss-local", "group-ring", "the group ring"),
                                   ("ring-maximal", "maximal", "the maximal order"),
                                   ("generated-order", "generated", "the order that the st"),
                                   ("root-5-nonprincipal", "generated", "the order that the st")]:
            path = self.pack(name)
            self.assertEqual(json.loads(check("--json", path).stdout)["order"], order)
            first, second = check("--explain", path).stdout.splitlines(keepends=True)[:2]
            self.assertEqual(first, check(path).stdout)
            self.assertIn(f"over {words}", second)

    @unittest.skipUnless(Path("/dev/full").exists(), "there is no /dev/full")
    def test_a_failed_write_is_reported(self) -> None:
        good = self.pack("gauss-free")
        for arguments in (good, f"--json {good} {good}", f"--statement {good}", "--help",
                          "--version", str(self.folder)):
            for redirection in "> /dev/full", ">&-":
                done = subprocess.run(f"{CHECK} {arguments} {redirection}", shell=True, text=True,
                                      stderr=subprocess.PIPE, timeout=120)
                self.assertEqual(done.returncode, 2)
                self.assertEqual(done.stderr.count("cannot write to the standard output"), 1)

    def test_statement(self):
        self.assertEqual(check("--statement", self.pack("gauss-free")).stdout,
                         "field = x^2 + 1\nlattice = integers\norder = associated\n")

    def test_no_flag_changes_the_check(self):
        # The second is refused only by its very last record.
        for path in self.pack("forged-root-5"), self.pack("tree", "\nend\n", "\n"):
            words, as_json, statement = (check(*flags, path)
                                         for flags in ([], ["--json"], ["--statement"]))
            self.assertEqual([done.returncode for done in (words, as_json, statement)], [1, 1, 1])
            self.assertRegex(words.stdout, r"^REJECTED .*: line \d+: rule (tuples|format): .*\n$")
            self.assertEqual((statement.stdout, statement.stderr), ("", words.stdout))
            said = json.loads(as_json.stdout)
            self.assertEqual([said[key] for key in ("verified", "verdict", "stably_free", "rank")],
                             [False, "undecided", False, None])

    def test_several_files(self):
        good, bad, missing = self.pack("gauss-free"), self.pack("forged-root-5"), "/nonexistent"
        huge = self.pack("conductor-3-tame", "character 2 1", "character 2 99")
        words = {good: "VERIFIED", bad: "REJECTED"}
        for paths, status in [([good, good], 0), ([bad, good], 1), ([good, missing], 2),
                              ([huge, good], 3), ([huge, bad, missing], 1), ([missing, huge], 2)]:
            done = check(*paths)
            self.assertEqual(done.returncode, status)
            self.assertEqual([line.split()[0] for line in done.stdout.splitlines()],
                             [words.get(path, "UNCHECKED") for path in paths])

    def test_a_later_version_is_not_rejected(self) -> None:
        later = self.pack("gauss-free", "certificate 1\nstatement", "certificate 12\n\tanything")
        done = check(later)
        self.assertEqual(done.returncode, 3)
        self.assertRegex(done.stdout, r"\AUNCHECKED .*version 12.*needs a later freelat-check\n\Z")
        self.assertEqual(json.loads(check("--json", later).stdout)["rule"], "version")

    def test_usage(self):
        good = self.pack("gauss-free")
        for arguments in [], ["--json"], ["--trust", good], ["--timeout", "soon", good]:
            done = check(*arguments)
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertIn("usage:", done.stderr)
        self.assertIn("Examples:", check("--help").stdout)
        self.assertRegex(check("--version").stdout, r"^freelat-check \d+\.\d+\.\d+\n$")

    def test_a_file_name_cannot_forge_a_line(self):
        path = self.folder / "a\nVERIFIED b"
        path.write_bytes(b"")
        self.assertEqual(len(check(str(path)).stdout.splitlines()), 1)

    def test_gzip_bomb(self):
        # A flushed block of zeros stands alone, so it can be repeated: 1 GiB in all.
        packer = zlib.compressobj(9, wbits=31)
        head = packer.compress(b"freelat") + packer.flush(zlib.Z_FULL_FLUSH)
        block = packer.compress(b"0" * (1 << 24)) + packer.flush(zlib.Z_FULL_FLUSH)
        path = self.folder / "bomb.cert.gz"
        path.write_bytes(head + block * 64)
        done = check(str(path), memory=None if SANITIZED else 1 << 30)
        self.assertEqual(done.returncode, 3)
        self.assertIn("limit: the text is longer than 256 MiB", done.stdout)

    def test_time_limit(self):
        # 10^1000 + 453 is prime, and proving that takes minutes.
        slow = self.pack("gauss-free", "polynomial 1 0 1\nproduct 0 1\nproduct -1 0\nprimes 2",
                         "polynomial {0} 0 1\nproduct 0 1\nproduct -{0} 0\nprimes 2 {0}"
                         .format(10 ** 1000 + 453))
        done = check("--timeout", "1", slow)
        self.assertEqual((done.returncode, done.stdout), (3, ""))
        self.assertIn("--timeout", done.stderr)

    @unittest.skipIf(SANITIZED, "the sanitizer needs all of the address space")
    def test_memory_limit(self):
        path = self.pack("action-free", "C2\ngenerators = [a]\naction = [[[0, 1], [1, 0]]]",
                         "C1000\ngenerators = [a]\nmodule = [[1, 1]]")
        for done in check("--memory", "100", path), check(path, memory=100 << 20):
            self.assertEqual((done.returncode, done.stdout), (3, ""))
            self.assertIn("--memory", done.stderr)

    def test_source_is_independent_and_specified(self):
        sources = {path: path.read_text() for path in Path("certify").rglob("*.[ch]")}
        rules = set()
        for path, text in sources.items():
            self.assertNotRegex(text, r'#include ["<](solver/|pari|assert)', path)
            if path.suffix == ".c" and "index" not in path.parts and "REQUIRE(" in text:
                rules.add(path.stem)
        specified = re.findall(r"^### Rule `(\w+)`", Path("SPEC.md").read_text(), re.M)
        self.assertLessEqual(rules, set(specified))
        # A few rules only call others, and so reject under their names.
        self.assertEqual(set(specified) - rules, {"colours", "twist", "z_classes"})
