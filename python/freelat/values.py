"""The member `values` of a report, which docs/library.md describes, as Python's own objects."""
from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from .errors import FreelatError

Value = Any  # an integer, a list of values, or a dict with `terms` or `product`


def letters_of(value: Value) -> set[str]:
    if isinstance(value, int):
        return set()
    if isinstance(value, dict) and "terms" in value:
        return {letter for _, *powers in value["terms"] for letter, _ in powers}
    parts = value if isinstance(value, list) else [base for base, _ in value["product"]]
    return {letter for part in parts for letter in letters_of(part)}


def is_rational(value: Value) -> bool:
    return not letters_of(value)


def rational(value: Value) -> Any:
    """A number or a list of them, each an int if it can be, and else a Fraction."""
    if isinstance(value, list):
        return [rational(entry) for entry in value]
    number = evaluate(value, {}, Fraction(1))
    return number.numerator if number.denominator == 1 else number


def evaluate_term(term: list[Any], letters: Mapping[str, Any], one: Any) -> Any:
    result = one * term[0]
    for letter, exponent in term[1:]:
        result = result * letters[letter] ** exponent
    return result


def evaluate(value: Value, letters: Mapping[str, Any], one: Any) -> Any:
    if isinstance(value, int):
        return one * value
    if isinstance(value, list):
        return [evaluate(entry, letters, one) for entry in value]
    if "product" in value:
        result = one
        for base, _ in value["product"]:  # each exponent is half the one before
            result = result * result * evaluate(base, letters, one)
        return result
    first, *others = (evaluate_term(term, letters, one) for term in value["terms"])
    total = sum(others, first)
    return total if value["denominator"] == 1 else total / value["denominator"]


class Element(str):
    """The text of an element or a vector, which can be given back in a problem. `value` is the same
    as data."""
    value: Value

    def __new__(cls, text: str, value: Value = None) -> Element:
        element = super().__new__(cls, text)
        element.value = value
        return element

    def evaluate(self, one: Any = Fraction(1), /, **letters: Any) -> Any:
        """Its value, for those of its letters, in a ring with this unit. The ring's elements are
        added, multiplied, raised to powers, and multiplied and divided by integers."""
        if self.value is None:
            raise FreelatError(f"the answer has no value for {self:.200}")
        return evaluate(self.value, letters, one)
