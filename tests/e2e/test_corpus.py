"""The archived certificates still verify, and the regression notices when they do not."""
import csv
import gzip
import json
import shutil
import sys

from programs import BUILD, ROOT, InFolder

CORPUS = ROOT / "corpus"
with open(CORPUS / "answers.tsv", newline="") as table:
    ANSWERS = {row["name"]: row for row in csv.DictReader(table, delimiter="\t")}


def archived(name, corpus=CORPUS):
    old, new = (corpus / "certificates" / version / f"{name}.cert.gz" for version in ("v1", "v2"))
    return old if old.exists() else new


def statement_in(certificate):
    text = gzip.decompress(certificate.read_bytes()).decode()
    return text[text.index("statement\n") + len("statement\n"):text.index("end statement\n")]


class Archive(InFolder):
    def test_each_problem_has_an_answer_and_a_certificate(self):
        self.assertEqual({path.stem for path in (CORPUS / "problems").iterdir()}, set(ANSWERS))
        kept = {path for path in (CORPUS / "certificates").glob("v[12]/*")
                if not path.name.startswith(("compare-", "classes-"))}
        self.assertEqual(kept, set(map(archived, ANSWERS)))

    def test_each_question_has_a_certificate_that_proves_its_answer(self):
        rows = [json.loads(line) for path in (CORPUS / "questions").glob("*.jsonl")
                for line in path.read_text().splitlines()]
        paths = [CORPUS / "certificates" / "v3" / f"{row['name']}.cert.gz" for row in rows]
        self.assertEqual(sorted(paths), sorted((CORPUS / "certificates").glob("v3/*")))
        for row, path in zip(rows, paths):
            with self.subTest(row["name"]):
                found = json.loads(self.call("freelat-check", "--json", path).stdout)
                self.assertEqual({key: found.get(key) for key in row["expect"]}, row["expect"])

    def test_each_certificate_proves_the_known_answer(self):
        lines = self.call("freelat-check", "--json", *map(archived, ANSWERS)).stdout.splitlines()
        self.assertEqual(len(lines), len(ANSWERS))
        for row, found in zip(ANSWERS.values(), map(json.loads, lines)):
            with self.subTest(row["name"]):
                self.assertIs(found["verified"], True)
                self.assertEqual(found["verdict"], row["verdict"])
                self.assertEqual(found["reason"] or "-", row["reason"])
                self.assertEqual(str(found["rank"] or "-"), row["rank"])
                if row["name"].startswith("cougnard") and row["reason"] == "cancellation":
                    self.assertIs(found["stably_free"], True)

    def test_each_certificate_states_its_problem(self):
        for name in ANSWERS:
            with self.subTest(name):
                stated = self.call("freelat", "statement", CORPUS / "problems" / f"{name}.problem")
                self.assertEqual(statement_in(archived(name)), stated.stdout)

    def test_every_verdict_and_every_key_occurs(self):
        self.assertEqual({row["reason"] for row in ANSWERS.values()},
                         {"-", "rank", "local", "class", "cancellation"})
        keys = {line.split(" = ")[0] for name in ANSWERS
                for line in statement_in(archived(name)).splitlines()}
        self.assertEqual(keys, {"base", "field", "group", "generators", "algebra", "coefficients",
                                "lattice", "ideal", "module", "action", "basis", "order", "side",
                                "ring", "quaternion", "table", "modulo"})

    def test_every_kind_of_evidence_occurs(self):
        records = {line.split()[0] for name in ANSWERS
                   for line in gzip.decompress(archived(name).read_bytes()).decode().splitlines()}
        self.assertLessEqual({"generator", "local", "class", "nonprincipal", "sign", "tame", "wild",
                              "branch", "line", "proper", "stable", "chain", "squarings", "form"},
                             records)

    def test_the_archived_batch_verifies_and_resumes(self):
        shutil.copytree(CORPUS, self.folder / "corpus")
        here = self.folder / "corpus" / "archives"
        self.assertEqual(self.call("freelat-check", here / "v1").stdout.count("VERIFIED"), 6)
        self.call("sha256sum", "--check", "SHA256SUMS", cwd=here / "v1")
        resumed = self.call("freelat", "batch", "list.txt", "-d", "v1", "--order", "group-ring",
                            cwd=here, status=2)
        self.assertIn("6 from earlier runs", resumed.stdout)


class Comparisons(InFolder):
    def test_each_certificate_states_its_pair_and_proves_the_known_answer(self):
        with open(CORPUS / "comparisons.tsv", newline="") as table:
            rows = list(csv.DictReader(table, delimiter="\t"))
        self.assertEqual(sum("cougnard" in row["name"] for row in rows), 15)
        for row in rows:
            with self.subTest(row["name"]):
                certificate = CORPUS / "certificates" / "v2" / f"{row['name']}.cert.gz"
                found = json.loads(self.call("freelat-check", "--json", certificate).stdout)
                self.assertEqual((found["verified"], found["verdict"], found["reason"] or "-"),
                                 (True, row["verdict"], row["reason"]))
                pair = [CORPUS / "problems" / f"{cell}.problem" if cell in ANSWERS else cell
                        for cell in (row["first"], row["second"])]
                stated = self.call("freelat", "compare", *pair, "--statement")
                self.assertEqual(statement_in(certificate), stated.stdout)


class Classes(InFolder):
    def test_each_certificate_places_its_field(self) -> None:
        with open(CORPUS / "classes.tsv", newline="") as table:
            rows = list(csv.DictReader(table, delimiter="\t"))
        fields = {name for name in ANSWERS if name.startswith(("cougnard", "tame-q32"))}
        self.assertLessEqual(fields, {row["problem"] for row in rows})
        for row in rows:
            with self.subTest(row["name"]):
                found = json.loads(self.call("freelat-check", "--json",
                                             archived(row["name"])).stdout)
                self.assertEqual((found["count"], found["class"]),
                                 (int(row["count"]), int(row["class"])))
                reason = ("-" if found["class"] == 1 else
                          "cancellation" if found["class"] <= int(row["stably_free"]) else "class")
                self.assertEqual(reason, ANSWERS[row["problem"]]["reason"])
                stated = self.call("freelat", "statement",
                                   CORPUS / "problems" / f"{row['problem']}.problem")
                self.assertEqual(statement_in(archived(row["name"])),
                                 f"question = {row['question']}\n{stated.stdout}")


class Regression(InFolder):
    NAME = "field-ideal-gauss"

    def setUp(self):
        super().setUp()
        self.corpus = self.folder / "corpus"
        shutil.copytree(CORPUS, self.corpus)
        self.certificate = archived(self.NAME, self.corpus)

    def regress(self, *options, status=0):
        return self.call(sys.executable, ROOT / "tools" / "regress.py", "--build", BUILD,
                         "--corpus", self.corpus, "--only", self.NAME, *options,
                         status=status).stdout

    def test_a_missing_certificate_fails_until_it_is_written(self):
        self.certificate.unlink()
        self.assertIn("0 of 1", self.regress(status=1))
        self.regress("--write-missing")
        self.assertIn("1 of 1", self.regress())

    def test_a_certificate_of_another_problem_fails_and_is_not_replaced(self):
        shutil.copyfile(archived("order-c2-maximal"), self.certificate)
        self.regress("--write-missing")
        self.assertIn("about another problem", self.regress(status=1))

    def test_another_answer_fails(self):
        self.write("corpus/answers.tsv",
                   f"name\tverdict\treason\trank\n{self.NAME}\tnot-free\tclass\t1\n")
        printed = self.regress(status=1)
        self.assertIn("the checker says free", printed)
        self.assertIn("the solver says free", printed)
