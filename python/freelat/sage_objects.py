"""Sage's objects as keys of a problem, and answers as their elements. Sage is imported only when
one of its objects is given. Classes are told by name, since their modules move between releases."""
from __future__ import annotations

import importlib
from collections import deque
from typing import Any

from .errors import BadInput
from .notation import Notation
from .values import Element, Value, evaluate, letters_of

Keys = dict[str, Any]
NUMBER_IDEALS = ("NumberFieldIdeal", "NumberFieldOrderIdeal_generic")
IDEALS = (*NUMBER_IDEALS, "QuaternionFractionalIdeal")
MATRIX_GROUP_ELEMENTS = ("MatrixGroupElement_generic", "MatrixGroupElement_gap")
ORDERS = ("Order", "QuaternionOrder")
MATRIX_GROUPS = ("MatrixGroup_base",)
LARGEST_EXPANDED_POWER = 2 ** 20  # past this a product of powers has many millions of digits


def is_a(value: object, *names: str) -> bool:
    return any(kind.__name__ in names and kind.__module__.startswith("sage.")
               for kind in type(value).__mro__)


def is_structure(value: object) -> bool:
    """Integers and rationals are not, since Sage's preparser makes one of each literal."""
    if isinstance(value, (list, tuple)):
        return any(map(is_structure, value))
    return is_a(value, "SageObject") and not is_a(value, "Integer", "Rational")


def keys_of_order(order: Any) -> Keys:
    if is_a(order, "QuaternionOrder"):
        return {"quaternion": order.quaternion_algebra(), "order": order}
    return {"ring": order.number_field(), "order": order}


def keys_of_ideal(ideal: Any, side: object) -> Keys:
    if is_a(ideal, "NumberFieldIdeal"):
        return {"ring": ideal.number_field(), "order": "maximal", "ideal": ideal}
    if is_a(ideal, *NUMBER_IDEALS):
        return {**keys_of_order(ideal.ring()), "ideal": ideal}
    order = ideal.right_order() if side == "right" else ideal.left_order()
    return {**keys_of_order(order), "ideal": ideal}


def keys_of(value: Any, given: Keys) -> Keys:
    """The keys that a Sage object stands for, when it is the whole problem."""
    if is_a(value, *IDEALS):
        return keys_of_ideal(value, given.get("side"))
    if is_a(value, *ORDERS):
        return keys_of_order(value)
    if is_a(value, "NumberField", "Polynomial"):
        if "ideal" in given:
            raise BadInput("a field with an ideal has two readings: write ring=K to ask whether "
                           "the ideal is principal, or field=K for the ideal as a Galois module")
        return {"field": value}
    if is_a(value, "QuaternionAlgebra_abstract"):
        return {"quaternion": value}
    if is_a(value, "PermutationGroup_generic", *MATRIX_GROUPS):
        return {"group": value}
    if is_a(value, "GroupAlgebra_class") and is_a(value.base_ring(), "IntegerRing_class"):
        return {**keys_of(value.group(), given), "order": "group-ring"}
    raise BadInput(f"freelat has no problem of the kind {type(value).__name__}")


def implied_keys(keys: Keys) -> Keys:
    """What Sage's objects say of the algebra and the order, for a ring or a quaternion algebra."""
    if "field" in keys or "group" in keys:
        return {}
    if is_a(keys.get("ideal"), *IDEALS):
        return keys_of_ideal(keys["ideal"], keys.get("side"))
    if is_a(keys.get("order"), *ORDERS):
        return keys_of_order(keys["order"])
    return {"order": "maximal"} if is_a(keys.get("ring"), "NumberField") else {}


def default_generator_name(index: int) -> str:
    return chr(ord("a") + index) if index < 23 else f"g{index + 1}"


