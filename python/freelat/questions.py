"""One function for each command."""
from __future__ import annotations

import math
import os
import tempfile
from pathlib import Path
from typing import Any, NamedTuple, Union

from . import programs
from .answers import (Cancellation, ClassGroup, ClassList, Comparison, IdealClass, Lattice,
                      LatticeList, Solution, Verification)
from .errors import BadInput, FreelatError, Undecided
from .problems import Problem
from .programs import BAD_INPUT, DECIDED, UNDECIDED, Report
from .values import Value

FileName = Union[str, "os.PathLike[str]"]


class Settings(NamedTuple):
    certificate: FileName | None
    check: bool
    timeout: float | None
    seed: int | None

    def options(self, scratch: Path) -> list[str]:
        target = self.certificate or (scratch / "answer.cert.gz" if self.check else None)
        return [f"--output={os.path.abspath(target)}" if target else "--no-certificate",
                *(["--check"] if self.check else []), *limits(self.timeout, self.seed)]


def limits(timeout: float | None, seed: int | None = None) -> list[str]:
    return [*([] if timeout is None else [f"--timeout={float(timeout):f}"]),
            *([] if seed is None else [f"--seed={seed}"])]


def run(command: str, problems: list[Problem], options: list[str],
        settings: Settings | None = None) -> programs.Run:
    """Raises unless the question is decided or undecided. No message names the scratch folder.
    Two problems must have the same options."""
    with tempfile.TemporaryDirectory(prefix="freelat-") as folder:
        names = ["problem"] if len(problems) == 1 else ["first", "second"]
        arguments = [problem.file(Path(folder, name)) for name, problem in zip(names, problems)]
        arguments += problems[0].options()
        if settings is not None:
            arguments += settings.options(Path(folder))
        done = programs.run("freelat", [command, *arguments, *options])
        done = programs.Run(done.status, done.stdout.replace(folder + os.sep, ""),
                            done.stderr.replace(folder + os.sep, ""))
    if done.status in (DECIDED, UNDECIDED):
        return done
    reports = done.reports()
    message = (reports[0].get("error") if reports else None) or done.complaint()
    raise (BadInput if done.status == BAD_INPUT else FreelatError)(message)


def without_options(problem: Problem) -> Problem:
    """The program itself puts the keys in place of those of the text."""
    if not problem.options():
        return problem
    done = run("statement", [problem], [])
    if done.status == UNDECIDED:
        raise Undecided(done.complaint())
    primes = problem.keys.get("primes")  # they are no part of a statement
    return Problem(done.stdout + (f"primes = {primes}\n" if primes else ""))


def ask(command: str, problems: list[Problem], settings: Settings, *options: str) -> Report:
    done = run(command, problems, ["--json", *options], settings)
    if not done.reports():
        raise Undecided(done.complaint())
    return done.reports()[0]


def common(report: Report, settings: Settings) -> dict[str, Any]:
    """The fields of Answer."""
    kept = settings.certificate is not None and report.get("certificate")
    return {"verdict": report["verdict"], "reason": report.get("reason"),
            "explanation": report["explanation"], "notes": report.get("notes", []),
            "certificate": Path(kept) if kept else None,
            "verified": bool(report.get("verified")), "report": report}


def flags(**given: bool) -> list[str]:
    return [f"--{name.replace('_', '-')}" for name, is_set in given.items() if is_set]


def completeness(report: Report) -> dict[str, Any]:
    return {key: bool(report.get(key)) for key in ("complete", "complete_under_grh")}


def value_of(report: Report, key: str) -> Any:
    """None if the report has no such member."""
    if report.get(key) and "values" not in report:
        raise FreelatError("this package needs the program freelat of version 1.2 or later")
    return report.get("values", {}).get(key)


