"""Galois fields of large degree, with the certificate. Beside a splitting field stands what GP
takes for its polynomial and its integers alone, and beside a cyclotomic field for its integers.
That is in the sample only: GP reaches its limit there from degree 120 on."""

import json
from collections.abc import Callable
from pathlib import Path

from cases import SAMPLE_LIMIT, Case

LONG_LIMIT = 600
# The degrees of the fields in questions/fields.jsonl, by the first word of their names.
DEGREES = {"s5": 120, "d142": 142, "s4xs3": 144, "f13": 156, "psl27": 168, "d202": 202,
           "s5xc2": 240, "f17": 272, "f19": 342, "a6": 360, "s4xs4": 576, "s6": 720,
           "quaternion-01": 192, "quaternion-03": 96, "cyclotomic-729": 486,
           "cyclotomic-1025": 800, "cyclotomic-2048": 1024}
SAMPLED = ("s5-tame-01", "s5-wild-01", "psl27-tame-01", "f13-wild-01", "cyclotomic-729")


def peer(text: str) -> str:
    """GP is given the ramified primes, where they are easily found."""
    key, value = text.splitlines()[0].split(" = ")
    if key == "field":
        return f"nfinit(polcyclo({value.removeprefix('Q(zeta_').removesuffix(')')}))"
    return f"f = {value}; nfinit([nfsplitting(f), factor(abs(poldisc(f)), 10^6)[, 1]])"


def field_case(name: str, degree: int, text: str, limit: int, *, with_peer: bool = False,
               expect: dict[str, object] | None = None) -> Case:
    return Case(f"{name}, degree {degree}", degree, lambda: text, limit, expect=expect or {},
                repeated=limit == SAMPLE_LIMIT, peer=peer(text) if with_peer else "")


def questions(sampled: bool) -> list[Case]:
    lines = (Path(__file__).parent / "questions" / "fields.jsonl").read_text().splitlines()
    cases = []
    for question in map(json.loads, lines):
        name = question["name"]
        if (name in SAMPLED) == sampled:
            cases.append(field_case(name, DEGREES.get(name) or DEGREES[name.split("-")[0]],
                                    question["problems"][0] + "\n",
                                    SAMPLE_LIMIT if sampled else LONG_LIMIT,
                                    with_peer=sampled,
                                    expect=question["expect"]))
    return sorted(cases, key=lambda case: case.size)


def pure(primes: tuple[int, ...], limit: int) -> list[Case]:
    """The growth on one family, which is wild."""
    return [field_case(f"x^{p} - 2", p * (p - 1), f"splitting = x^{p} - 2\n", limit,
                       with_peer=limit == SAMPLE_LIMIT) for p in primes]


def hard(_seed: int) -> list[Case]:
    """Members that go badly: many rounds at a wild prime, and one large polynomial."""
    large = "field = (x + 1)^256 + 1\n"
    return [*pure((23, 29), LONG_LIMIT),
            field_case("S6, wild", 720, "splitting = x^6 - 2*x + 2\n", LONG_LIMIT),
            field_case("x^32 - 3", 512, "splitting = x^32 - 3\n", LONG_LIMIT),
            field_case("(x + 1)^256 + 1", 256, large, LONG_LIMIT)]


SAMPLES: dict[str, Callable[[int], list[Case]]] = {
    "splitting": lambda _seed: [*pure((5, 7, 11), SAMPLE_LIMIT), *questions(True)]}
SWEEPS: dict[str, Callable[[int], list[Case]]] = {
    "splitting-long": lambda _seed: [*pure((13, 17, 19), LONG_LIMIT), *questions(False)],
    "splitting-hard": hard}
