"""What a suite is made of."""

import subprocess
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

SAMPLE_LIMIT = 30


@dataclass(frozen=True)
class Case:
    name: str
    size: int  # |G|, or whatever grows in the family
    text: Callable[[], str]  # the problem file
    limit: int = SAMPLE_LIMIT  # CPU seconds for each process
    command: str = "solve"
    others: tuple[str, ...] = ()  # the second problem of compare, or the rest of a batch
    options: tuple[str, ...] = ()
    expect: Mapping[str, object] = field(default_factory=dict)  # members of the answer's JSON
    repeated: bool = True
    # What else is measured.
    floor: bool = False
    reference: bool = False
    released: bool = False
    sage: str = ""  # an expression
    peer: str = ""  # a script for gp that does the same work, and fails with an error
    quoted: str = ""  # the time of a program that does not run here, by its own records
    group: str = ""  # cases of one group share a row of their suite's table


def gp(script: str) -> str:
    done = subprocess.run(["gp", "-q", "-f", "-s", "100M"], input=script, text=True,
                          capture_output=True, check=True)
    if not done.stdout.strip():
        raise SystemExit(f"gp failed; are pari-gp and pari-galpol installed?\n{done.stderr}")
    return done.stdout.strip()
