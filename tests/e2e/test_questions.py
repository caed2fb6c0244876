"""compare, cancellation and classes as commands, and archives of their answers."""
import json
from typing import Any

from programs import InFolder

GAUSS, TWISTED, SHEARED = "[[0, -5], [1, 0]]", "[[-1, -3], [2, 1]]", "[[1, -6], [1, -1]]"
QUESTIONS = (("solve", "--group", "Q8", "--ideal", "[3, sum]", "--order", "group-ring"),
             ("compare", GAUSS, TWISTED),
             ("cancellation", "--group", "Q8"),
             ("classes", "--group", "Q8"),
             ("classes", "--group", "Q8", "--stably-free"))


class Commands(InFolder):
    def ask(self, *arguments: str, status: int = 0) -> Any:
        return json.loads(self.call("freelat", *arguments, "--json", status=status).stdout)

    def test_the_statement_is_that_of_the_certificate_and_of_no_other(self) -> None:
        statements = set()
        for question in QUESTIONS:
            stated = self.call("freelat", *question, "--statement").stdout
            self.assertEqual(self.files(), {})
            self.assertTrue(self.ask(*question, "-o", "c.gz", "--check")["verified"])
            self.assertEqual(stated, self.call("freelat-check", "--statement", "c.gz").stdout)
            (self.folder / "c.gz").unlink()
            statements.add(stated)
        self.assertEqual(len(statements), len(QUESTIONS))

    def test_problems_to_compare_are_files_or_text(self) -> None:
        self.write("one.problem", f"algebra = [{GAUSS}]\n")
        self.write("other.txt", SHEARED)
        from_files = self.ask("compare", "one.problem", "other.txt")
        self.assertEqual((from_files["verdict"], from_files["certificate"]),
                         ("isomorphic", "one-vs-other.cert.gz"))
        self.assertEqual(self.ask("compare", GAUSS, "other.txt")["map"], from_files["map"])
        ideals = self.ask("compare", "--ring", "x^2 + 5", "ideal = [2, x + 1]", "ideal = [1]")
        self.assertEqual((ideals["verdict"], ideals["reason"]), ("not-isomorphic", "class"))
        self.call("freelat", "compare", "one.problem", "other.txt", "-o", "other.txt", status=2)

    def test_a_fault_names_the_problem_that_has_it(self) -> None:
        self.write("good", "field = x^2 + 1\n")
        self.write("syntax", "\nfield = x^2 +* 1\n")
        self.write("reducible", "\n\nfield = x^2 - 1\n")
        for first, second, place in (("good", "syntax", "syntax:2"), ("syntax", "good", "syntax:2"),
                                     ("good", "reducible", "reducible:3"),
                                     ("reducible", "good", "reducible:3"),
                                     (GAUSS, "[[1, 2], [3", "SECOND:1"),
                                     ("good", GAUSS, "good and SECOND"),
                                     ("good", "absent.problem", "absent.problem: cannot open")):
            done = self.call("freelat", "compare", first, second, status=2)
            self.assertRegex(done.stderr, rf"\Afreelat: {place}: .*\n\Z")

    def test_bad_usage(self) -> None:
        for arguments, cause in ((("compare", GAUSS), "needs two"),
                                 (("compare", GAUSS, GAUSS, GAUSS), "two problems only"),
                                 (("compare", "-", "-"), "only one"),
                                 (("cancellation", "Q8", "Q16"), "one problem only"),
                                 (("cancellation", "--group", "Q8", "--graph", "g"), "not an"),
                                 (("classes", "--group", "Q8", "--processes", "0"), "from 1"),
                                 (("batch", "l", "-d", "a", "--question", "free"), "needs solve"),
                                 (("batch", "l", "-d", "a", "--stably-free"), "goes with"),
                                 (("table",), "needs the folder")):
            self.assertIn(cause, self.call("freelat", *arguments, status=2).stderr)

    def test_an_undecided_report_has_the_keys_of_its_question(self) -> None:
        self.assertIsNone(self.ask("compare", GAUSS, "[[1, 2]]", status=2)["map"])
        self.assertIsNone(self.ask("cancellation", "group = Q7", status=2)["witness"])
        listed = self.ask("classes", "--group", "C5000", status=3)
        self.assertEqual([listed[key] for key in ("verdict", "count", "complete", "classes")],
                         ["undecided", None, False, []])

    def test_the_certificate_is_the_same_for_any_number_of_processes(self) -> None:
        for question in (("cancellation", "--group", "Q20"),
                         ("classes", "--group", "Q8 x C2", "--stably-free")):
            for count in "13":
                self.ask(*question, "--processes", count, "-o", f"{count}.gz")
            self.assertEqual(self.files()["1.gz"], self.files()["3.gz"])

    def test_a_graph_replaces_only_a_graph(self) -> None:
        classes = ("classes", "--quaternion", "[-1, -11]", "--order", "[i, (1 + j)/2]",
                   "--no-certificate", "--graph")
        self.write("notes", "mine")
        self.ask(*classes, "notes", status=2)
        self.ask(*classes, "absent/g.dot", status=1)
        for _ in range(2):
            self.assertEqual(self.ask(*classes, "picture")["count"], 2)
        self.assertEqual(set(self.files()), {"notes", "picture"})
        self.assertRegex(self.files()["picture"], rb"(?s)\Adigraph .*->.*}\n\Z")

    def test_an_option_may_name_a_file_of_matrices(self) -> None:
        self.write("m.csv", "-1,-3\r\n2,1\r\n")
        self.assertEqual(self.call("freelat", "statement", "--algebra", "m.csv").stdout,
                         self.call("freelat", "statement", "--algebra", f"[{TWISTED}]").stdout)


