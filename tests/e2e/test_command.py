"""freelat solve, info and statement: options, files, messages and long runs."""
import gzip
import json
import os
import resource
import shutil
import signal
import stat
import time
import unittest

from programs import BUILD, CYCLOTOMIC, ENVIRONMENT, SANITIZED, SLOW, InFolder

SWAN = ("--group", "Q8", "--ideal", "[3, sum]", "--order", "group-ring")


class Answers(InFolder):
    def test_json_has_the_keys_of_the_interface(self):
        free = self.solve("--field", CYCLOTOMIC, "-o", "c.gz", "--check")
        self.assertEqual([free[key] for key in ("verdict", "reason", "rank", "verified")],
                         ["free", None, 1, True])
        self.assertEqual((len(free["generators"]), free["certificate"]), (1, "c.gz"))
        swan = self.solve(*SWAN)
        self.assertEqual([swan[key] for key in ("verdict", "reason", "rank", "generators")],
                         ["not-free", "class", 1, []])
        trivial = self.solve("--group", "C2", "--action", "[[[1]]]", "--order", "group-ring")
        self.assertEqual((trivial["reason"], trivial["rank"]), ("rank", None))

    def test_file_stdin_and_options_give_the_same_bytes(self):
        text = "group = Q8\nideal = [3, sum]\norder = group-ring\n"
        self.write("swan.problem", text)
        self.solve("swan.problem", "-o", "a.gz")
        self.solve("-", "-ob.gz", text=text)
        self.solve(*SWAN, "--output=c.gz", "--seed", "0", "--timeout", "1000", "-v")
        files = self.files()
        self.assertEqual({files["a.gz"]}, {files["b.gz"], files["c.gz"]})

    def test_an_option_replaces_the_key_of_the_file(self):
        self.write("gauss.problem", "field = x^2 + 1\norder = associated\n")
        self.assertEqual(self.solve("gauss.problem")["verdict"], "free")
        self.assertEqual(self.solve("gauss.problem", "--order", "group-ring")["reason"], "local")

    def test_statement_is_that_of_the_certificate(self):
        self.solve(*SWAN, "-o", "c.gz")
        stated = self.call("freelat", "statement", *SWAN).stdout
        self.assertEqual(stated, self.call("freelat-check", "--statement", "c.gz").stdout)
        self.assertIn(stated.encode(), gzip.decompress(self.files()["c.gz"]))

    def test_info_takes_its_options(self):
        whole = json.loads(self.call("freelat", "info", "--group", "Q8", "--json").stdout)
        self.assertEqual(whole["class_group"], [2])
        brief = self.call("freelat", "info", "--group", "Q8", "--json", "--no-class-group").stdout
        self.assertIsNone(json.loads(brief).get("class_group"))

    def test_check_fails_without_a_checker_that_verifies(self):
        shutil.copy(BUILD / "freelat", self.folder)
        solve = ("./freelat", "solve", "--field", CYCLOTOMIC, "--check", "--json")
        alone = self.call(*solve, status=1, env={**ENVIRONMENT, "PATH": "/nonexistent"})
        self.assertIn("cannot run freelat-check", alone.stderr)
        for script, status in (("echo REJECTED rule; exit 1", 1), ("exit 0", 1), ("exit 3", 3),
                               ("exec sleep 100", 3)):
            self.write("freelat-check", f"#!/bin/sh\n{script}\n")
            (self.folder / "freelat-check").chmod(0o755)
            limit = ("--timeout", "2") if "sleep" in script else ()
            done = self.call(*solve, *limit, status=status)
            self.assertIsNot(json.loads(done.stdout).get("verified"), True)


class Destinations(InFolder):
    def test_without_o_a_new_name_is_taken(self):
        self.write("sub/mine.problem", CYCLOTOMIC)
        self.write("mine.cert.gz", "not ours")
        for _ in range(2):
            self.assertEqual(self.solve("sub/mine.problem")["certificate"], "mine-2.cert.gz")
        self.assertEqual(self.solve("sub/mine.problem", "--field", "x^2 + 1")["certificate"],
                         "mine-3.cert.gz")
        self.assertEqual(self.files()["mine.cert.gz"], b"not ours")
        self.assertRegex(self.solve("--field", CYCLOTOMIC)["certificate"],
                         r"^freelat-[0-9a-f]{8}\.cert\.gz$")

    def test_o_replaces_a_certificate_and_nothing_precious(self):
        self.write("notes.txt", "my notes")
        self.write("problem.gz", CYCLOTOMIC)
        before = self.files()
        for target in ("notes.txt", "problem.gz", "."):
            self.call("freelat", "solve", "problem.gz", "-o", target, status=2)
        self.call("freelat", "solve", "--field", SLOW, "-o", "missing/c.gz", status=1)
        self.call("freelat", "solve", "--field", CYCLOTOMIC, "--no-certificate")
        self.assertEqual(self.files(), before)
        self.solve(*SWAN, "-o", "plain")
        os.symlink("plain", self.folder / "link")
        self.solve("problem.gz", "-o", "link")
        self.assertIn("free of rank 1", self.call("freelat-check", "plain").stdout)

    def test_a_pipe_is_written_and_not_replaced(self):
        os.mkfifo(self.folder / "pipe")
        solver = self.start("freelat", "solve", "--field", CYCLOTOMIC, "-o", "pipe")
        self.assertTrue(gzip.decompress((self.folder / "pipe").read_bytes()).endswith(b"end\n"))
        self.assertEqual(solver.wait(), 0)
        self.assertTrue(stat.S_ISFIFO((self.folder / "pipe").stat().st_mode))

    def test_a_failed_write_keeps_the_old_certificate_and_prints_the_answer(self):
        self.solve(*SWAN, "-o", "c.gz")
        before = self.files()
        for output in (("-o", "c.gz"), ()):
            done = self.call("freelat", "solve", "--field", CYCLOTOMIC, *output, status=1,
                             preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9, 9)))
            self.assertIn("generator: ", done.stdout)
            self.assertIn("cannot write", done.stderr)
        self.assertEqual(self.files(), before)

    def test_lost_output_is_an_error(self):
        self.call("sh", "-c", "freelat statement --field x^2+1 > /dev/full", status=1)


