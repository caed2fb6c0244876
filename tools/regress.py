"""Checks the corpus: its archived certificates, and a new solution of each problem."""
import argparse
import csv
import json
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

LINE = "{:<37} {:<13} {:>4}  {:<9} {:<9} {:>7} {:>7} {:>7}"
LIST_OPTIONS = {"classes": (), "stably-free-classes": ("--stably-free",)}


class Listing(NamedTuple):
    """A list of classes, and the place of a lattice in it."""
    classes: int
    stably_free: int
    place: int

    def kind_of(self, place: int) -> str:
        """The numbers depend on the solver's choices, but for these three kinds."""
        return "free" if place == 1 else "stably free" if place <= self.stably_free else "neither"


class Case(NamedTuple):
    name: str
    answer: tuple[str, str, str]  # verdict, reason and rank, with - for none
    question: tuple[Path | str, ...]  # the command and its problems
    archived: Path
    listing: Listing | None = None
    members: Mapping[str, object] | None = None  # of the JSON, in place of reason and rank


class Result(NamedTuple):
    """What became of one certificate. `failure` is empty if all is well."""
    failure: str = ""
    solve_seconds: float = 0.0
    check_seconds: float = 0.0
    size: int = 0


class Failure(Exception):
    pass


def read_rows(path: Path, pattern: str) -> list[dict[str, str]]:
    with open(path, newline="") as table:
        return [row for row in csv.DictReader(table, delimiter="\t")
                if re.search(pattern, row["name"])]


def read_questions(corpus: Path, pattern: str) -> list[Case]:
    """Those of questions/*.jsonl, which hold their problems as text."""
    rows = [json.loads(line) for path in sorted((corpus / "questions").glob("*.jsonl"))
            for line in path.read_text().splitlines()]
    return [Case(row["name"], (row["expect"].get("verdict", "-"), "-", "-"),
                 (row["command"], *row["problems"], *row["options"]),
                 corpus / "certificates" / "v3" / f"{row['name']}.cert.gz", members=row["expect"])
            for row in rows if re.search(pattern, row["name"])]


def read_cases(corpus: Path, pattern: str) -> list[Case]:
    def problem(cell: str) -> Path | str:
        """A cell holds the name of a problem, or a matrix."""
        return cell if cell.startswith("[") else corpus / "problems" / f"{cell}.problem"

    def archived(row: dict[str, str]) -> Path:
        """Those of the first release are in v1, and all later ones in v2."""
        old, new = (corpus / "certificates" / version / f"{row['name']}.cert.gz"
                    for version in ("v1", "v2"))
        return old if old.exists() else new

    return [Case(row["name"], (row["verdict"], row["reason"], row["rank"]),
                 ("solve", problem(row["name"])), archived(row))
            for row in read_rows(corpus / "answers.tsv", pattern)] + [
            Case(row["name"], (row["verdict"], row["reason"], "-"),
                 ("compare", problem(row["first"]), problem(row["second"])), archived(row))
            for row in read_rows(corpus / "comparisons.tsv", pattern)] + [
            Case(row["name"], ("listed", "-", "-"),
                 ("classes", problem(row["problem"]), *LIST_OPTIONS[row["question"]]),
                 archived(row),
                 Listing(int(row["count"]), int(row["stably_free"]), int(row["class"])))
            for row in read_rows(corpus / "classes.tsv", pattern)]


def run(*command: Path | str) -> tuple[str, float]:
    """The output of a command that must succeed, and the seconds that it took."""
    start = time.monotonic()
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode != 0:
        said = " ".join((done.stdout + done.stderr).split())
        raise Failure(f"{Path(command[0]).name} exits with {done.returncode}: {said[:300]}")
    return done.stdout, time.monotonic() - start


def require_answer(case: Case, report: str, who: str) -> None:
    found = json.loads(report)
    if case.members is not None:
        said = {key: found.get(key) for key in case.members}
        if said != case.members or not said:
            raise Failure(f"{who} says {said}, not {case.members}")
        return
    answer = (found["verdict"], found.get("reason") or "-", str(found.get("rank") or "-"))
    if answer != case.answer:
        raise Failure(f"{who} says {' '.join(answer)}, not {' '.join(case.answer)}")
    if case.listing:
        known, place = case.listing, found.get("class")
        stably_free = sum(entry["stably_free"] for entry in found.get("classes", []))
        if (found["count"] != known.classes or stably_free not in (0, known.stably_free)
                or not place or known.kind_of(place) != known.kind_of(known.place)):
            raise Failure(f"{who} has {found['count']} classes, and the lattice in class {place}")


