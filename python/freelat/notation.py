"""Python's own values in the notation of problem files, and that of answers read back."""
from __future__ import annotations

import numbers
from decimal import Decimal
from fractions import Fraction
from typing import Any

from .errors import BadInput
from .values import Element, Value, is_rational, rational


# Python refuses to convert between int and str from 4300 digits, but not through Decimal.
def read_integer(digits: str) -> int:
    return int(Decimal(digits))


def write_integer(value: int) -> str:
    return str(Decimal(value))


class Notation:
    """Elements stay text. Vectors and matrices of rational numbers come back as lists."""

    def write(self, value: Any) -> str:
        if isinstance(value, str):
            return value
        if isinstance(value, (list, tuple, range)):
            return f"[{', '.join(self.write(entry) for entry in value)}]"
        if isinstance(value, numbers.Integral) and not isinstance(value, bool):
            return write_integer(int(value))
        if isinstance(value, Fraction):
            return f"{write_integer(value.numerator)}/{write_integer(value.denominator)}"
        if isinstance(value, numbers.Rational) and not isinstance(value, bool):  # Sage's
            return str(value)
        if hasattr(value, "tolist"):  # numpy
            return self.write(value.tolist())
        raise BadInput(f"freelat takes exact numbers, text and lists, and not {value!r:.80}")

    def read(self, value: Value, text: str) -> Any:
        """What the report gives as this text and this value."""
        if isinstance(value, list) and is_rational(value):
            return rational(value)
        return Element(text, value)

    def text_of(self, value: Value) -> str:
        """For a value that is a part of another."""
        if isinstance(value, list):
            return f"[{', '.join(map(self.text_of, value))}]"
        return str(value["text"]) if isinstance(value, dict) else self.write(value)

    def read_part(self, value: Value) -> Any:
        return self.read(value, self.text_of(value))

    def read_matrix(self, rows: list[list[int]]) -> Any:
        return rows
