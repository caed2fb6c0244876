"""Finds the suites of the files NAME_targets.py. Each has the dictionary SAMPLES, and perhaps
SWEEPS, from the name of a suite to a function of the seed that gives its cases. Its results make
one table, the section NAME of the manual, with a row for each case or group of cases."""

import importlib
from collections.abc import Callable
from pathlib import Path

from cases import Case

Makers = dict[str, Callable[[int], list[Case]]]
SAMPLES: Makers = {}
SWEEPS: Makers = {}
SUITES_OF_SECTION: dict[str, list[str]] = {}

for path in sorted(Path(__file__).parent.glob("*_targets.py")):
    module = importlib.import_module(path.stem)
    samples, sweeps = module.SAMPLES, getattr(module, "SWEEPS", {})
    SAMPLES |= samples
    SWEEPS |= sweeps
    SUITES_OF_SECTION[path.stem.removesuffix("_targets")] = [*samples, *sweeps]
