#!/usr/bin/env python3
"""Tabulates, by ramification, how many S5 fields have integers that are free over the associated
order. GP lists the quintic fields, and `freelat batch` decides and checks their splitting fields.

Exits 1 if a field is undecided, or is tame and not free, against Taylor's theorem.
"""

import argparse
import json
import subprocess
import sys
from collections import Counter
from pathlib import Path

# The sign of the constant term is that of x. A prime is wild in the splitting field exactly if it
# divides a ramification index of the quintic field.
LISTING = """{{
my(h = {height}, seen = Map());
forvec(c = [[-1, 1], [-h, h], [-h, h], [-h, h], [1, h]],
  my(f = Pol(concat(1, c)), nf);
  if(!polisirreducible(f) || polgalois(f)[1] != 120 || mapisdefined(seen, polredabs(f)), next);
  mapput(seen, polredabs(f), 1);
  nf = nfinit(f);
  print(f, "\\t", [p | p <- [2, 3, 5], #[P | P <- idealprimedec(nf, p), P.e % p == 0]]))
}}
"""
OUTCOMES = {"free": "Free", "local": "Not locally free", "class": "Locally free, not free"}

Primes = tuple[int, ...]


def list_fields(height: int) -> dict[str, Primes]:
    """One polynomial for each field, with its wild primes."""
    done = subprocess.run(["gp", "-q", "-f"], input=LISTING.format(height=height), text=True,
                          capture_output=True, check=True)
    lines = (line.split("\t") for line in done.stdout.splitlines())
    return {polynomial: tuple(json.loads(primes)) for polynomial, primes in lines}


def decide(build: Path, folder: Path, polynomials: list[str], jobs: int) -> list[str]:
    """For each polynomial `free`, or the reason why not."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "list").write_text("".join(f"{polynomial}\n" for polynomial in polynomials))
    done = subprocess.run([str(build / "freelat"), "batch", str(folder / "list"), "--check",
                           "--splitting-fields", "-j", str(jobs), "-d", str(folder / "archive")],
                          stdout=sys.stderr, check=False)
    if done.returncode != 0:
        sys.exit(f"not every field was decided and verified: see {folder / 'archive'}")
    entries = map(json.loads, (folder / "archive" / "index.jsonl").read_text().splitlines())
    outcomes = {entry["input"]: str(entry["reason"] or entry["verdict"]) for entry in entries}
    return [outcomes[polynomial] for polynomial in polynomials]


def print_table(counts: Counter[tuple[Primes, str]]) -> None:
    print("| Wild primes | Fields | " + " | ".join(OUTCOMES.values()) + " |")
    print("|---" * (2 + len(OUTCOMES)) + "|")
    for primes in sorted({primes for primes, _ in counts}, key=lambda wild: (len(wild), wild)):
        row = [counts[primes, outcome] for outcome in OUTCOMES]
        cells = [", ".join(map(str, primes)) or "none", sum(row), *row]
        print("| " + " | ".join(map(str, cells)) + " |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("folder", type=Path, help="for the lists and the archives")
    parser.add_argument("--height", type=int, default=2, help="the largest coefficient")
    parser.add_argument("-j", "--jobs", type=int, default=1)
    options = parser.parse_args()
    fields = list_fields(options.height)
    outcomes = decide(options.build, options.folder / f"height-{options.height}", list(fields),
                      options.jobs)
    counts = Counter(zip(fields.values(), outcomes))
    print_table(counts)
    if any(not primes and outcome != "free" for primes, outcome in counts):
        sys.exit("a tame field is not free")


if __name__ == "__main__":
    main()