class Archives(InFolder):
    def batch(self, *arguments: str, status: int = 0) -> str:
        return str(self.call("freelat", "batch", "list", "-d", "archive", *arguments,
                             status=status).stdout)

    def test_one_archive_holds_several_questions_and_resumes_each(self) -> None:
        self.write("list", "group = Q8\ngroup = Q8 x C2\n")
        asked = (("--question", "cancellation"), ("--question", "classes", "--stably-free"))
        self.assertRegex(self.batch(*asked[0], "--check"),
                         r"1  cancellation holds\n +1  cancellation fails\n")
        for shard in ("1/2", "2/2"):
            self.assertRegex(self.batch(*asked[1], "--shard", shard), r"1  listed\n")
        self.assertEqual([(e["question"], e["verdict"], e.get("count")) for e in self.index()],
                         [("cancellation", "holds", None), ("cancellation", "fails", None),
                          ("stably-free-classes", "listed", 1),
                          ("stably-free-classes", "listed", 4)])
        for question in asked:
            self.assertIn("2 from earlier runs", self.batch(*question))
        self.assertEqual(self.call("freelat-check", "archive").stdout.count("VERIFIED"), 4)

    def test_a_line_of_comparisons_has_two_problems(self) -> None:
        self.write("a.problem", GAUSS)
        self.write("b.problem", TWISTED)
        pairs = [f"{GAUSS}{between}{SHEARED}" for between in ("\t", " | ", ";", " and ", ",", " ")]
        self.write("list", "\r\n".join(["# pairs", "", *pairs, "a.problem  b.problem # two files",
                                        "x^2 + 3 | x^2 + 7", GAUSS, "a.problem c.problem",
                                        f"{GAUSS} | {GAUSS} | {GAUSS}"]))
        self.assertRegex(self.batch("--question", "compare", status=2),
                         r"7  isomorphic\n +1  not isomorphic: class\n +3  bad input\n")
        index = self.index()
        self.assertEqual({(e["first"], e["second"]) for e in index[:6]}, {(GAUSS, SHEARED)})
        self.assertEqual(index[6]["second_file"], "b.problem")
        self.assertRegex(index[8]["error"], "^list:11: .*two problems")
        self.assertRegex(index[9]["error"], "^list:12: 'c.problem'")
        self.call("freelat-check", "archive")
        self.write("b.problem", SHEARED)
        self.assertRegex(self.batch("--question", "compare", status=2),
                         r"(?s)8  isomorphic\n.*7 from earlier runs")
