"""Measures one problem, and keeps a suite's results in a file that survives being stopped."""

import json
import tempfile
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from cases import Case
from processes import Usage, measure
from suites import polynomial_of

FLOOR = """default(nbthreads, 1);
default(parisizemax, 2^33);
{{
nf = nfinit([{}, 10^5]);
if(#nfcertify(nf), quit(1));
if(!galoisinit(nf), nfgaloisconj(nf, 1));
quit(0);
}}
quit(1);
"""
PEER = """default(nbthreads, 1);
default(parisizemax, 2^33);
{{
{};
quit(0);
}}
quit(1);
"""
OTHERS = {"floor": "the floor", "reference": "the reference", "released": "the last release",
          "sage": "Sage", "peer": "GP"}
SAGE_LIMIT = 600
# Sage's start is left out of its time.
SAGE = """import time
from sage.all import *
wall, cpu = time.perf_counter(), time.process_time()
{}
print(time.perf_counter() - wall, time.process_time() - cpu)
"""


@dataclass(frozen=True)
class Programs:
    build: Path
    released: Path | None = None  # the build of the last release
    sage: str | None = None  # a Python that has Sage


@dataclass(frozen=True)
class Result:
    name: str
    size: int
    planned: int  # the number of problems in the suite
    outcome: str  # free, the reason for not being free, or what went wrong
    verified: bool
    certificate_bytes: int
    usage: dict[str, Usage]  # by program
    quoted: str = ""
    group: str = ""


def describe(usage: Usage, output: str) -> str:
    if usage.stopped:
        return "stopped at the time limit"
    try:
        answer = json.loads(output)
    except json.JSONDecodeError:
        return f"exit status {usage.status}"
    if usage.status != 0:
        return f"exit status {usage.status}: {answer.get('explanation') or answer.get('error')}"
    return str(answer["reason"] or answer["verdict"])


def write_problems(case: Case, folder: Path) -> list[Path]:
    """The files that the command is given."""
    texts = [case.text(), *case.others]
    paths = [folder / f"{number}.problem" for number in range(len(texts))]
    for path, text in zip(paths, texts):
        path.write_text(text)
    if case.command != "batch":
        return paths
    (folder / "list").write_text("".join(f"{path}\n" for path in paths))
    return [folder / "list"]


def measure_solver(case: Case, build: Path, files: list[Path], target: Path) -> tuple[Usage, str]:
    """The usage and the outcome. It writes the certificate or the archive `target`."""
    command = [str(build / "freelat"), case.command, *map(str, files), *case.options]
    if case.command == "batch":
        usage, _ = measure([*command, "-j", "1", "-d", str(target)], case.limit, False)
        return usage, "decided" if usage.status == 0 else describe(usage, "")
    usage, output = measure([*command, "--json", "-o", str(target)], case.limit, case.repeated)
    if usage.status == 0 and not case.expect.items() <= json.loads(output).items():
        raise SystemExit(f"{case.name}: the answer should have {case.expect}: {output[:300]}")
    return usage, describe(usage, output)


def measure_sage(python: str, expression: str) -> Usage:
    usage, output = measure([python, "-c", SAGE.format(expression)], SAGE_LIMIT, False)
    if usage.status != 0:
        return usage
    wall, cpu = map(float, output.split())
    return replace(usage, wall=wall, cpu=cpu)


def measure_others(case: Case, programs: Programs, files: list[Path]) -> dict[str, Usage]:
    usage = {}
    how = case.limit, case.repeated
    if case.floor:
        script = files[0].with_suffix(".gp")
        script.write_text(FLOOR.format(polynomial_of(files[0].read_text())))
        usage["floor"], _ = measure(["gp", "-q", "-f", str(script)], *how)
    if case.peer:
        script = files[0].with_name("peer.gp")
        script.write_text(PEER.format(case.peer))
        usage["peer"], _ = measure(["gp", "-q", "-f", str(script)], *how)
    if case.reference:
        usage["reference"], _ = measure([str(programs.build / "tests/reference"), str(files[0])],
                                        *how)
    if case.released and programs.released:
        usage["released"], _ = measure_solver(case, programs.released, files,
                                              files[0].with_name("released.gz"))
    if case.sage and programs.sage:
        usage["sage"] = measure_sage(programs.sage, case.sage)
    return usage


def measure_case(case: Case, planned: int, programs: Programs) -> Result:
    with tempfile.TemporaryDirectory() as folder:
        files, target = write_problems(case, Path(folder)), Path(folder, "answer.gz")
        usage = {}
        usage["solve"], outcome = measure_solver(case, programs.build, files, target)
        if usage["solve"].status == 0:
            usage["check"], _ = measure([str(programs.build / "freelat-check"), str(target)],
                                        case.limit, case.repeated)
            if usage["check"].status != 0:
                outcome += ", not verified: " + describe(usage["check"], "")
        for program, used in measure_others(case, programs, files).items():
            if used.status == 0 or used.stopped:
                usage[program] = used
            else:
                outcome += f"; {OTHERS[program]} gave no answer"
        size = sum(path.stat().st_size for path in (target, *target.rglob("*.gz"))
                   if path.is_file())
        return Result(case.name, case.size, planned, outcome,
                      "check" in usage and usage["check"].status == 0, size, usage,
                      case.quoted, case.group)


def load(path: Path) -> list[Result]:
    """The last result for each name. A line that was cut short is left out."""
    results = {}
    for line in path.read_text().splitlines() if path.exists() else []:
        try:
            fields = json.loads(line)
        except json.JSONDecodeError:
            continue
        fields["usage"] = {name: Usage(**usage) for name, usage in fields["usage"].items()}
        results[fields["name"]] = Result(**fields)
    return list(results.values())


def append(path: Path, result: Result) -> None:
    """The line break comes first, and so ends any line that was cut short."""
    with open(path, "a", encoding="utf-8") as file:
        file.write("\n" + json.dumps(asdict(result)))
