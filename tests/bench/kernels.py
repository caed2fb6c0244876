"""The table of our own routines beside FLINT's and PARI's. kernels.c makes the inputs."""

import subprocess
from pathlib import Path

from cases import gp
from tables import figure, table

TIMED = """default(nbthreads, 1);
default(parisizemax, 2^33);
{}
start = getabstime(); runs = 0;
until(getabstime() - start >= 100, {}; runs++);
print((getabstime() - start) / runs / 1000.);
"""


def row(line: str) -> list[str]:
    job, ours, flint, inputs, call = line.split("\t")
    pari = float(gp(TIMED.format(inputs, call)).replace(" E", "e"))
    return [job, figure(1000 * float(ours)), figure(float(flint) / float(ours)) if flint else "-",
            figure(pari / float(ours))]


def measure_kernels(build: Path) -> str:
    done = subprocess.run([build / "tests/bench/kernels"], text=True, capture_output=True,
                          check=True)
    return table(["Job", "Ours (ms)", "FLINT / ours", "PARI / ours"],
                 [row(line) for line in done.stdout.splitlines()])