def verify(build: Path, case: Case, certificate: Path) -> Result:
    report, seconds = run(build / "freelat-check", "--json", certificate)
    require_answer(case, report, "the checker")
    proved, _ = run(build / "freelat-check", "--statement", certificate)
    if proved != run(build / "freelat", *case.question, "--statement")[0]:
        raise Failure("the certificate is about another problem")
    return Result(check_seconds=seconds, size=certificate.stat().st_size)


def solve(build: Path, others: list[Path], case: Case, timeout: int, keep: bool) -> Result:
    with tempfile.TemporaryDirectory() as folder:
        certificate = Path(folder) / case.archived.name
        report, seconds = run(build / "freelat", *case.question, "-o", certificate, "--json",
                              "--timeout", str(timeout))
        require_answer(case, report, "the solver")
        result = verify(build, case, certificate)
        for other in others:
            try:
                require_answer(case, run(other / "freelat-check", "--json", certificate)[0], "it")
            except Failure as failure:
                raise Failure(f"in {other}: {failure}") from None
        if keep:
            case.archived.parent.mkdir(parents=True, exist_ok=True)
            partial = case.archived.with_suffix(".tmp")
            shutil.copyfile(certificate, partial)
            partial.rename(case.archived)
        return result._replace(solve_seconds=seconds)


def attempt(step: Callable[[], Result]) -> Result:
    try:
        return step()
    except (Failure, OSError) as failure:
        return Result(str(failure))


def print_row(case: Case, archived: Result, solved: Result) -> None:
    verdict, reason, rank = case.answer
    print(LINE.format(case.name, verdict if reason == "-" else reason, rank,
                      "FAILED" if archived.failure else "verified",
                      "FAILED" if solved.failure else "verified", f"{solved.solve_seconds:.2f}",
                      f"{solved.check_seconds:.2f}", f"{solved.size / 1000:.1f}"), flush=True)
    for which, result in (("archived", archived), ("new", solved)):
        if result.failure:
            print(f"    {which}: {result.failure}", flush=True)


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"), help="folder of the programs")
    parser.add_argument("--checker", type=Path, action="append", default=[], metavar="BUILD",
                        help="another build, whose checker must verify the new certificates too")
    parser.add_argument("--quiet", action="store_true", help="print only the rows that fail")
    parser.add_argument("--corpus", type=Path, default=Path(__file__).parents[1] / "corpus")
    parser.add_argument("--only", default="", help="a regular expression for the names")
    parser.add_argument("-j", "--jobs", type=int, default=1)
    parser.add_argument("--timeout", type=int, default=600, help="seconds for each problem")
    parser.add_argument("--write-missing", action="store_true",
                        help="take only the problems with no archived certificate, and archive one")
    return parser.parse_args()


def main() -> int:
    options = read_options()
    build = options.build.resolve()
    cases = read_cases(options.corpus, options.only) + read_questions(options.corpus, options.only)
    if not cases:
        print(f"no problem matches '{options.only}'", file=sys.stderr)
        return 2
    if options.write_missing:
        cases = [case for case in cases if not case.archived.exists()]

    def examine(case: Case) -> tuple[Result, Result]:
        solved = attempt(lambda: solve(build, options.checker, case, options.timeout,
                                       options.write_missing))
        if options.write_missing:
            return Result("none was written" if solved.failure else ""), solved
        return attempt(lambda: verify(build, case, case.archived)), solved

    if not options.quiet:
        print(LINE.format("problem", "answer", "rank", "archived", "new", "solve s", "check s",
                          "kB"))
    failed = 0
    with ThreadPoolExecutor(options.jobs) as pool:
        for case, (archived, solved) in zip(cases, pool.map(examine, cases)):
            fails = bool(archived.failure or solved.failure)
            if fails or not options.quiet:
                print_row(case, archived, solved)
            failed += fails
    print(f"{len(cases) - failed} of {len(cases)} problems pass")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
