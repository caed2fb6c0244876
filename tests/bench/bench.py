"""The benchmark. `sample` measures afresh within twenty minutes, `sweep` goes on with the long
runs, and `publish` writes the results into the manual. docs/benchmark.md gives the method."""

import argparse
import os
import platform
import re
import shutil
import sys
import time
from pathlib import Path

import question_tables
import tables
import target_tables
from cases import SAMPLE_LIMIT, Case, gp
from chart import chart
from kernels import measure_kernels
from results import Programs, append, load, measure_case
from suites import SAMPLES, SWEEPS
from tables import Suites, figure

SECTIONS = tables.SECTIONS | question_tables.SECTIONS | target_tables.SECTIONS
# A problem runs at most four programs to the limit.
LAST_START = 1200 - 4 * SAMPLE_LIMIT


def machine() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text() if cpuinfo.exists() else "")
    version = gp('print(strjoin(version()[1..3], "."))')
    return (f"Measured on {model[1] if model else platform.machine()} with {os.cpu_count()} "
            f"cores, one question at a time, against PARI/GP {version}.")


def run_cases(path: Path, cases: list[Case], skipped: set[str], programs: Programs,
              deadline: float) -> None:
    for number, case in enumerate(cases, 1):
        if case.name in skipped:
            continue
        if time.monotonic() > deadline:
            print(f"{path.stem}: no time is left for {case.name}", file=sys.stderr)
            continue
        result = measure_case(case, len(cases), programs)
        append(path, result)
        times = ", ".join(f"{program} {figure(usage.cpu)}"
                          for program, usage in result.usage.items())
        print(f"{path.stem} {number}/{len(cases)}: {case.name}: {result.outcome}; "
              f"CPU seconds: {times}", file=sys.stderr)


def run_suites(options: argparse.Namespace, folder: Path) -> None:
    if shutil.which("time") is None or shutil.which("gp") is None:
        raise SystemExit("the benchmark needs gp and GNU time: run `make setup-bench`")
    sampling = options.action == "sample"
    deadline = time.monotonic() + LAST_START if sampling else float("inf")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "machine.txt").write_text(machine())
    if sampling and re.search(options.only, "kernels"):
        (folder / "kernels.md").write_text(measure_kernels(options.build))
    for name, cases in (SAMPLES if sampling else SWEEPS).items():
        if not re.search(options.only, name):
            continue
        path = folder / f"{name}.jsonl"
        if sampling:
            path.unlink(missing_ok=True)
        skipped = {result.name for result in load(path) if result.verified or not options.retry}
        run_cases(path, cases(options.seed), skipped,
                  Programs(options.build, options.released, options.sage), deadline)


def publish(page: Path, sections: dict[str, str], suites: Suites) -> None:
    """Replaces what stands between <!-- NAME --> and <!-- end -->, where there are results."""
    text = page.read_text()
    for name, content in sections.items():
        before, mark, rest = text.partition(f"<!-- {name} -->\n")
        text = f"{before}{mark}{content}\n{rest[rest.index('<!-- end -->'):]}"
    page.write_text(text)
    if suites["orders"]:
        page.with_suffix(".svg").write_text(chart(suites["orders"]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("action", choices=["sample", "sweep", "publish"])
    parser.add_argument("--build", type=Path, default=Path("build"), help="holds the programs")
    parser.add_argument("--released", type=Path, help="holds the programs of the last release")
    parser.add_argument("--sage", help="a Python that has Sage")
    parser.add_argument("--results", type=Path, default=Path("build/bench"))
    parser.add_argument("--page", type=Path, default=Path("docs/benchmark.md"))
    parser.add_argument("--only", default="", help="a regular expression for the suites' names")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--retry", action="store_true", help="repeat what was not verified")
    options = parser.parse_args()
    folder = options.results / f"seed-{options.seed}"
    if options.action != "publish":
        try:
            run_suites(options, folder)
        except KeyboardInterrupt:
            raise SystemExit(f"stopped; the results so far are in {folder}") from None

    suites = {name: load(folder / f"{name}.jsonl") for name in SAMPLES | SWEEPS}
    kernels = folder / "kernels.md"
    if not any(suites.values()) and not kernels.exists():
        raise SystemExit(f"there are no results in {folder}")
    sections = {"machine": (folder / "machine.txt").read_text()}
    if kernels.exists():
        sections["kernels"] = kernels.read_text()
    sections |= {name: text for name, make in SECTIONS.items() if (text := make(suites))}
    if options.action == "publish":
        publish(options.page, sections, suites)
        return
    print("\n\n".join([*sections.values(), question_tables.beside_release(suites)]).rstrip())
    if suites["orders"]:
        (folder / "benchmark.svg").write_text(chart(suites["orders"]))


if __name__ == "__main__":
    main()
