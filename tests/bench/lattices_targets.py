"""The list of all lattices: ideal class monoids, isogeny classes and similarity classes. The quoted
times are from the records of Marseglia's packages AlgEt and AbVarFq for Magma, on his machines."""

from collections.abc import Callable

from cases import Case

LONG_LIMIT = 120


def lattices(name: str, text: str, genera: int, count: int = 0, *, counted: bool = False,
             quoted: str = "", limit: int = 0) -> Case:
    """A count of 0 is not known from another source."""
    expect = {"genera": genera, **({"count": count} if count else {})}
    return Case(name, count or genera, lambda: text, limit or LONG_LIMIT, command="lattices",
                options=("--count",) if counted else (), expect=expect, quoted=quoted,
                repeated=not limit)


def published(seed: int) -> list[Case]:
    del seed
    return [
        lattices("173 genera, listed", "ring = x^8 + 16\n", 173, 311, quoted="22.5 s"),
        lattices("238 genera, listed",
                 "ring = x^10 - x^9 + 4*x^8 - 6*x^7 + 8*x^6 - 16*x^5 + 16*x^4 - 24*x^3 + 32*x^2"
                 " - 16*x + 32\norder = [x, 2/x]\n", 238, 882, quoted="10 to 23 s"),
        lattices("560 genera, counted",
                 "ring = x^6 + 8*x^5 + 50*x^4 + 200*x^3 + 1250*x^2 + 5000*x + 15625\n"
                 "order = [x, 25/x]\n", 560, 775182, counted=True, quoted="16.5 s"),
        lattices("9,268,603,932 classes, counted",
                 "ring = x^4 - 10000*x^3 - 10000*x^2 - 10000*x - 10000\n", 782, 9268603932,
                 counted=True),
        lattices("10,480 abelian varieties, listed",
                 "ring = x^6 - 14*x^5 + 97*x^4 - 492*x^3 + 2425*x^2 - 8750*x + 15625\n"
                 "order = [x, 25/x]\n", 24, 10480, quoted="73 s"),
        lattices("matrices for (x^2 - x + 3)^2 (x^2 + x + 3)",
                 "charpoly = (x^2 - x + 3)^2*(x^2 + x + 3)\n", 4, 4, quoted="about 200 s"),
        lattices("114,492 genera, counted",
                 "ring = x^8 - 2*x^7 + 7*x^6 - 14*x^5 + 40*x^4 - 56*x^3 + 112*x^2 - 128*x + 256\n",
                 114492, counted=True, quoted="4,462 s for the genera", limit=LONG_LIMIT)]


def tenfold(seed: int) -> list[Case]:
    """Z[pi] for a prime p = 3 modulo 4 has (p + 1) / 2 invertible classes, and one more."""
    del seed
    return [lattices(f"{(p + 3) // 2:,} classes of Z[{p}i], listed", f"ring = x^2 + {p * p}\n", 2,
                     (p + 3) // 2) for p in (1999, 19991, 199999)]


SAMPLES: dict[str, Callable[[int], list[Case]]] = {"lattices": published,
                                                   "lattices-tenfold": tenfold}
