"""The Python package in a real Sage, which checks each answer by its own arithmetic."""
import os
import tempfile
import unittest
from itertools import permutations

from sage.all import (QQ, ZZ, BrandtModule, CyclotomicField, MatrixGroup, NumberField,
                      PermutationGroup, QuadraticField, QuaternionAlgebra, QuaternionGroup,
                      SymmetricGroup, matrix, next_prime, polygen, vector)
from cysignals.alarm import AlarmInterrupt, alarm
from sage.misc.sage_eval import sage_eval

import freelat

t = polygen(QQ, "t")


class Fields(unittest.TestCase):
    def test_a_normal_integral_basis(self):
        for field in (CyclotomicField(7), NumberField(9 * t**2 - QQ(5) / 4, "a")):
            [generator] = freelat.solve(field, order="group-ring", check=True).generators
            self.assertIs(generator.parent(), field)
            self.assertTrue(generator.is_integral())
            conjugates = [automorphism(generator) for automorphism in field.automorphisms()]
            self.assertEqual(field.discriminant(conjugates), field.discriminant())

    def test_a_polynomial_gets_polynomials(self):
        [generator] = freelat.solve(ZZ["u"]([3, 0, 1])).generators
        self.assertIs(generator.parent(), QQ["u"])
        self.assertEqual(generator.resultant(QQ["u"]([3, 0, 1])), 1)

    def test_a_splitting_field(self):
        self.assertEqual(freelat.info(splitting_field=t**3 - 2)["dimension"], 6)

    def test_a_relative_extension_with_the_letters_swapped(self):
        base = NumberField(t**2 + 1, "x")
        field = base.extension(polygen(base) ** 2 - 1 - 4 * base.gen(), "y")
        [generator] = freelat.solve(field, order="group-ring").generators
        self.assertIs(generator.parent(), field)
        other = generator.trace(base) - generator
        self.assertEqual(base((generator**2 - other**2) ** 2).norm(), 17)
        self.assertEqual(freelat.solve(field, coefficients=QQ).rank, 2)

    def test_an_ideal_as_a_galois_module(self):
        field = QuadraticField(-5)
        ideal = field.ideal(2, field.gen() + 1)
        [generator] = freelat.solve(field=field, ideal=ideal).generators
        self.assertIn(generator, ideal)
        self.assertFalse(freelat.solve(ring=field, ideal=list(ideal.gens())))
        self.assertRaisesRegex(freelat.BadInput, "two readings", freelat.solve, field, ideal=ideal)

    def test_principal_ideals_are_those_that_sage_finds(self):
        relative = QuadraticField(-5, "r").extension(t**2 - 2, "s")
        for field in (QuadraticField(-23), NumberField(t**3 - 11, "c"),
                      NumberField(2 * t**2 + 7, "d"), relative):
            verdicts = set()
            for ideal in [field.ideal(QQ(1) / 3)] + [P for p in (2, 3, 5, 7)
                                                     for P in field.primes_above(p)]:
                answer = freelat.solve(ideal)
                verdicts.add(bool(answer))
                self.assertEqual(bool(answer), ideal.is_principal())
                if answer:
                    self.assertEqual(field.ideal(answer.generators), ideal)
            self.assertEqual(verdicts, {True, False})

    def test_orders_that_are_not_maximal(self):
        field = QuadraticField(-1)
        order = field.order(5 * field.gen())
        self.assertFalse(freelat.solve(order.ideal([2, 1 + 5 * field.gen()])))
        [generator] = freelat.solve(order, ideal=[29, 2 + 5 * field.gen()]).generators
        self.assertEqual((generator.norm(), generator in order), (29, True))
        self.assertEqual(freelat.classes(order).count, order.class_number())

    def test_comparing_ideals(self):
        field = QuadraticField(-5)
        first, second = field.primes_above(2)[0], field.primes_above(3)[0]
        self.assertEqual(first * freelat.compare(first, second).map, second)
        self.assertFalse(freelat.compare(first, field.ideal(1)))


