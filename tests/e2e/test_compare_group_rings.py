"""Ideals of Z[G] are compared by characters where G is large. Here that method is forced on small
groups, and must agree with the general one."""
import gzip
import json
from typing import Any

from programs import ENVIRONMENT, InFolder

FORCED = "large_group=2,large_lattice=2,small_quotient=0"
Q16 = "group = Q16\n"
# The two problems, and whether they are isomorphic.
PAIRS = [
    (Q16 + "ideal = [3, sum]", Q16 + "ideal = [5, sum]", True),
    (Q16 + "ideal = [3, sum]", Q16 + "ideal = [7, sum]", False),
    (Q16 + "ideal = [7, b + 1]", Q16 + "ideal = [3, sum]", False),
    (Q16 + "ideal = [7, b + 1]", Q16 + "ideal = [5, b + 1]", True),
    (Q16 + "ideal = [3*(1 + 2*a), 3*sum]", Q16 + "module = [[7, 7], [sum, sum]]", False),
    (Q16 + "side = right\nideal = [7, b + 1]", Q16 + "side = right\nideal = [3, sum]", False),
    (Q16 + "order = [a]\nideal = [7, b + 1]", Q16 + "order = [a]\nideal = [3, sum]", False),
    ("group = C23\nideal = [47, a - 2]", "group = C23\nideal = [47, a - 4]", True),
]


class CompareGroupRings(InFolder):
    def compare(self, first: str, second: str, thresholds: str = "") -> dict[str, Any]:
        self.call("freelat", "compare", first, second, "-o", "c.cert.gz",
                  env={**ENVIRONMENT, "FREELAT_THRESHOLDS": thresholds})
        checked: dict[str, Any] = json.loads(
            self.call("freelat-check", "--json", "c.cert.gz").stdout)
        return checked

    def is_framed(self) -> bool:
        return b"\nframed " in gzip.decompress((self.folder / "c.cert.gz").read_bytes())

    def test_both_methods_agree(self) -> None:
        for first, second, is_isomorphic in PAIRS:
            general = self.compare(first, second)
            self.assertFalse(self.is_framed())
            self.assertEqual(general["verdict"] == "isomorphic", is_isomorphic)
            for pair in ((first, second), (second, first)):
                forced = self.compare(*pair, FORCED)
                self.assertEqual((forced["verdict"], forced["reason"]),
                                 (general["verdict"], general["reason"]))
                self.assertEqual(self.is_framed(), not is_isomorphic)

    def test_a_large_group_takes_the_frames(self) -> None:
        swan = "group = Q256\nideal = [3, sum]"
        self.assertEqual(self.compare(swan, "group = Q256\nideal = [1 + 2*a*b]")["reason"], "class")
        self.assertTrue(self.is_framed())
