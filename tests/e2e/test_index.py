"""Rule `archive` on the texts of a line, and on archives of which a checker cannot tell all."""
import gzip
import json
import shutil
from pathlib import Path
from typing import Any

from programs import ENVIRONMENT, ROOT, InFolder

Line = dict[str, Any]
ORDER_11 = "quaternion = [-1, -11]\norder = [i, (1 + j)/2]\n"
SWAP = "group = C2\naction = [[[0, 1], [1, 0]]]\n"
GAUSS_ACTION = "group = C4\ncoefficients = y^2 + 1\naction = [[[y, 1], [0, -y]]]\n"

# Each has more than one class.
ORDERS = ["group = Q8\n", "group = Q8\nside = right\n", "ring = x^2 + 14\n", ORDER_11,
          "table = [[[1, 0], [0, 1]], [[0, 1], [-5, 0]]]\n", "algebra = [[0, -14], [1, 0]]\n",
          "algebra = [[1, -6], [1, -1]]\nside = right\n", "group = C4\ncoefficients = y^2 + 5\n",
          "base = y^2 + 5\nfield = x^2 - x - 3\norder = group-ring\n"]

# Each has more than one class of lattices.
MODULES = ["ring = x^2 + 3", ORDER_11 + "side = right", "[[0, -3], [1, 0]]", SWAP,
           "algebra = [[1, -4], [1, -1]]\nside = right", "group = C3", GAUSS_ACTION,
           "group = C2\nideal = [3, 1 + a]", "field = x^2 + 1\norder = group-ring",
           "base = y^2 + 1\nfield = x^2 - x - 1\norder = group-ring",
           "group = S3\naction = [[[0, -1], [1, -1]], [[1, -1], [0, -1]]]"]

# One pair for each way in which a map is printed.
PAIRS = [("[[0, -5], [1, 0]]", "[[2, -9], [1, -2]]"),
         ("ring = x^2 + 5\nideal = [2, x + 1]", "ring = x^2 + 5\nideal = [3, x + 1]"),
         ("group = S3\nideal = [1]\nside = right", "group = S3\nideal = [2 + a]\nside = right"),
         (ORDER_11 + "ideal = [1]", ORDER_11 + "ideal = [1 + j + k]"),
         (SWAP, "group = C2\naction = [[[1, 1], [0, -1]]]"),
         (GAUSS_ACTION, "group = C4\ncoefficients = y^2 + 1\naction = [[[y, 0], [y, -y]]]"),
         (SWAP, "group = C2\nmodule = [[1, 2]]"),
         ("x^3 - x^2 - 2*x + 1", "x^3 - x^2 - 4*x - 1")]


class InArchive(InFolder):
    def batch(self, problems: list[Any], *options: str) -> list[Line]:
        rows = []
        for number, row in enumerate(problems):
            texts = [row] if isinstance(row, str) else row
            rows.append("\t".join(f"p{number}-{side}.problem" for side in range(len(texts))))
            for side, text in enumerate(texts):
                self.write(f"p{number}-{side}.problem", text)
        return self.batch_list("\n".join(rows), *options)

    def batch_list(self, text: str, *options: str) -> list[Line]:
        shutil.rmtree(self.folder / "archive", ignore_errors=True)
        self.write("list", text + "\n")
        self.call("freelat", "batch", "list", "-d", "archive", *options)
        self.call("freelat-check", "archive")
        lines: list[Line] = self.index()
        return lines

    def check(self, lines: list[Line], status: int, **options: Any) -> Any:
        self.write("archive/index.jsonl", "".join(json.dumps(line) + "\n" for line in lines))
        return self.call("freelat-check", "archive", status=status, **options)

    def all_rejected(self, lines: list[Line], why: str) -> None:
        said = self.check(lines, 1).stdout.splitlines()
        for number, text in enumerate(said[:len(lines)], 1):
            self.assertRegex(text, f"^REJECTED .*line {number}: rule archive: .*{why}")


