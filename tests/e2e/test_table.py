"""freelat table: its columns, and cells that are safe in a spreadsheet."""
import csv
import json
from typing import List

from programs import ROOT, InFolder

COLUMNS = ["label", "input", "verdict", "reason", "generators", "certificate", "count", "complete",
           "genera", "class_group", "roots", "options", "statement", "order"]


class Table(InFolder):
    def rows(self, archive: str = "archive", status: int = 0) -> List[List[str]]:
        printed = self.call("freelat", "table", archive, status=status).stdout
        header, *rows = csv.reader(printed.splitlines(), dialect="excel-tab")
        self.assertEqual(header, COLUMNS)
        self.assertEqual({len(row) for row in rows}, {len(COLUMNS)})
        return rows

    def write_index(self, inputs: List[str]) -> None:
        self.write("archive/index.jsonl", "".join(
            json.dumps({"input": text, "verdict": "undecided"}) + "\n" for text in inputs))

    def test_each_line_of_the_index_is_a_row(self) -> None:
        self.write("list", "label,polynomial\n2.0.4.1,x^2 + 1\nthree,x^2 + 3\nbad,x^2 - 1\n")
        self.call("freelat", "batch", "list", "-d", "archive", "--order", "group-ring", status=2)
        wild, tame, bad = self.rows()
        self.assertEqual(wild, ["2.0.4.1", "2.0.4.1,x^2 + 1", "not-free", "local", "",
                                self.index()[0]["certificate"], "", "", "", "", "",
                                "order = group-ring",
                                "field = x^2 + 1; lattice = integers; order = group-ring",
                                "the group ring Z[G], for the Galois group G"])
        self.assertEqual(tame[4].lstrip("'"), self.index()[1]["generators"][0])
        self.assertEqual((bad[2], bad[5]), ("undecided", ""))
        self.assertIn("reducible", bad[3])

    def test_a_released_archive_has_a_table(self) -> None:
        rows = self.rows(str(ROOT / "corpus/archives/v1"))
        self.assertEqual([row[2:4] for row in rows[-2:]],
                         [["not-free", "class"], ["not-free", "cancellation"]])

    def test_other_questions_show_what_they_exhibit(self) -> None:
        self.write("list", "group = Q8\n")
        self.call("freelat", "batch", "list", "-d", "archive", "--question", "classes")
        self.assertEqual(self.rows()[0][4].split("; "),
                         [each["ideal"] for each in self.index()[0]["classes"]])
        self.assertEqual(self.rows()[0][COLUMNS.index("count")], "2")

    def test_a_file_that_is_named_like_a_problem_is_marked(self) -> None:
        self.write("x^2+3", "field = x^2 + 1\n")
        self.write("list", "x^2+3\n")
        self.call("freelat", "batch", "list", "-d", "archive")
        self.assertEqual(self.rows()[0][1], "file: x^2+3")

    def test_no_cell_is_a_formula_or_a_date(self) -> None:
        marked = ["=1+1", "+x", "-x^2 + 1", "@SUM(A1)", " =1", '"=1', "\uff1d1", "1/2", "16.10",
                  "007", "1e5", "1234567890123456"]
        plain = ["x - 1", "12", "4.0.125.1", "[1, 0, 1]", "2*x"]
        self.write_index([*marked, *plain, "\t=1", "a\tb\r\n=c\x1b", "x" * 40000])
        self.assertEqual([row[1] for row in self.rows()],
                         [*("'" + text for text in marked), *plain, "' =1", "a b  =c\\x1b",
                          "(40000 characters: see the index)"])

    def test_a_damaged_line_is_reported_and_the_rest_is_printed(self) -> None:
        self.write_index(["x"])
        with open(self.folder / "archive/index.jsonl", "a") as index:
            index.write('{"input": "x^2')
        self.assertEqual(len(self.rows(status=2)), 1)
        self.assertIn("index.jsonl:2: ", self.call("freelat", "table", "archive", status=2).stderr)

    def test_what_is_no_archive_is_refused(self) -> None:
        self.write("file", "")
        for name, cause in (("absent", "cannot open"), (".", "not the"), ("file", "not the")):
            done = self.call("freelat", "table", name, status=2)
            self.assertEqual(done.stdout, "")
            self.assertIn(f"{name}: {cause}", done.stderr)
