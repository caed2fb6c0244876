"""The benchmark's tables for the suites of question_suites.py."""

from collections.abc import Callable

from results import Result
from tables import (Suites, exponent, figure, having, kilobytes, median_time, peak, ratio, seconds,
                    table, verified)

FAMILIES = {"growth-ideals": "ideal of a dihedral group ring, \\|G\\|",
            "growth-random": "similar random matrices, rows",
            "growth-blocks": "similar matrices with a repeated block, rows"}


def reach(suites: Suites) -> list[Result]:
    """The sample holds a few of the sweep's questions, and is the fresher."""
    return list({result.name: result
                 for result in suites["reach"] + suites["group-rings"]}.values())


def named(results: list[Result], start: str) -> list[Result]:
    return [result for result in results if result.name.startswith(start)]


def summary(label: str, results: list[Result]) -> list[str]:
    slowest = max(results, key=lambda result: seconds(result, "solve"))
    return [label, verified(results), median_time(results, "solve"),
            f"{median_time([slowest], 'solve')} ({slowest.name})", peak(results, "solve"),
            peak(results, "check"), ratio(results, "check", "solve"),
            ratio(results, "check", "solve", summary=max)]


def questions(suites: Suites) -> str:
    sets = {"ideals of quaternion orders, p of 127 to 500 bits": suites["quaternion"],
            "`compare`, matrices up to 12 x 12": suites["pairs-to-12"],
            "`compare`, matrices up to 40 x 40": suites["pairs-to-40"],
            "`cancellation`, quaternion orders and groups up to 128": suites["cancellation"],
            "`cancellation`, group of order 192": named(reach(suites), "group-192"),
            "`cancellation`, groups of order 192 to 480": named(suites["reach"], "group-"),
            "ideals of group rings up to order 960": named(suites["reach"], "ideal-"),
            "a batch of ideals of Z[C37], on one core": suites["batch-100"] or suites["batch-20"],
            "ideals of large order, or in fields with large units": named(reach(suites), "large-")}
    failures = {result.name: result.outcome for results in sets.values() for result in results
                if not result.verified}
    parts = [table(["Questions", "Verified", "Median solve (s)", "Longest solve (s)", "solve (MB)",
                    "check (MB)", "Median check / solve", "Largest"],
                   [summary(label, results) for label, results in sets.items() if results]),
             table(["Not verified", "Outcome"], [list(row) for row in failures.items()])]
    return "\n\n".join(part for part in parts if part)


def beside(program: str, label: str, size: str, results: list[Result]) -> list[str]:
    return [label, size, verified(results), median_time(results, program),
            median_time(results, "solve"), ratio(results, program, "solve"),
            peak(results, program), peak(results, "solve"), median_time(results, "check")]


def beside_heading(program: str, size: str) -> list[str]:
    return ["Problem", size, "Verified", f"{program} (s)", "solve (s)", f"{program} / solve",
            f"{program} (MB)", "solve (MB)", "check (s)"]


def beside_release(suites: Suites) -> str:
    """This is printed, to show a regression, and is no part of the manual."""
    fields = having(suites["middle"] + suites["orders"], "released")
    singles = {result.name: result for results in suites.values()
               for result in having(results, "released") if result not in fields}
    rows = [beside("released", name, str(result.size), [result])
            for name, result in singles.items()]
    for low, high in ((16, 32), (33, 64)):
        if band := [result for result in fields if low <= result.size <= high]:
            rows.append(beside("released", "GALPOL fields", f"{low} to {high}", band))
    return table(beside_heading("released", "Size"), rows)


def beside_sage(suites: Suites) -> str:
    return table(beside_heading("Sage", "p"),
                 [beside("sage", result.name, str(result.size), [result])
                  for result in suites["classes-10007"] + suites["classes-100003"]])


def growth_row(label: str, before: Result, result: Result) -> list[str]:
    return [label, str(result.size), result.outcome, median_time([result], "solve"),
            exponent(before, result), figure(result.usage["solve"].megabytes),
            exponent(before, result, lambda usage: usage.megabytes),
            median_time([result], "check"), kilobytes([result])]


def question_growth(suites: Suites) -> str:
    return table(["Family", "Size", "Outcome", "solve (s)", "Exponent", "solve (MB)", "Exponent",
                  "check (s)", "Certificate (kB)"],
                 [growth_row(label if result is before else "", before, result)
                  for name, label in FAMILIES.items()
                  for before, result in zip(suites[name][:1] + suites[name], suites[name])])


SECTIONS: dict[str, Callable[[Suites], str]] = {
    "questions": questions, "sage": beside_sage, "question-growth": question_growth}
