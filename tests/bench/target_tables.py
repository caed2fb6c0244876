"""The benchmark's tables for the suites that targets.py finds."""

from collections.abc import Callable
from functools import partial

from results import Result
from tables import (Suites, having, kilobytes, median_time, peak, ratio, seconds, table, verified)
from targets import SUITES_OF_SECTION


def cells(label: str, results: list[Result]) -> dict[str, str]:
    """A cell is empty where there is nothing to say."""
    slowest = max(results, key=lambda result: seconds(result, "solve"))
    has_peer = bool(having(results, "peer"))
    return {"Problem": label, "Verified": verified(results),
            "solve (s)": median_time(results, "solve"),
            "Longest": median_time([slowest], "solve") if len(results) > 1 else "",
            "check (s)": median_time(results, "check"),
            "GP (s)": median_time(results, "peer") if has_peer else "",
            "solve / GP": ratio(results, "solve", "peer") if has_peer else "",
            "A peer, by its own records": results[0].quoted,
            "solve (MB)": peak(results, "solve"), "Certificate (kB)": kilobytes(results)}


def section(names: list[str], suites: Suites) -> str:
    """Columns that would be empty are left out."""
    results = [result for name in names for result in suites[name]]
    groups: dict[str, list[Result]] = {}
    for result in results:
        groups.setdefault(result.group or result.name, []).append(result)
    rows = [cells(label, members) for label, members in groups.items()]
    heading = [key for key in (rows[0] if rows else ()) if any(row[key] for row in rows)]
    parts = [table(heading, [[row[key] for key in heading] for row in rows]),
             table(["Not verified", "Outcome"],
                   [[result.name, result.outcome] for result in results if not result.verified])]
    return "\n\n".join(part for part in parts if part)


SECTIONS: dict[str, Callable[[Suites], str]] = {
    name: partial(section, suites) for name, suites in SUITES_OF_SECTION.items()}
