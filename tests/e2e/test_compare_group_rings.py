"""Lattices over Z[G] are compared by characters where G is large. Here that method is forced on
small groups, and must agree with the general one."""
import gzip
import json
import re
from typing import Any

from programs import ENVIRONMENT, InFolder

FORCED = "large_group=2,large_lattice=2,small_quotient=0"
Q16 = "group = Q16\n"
Q8 = "group = Q8\n"
SWAN_PLUS_FREE = "module = [[{}, 0], [sum, 0], [1, 1]]"
# The two problems, and the rule that tells them apart, or None if they are isomorphic.
PAIRS = [
    (Q16 + "ideal = [3, sum]", Q16 + "ideal = [5, sum]", None),
    (Q16 + "ideal = [3, sum]", Q16 + "ideal = [7, sum]", "framed"),
    (Q16 + "ideal = [7, b + 1]", Q16 + "ideal = [3, sum]", "framed"),
    (Q16 + "ideal = [7, b + 1]", Q16 + "ideal = [5, b + 1]", None),
    (Q16 + "ideal = [3*(1 + 2*a), 3*sum]", Q16 + "module = [[7, 7], [sum, sum]]", "framed"),
    (Q16 + "side = right\nideal = [7, b + 1]", Q16 + "side = right\nideal = [3, sum]", "framed"),
    (Q16 + "order = [a]\nideal = [7, b + 1]", Q16 + "order = [a]\nideal = [3, sum]", "framed"),
    ("group = C23\nideal = [47, a - 2]", "group = C23\nideal = [47, a - 4]", None),
    (Q16 + "ideal = [3, b + 1 + sum]", Q16 + "ideal = [7, b + 1]", "shifted"),
    (Q16 + "ideal = [3, b + 1 + sum]", Q16 + "ideal = [9, (b + 1)*(2 + a)]", None),
    (Q16 + "side = right\nideal = [3, b + 1 + sum]", Q16 + "side = right\nideal = [7, b + 1]",
     "shifted"),
    (Q16 + SWAN_PLUS_FREE.format(3), Q16 + SWAN_PLUS_FREE.format(7), "shifted"),
    (Q16 + SWAN_PLUS_FREE.format(3), Q16 + SWAN_PLUS_FREE.format(5), None),
    (Q8 + "module = [[3, 0], [sum, a], [0, 5], [0, b + 1]]",
     Q8 + "module = [[3, 0], [sum, 0], [0, 7], [0, b + 1]]", None),
    (Q8 + "ideal = [3, sum]", Q8 + "ideal = [2, sum]", "unframed"),
    (Q8 + "ideal = [1]", Q8 + "module = [[1 - a, 0], [1 - b, 0], [0, (1 - a)*(1 + a^2)*(1 + b)]]",
     "unframed"),
]


class CompareGroupRings(InFolder):
    def compare(self, first: str, second: str, thresholds: str = "") -> dict[str, Any]:
        self.call("freelat", "compare", first, second, "-o", "c.cert.gz",
                  env={**ENVIRONMENT, "FREELAT_THRESHOLDS": thresholds})
        checked: dict[str, Any] = json.loads(
            self.call("freelat-check", "--json", "c.cert.gz").stdout)
        return checked

    def rule(self) -> str | None:
        text = gzip.decompress((self.folder / "c.cert.gz").read_bytes()).decode()
        found = re.search(r"^(framed|shifted|unframed) ", text, re.MULTILINE)
        return found[1] if found else None

    def test_both_methods_agree(self) -> None:
        for first, second, rule in PAIRS:
            with self.subTest(first=first, second=second):
                general = self.compare(first, second)
                self.assertIsNone(self.rule())
                self.assertEqual(general["verdict"] == "isomorphic", rule is None)
                for pair in ((first, second), (second, first)):
                    forced = self.compare(*pair, FORCED)
                    self.assertEqual((forced["verdict"], forced["reason"]),
                                     (general["verdict"], general["reason"]))
                    self.assertEqual(self.rule(), rule)

    def test_listed_classes_stay_apart(self) -> None:
        listed = json.loads(self.call("freelat", "classes", "group = Q24", "--json").stdout)
        problems = [f"group = Q24\nideal = {entry['ideal']}" for entry in listed["classes"]]
        proofs = set()
        for first, second in zip(problems, problems[1:]):
            checked = self.compare(first, second, FORCED + ",stable_basis_order=0")
            self.assertEqual(checked["verdict"], "not-isomorphic")
            proofs.add((self.rule(), checked["reason"]))
        self.assertLessEqual({("shifted", "class"), ("shifted", None)}, proofs)

    def test_a_large_group_takes_the_frames(self) -> None:
        swan = "group = Q256\nideal = [3, sum]"
        self.assertEqual(self.compare(swan, "group = Q256\nideal = [1 + 2*a*b]")["reason"], "class")
        self.assertEqual(self.rule(), "framed")

    def test_one_sided_ideals_past_the_general_method(self) -> None:
        checked = self.compare("group = A5 x C5\nideal = [7, a*b - 1]",
                               "group = A5 x C5\nideal = [11, a*b - 1]")
        self.assertEqual(checked["verdict"], "isomorphic")