class Texts(InArchive):
    def test_each_class_is_the_one_of_the_certificate(self) -> None:
        lines = self.batch(ORDERS, "--question", "classes")

        def with_last(line: Line, **change: Any) -> Line:
            return {**line, "classes": [*line["classes"][:-1], {**line["classes"][-1], **change}]}

        self.all_rejected([with_last(line, ideal="[1]") for line in lines], "ideals differ")
        self.all_rejected([with_last(line, ideal="free") for line in lines], "another class")
        self.all_rejected([with_last(line, stably_free=not line["classes"][-1]["stably_free"])
                           for line in lines], "stably free")
        self.all_rejected([{**lines[-1], "automorphisms": ["x"]}], "automorphisms differ")
        self.check([with_last(line, ideal=line["classes"][-1]["ideal"][:-1] + ", 0]")
                    for line in lines], 0)

    def test_the_class_group_and_its_ideals_are_those_of_the_certificate(self) -> None:
        lines = self.batch([text for text in ORDERS if text != ORDER_11],
                           "--question", "class-group")
        self.all_rejected([{**line, "ideals": [*line["ideals"][:-1], "[1]"]} for line in lines],
                          "ideals differ")
        self.all_rejected([{**lines[0], **change} for change in (
            {"class_group": [4]}, {"class_number": 4}, {"ideals": ["[1]"] * 2}, {"class": [1]})],
            "another")
        self.all_rejected([{"input": "x", "verdict": "undecided", "class_group": []}], "no cert")
        self.check(lines, 0)
        row = self.call("freelat", "table", "archive").stdout.splitlines()[1].split("\t")
        self.assertEqual(row[6:10], ["2", "yes", "", "[2]"])

    def test_each_lattice_is_the_one_of_the_certificate(self) -> None:
        lines = self.batch(MODULES, "--question", "lattices")
        self.assertEqual({key for line in lines for key in line["lattices"][0]},
                         {"genus", "ideal", "matrices"})

        def with_last(line: Line, last: Line) -> Line:
            return {**line, "lattices": [*line["lattices"][:-1], last]}

        self.all_rejected([with_last(line, {**line["lattices"][0], "genus": line["genera"]})
                           for line in lines], "lattices differ")
        self.all_rejected([with_last(line, {**line["lattices"][-1], "genus": 99})
                           for line in lines], "in genus")
        self.all_rejected([{**lines[0], "genera": 9}, {**lines[0], "count": 9}], "another")
        self.batch(["group = V4\naction = [[[-1, 0], [0, 1]], [[1, 0], [0, -1]]]", "group = C4"],
                   "--question", "lattices", "--up-to-automorphisms")
        one, other = self.batch_list("2.3.ab_c\n1.5.a", "--question", "lattices")
        self.all_rejected([{**one, "input": other["input"]}], "another problem")
        [line] = self.batch_list("x^3 - 12", "--question", "lattices", "--count")
        self.all_rejected([{**line, "lattices": lines[0]["lattices"]}], "count|list")

    def test_the_witness_is_the_one_of_the_certificate(self) -> None:
        [line] = self.batch([ORDER_11], "--question", "cancellation")
        self.all_rejected([{**line, "witness": text} for text in ("[1]", ["9", "i"], 7)], "witness")
        [line] = self.batch([ORDER_11], "--question", "cancellation", "--locally-free")
        self.all_rejected([{**line, "witnesses": [text] * 2} for text in line["witnesses"]],
                          "ideals differ")

    def test_each_form_of_a_map_is_the_one_of_the_certificate(self) -> None:
        lines = self.batch(PAIRS, "--question", "compare")
        self.assertEqual({line["verdict"] for line in lines}, {"isomorphic"})
        false = ["[[1, 0], [0, 1]]", "1", "1", "1", "[[1, 0], [0, 1]]", "[[1, 0], [0, y]]",
                 "[1, 0] -> [a + 1, 2*a + 2]", "x -> 1"]
        self.all_rejected([{**line, "map": text} for line, text in zip(lines, false)],
                          "maps differ")
        fields = lines[-1]
        self.all_rejected([{**fields, "map": "0 -> 0"}, {**fields, "identification": "t1 = 1"},
                           {**fields, "identification": "t1 = 1", "map": None},
                           {**fields, "automorphisms": fields["automorphisms"][::-1]},
                           {**lines[0], "identification": "t1 = s1^2"}], "another map")

    def test_a_conjugating_map_and_its_words_are_those_of_the_certificate(self) -> None:
        turn, back, swap = "[[0, -1], [1, -1]]", "[[-1, 1], [-1, 0]]", "[[0, 1], [1, 0]]"
        other = "[[1, -1], [0, -1]]"
        ideals = "group = S3\nideal = [1]\n", "group = [(1,2), (2,3)]\nideal = [1]\n"
        lines = self.batch([(f"[{turn}, {swap}]", f"[{other}, {swap}, {back}]"), ideals,
                            [text + "side = right" for text in ideals]],
                           "--question", "compare", "--up-to-automorphisms")
        self.all_rejected([{**line, "identification": line["identification"] + "*s1"}
                           for line in lines], "identifications")
        self.all_rejected([{**line, "map": "1"} for line in lines], "another map")

    def test_the_roots_of_splitting_fields_are_those_of_the_certificate(self) -> None:
        download = 'data = [\n["3.1.23.1", [1, 0, -1, 1], -23]]'
        [line] = self.batch_list(download, "--splitting-fields")
        roots = line["roots"]
        self.assertIn(f"\t[{', '.join(roots['residues'])}] modulo {roots['prime']}\t",
                      self.call("freelat", "table", "archive").stdout)
        self.all_rejected([{**line, "roots": {**roots, **change}} for change in (
            {"residues": roots["residues"][::-1]}, {"prime": "5"}, {"polynomial": "x^3 - 2"},
            {"permutations": roots["permutations"][:-1]}, {"permutations": [[1, 2, 3]] * 2})],
            "other roots")
        self.all_rejected([{**line, "splitting_fields": False}], "another problem")
        [line] = self.batch_list("x^3 - x - 1 | x^3 + x + 1", "--splitting-fields", "--question",
                                 "compare")
        self.all_rejected([{**line, "map": "1 -> 1"}, {**line, "roots": line["roots"][::-1]},
                           {**line, "automorphisms": [["[x1, x2, x3]"] * 2] * 2}], "other")
        self.batch_list("x^3 - 2", "--splitting-fields", "--question", "lattices")

    def test_the_prime_is_the_one_of_the_certificate(self) -> None:
        wild, tame = self.batch_list("x^2 + 1\nx^2 + 3", "--order", "group-ring")
        self.all_rejected([{**wild, "why": {"prime": 3}}, {**wild, "why": {"prime": 23}},
                           {**tame, "why": {"prime": 2}}], "another prime")
        self.all_rejected([{**tame, "class_group": []}], "another class group")