def ideal(problem: Problem, generators: list[Value] | None) -> list[Any]:
    """Among matrices an integer stands for that multiple of the identity, and stays an integer."""
    generators = generators or []
    of_matrices = "algebra" in problem.keys or any(isinstance(each, list) for each in generators)
    return [each if of_matrices and isinstance(each, int) else problem.notation.read_part(each)
            for each in generators]


def ideals(problem: Problem, report: Report, key: str) -> list[list[Any]]:
    return [ideal(problem, each) for each in value_of(report, key) or []]


def solve(subject: Any = None, /, *, certificate: FileName | None = None, check: bool = False,
          timeout: float | None = None, seed: int | None = None, **keys: Any) -> Solution:
    """Is the lattice free over the order? For an ideal of a ring: is it principal?

    `subject` and `keys` are as for Problem. `certificate` names the file to write, `check` has
    freelat-check verify the answer, and after `timeout` seconds the verdict is "undecided".
    """
    problem, settings = Problem(subject, **keys), Settings(certificate, check, timeout, seed)
    report = ask("solve", [problem], settings)
    generators = map(problem.notation.read, value_of(report, "generators") or [],
                     report.get("generators") or [])
    return Solution(**common(report, settings), rank=report.get("rank"),
                    generators=list(generators), stably_free=bool(report.get("stably_free")),
                    roots=report.get("roots"))


def compare(first: Any, second: Any, /, *, up_to_automorphisms: bool = False,
            certificate: FileName | None = None, check: bool = False,
            timeout: float | None = None, seed: int | None = None, **keys: Any) -> Comparison:
    """Are two lattices isomorphic? For matrices A and B: is P A = B P with P invertible over Z?
    With `up_to_automorphisms`: are the images of their groups conjugate over Z?

    `keys` hold for both. The other arguments are as for solve.
    """
    problems = [Problem(first, **keys), Problem(second, **keys)]
    source, target = (problem.notation for problem in problems)
    if problems[0].options() != problems[1].options():
        problems = [without_options(problem) for problem in problems]
    settings = Settings(certificate, check, timeout, seed)
    report = ask("compare", problems, settings, *flags(up_to_automorphisms=up_to_automorphisms))
    text, value = report.get("map"), value_of(report, "map")
    if isinstance(value, dict) and "images" in value:
        images = [(source.read_part(vector), target.read_part(image))
                  for vector, image in value["images"]]
        return Comparison(**common(report, settings), map=text, images=images)
    return Comparison(**common(report, settings), map=source.read(value, text) if text else None)


def cancellation(subject: Any = None, /, *, locally_free: bool = False,
                 unconditional: bool = False, certificate: FileName | None = None,
                 check: bool = False, timeout: float | None = None, seed: int | None = None,
                 processes: int = 1, **keys: Any) -> Cancellation:
    """Is every stably free module over the order free? With `locally_free`: are stably isomorphic
    locally free modules isomorphic?

    `unconditional` proves class groups without GRH, at any cost. It uses up to `processes` cores.
    The other arguments are as for solve.
    """
    problem, settings = Problem(subject, **keys), Settings(certificate, check, timeout, seed)
    report = ask("cancellation", [problem], settings, f"--processes={processes}",
                 *flags(locally_free=locally_free, unconditional=unconditional))
    return Cancellation(**common(report, settings),
                        witness=ideal(problem, value_of(report, "witness")),
                        witnesses=ideals(problem, report, "witnesses"))


def classes(subject: Any = None, /, *, stably_free: bool = False, unconditional: bool = False,
            certificate: FileName | None = None, check: bool = False,
            timeout: float | None = None, seed: int | None = None, processes: int = 1,
            **keys: Any) -> ClassList:
    """One ideal in each class of locally free left ideals of the order, or only of the stably free
    ones. The other arguments are as for cancellation."""
    problem, settings = Problem(subject, **keys), Settings(certificate, check, timeout, seed)
    report = ask("classes", [problem], settings, f"--processes={processes}",
                 *flags(stably_free=stably_free, unconditional=unconditional))
    listed = zip(ideals(problem, report, "classes"), report.get("classes") or [])
    return ClassList(**common(report, settings), **completeness(report), count=report.get("count"),
                     classes=[IdealClass(generators, each["stably_free"])
                              for generators, each in listed])


