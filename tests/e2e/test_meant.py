"""Spellings that could be taken for another question are read as meant, refused, or noted."""
import json

from programs import InFolder


class Groups(InFolder):
    def stated(self, text: str) -> str:
        return str(self.call("freelat", "class-group", text, "--statement").stdout)

    def test_an_order_in_brackets(self) -> None:
        for typed, plain in ("Q(8)", "Q8"), ("C(23)", "C23"), ("S(4) x C(2)", "S4 x C2"):
            self.assertEqual(self.stated(typed), self.stated(plain))
        self.assertIn("two readings", self.call("freelat", "info", "D(4)", status=2).stderr)

    def test_a_power_in_a_subscript_is_an_order(self) -> None:
        for typed, plain in (("C_{2^4}", "C16"), ("Q_{2^{4}}", "Q16"), ("C_{2}^{4}", "C2^4"),
                             (r"\mathbb{Z}_{3^2}", "Z9"), ("Z/3^2", "Z9"), ("(Z/3)^2", "Z3 x Z3")):
            self.assertEqual(self.stated(typed), self.stated(plain), typed)
        self.call("freelat", "info", "C_{2^99999999999}", status=3)

    def test_a_letter_before_a_number_in_brackets_is_no_polynomial(self) -> None:
        for text in "B(11)", "ring = E(23)", "Q(-23)":
            self.assertIn("not a polynomial",
                          self.call("freelat", "class-group", text, status=2).stderr)
        self.assertIn("ring = x^2 + x\n", self.stated("t(t + 1)"))


class OldArchives(InFolder):
    def test_a_line_of_version_1_1_keeps_the_reading_of_that_version(self) -> None:
        for typed, meant in ("C_{2^3}", "C2^3"), ("Q(8)", "Q*(8)"):
            self.write("list", meant)
            self.call("freelat", "batch", "list", "-d", meant, "--question", "cancellation")
            (entry,) = self.index(meant)
            for version, status in ("1.1.0", 0), (entry["version"], 1):
                line = json.dumps({**entry, "input": typed, "version": version})
                self.write(f"{meant}/index.jsonl", line + "\n")
                self.call("freelat-check", meant, status=status)


class Notes(InFolder):
    def test_a_batch_says_each_note_once_and_its_table_names_the_order(self) -> None:
        self.write("list.csv", "label,polynomial\na,x^2 + 3\nb,x^2 + 7\nc,x^2 + 9\nd,x^2 + 5\n")
        for _ in "first run", "resumed":
            said = self.call("freelat", "batch", "list.csv", "-d", "archive", "--question",
                             "class-group").stderr
            self.assertRegex(said,
                             r"\A.* on 2 lines: .* maximal at 2.*\n.* on 1 line: .* at 3.*\n\Z")
        header, row, *_ = self.call("freelat", "table", "archive").stdout.splitlines()
        self.assertEqual(dict(zip(header.split("\t"), row.split("\t")))["order"],
                         "Z[x] in Q[x]/(x^2 + 3)")

    def test_info_on_a_field_says_whose_class_group_it_is(self) -> None:
        self.assertIn("not that of the field", self.call("freelat", "info", "Q(sqrt(-23))").stderr)

    def test_the_order_is_named_in_one_letter(self) -> None:
        said = self.solve("--ring", "t^2 + t + 6", "--ideal", "[1]", "--no-certificate")
        self.assertEqual(said["order_in_words"], "Z[t] in Q[t]/(t^2 + t + 6)")

    def test_an_ideal_given_twice_is_shown_the_way(self) -> None:
        said = self.call("freelat", "compare", "--ring", "x^2 + 5", "--ideal", "[2]", "--ideal",
                         "[3]", status=2).stderr
        self.assertIn("as the two arguments", said)