class Refusals(InFolder):
    def refused(self, pattern, *arguments, status=2):
        done = self.call("freelat", *arguments, status=status)
        self.assertEqual(done.stdout, "")
        self.assertRegex(done.stderr, rf"\Afreelat: {pattern}.*\n\Z")

    def test_bad_problems_get_one_line_with_file_line_and_cause(self):
        for line, cause, status, text in (
                (2, "", 2, "# syntax\nfield = x^2 + * 1\n"),
                (3, ".*reducible", 2, "\n\nfield = x^2 - 1\n"),
                (1, ".*Galois", 2, "field = x^3 - 2\n"),
                (2, "", 2, "group = C3\naction = [[[0, 1], [1, 0]]]\n"),
                (2, "", 2, "field = x^2 + 1\nideal = [x + 2]\n"),
                (3, "", 2, "group = C2\nideal = [1]\norder = [(1 + a)/2]\n"),
                (1, "undecided: .*limit", 3, "group = C100000\nideal = [1]\n")):
            with self.subTest(text):
                self.write("p", text)
                self.refused(f"p:{line}: {cause}", "solve", "p", status=status)
                self.assertEqual(list(self.files()), ["p"])

    def test_bad_usage_gets_one_line(self):
        field = ("--field", CYCLOTOMIC)
        self.refused("unknown command", "slove")
        self.refused("no problem", "solve")
        self.refused(".*did you mean --field", "solve", "--feild", "x")
        self.refused("--field needs a value", "solve", "--field")
        self.refused("--field is given twice", "solve", *field, *field)
        self.refused("--field: ", "solve", "--field", "x^2 +")
        self.refused("--json takes no value", "solve", *field, "--json=1")
        self.refused("--jobs is not an option of solve", "solve", *field, "-j2")
        self.refused("one problem only", "solve", "a", "b")
        self.refused("absent: cannot open", "solve", "absent")
        self.refused(r"\.: cannot read", "statement", ".")
        self.refused("batch needs", "batch", "list")
        for option, value in (("--seed", "-1"), ("--seed", str(2**64)), ("--timeout", "nan"),
                              ("--timeout", "-1"), ("--timeout", "5m"), ("--jobs", "0"),
                              ("--shard", "3/2"), ("--shard", "0/0"), ("--shard", "1")):
            self.refused(f"{option} needs", "batch", "list", "-d", "a", option, value)

    def test_names_stay_text_on_the_terminal(self):
        self.refused(r"a\\x1b\[2J\\x0ab: cannot open", "solve", "a\x1b[2J\nb")

    def test_json_is_one_object_for_bad_input_too(self):
        report = self.solve("--field", "x^2 - 1", status=2)
        self.assertEqual((report["verdict"], report["status"]), ("undecided", 2))

    @unittest.skipIf(SANITIZED, "the sanitizer needs its address space")
    def test_running_out_of_memory_is_undecided(self):
        done = self.call("sh", "-c", f"ulimit -v 60000; exec freelat solve --field '{SLOW}'",
                         status=3)
        self.assertRegex(done.stderr, r"\Afreelat: undecided: .*memory in phase .*\n\Z")


class LongRuns(InFolder):
    def test_a_time_out_is_undecided_and_names_the_phase(self):
        report = self.solve("--field", SLOW, "--timeout", "0.2", "-o", "c.gz", status=3)
        self.assertEqual((report["verdict"], report["certificate"]), ("undecided", None))
        self.assertRegex(report["explanation"], r'^time-out after 0.2 s in phase "\w')
        self.assertEqual(self.files(), {})
        info = self.call("freelat", "info", "--group", "C61", "--timeout", "0.3", status=3)
        self.assertEqual(info.stdout, "")
        self.assertIn("time-out", info.stderr)

    def test_an_interrupt_ends_the_process_by_that_signal(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            solver = self.start("freelat", "solve", "--field", SLOW, "-o", "c.gz")
            time.sleep(0.3)
            solver.send_signal(number)
            self.assertEqual(solver.wait(30), -number)
            self.assertEqual(self.files(), {})

    def test_progress_shows_on_a_terminal_only_and_is_erased(self):
        slow = ("freelat", "solve", "--field", SLOW, "--timeout", "1.7")
        piped = self.start(*slow)
        self.assertRegex(self.on_terminal(*slow), r"\r\d+ s  \w.*\r\x1b\[Kfreelat: undecided")
        self.assertNotIn("\x1b", piped.stderr.read())

    def test_verbose_times_each_phase(self):
        done = self.call("freelat", "solve", *SWAN, "-v")
        self.assertRegex(done.stderr, r"\A( +\d+\.\d{3} s  \w.*\n){4,}\Z")

    def test_known_primes_let_a_discriminant_be_factored(self):
        p, q = 10**60 + 7, 10**61 + 93
        field = ("--field", f"x^2 + {p * q}", "-o", "c.gz")
        self.assertIn("factor", self.solve(*field, status=3)["explanation"])
        self.assertTrue(self.solve(*field, "--primes", f"[{p}]", "--check")["verified"])
