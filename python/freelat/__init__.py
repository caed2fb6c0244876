"""Free lattices, principal ideals, similar matrices and ideal classes, with certificates.

    >>> import freelat
    >>> freelat.solve(ring="x^2 + 5", ideal=[2, "x + 1"]).verdict
    'not-free'

Each function runs the program freelat, and leaves no file unless `certificate` names one. Given
Sage's objects, it answers in their elements. docs/library.md of freelat has the details.
"""
from .answers import (Answer, Cancellation, ClassGroup, ClassList, Comparison, IdealClass, Lattice,
                      LatticeList, Solution, Verification)
from .errors import BadInput, FreelatError, Undecided
from .problems import Problem
from .questions import cancellation, check, class_group, classes, compare, info, lattices, solve
from .values import Element

__version__ = "1.3.0"

__all__ = ["Answer", "BadInput", "Cancellation", "ClassGroup", "ClassList", "Comparison",
           "Element", "FreelatError", "IdealClass", "Lattice", "LatticeList", "Problem", "Solution",
           "Undecided", "Verification", "cancellation", "check", "class_group", "classes",
           "compare", "info", "lattices", "solve"]