class Quaternions(unittest.TestCase):
    def test_ideals_of_a_maximal_order(self):
        ideals = BrandtModule(37).right_ideals()
        self.assertEqual([bool(freelat.solve(ideal, side="right")) for ideal in ideals],
                         [ideal.is_principal() for ideal in ideals])
        moved = ideals[1].scale(1 + 2 * ideals[1].quaternion_algebra().gen(1), left=True)
        element = freelat.compare(ideals[1], moved, side="right").map
        self.assertEqual(ideals[1].scale(element, left=True), moved)
        self.assertFalse(freelat.compare(ideals[1], ideals[2], side="right"))

    def test_a_generator_at_a_large_prime(self):
        algebra = QuaternionAlgebra(next_prime(2**127))
        order = algebra.maximal_order()
        ideal = order.unit_ideal().scale(algebra([3**40, 5**30, 7, 11]))
        [generator] = freelat.solve(ideal, check=True).generators
        self.assertEqual(order.unit_ideal().scale(generator), ideal)

    def test_over_a_number_field(self):
        centre = QuadraticField(5)
        algebra = QuaternionAlgebra(centre, -1, -1, names="u,v,w")
        element = centre.gen() + algebra.gen(0) + 2 * algebra.gen(2)
        [generator] = freelat.solve(algebra, ideal=[element]).generators
        self.assertTrue((generator / element).reduced_norm().norm() == 1)

    def test_classes_and_cancellation(self):
        order = QuaternionAlgebra(37).maximal_order()
        ideals = [order.left_ideal([b * g for b in order.basis() for g in each.ideal])
                  for each in freelat.classes(order).classes]
        self.assertEqual(len(ideals), BrandtModule(37).dimension())
        self.assertEqual(sum(a.is_left_equivalent(b) for a in ideals for b in ideals), len(ideals))
        self.assertEqual(freelat.solve(order, ideal=freelat.cancellation(order).witness).reason,
                         "cancellation")


class MatricesAndGroups(unittest.TestCase):
    def test_similar_matrices(self):
        first, change = matrix(ZZ, [[0, -5], [1, 0]]), matrix(ZZ, [[2, 3], [1, 2]])
        second = change * first / change
        found = freelat.compare(first, second).map
        self.assertEqual((found * first, abs(found.det()), found.base_ring()),
                         (second * found, 1, ZZ))
        self.assertFalse(freelat.compare(first, matrix(ZZ, [[-1, -3], [2, 1]])))
        swaps = MatrixGroup([matrix([[0, 1], [1, 0]])]).gens()
        self.assertEqual(freelat.compare(swaps, matrix([[1, 0], [0, -1]])).reason, "local")
        [generator] = freelat.solve(first).generators
        self.assertEqual(abs(matrix([generator, first * generator]).det()), 1)

    def test_an_action(self):
        swap = matrix([[0, 1], [1, 0]])
        [generator] = freelat.solve(SymmetricGroup(2), action=[swap], order="group-ring",
                                    basis=[vector([2, 0]), vector([0, 2])]).generators
        self.assertEqual(abs(matrix([generator, swap * generator]).det()), 4)

    def test_an_ideal_of_a_group_ring(self):
        for group in (SymmetricGroup(3), PermutationGroup([[("p", "q", "r")], [("p", "q")]])):
            ring = group.algebra(QQ)
            a, b = map(ring, group.gens())
            element = 5 + a * b - 2 * a

            def span(generator):
                return matrix(ZZ, [(ring(g) * generator).to_vector() for g in group]).row_module()

            [generator] = freelat.solve(group, ideal=[element], order="group-ring").generators
            self.assertEqual(span(generator), span(element))

    def test_a_module_and_info(self):
        group = QuaternionGroup()
        found = freelat.solve(group, module=[[1, 0], [group.gen(0), 3]]).generators
        self.assertEqual([[entry.parent() for entry in row] for row in found],
                         [[group.algebra(QQ)] * 2] * 2)
        self.assertEqual(freelat.solve(group, ideal=[3, "sum"], order="group-ring").reason, "class")
        self.assertEqual(freelat.solve(group.algebra(ZZ), ideal=[3, "sum"]).reason, "class")
        self.assertIn("->", freelat.compare(group, freelat.Problem(group), module=found).map)
        self.assertEqual(freelat.info(group)["class_group"], [2])