class Rows(InArchive):
    def test_the_input_of_a_comparison_holds_its_problems(self) -> None:
        one, other = self.batch_list("[[0,-5],[1,0]] | [[-1,-3],[2,1]]\nx^2 + 3; x^2 - 5",
                                     "--question", "compare")
        self.all_rejected([{**one, "input": other["input"]}, {**other, "input": one["input"]},
                           {**other, "input": "x^2 - 5; x^2 + 3"}, {**one, "label": "x"}], "input")

    def test_a_row_of_a_table_holds_its_polynomial_and_its_label(self) -> None:
        for text in ("label,polynomial\nfour,x^2 + 1\nthree,x^2 + 3",
                     "2.0.4.1 x^2 + 1\n2.0.3.1 x^2 + 3 # tame",
                     'data = [\n["2.0.4.1", [1, 0, 1], -4],\n["2.0.3.1", [3, 0, 1], -3]]'):
            one, other = self.batch_list(text)
            self.all_rejected([{**one, "input": other["input"]}, {**one, "label": other["label"]},
                               {**one, "input": "x^2 + 3", "first": "x^2 + 3"}], "input")

    def test_a_part_of_a_problem_is_no_cell(self) -> None:
        [line] = self.batch_list("group = S3", "--question", "cancellation")
        self.all_rejected([{**line, "input": "group = S3; order = maximal",
                            "polynomial": line["input"]}], "input")

    def test_a_row_is_read_by_its_header(self) -> None:
        [line] = self.batch_list("polynomial,subfield\nx^4 + 1,x^2 + 1")
        [other] = self.batch_list("subfield,polynomial\nx^4 + 1,x^2 + 1")
        self.all_rejected([{**other, "header": line["header"]}], "input")
        one, other = self.batch_list('label,ring,ideal\na,x^2 + 5,"[2, x + 1]"\nb,x^2 + 5,[3]')
        self.all_rejected([{**one, "input": other["input"]}, {**one, "label": "b"}], "input")

    def test_an_order_that_was_chosen_has_the_level_that_was_asked_for(self) -> None:
        algebra = ("--quaternion", "[-1, -3]", "--question", "cancellation")
        lines = self.batch_list("order = maximal\nlevel = 2\nlevel = 25", *algebra)
        self.assertEqual(self.check(lines, 0).stderr, "")
        self.all_rejected([{**line, "input": other["input"]}
                           for line in lines for other in lines if other != line], "problem")
        lines = self.batch_list("\n".join(f"quaternion = {d}" for d in (1, 2, 6, 30, 37, 1155)),
                                "--question", "cancellation")
        self.assertEqual(self.check(lines, 0).stderr, "")
        lines = self.batch_list("group = S3\ngroup = Q8", "--order", "maximal", "--ideal", "[3, a]")
        self.assertIn("in 2 lines of the index, from line 1, freelat chose the order",
                      self.check(lines, 0).stderr)
        self.all_rejected([{**lines[0], "input": "group = Q8"}], "another problem")
        self.batch(["quaternion = [-1, -3]"], "--level", "2", "--question", "cancellation")

    def test_groups_of_matrices_are_compared_up_to_automorphisms(self) -> None:
        [line] = self.batch_list("Group([[[0, 1], [1, 0]]]) | Group([[[1, 1], [0, -1]]])",
                                 "--question", "compare")
        self.assertEqual(line["question"], "compare-up-to-automorphisms")

    def test_a_certificate_may_not_be_a_link_out_of_the_folder(self) -> None:
        [line] = self.batch_list("x^2 + 1")
        path = self.folder / "archive" / line["certificate"]
        path.symlink_to(path.rename(self.folder / "archive/inside"))
        self.check([line], 0)
        path.unlink()
        path.symlink_to((self.folder / "archive/inside").rename(self.folder / "archive-outside"))
        self.all_rejected([line], "out of the folder")


