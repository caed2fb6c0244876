"""What the questions return. `report` holds the whole JSON object that the program printed."""
from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from .errors import Undecided
from .programs import Report


@dataclass(frozen=True)
class Answer:
    """True for `free`, `isomorphic`, `holds`, `listed`, `counted` and `computed`. An undecided
    answer is neither true nor false, and raises Undecided in a condition."""
    verdict: str
    reason: str | None
    explanation: str = field(repr=False)
    notes: list[str] = field(repr=False)
    certificate: Path | None = field(repr=False)
    verified: bool = field(repr=False)
    report: Report = field(repr=False)

    def __bool__(self) -> bool:
        if self.verdict == "undecided":
            raise Undecided(self.explanation)
        return self.verdict in ("free", "isomorphic", "holds", "listed", "counted", "computed")


@dataclass(frozen=True)
class Solution(Answer):
    rank: int | None
    generators: list[Any]
    stably_free: bool = field(repr=False)
    # For `splitting`: which roots the letters x1, x2, ... stand for.
    roots: Report | None = field(repr=False, default=None)


@dataclass(frozen=True)
class Comparison(Answer):
    map: Any  # None unless they are isomorphic
    # Where `map` is a text that lists the images of generators: those pairs.
    images: list[tuple[Any, Any]] = field(repr=False, default_factory=list)


@dataclass(frozen=True)
class Cancellation(Answer):
    witness: list[Any]  # generators of a stably free ideal that is not free, if it fails
    # With locally_free: two stably isomorphic ideals that are not isomorphic, if it fails.
    witnesses: list[list[Any]] = field(repr=False, default_factory=list)


class IdealClass(NamedTuple):
    ideal: list[Any]  # generators
    stably_free: bool


@dataclass(frozen=True)
class ClassList(Answer):
    count: int | None
    complete: bool  # whether the certificate proves that no class is missing
    classes: list[IdealClass] = field(repr=False)
    complete_under_grh: bool = field(repr=False, default=False)


@dataclass(frozen=True)
class ClassGroup(Answer):
    class_group: list[int] | None  # the invariant factors, smallest first
    class_number: int | None
    complete: bool  # whether the certificate proves it outright
    complete_under_grh: bool = field(repr=False)
    ideals: list[list[Any]] = field(repr=False)  # one that generates each factor
    coordinates: list[int] | None = field(repr=False)  # of the class of the problem's lattice


class Lattice(NamedTuple):
    """It has generators of an ideal, or a matrix for each generator, and None for the other."""
    genus: int
    ideal: list[Any] | None
    matrices: list[Any] | None


@dataclass(frozen=True)
class LatticeList(Answer):
    count: int | None
    genera: int | None
    complete: bool  # whether the certificate proves outright that no class is missing
    complete_under_grh: bool = field(repr=False)
    lattices: list[Lattice] = field(repr=False)  # empty if they were only counted


@dataclass(frozen=True)
class Verification:
    """True if verified, and false if rejected. If the checker met a limit, it raises Undecided in
    a condition. `verdict` and `reason` are None for an archive, and unless it is verified."""
    verified: bool
    verdict: str | None
    reason: str | None
    cause: str | None  # why it is not verified
    past_limit: bool = field(repr=False)
    reports: list[Report] = field(repr=False)  # one for each certificate
    notes: list[str] = field(repr=False, default_factory=list)  # such as what was not compared

    def __bool__(self) -> bool:
        if self.past_limit:
            raise Undecided(self.cause)
        return self.verified
