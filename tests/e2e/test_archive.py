"""freelat-check on a folder: rule `archive`."""
import json
import shutil

from programs import BUILD, CYCLOTOMIC, InFolder

FREE, LOCAL, CLASS, RANK, BAD = range(5)


class Archive(InFolder):
    def setUp(self):
        super().setUp()
        self.write("swan.problem", "group = Q8\nideal = [3, sum]\n")
        self.write("sign.problem", "group = C2\naction = [[[-1]]]\n")
        self.write("list", f"{CYCLOTOMIC}\nx^2 + 1\nswan.problem\nsign.problem\nx^2\n")
        self.call("freelat", "batch", "list", "-d", "archive", "--order", "group-ring", status=2)
        self.entries = self.index()

    def rejected(self, why, folder="archive"):
        self.assertRegex(self.call("freelat-check", folder, status=1).stdout,
                         f"REJECTED .*rule archive: .*{why}")

    def rewrite(self, entries):
        self.write("archive/index.jsonl", "".join(json.dumps(entry) + "\n" for entry in entries))

    def test_it_verifies_after_a_move_with_its_problems_gone(self):
        self.call("sh", "-c", "tar cf a.tar archive && rm -r archive *.problem && mkdir far && "
                  "tar xf a.tar -C far")
        done = self.call("freelat-check", "--json", "far/archive/")
        self.assertEqual([json.loads(line)["reason"] for line in done.stdout.splitlines()],
                         [None, "local", "class", "rank"])
        self.assertIn("undecided lines in the index: 1", done.stderr)

    def test_each_false_claim_is_rejected(self):
        other = self.entries[LOCAL]
        for line, change, why in (
                (FREE, {"verdict": "not-free"}, "another verdict"),
                (LOCAL, {"verdict": "free"}, "another verdict"),
                (FREE, {"reason": "class"}, "another verdict"),
                (LOCAL, {"reason": "class"}, "another verdict"),
                (LOCAL, {"reason": None}, "another verdict"),
                (FREE, {"rank": 2}, "another rank"),
                (RANK, {"rank": 1}, "another rank"),
                (CLASS, {"stably_free": True}, "stably free"),
                (FREE, {"generators": ["x + 2"]}, "generators"),
                (FREE, {"generators": []}, "generators"),
                (FREE, {"generators": self.entries[FREE]["generators"] * 2}, "generators"),
                (LOCAL, {"generators": ["x"]}, "generators"),
                (LOCAL, {"generators": "x"}, "generators"),
                (FREE, {"input": "x^4 + 1"}, "another problem"),
                (FREE, {"polynomial": "x^4 + 1"}, "another problem"),
                (LOCAL, {"options": {}}, "another problem"),
                (CLASS, {"statement": other["statement"]}, "another problem"),
                (CLASS, {key: other[key] for key in ("certificate", "sha256", "reason")},
                 "another problem"),
                (FREE, {"sha256": other["sha256"]}, "checksum"),
                (FREE, {"certificate": "certificates/absent.cert.gz"}, "missing"),
                (FREE, {"certificate": "../archive/" + self.entries[FREE]["certificate"]}, "whole"),
                (FREE, {"certificate": None}, "no certificate"),
                (FREE, {"verdict": None}, "whole"),
                (BAD, {"verdict": "free"}, "no certificate")):
            with self.subTest(line=line, change=change):
                self.rewrite([{**self.entries[line], **change}])
                self.rejected(why)
        self.rewrite(self.entries)
        self.call("freelat-check", "archive")

    def test_false_claims_about_the_other_questions_are_rejected(self) -> None:
        self.write("pairs", "[[0,-5],[1,0]] | [[2,-9],[1,-2]]\n[[0,-5],[1,0]] | [[-1,-3],[2,1]]\n")
        self.write("orders", "swan.problem\n")
        shutil.rmtree(self.folder / "archive")
        for listed, question in ("pairs", "compare"), ("orders", "classes"):
            self.call("freelat", "batch", listed, "-d", "archive", "--question", question)
        self.assertEqual(self.call("freelat-check", "archive").stdout.count("VERIFIED"), 3)
        entries = {entry["verdict"]: entry for entry in self.index()}
        for verdict, change, why in (
                ("isomorphic", {"map": "[[1, 0], [0, 1]]"}, "another map"),
                ("isomorphic", {"map": "[]"}, "another map"),
                ("isomorphic", {"second": "[[-1,-3],[2,1]]"}, "another problem"),
                ("isomorphic", {"question": "cancellation"}, "another problem"),
                ("not-isomorphic", {"map": entries["isomorphic"]["map"]}, "no map"),
                ("not-isomorphic", {"reason": "local"}, "another verdict or reason"),
                ("listed", {"count": 3}, "another count"),
                ("listed", {"classes": entries["listed"]["classes"][:1]}, "another count"),
                ("listed", {"class": 1}, "another class"),
                ("isomorphic", {"complete": True}, "complete"),
                ("listed", {"witness": "[3, sum]"}, "no map or witness")):
            with self.subTest(change=change):
                self.rewrite([{**entries[verdict], **change}])
                self.rejected(why)

    def test_a_damaged_index_is_rejected(self):
        text = (self.folder / "archive/index.jsonl").read_text()
        twice = text.replace('"verdict"', '"verdict": "not-free", "verdict"', 1)
        for damaged in (text[:-20], text + "[]\n", twice):
            self.write("archive/index.jsonl", damaged)
            self.rejected("whole")
        (self.folder / "archive/index.jsonl").unlink()
        self.rejected("index is missing")

    def test_a_bad_certificate_is_found_whether_listed_or_not(self):
        listed = self.folder / "archive" / self.entries[FREE]["certificate"]
        truncated = listed.read_bytes()[:-9]
        (self.folder / "archive/certificates/extra.cert.gz").write_bytes(truncated)
        listed.write_bytes(truncated)
        lines = self.call("freelat-check", "archive", status=1).stdout.splitlines()
        self.assertEqual([line[0] for line in lines], list("RVVVR"))

    def test_hidden_files_and_folders_are_checked(self) -> None:
        (self.folder / "archive/.hidden").mkdir()
        for name in ("certificates/.forged.cert.gz", ".hidden/forged.cert.gz"):
            self.write(f"archive/{name}", "no proof")
            self.assertIn(f"REJECTED archive/{name}",
                          self.call("freelat-check", "archive", status=1).stdout)

    def test_an_unfinished_batch_is_named(self) -> None:
        self.assertNotIn("unfinished", self.call("freelat-check", "archive").stderr)
        self.rewrite(self.entries[:2])
        self.assertIn("unfinished", self.call("freelat-check", "archive").stderr)
        self.write("archive/unfinished.txt",
                   "".join(f"{entry['key']} {entry['input']}\n" for entry in self.entries))
        self.assertIn("3 problems are left, the first is swan.problem",
                      self.call("freelat-check", "archive").stderr)

    def test_options_keep_the_letters_of_a_file(self) -> None:
        self.write("t.problem", "field = t^2 + 5\n")
        self.write("swapped.problem", "base = x^2 - 2\nfield = t^2 + 3\n")
        self.write("files", "t.problem\nswapped.problem\n")
        self.call("freelat", "batch", "files", "-d", "lettered", "--ideal", "[2, t + 1]")
        self.assertEqual(self.call("freelat-check", "lettered").stdout.count("VERIFIED"), 2)

    def test_a_folder_is_never_passed_without_the_index_program(self) -> None:
        shutil.copy(BUILD / "freelat-check", self.folder / "alone")
        certificate = "archive/" + self.entries[FREE]["certificate"]
        self.assertIn("VERIFIED", self.call("./alone", certificate).stdout)
        self.assertIn("freelat-index", self.call("./alone", "archive", status=2).stdout)
        for script in ("exit 0", "exit 1"):
            self.write("freelat-index", f"#!/bin/sh\n{script}\n")
            (self.folder / "freelat-index").chmod(0o755)
            self.assertIn("has failed", self.call("./alone", "archive", status=2).stdout)

    def test_a_folder_needs_a_certificate_but_no_index(self):
        (self.folder / "empty").mkdir()
        self.rejected("no certificate", "empty")
        self.assertEqual(self.call("freelat-check", "archive/certificates").stdout.count("VERI"), 4)
        shutil.rmtree(self.folder / "archive/certificates")
        self.rewrite([self.entries[BAD]])
        self.rejected("holds no certificate")
