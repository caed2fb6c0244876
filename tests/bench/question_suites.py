"""The benchmark's batches, principal ideals, comparisons, classes and large group rings. They are
made from the seed, or read from the folder `questions`."""

import json
import random
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from cases import Case, gp

LONG_LIMIT = 120

# A left ideal of prime norm N in the maximal order, given by N and an element modulo N.
QUATERNION_IDEAL = """setrand({seed});
until(p % 4 == 3, p = randomprime([2^{bits} / 2, 2^{bits}]));
nr(v) = v[1]^2 + v[2]^2 + p * (v[3]^2 + v[4]^2);
pick(bound) = vector(4, n, random(bound));
{{
if({principal},
  until(ispseudoprime(N), v = concat(pick(2^{bits})[1..2], pick(sqrtint(p))[1..2]); N = nr(v));
  u = pick(N);
  v = [u[1]*v[1] - u[2]*v[2], u[1]*v[2] + u[2]*v[1], u[1]*v[3] - u[2]*v[4], u[1]*v[4] + u[2]*v[3]],
  N = randomprime([p, 2 * p]);
  until(issquare(Mod(-nr(v), N), &r), v = pick(N); v[1] = 0); v[1] = lift(r));
v %= N;
printf("quaternion = [-1, %d]\\norder = [i, (1 + j)/2]\\nideal = [%d, %d + %d*i + %d*j + %d*k]",
       -p, N, v[1], v[2], v[3], v[4]);
}}
"""
# The ideal of a prime and a random element f(a) + g(a) b that is no unit modulo that prime.
DIHEDRAL_IDEAL = """setrand({seed}); m = {order} / 2;
pick() = sum(n = 1, 3, random(p) * a^random(m));
star(f) = a^m * subst(f, a, 1 / a);
{{
until(poldegree(gcd(Mod(1, p) * (f * star(f) - g * star(g)), a^m - 1)) > 0,
  p = randomprime([50, 250]); f = pick(); g = pick());
printf("group = D{order}\\nideal = [%d, %s + (%s)*b]\\norder = group-ring", p, f, g);
}}
"""
# Two disguises of one matrix, each by 2n elementary operations.
SIMILAR_MATRICES = """setrand({seed}); n = {size};
pick(n) = matrix(n, n, r, c, random(3) - 1);
B = pick(n \\ 2); A = {matrix};
hide(A) = for(k = 1, 2 * n, my(r = random(n) + 1, c = (r + random(n - 1)) % n + 1, \\
  s = 2 * random(2) - 1); A[r, ] += s * A[c, ]; A[, c] -= s * A[, r]); vector(n, r, A[r, ]);
for(k = 1, 2, print("algebra = [", hide(A), "]"));
"""
RANDOM_MATRIX = "pick(n)"
REPEATED_BLOCKS = "matconcat([B, pick(n / 2); 0, B])"


def given(text: str) -> Callable[[], str]:
    return lambda: text


def stored(name: str) -> list[Case]:
    lines = (Path(__file__).parent / "questions" / f"{name}.jsonl").read_text().splitlines()
    return [Case(each["name"], each["size"], given(each["problems"][0]), command=each["command"],
                 others=tuple(each["problems"][1:]), expect=each["expect"], repeated=False)
            for each in map(json.loads, lines)]


def batch(count: int, seed: int) -> list[Case]:
    """Ideals of Z[C37] above primes that split completely."""
    pairs = gp("forprimestep(p = 2, 2000, Mod(1, 37), r = znprimroot(p)^((p - 1) / 37);"
               ' for(k = 1, 36, print(p, ", a - ", lift(r^k))))').splitlines()
    first, *others = (f"group = C37\nideal = [{pair}]\norder = group-ring\n"
                      for pair in random.Random(seed).sample(pairs, count))
    return [Case(f"batch of {count} ideals of Z[C37]", 37, given(first), 600, "batch",
                 tuple(others), repeated=False, released=True)]


def quaternion_ideals(seed: int) -> list[Case]:
    return [Case(f"{'principal' if principal else 'random'}-{bits}", bits,
                 partial(gp, QUATERNION_IDEAL.format(seed=seed, bits=bits, principal=principal)),
                 expect={"verdict": "free" if principal else "not-free"})
            for bits in (127, 251, 383, 500) for principal in (1, 0)]


def small_pairs(_seed: int) -> list[Case]:
    return [replace(case, repeated=True) for case in stored("compare") if case.size <= 12]


def large_pairs(_seed: int) -> list[Case]:
    return [case for case in stored("compare") if case.size > 12]


def similar_matrices(seed: int, matrix: str = RANDOM_MATRIX) -> list[Case]:
    cases = []
    for size in (6, 12, 24, 50, 100):
        script = SIMILAR_MATRICES.format(seed=seed, size=size, matrix=matrix)
        first, second = gp(script).splitlines()
        cases.append(Case(f"size-{size}", size, given(first), LONG_LIMIT, "compare", (second,),
                          expect={"verdict": "isomorphic"}))
    return cases


def cancellation(_seed: int) -> list[Case]:
    return stored("cancellation")


def brandt(prime: int, count: int, _seed: int) -> list[Case]:
    """The maximal order of the quaternion algebra ramified at a prime that is 3 modulo 4."""
    return [Case(f"the {count} classes at p = {prime}", prime,
                 given(f"quaternion = [-1, -{prime}]\norder = [i, (1 + j)/2]\n"), LONG_LIMIT,
                 "classes", expect={"count": count},
                 sage=f"assert len(BrandtModule({prime}).right_ideals()) == {count}")]


def reach(_seed: int) -> list[Case]:
    return [replace(case, limit=LONG_LIMIT,
                    released=case.name.startswith("ideal-") and 240 <= case.size <= 512)
            for case in stored("reach")]


def group_rings(seed: int) -> list[Case]:
    """Those of `reach` that fit into a short run."""
    return [case for case in reach(seed)
            if case.name in ("ideal-d256", "ideal-sl27", "group-192-183")]


def dihedral_ideals(seed: int) -> list[Case]:
    return [Case(f"ideal of Z[D{order}]", order,
                 partial(gp, DIHEDRAL_IDEAL.format(seed=seed, order=order)), LONG_LIMIT,
                 released=order <= 512) for order in (128, 256, 512, 1024)]


SAMPLES: dict[str, Callable[[int], list[Case]]] = {
    "batch-20": partial(batch, 20),
    "quaternion": quaternion_ideals,
    "pairs-to-12": small_pairs,
    "pairs-to-40": large_pairs,
    "cancellation": cancellation,
    "classes-10007": partial(brandt, 10007, 835),
    "group-rings": group_rings,
}
SWEEPS: dict[str, Callable[[int], list[Case]]] = {
    "batch-100": partial(batch, 100),
    "growth-ideals": dihedral_ideals,
    "growth-random": similar_matrices,
    "growth-blocks": partial(similar_matrices, matrix=REPEATED_BLOCKS),
    "classes-100003": partial(brandt, 100003, 8334),
    "reach": reach,
}
