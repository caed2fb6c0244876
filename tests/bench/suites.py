"""The benchmark's fields and Swan modules, and the list of all its suites.
GALPOL's polynomials are read from Debian's pari-galpol."""

import csv
import random
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

import question_suites
import targets
from cases import SAMPLE_LIMIT, Case, gp

CORPUS = Path(__file__).resolve().parents[2] / "corpus"
FIELDS_BY_ORDER = {4: 3, 8: 5, 16: 5, 24: 5, 32: 5, 48: 3, 64: 3, 96: 2, 120: 2}
DOUBLING_ORDERS = [8, 16, 32, 64, 128, 256]

Field = tuple[int, int, int]  # the group's order and number, and 1 for real or 2 for complex


def polynomial_of(text: str) -> str:
    match = re.search(r"^field = (.*)$", text, re.MULTILINE)
    assert match is not None
    return match[1]


def corpus_text(name: str) -> str:
    return (CORPUS / "problems" / f"{name}.problem").read_text()


def field_text(expression: str, order: str) -> str:
    return f"field = {gp(f'print({expression})')}\norder = {order}\n"


def galpol_fields(first: int, last: int) -> list[Field]:
    counts = gp(f"for(n = {first}, {last}, print(galoisgetpol(n)))").split()
    return [(order, number, signature)
            for order, count in enumerate(counts, first)
            for number in range(1, int(count) + 1)
            for signature in ((1,) if order % 2 else (1, 2))]


def galpol_case(field: Field, limit: int, sampled: bool) -> Case:
    order, number, signature = field
    return Case(f"galpol-{order}-{number}-{'real' if signature == 1 else 'complex'}", order,
                partial(field_text, f"galoisgetpol({order}, {number}, {signature})[1]",
                        "associated"), limit, floor=sampled, repeated=sampled,
                released=sampled and 16 <= order <= 64)


def galpol_sample(first: int, last: int, count: int, seed: int) -> list[Field]:
    return sorted(random.Random(seed).sample(galpol_fields(first, last), count))


def by_order(seed: int) -> list[Case]:
    return [galpol_case(field, SAMPLE_LIMIT, True) for order, count in FIELDS_BY_ORDER.items()
            for field in galpol_sample(order, order, count, seed)]


def middle(seed: int) -> list[Case]:
    return [galpol_case(field, SAMPLE_LIMIT, True) for field in galpol_sample(16, 32, 50, seed)]


def corpus_names(prefix: str, verdicts: tuple[str, ...]) -> list[str]:
    with open(CORPUS / "answers.tsv", encoding="utf-8") as answers:
        return [row["name"] for row in csv.DictReader(answers, delimiter="\t")
                if row["name"].startswith(prefix) and row["verdict"] in verdicts]


def tame_q32(_seed: int) -> list[Case]:
    return [Case(name, 32, partial(corpus_text, name), floor=True)
            for name in corpus_names("tame-q32-", ("free", "not-free"))]


def cougnard(_seed: int) -> list[Case]:
    return [Case(name, 16, partial(corpus_text, name), reference=True)
            for name in corpus_names("cougnard-q8xc2-", ("not-free",))]


def swan_text(group: str, copies: int) -> str:
    vectors = ["[" + ", ".join(entry if place == copy else "0" for place in range(copies)) + "]"
               for copy in range(copies) for entry in ("3", "sum")]
    return f"group = {group}\nmodule = [{', '.join(vectors)}]\norder = group-ring\n"


def enumeration(_seed: int) -> list[Case]:
    """Matrix components give step (8) far more units than quaternion ones."""
    return [Case("swan-D8xC2", 16, partial(swan_text, "D8 x C2", 1), reference=True)]


def swan_family(letter: str, _seed: int) -> list[Case]:
    return [Case(f"swan-{letter}{order}", order, partial(swan_text, f"{letter}{order}", 1))
            for order in DOUBLING_ORDERS]


def cyclic_fields(_seed: int) -> list[Case]:
    return [Case(f"cyclic-field-{order}", order,
                 partial(field_text, f"polsubcyclo(257, {order})", "group-ring"))
            for order in DOUBLING_ORDERS]


def ranks(_seed: int) -> list[Case]:
    return [Case(f"rank-{rank}", rank, partial(swan_text, "Q8", rank))
            for rank in (2, 4, 8, 12, 16, 20)]


def discriminants(_seed: int) -> list[Case]:
    """Cougnard's octic field times Q(sqrt p). The two have coprime discriminants."""
    octic = polynomial_of(corpus_text("cougnard-q8"))
    cases = []
    for digits in (1, 12, 25, 50, 100):
        prime = gp(f"forprime(p = 10^{digits}, , if(p % 4 == 1 && nfdisc({octic}) % p,"
                   " print(p); break))")
        size = int(gp(f"print(#digits(nfdisc({octic})^2 * {prime}^8))"))
        field = f"polcompositum({octic}, x^2 - x - ({prime} - 1) / 4)[1]"
        cases.append(Case(f"discriminant-{size}", size, partial(field_text, field, "group-ring")))
    return cases


def sweep_small(seed: int) -> list[Case]:
    """Sweeps go in random order, so that any part of one is a fair sample."""
    fields = galpol_fields(1, 64)
    random.Random(seed).shuffle(fields)
    return [galpol_case(field, 60, False) for field in fields]


def sweep_large(seed: int) -> list[Case]:
    return [galpol_case(field, 600, False)
            for field in random.Random(seed).sample(galpol_fields(65, 127), 100)]


SAMPLES: dict[str, Callable[[int], list[Case]]] = {
    **targets.SAMPLES,
    **question_suites.SAMPLES,
    "middle": middle,
    "tame-q32": tame_q32,
    "cougnard": cougnard,
    "enumeration": enumeration,
    "rank": ranks,
    "discriminant": discriminants,
    "orders": by_order,
    "cyclic-field": cyclic_fields,
    "cyclic": partial(swan_family, "C"),
    "dihedral": partial(swan_family, "D"),
}
SWEEPS: dict[str, Callable[[int], list[Case]]] = {
    **targets.SWEEPS, **question_suites.SWEEPS, "small": sweep_small, "large": sweep_large}