class OtherVersions(InArchive):
    def released(self) -> list[Line]:
        shutil.copytree(ROOT / "corpus/archives/v1.1", self.folder / "archive")
        lines: list[Line] = self.index()
        return lines

    def test_lines_with_former_defaults_verify_with_a_note(self) -> None:
        self.assertRegex(self.check(self.released(), 0).stderr, "note: .* by default up to version")

    def test_resuming_answers_again_what_is_now_read_otherwise(self) -> None:
        self.released()
        self.write("list", "ring = QuadraticField(-11)\nx^2 + 23\n")
        done = self.call("freelat", "batch", "list", "-d", "archive", "--question", "classes")
        self.assertIn("1 from earlier runs", done.stdout)
        self.assertEqual([line["count"] for line in self.index() if "-11" in line["input"]], [1])
        self.call("freelat-check", "archive")

    def test_without_gap_the_rest_is_compared(self) -> None:
        [line] = [line for line in self.released() if "SmallGroup" in line["input"]]
        no_gap = {"env": {**ENVIRONMENT, "FREELAT_GAP": str(self.folder / "absent")}}
        self.assertIn("SmallGroup was not compared", self.check([line], 0, **no_gap).stderr)
        self.check([{**line, "options": {"coefficients": "y^2 + 1"}}], 1, **no_gap)
        self.assertNotIn("SmallGroup", self.check([line], 0).stderr)
        self.all_rejected([{**line, "input": "group = SmallGroup(8,3)"}], "another problem")

    def test_what_a_later_version_wrote_is_unchecked(self) -> None:
        [line] = self.batch_list("x^2 + 1")
        unknown = {**line, "options": {"twist": "2"}}
        self.check([unknown], 1)
        self.assertRegex(self.check([{**unknown, "version": "1.10.0"}], 3).stdout,
                         "^UNCHECKED .*freelat 1.10.0 wrote this")
        self.write("archive/VERSION", "freelat 9.0.0\n")
        self.assertNotIn("REJECTED", self.check([{"entry": line}], 3).stdout)
        path = Path(self.folder, "archive", line["certificate"])
        path.write_bytes(gzip.compress(b"freelat certificate 99\n"))
        self.assertRegex(self.check([line], 3).stdout, "^UNCHECKED .*version 99")
