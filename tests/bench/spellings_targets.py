"""One lattice over a large group ring in several spellings, which should all take about as long."""

from collections.abc import Callable

from cases import Case

SPELLINGS = {
    "with an integer": "ideal = [{m}, sum]",
    "times a": "ideal = [{m}*a, sum]",
    "times 1 + 2a": "ideal = [{m}*(1 + 2*a), 3*sum]",
    "plus a free summand": "module = [[{m}, 0], [sum, 0], [1, 1]]",
}
# The Swan module of m over each group, with the order of the group and the verdict.
SWAN_MODULES = [("SL(2,7)", 336, 5, "not-free"), ("D512", 512, 3, "free"),
                ("A6 x C2", 720, 7, "not-free")]


def problem(group: str, lattice: str) -> Callable[[], str]:
    return lambda: f"group = {group}\n{lattice}\norder = group-ring\n"


def spellings(_seed: int) -> list[Case]:
    return [Case(f"{group}, ({m}, sum) {name}", size, problem(group, lattice.format(m=m)),
                 expect={"verdict": verdict}, released=size < 720)
            for group, size, m, verdict in SWAN_MODULES for name, lattice in SPELLINGS.items()]


SAMPLES = {"spellings": spellings}
