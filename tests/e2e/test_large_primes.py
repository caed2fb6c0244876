"""Orders at primes that do not fit a word, and at the prime that ranks are first taken modulo."""
import json

from programs import InFolder

P = 2**127 - 1  # 3 modulo 4
Q = 2**130 - 5  # 3 modulo 4
RANK_PRIME = 983475610293847637


class LargePrimes(InFolder):
    def verdict(self, *lines: str) -> str:
        """The reason, or `free`, of a problem whose certificate verifies."""
        self.write("p.problem", "\n".join(lines))
        answer = self.solve("p.problem", "-o", "p.cert.gz")
        self.call("freelat-check", "p.cert.gz")
        return str(answer["reason"] or answer["verdict"])

    def test_maximal_quaternion_order(self) -> None:
        order = f"quaternion = [-1, -{P}]\norder = [i, (1 + j)/2]"
        self.assertEqual(self.verdict(order, "ideal = [12345 + 678*i + 9*j + 10*k]"), "free")
        # An ideal of norm 3 has no generator, since 3 is not a sum of two squares.
        self.assertEqual(self.verdict(order, "ideal = [3, 1 + i + j]"), "cancellation")

    def test_not_locally_free(self) -> None:
        self.assertEqual(self.verdict("ring = x^2 + 1", f"order = [{P}*x]", "ideal = [1, x]"),
                         "local")
        self.assertEqual(self.verdict("quaternion = [-1, -1]", f"order = [i, {P}*j]",
                                      "ideal = [1, j]"), "local")

    def test_class_is_the_legendre_symbol_of_the_norm(self) -> None:
        """The norms of the units of Z + P O are the squares modulo P."""
        order = f"quaternion = [-1, -1]\norder = [{P}*i, {P}*j, {P}*k]"
        self.assertEqual(pow(5, (P - 1) // 2, P), P - 1)
        self.assertEqual(self.verdict(order, f"ideal = [5, 2*{P} + {P}*i]"), "class")
        self.assertEqual(pow(13, (P - 1) // 2, P), 1)
        self.assertEqual(self.verdict(order, f"ideal = [13, 5*{P} + {P}*i]"), "cancellation")

    def test_a_norm_is_mended_by_a_square_root(self) -> None:
        """With Eichler's condition and -1 no square, every invertible ideal here is principal."""
        order = f"quaternion = [1, 1]\norder = [{P}*i, {P}*j, {P}*k]"
        for norm in 5, 7, 1009:
            self.assertEqual(self.verdict(order, f"ideal = [{norm}, {P} + {P}*i]"), "free")

    def test_small_primes_of_a_large_residue_field_show_a_class(self) -> None:
        self.assertEqual(self.verdict("ring = x^2 + 1", f"order = [{Q}*x]",
                                      f"ideal = [5, {Q}*(x - 2)]"), "class")

    def test_no_prime_misleads_a_rank(self) -> None:
        self.assertEqual(self.verdict(f"algebra = [[[0, {RANK_PRIME}], [1, 0]]]"), "free")
        self.assertEqual(self.verdict(f"algebra = [[[0, 0], [0, {RANK_PRIME}]]]"), "local")


class MersennePrime(InFolder):
    def test_roots_of_unity_that_share_their_last_word(self) -> None:
        p = 2 ** 89 - 1
        said = self.call("freelat", "class-group", "--ring", f"x^2 + {p * p}", "--check", "--json")
        self.assertEqual(json.loads(said.stdout)["class_group"], [(p + 1) // 2])