def class_group(subject: Any = None, /, *, unconditional: bool = False,
                certificate: FileName | None = None, check: bool = False,
                timeout: float | None = None, seed: int | None = None, processes: int = 1,
                **keys: Any) -> ClassGroup:
    """The locally free class group of the order, and the class of the lattice if there is one. The
    other arguments are as for cancellation."""
    problem, settings = Problem(subject, **keys), Settings(certificate, check, timeout, seed)
    report = ask("class-group", [problem], settings, f"--processes={processes}",
                 *flags(unconditional=unconditional))
    return ClassGroup(**common(report, settings), **completeness(report),
                      class_group=report.get("class_group"),
                      class_number=report.get("class_number"),
                      ideals=ideals(problem, report, "ideals"), coordinates=report.get("class"))


def listed_lattice(problem: Problem, each: Report, generators: list[Any]) -> Lattice:
    if "ideal" in each:
        return Lattice(each["genus"], generators, None)
    return Lattice(each["genus"], None, list(map(problem.notation.read_matrix, each["matrices"])))


def lattices(subject: Any = None, /, *, count: bool = False, up_to_automorphisms: bool = False,
             unconditional: bool = False, certificate: FileName | None = None,
             check: bool = False, timeout: float | None = None, seed: int | None = None,
             processes: int = 1, **keys: Any) -> LatticeList:
    """One lattice in each isomorphism class in the rational module, or with `count` only their
    number. With `up_to_automorphisms`, those with conjugate groups count as one. The other
    arguments are as for cancellation."""
    problem, settings = Problem(subject, **keys), Settings(certificate, check, timeout, seed)
    report = ask("lattices", [problem], settings, f"--processes={processes}",
                 *flags(count=count, up_to_automorphisms=up_to_automorphisms,
                        unconditional=unconditional))
    listed = zip(report.get("lattices") or [], ideals(problem, report, "lattices"))
    return LatticeList(**common(report, settings), **completeness(report),
                       count=report.get("count"), genera=report.get("genera"),
                       lattices=[listed_lattice(problem, *pair) for pair in listed])


def info(subject: Any = None, /, *, class_group: bool = True, timeout: float | None = None,
         seed: int | None = None, **keys: Any) -> Report:
    """The object of `freelat info --json`. Raises Undecided after a time-out or past a limit."""
    options = ["--json", *limits(timeout, seed), *([] if class_group else ["--no-class-group"])]
    done = run("info", [Problem(subject, **keys)], options)
    if done.status == UNDECIDED:
        raise Undecided(done.complaint())
    return done.reports()[0]


def check(certificate: FileName, /, *, timeout: float | None = None) -> Verification:
    """Has freelat-check verify a certificate, or the folder of a batch. `timeout` is in whole
    seconds of processor time."""
    limit = [] if timeout is None else ["--timeout", str(math.ceil(timeout))]
    done = programs.run("freelat-check", ["--json", *limit, os.path.abspath(certificate)])
    reports = done.reports()
    causes = [report["cause"] for report in reports if report.get("cause")]
    verified = done.status == DECIDED
    cause = None if verified else causes[0] if causes else done.complaint()
    if done.status == BAD_INPUT:
        raise BadInput(f"{certificate}: {cause}")
    if done.status not in (DECIDED, programs.FAILED, UNDECIDED):
        raise FreelatError(cause)
    proved = reports[0] if verified and not os.path.isdir(certificate) else {}
    return Verification(verified, proved.get("verdict"), proved.get("reason"), cause,
                        done.status == UNDECIDED, reports, done.stderr.splitlines())