class Values(unittest.TestCase):
    def test_a_class_group_and_its_ideals(self):
        field = QuadraticField(-21)
        found = freelat.class_group(field.maximal_order())
        group = field.class_group()
        classes = [group(field.ideal(each)) for each in found.ideals]
        self.assertEqual(group.subgroup(classes).order(), found.class_number)

    def test_ideals_and_lattices_of_matrices(self):
        root = matrix([[0, -14], [1, 0]])
        for each in freelat.classes(root).classes[1:]:
            modulus, element = each.ideal
            self.assertEqual((element * root, element.det() % modulus), (root * element, 0))
        self.assertEqual([each.matrices[0].charpoly() for each in freelat.lattices(root).lattices],
                         [root.charpoly()] * 4)

    def test_matrix_groups_are_compared_up_to_conjugacy(self):
        first = MatrixGroup([matrix([[0, -1], [1, -1]]), matrix([[0, 1], [1, 0]])])
        change = matrix([[2, 3], [1, 2]])
        second = MatrixGroup([matrix(ZZ, change * g.matrix() / change) for g in first.gens()[::-1]])
        found = freelat.compare(first, second).map
        self.assertTrue(all(second(found * g.matrix() / found) for g in first.gens()))
        self.assertEqual(freelat.lattices(first, up_to_automorphisms=True).count, 2)

    def test_a_generator_in_the_roots_has_trace_one(self):
        answer = freelat.solve(splitting=t**3 - t - 1)
        residues = map(ZZ, answer.roots["residues"])
        trace = sum(answer.generators[0](*roots) for roots in permutations(residues))
        self.assertEqual(trace**2 % ZZ(answer.roots["prime"]), 1)

    def test_a_product_of_powers_is_written_out_only_if_it_can_be(self):
        small, large = (QuadraticField(d).ideal(2, QuadraticField(d).gen() + 1)
                        for d in (10**12 + 39, 10**18 + 3))
        self.assertEqual(abs(freelat.solve(small).generators[0].norm()), 2)
        norm = 1
        for base, _ in freelat.solve(large).generators[0]:
            norm = norm**2 * base.norm()
        self.assertEqual(abs(norm), 2)


class Session(unittest.TestCase):
    def test_preparsed_literals(self):
        line = "freelat.solve(ring=[5, 0, 1], ideal=[9/2, 'x/2 + 1'], seed=3, timeout=2.5*60).rank"
        self.assertEqual(sage_eval(line, {"freelat": freelat}), 1)

    def test_what_does_not_belong_is_refused(self):
        field = QuadraticField(-5)
        for subject, keys in ((ZZ, {}), (matrix([[0.5]]), {}), (t**2 - 1, {}),
                              (field.maximal_order(), {"ideal": [QuadraticField(7).gen()]})):
            self.assertRaises(freelat.BadInput, freelat.solve, subject, **keys)

    def test_an_alarm_interrupts_and_leaves_nothing(self):
        with tempfile.TemporaryDirectory() as folder:
            alarm(0.3)
            with self.assertRaises(AlarmInterrupt):
                freelat.solve((t + 1)**512 + 1, certificate=os.path.join(folder, "c.gz"))
            self.assertEqual(os.listdir(folder), [])


if __name__ == "__main__":
    unittest.main()