class SageNotation(Notation):
    """Writes the Sage objects among `keys` as text, and keeps what each letter stands for."""

    def __init__(self, keys: Keys):
        self.sage = importlib.import_module("sage.all")
        self.letters: dict[str, Any] = {}
        self.base = self.sage.QQ  # of which y is the generator
        self.algebra: Any = None  # where the other letters lie
        self.flat: Any = None  # a `ring` that is a relative field, as an absolute one
        self.named_generators: dict[str, Any] = {}  # of a group
        self.words: dict[Any, str] = {}  # for the elements of a group
        self.is_module = "module" in keys
        base_key = "base" if "field" in keys else "coefficients"
        if is_a(keys.get(base_key), "NumberField"):
            self.use_base(keys, base_key, keys[base_key])
        for key in ("field", "ring"):
            if is_a(keys.get(key), "NumberField", "Polynomial"):
                self.use_polynomial(keys, key)
        for key in ("splitting_field", "charpoly"):
            if is_a(keys.get(key), "Polynomial"):
                keys[key] = self.write_polynomial(keys[key], "x")
        if is_a(keys.get("splitting"), "Polynomial"):
            self.use_roots(keys)
        if is_a(keys.get("quaternion"), "QuaternionAlgebra_abstract"):
            self.use_quaternions(keys)
        if is_a(keys.get("group"), "PermutationGroup_generic"):
            self.use_group(keys)

    def use_base(self, keys: Keys, key: str, field: Any) -> None:
        if field is self.sage.ZZ or field is self.sage.QQ:
            keys.pop(key, None)
            return
        if not is_a(field, "NumberField") or not field.is_absolute():
            raise BadInput(f"the base must be Q or an absolute number field, and not {field}")
        self.base = field
        self.letters["y"] = field.gen()
        keys[key] = self.write_polynomial(field.defining_polynomial(), "y")

    def use_polynomial(self, keys: Keys, key: str) -> None:
        given = keys[key]
        if given is self.sage.QQ:
            given = self.sage.QQ["x"].gen()
        if is_a(given, "Polynomial"):
            polynomial = given
            self.algebra = given.parent().change_ring(given.base_ring().fraction_field())
            self.letters["x"] = self.algebra.gen()
        elif key == "ring" and not given.is_absolute():
            self.algebra, self.flat = given, given.absolute_field("x")
            polynomial = self.flat.defining_polynomial()
            self.letters["x"] = self.flat.structure()[0](self.flat.gen())
        else:
            self.algebra, polynomial = given, given.defining_polynomial()
            self.letters["x"] = given.gen()
        if is_structure(polynomial.base_ring().one()):
            self.use_base(keys, "base", polynomial.base_ring())
        keys[key] = self.write_polynomial(polynomial, "x")

    def use_roots(self, keys: Keys) -> None:
        polynomial = keys["splitting"]
        names = [f"x{number + 1}" for number in range(polynomial.radical().degree())]
        self.algebra = self.sage.PolynomialRing(self.sage.QQ, names, len(names))
        self.letters.update(zip(names, self.algebra.gens()))
        keys["splitting"] = self.write_polynomial(polynomial, "x")

    def use_quaternions(self, keys: Keys) -> None:
        self.algebra = keys["quaternion"]
        self.use_base(keys, "coefficients", self.algebra.base_ring())
        self.letters.update(zip("ijk", self.algebra.gens()))
        keys["quaternion"] = self.write(self.algebra.invariants())

    def use_group(self, keys: Keys) -> None:
        group = keys["group"]
        generators = list(group.gens()) or [group.one()]
        names = keys.get("generators") or map(default_generator_name, range(len(generators)))
        if isinstance(names, str):
            names = names.strip("[] ").replace(",", " ").split()
        self.algebra = group.algebra(self.base)
        self.named_generators = dict(zip(names, generators))
        self.letters.update((name, self.algebra(g)) for name, g in self.named_generators.items())
        place = {point: number for number, point in enumerate(group.domain(), 1)}
        keys["group"] = ["".join(f"({','.join(str(place[point]) for point in cycle)})"
                                 for cycle in generator.cycle_tuples()) or "()"
                         for generator in generators]

    def word(self, element: Any) -> str:
        if not self.words:
            one = self.algebra.group().one()
            self.words[one] = "1"
            waiting = deque([one])
            while waiting:
                reached = waiting.popleft()
                for name, generator in self.named_generators.items():
                    if reached * generator not in self.words:
                        self.words[reached * generator] = f"{self.words[reached]}*{name}"
                        waiting.append(reached * generator)
        return self.words[element]

    def write_combination(self, terms: list[tuple[Any, str]]) -> str:
        return " + ".join(f"({self.write(coefficient)})*{monomial}"
                          for coefficient, monomial in terms if coefficient) or "0"

    def write_polynomial(self, coefficients: Any, letter: str) -> str:
        return self.write_combination([(coefficient, f"{letter}^{power}")
                                       for power, coefficient in enumerate(coefficients.list())])

    def write_element(self, value: Any) -> str:
        if self.sage.QQ.has_coerce_map_from(value.parent()):
            return str(value)
        if self.base.has_coerce_map_from(value.parent()):
            return self.write_polynomial(self.base(value), "y")
        if self.algebra is None or not self.algebra.has_coerce_map_from(value.parent()):
            raise BadInput(f"{value!r:.80} lies in {value.parent()}, which is not in this problem")
        value = self.algebra(value)
        if "x" in self.letters and is_a(self.algebra, "NumberField", "PolynomialRing_commutative"):
            return self.write_polynomial(self.flat.structure()[1](value) if self.flat else value,
                                         "x")
        if is_a(self.algebra, "QuaternionAlgebra_abstract"):
            return self.write_combination(list(zip(value.coefficient_tuple(), "1ijk")))
        return self.write_combination([(coefficient, self.word(element))
                                       for element, coefficient in value])

    def write(self, value: Any) -> str:
        if is_a(value, "Matrix"):
            return self.write(value.rows())
        if is_a(value, *MATRIX_GROUP_ELEMENTS):
            return self.write(value.matrix())
        if is_a(value, *MATRIX_GROUPS):
            return f"Group({self.write(list(value.gens()))})"
        if is_a(value, "FreeModuleElement"):
            return self.write(list(value))
        if is_a(value, *IDEALS):
            return self.write(list(value.gens()))
        if is_a(value, *ORDERS):
            return self.write(list(value.basis()))
        if value is self.sage.QQ:
            return "Q"
        if is_a(value, "Element"):
            return self.write_element(value)
        return super().write(value)

    def evaluate(self, value: Value) -> Any:
        factors = value.get("product") if isinstance(value, dict) else None
        if factors and factors[0][1] > LARGEST_EXPANDED_POWER:
            return self.sage.Factorization([(self.evaluate(base), exponent)
                                            for base, exponent in factors],
                                           sort=False, simplify=False)
        return self.algebra(evaluate(value, self.letters, self.sage.ZZ.one()))

    def read(self, value: Value, text: str) -> Any:
        """It stays text if the algebra was given as text, or has no such letters."""
        if value is None or not letters_of(value) <= set(self.letters):
            return Element(text, value)
        if not isinstance(value, list):
            return Element(text, value) if self.algebra is None else self.evaluate(value)
        entries = evaluate(value, self.letters, self.sage.ZZ.one())
        if any(isinstance(entry, list) for entry in entries):
            return self.sage.matrix(entries)
        if self.is_module and self.algebra is not None:
            return tuple(map(self.algebra, entries))
        return self.sage.vector(entries)

    def read_matrix(self, rows: list[list[int]]) -> Any:
        return self.sage.matrix(self.sage.ZZ, rows)
