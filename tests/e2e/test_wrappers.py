"""Each kind of problem against each question, through Python, GP and GAP. What comes back is used:
it is multiplied in the caller's own arithmetic, or given to the next question."""
import itertools
import json
import sys
from fractions import Fraction
from typing import Any, NamedTuple

from programs import ROOT, InFolder
from test_python import InPackage

sys.path.insert(0, str(ROOT / "python"))
import freelat  # noqa: E402

LARGE_UNIT = 10 ** 14 + 31  # the generators of a prime over 2 have millions of digits


class Matrix:
    """Enough of a ring for Element.evaluate."""

    def __init__(self, rows: Any):
        self.rows = [[Fraction(entry) for entry in row] for row in rows]

    def __add__(self, other: "Matrix") -> "Matrix":
        return Matrix(map(lambda a, b: map(sum, zip(a, b)), self.rows, other.rows))

    def __mul__(self, other: Any) -> "Matrix":
        if not isinstance(other, Matrix):
            return Matrix([entry * other for entry in row] for row in self.rows)
        return Matrix([sum(a * b for a, b in zip(row, column)) for column in zip(*other.rows)]
                      for row in self.rows)

    def __truediv__(self, number: int) -> "Matrix":
        return self * Fraction(1, number)

    def __pow__(self, exponent: int) -> "Matrix":
        return self if exponent == 1 else self * self ** (exponent - 1)

    def one(self) -> "Matrix":
        return Matrix([i == j for j, _ in enumerate(self.rows)] for i, _ in enumerate(self.rows))

    def determinant(self) -> Fraction:
        def expand(rows: list[list[Fraction]]) -> Fraction:
            return sum(((-1) ** k * entry * expand([row[:k] + row[k + 1:] for row in rows[1:]])
                        for k, entry in enumerate(rows[0])), Fraction(0)) if rows else Fraction(1)
        return expand(self.rows)


class Kind(NamedTuple):
    """An order with two classes or more, an element, and some representation of its letters."""
    keys: dict[str, Any]
    element: str
    letters: dict[str, Matrix]
    size: int  # the absolute value of the element's determinant there


ROOT_5 = Matrix([[0, -5], [1, 0]])
UNIT_I = Matrix([[0, -1, 0, 0], [1, 0, 0, 0], [0, 0, 0, -1], [0, 0, 1, 0]])


def unit_j(square: int) -> Matrix:
    return Matrix([[0, 0, square, 0], [0, 0, 0, -square], [1, 0, 0, 0], [0, -1, 0, 0]])


def quaternions(square: int) -> dict[str, Matrix]:
    return {"i": UNIT_I, "j": unit_j(square), "k": UNIT_I * unit_j(square)}


HAMILTON = {"a": UNIT_I, "b": unit_j(-1)}
ORDER_11 = {"quaternion": [-1, -11], "order": ["i", "(1 + j)/2"]}
KINDS = [
    Kind({"ring": "t^2 + 5"}, "2 + t", {"t": ROOT_5}, 9),
    Kind({"ring": "x^2 + 15", "order": "maximal"}, "(3 + x)/2",
         {"x": Matrix([[0, -15], [1, 0]])}, 6),
    Kind({"table": [[[1, 0], [0, 1]], [[0, 1], [-5, 0]]]}, "2 + e2",
         {"e1": ROOT_5.one(), "e2": ROOT_5}, 9),
    Kind(ORDER_11, "1 + i + j", quaternions(-11), 169),
    Kind({**ORDER_11, "side": "right"}, "1 + i + j", quaternions(-11), 169),
    Kind({"group": "Q8", "order": "group-ring"}, "3 + a - b", HAMILTON, 121),
    Kind({"group": "Q8", "order": "group-ring", "modulo": ["sum"], "generators": ["u", "v"]},
         "3 + u - v", {"u": UNIT_I, "v": unit_j(-1)}, 121),
    Kind({"group": "C2", "coefficients": "y^2 + 5", "order": "group-ring"}, "y + 2*a",
         {"y": ROOT_5, "a": ROOT_5.one()}, 9),
]


# The kinds that have no ideals, as texts. Each has its class number and its number of lattices,
# or 0 where that is not asked.
TEXTS = [("field = x^2 + 1\norder = group-ring", 1, 2), ("splitting = x^3 - x - 1", 1, 0),
         ("base = y^2 + 5\nfield = x^2 - x - 3\norder = group-ring", 0, 0),
         ("algebra = [[[0, -5], [1, 0]]]", 2, 2), ("charpoly = x^2 + 23", 3, 6),
         ("Group([[[0, -1], [1, -1]], [[0, 1], [1, 0]]])", 1, 2),
         ("group = C3\naction = [[[0, -1], [1, -1]]]", 1, 1),
         ("group = C2\nmodule = [[1, 0], [0, 1]]", 1, 3)]
TEXT_LIST = json.dumps(TEXTS)


class Python(InPackage):
    def test_each_question_of_the_kinds_with_no_ideals(self) -> None:
        for text, number, lattices in TEXTS:
            with self.subTest(text):
                group, listed = freelat.class_group(text), freelat.classes(text)
                self.assertEqual((len(listed.classes), len(group.ideals)),
                                 (number or group.class_number, len(group.class_group)))
                for locally_free in False, True:
                    self.assertEqual(freelat.cancellation(text, locally_free=locally_free).verdict,
                                     "holds")
                self.assertEqual(freelat.compare(text, text).verdict, "isomorphic")
                if lattices:
                    found = [each.matrices for each in freelat.lattices(text).lattices]
                    self.assertEqual([bool(freelat.compare(found[0], each)) for each in found],
                                     [True] + [False] * (lattices - 1))

    def test_ideals_of_each_kind_of_order(self) -> None:
        for keys, element, letters, size in KINDS:
            with self.subTest(keys):
                one = next(iter(letters.values())).one()
                principal = {**keys, "ideal": [f"7*({element})", f"5*({element})"]}
                [generator] = freelat.solve(principal).generators
                factor = freelat.compare({**keys, "ideal": [1]}, principal).map
                for found in generator, factor:
                    self.assertEqual(abs(found.evaluate(one, **letters).determinant()), size)
                self.use_classes(keys)

    def use_classes(self, keys: dict[str, Any]) -> None:
        listed = freelat.classes(keys)
        for number, each in enumerate(listed.classes, 1):
            self.assertEqual(freelat.classes(keys, ideal=each.ideal).report["class"], number)
        group = freelat.class_group(keys)
        for each in group.ideals:
            self.assertEqual(freelat.class_group(keys, ideal=each).coordinates,
                             [int(each is other) for other in group.ideals])
        self.assertEqual(len(group.ideals), len(group.class_group or []))
        if witness := freelat.cancellation(keys).witness:
            self.assertEqual(freelat.solve(keys, ideal=witness).reason, "cancellation")
        if pair := freelat.cancellation(keys, locally_free=True).witnesses:
            self.assertEqual(freelat.compare(*({**keys, "ideal": each} for each in pair)).reason,
                             "cancellation")
        self.assertEqual(bool(pair), listed.count != group.class_number)
        self.assertEqual(bool(witness), sum(each.stably_free for each in listed.classes) > 1)

    def test_lattices_are_ideals_or_matrices(self) -> None:
        swap = {"group": "C2", "action": [[[0, 1], [1, 0]]]}
        for keys, key in (({"ring": "x^2 + 12"}, "ideal"), (ORDER_11, "ideal"),
                          ({"table": [[[1, 0], [0, 1]], [[0, 1], [-3, 0]]]}, "ideal"),
                          ({"charpoly": "x^2 + 3"}, "algebra"), (swap, "action")):
            found = freelat.lattices(keys)
            base = {} if key == "algebra" else keys
            first, *others = ({**base, key: each.ideal or each.matrices} for each in found.lattices)
            self.assertEqual([freelat.compare(first, other).verdict for other in others],
                             ["not-isomorphic"] * (freelat.lattices(keys, count=True).count - 1))
        listed = freelat.lattices("Group([[[0, 1], [1, 0]]])", up_to_automorphisms=True).lattices
        self.assertEqual([bool(freelat.compare(each.matrices, [[[1, 1], [0, -1]]],
                                               up_to_automorphisms=True))
                          for each in listed], [True, False])

    def test_an_ideal_of_matrices_has_matrices(self) -> None:
        for subject in ROOT_5.rows, "[[0, -5], [1, 0]]":
            first, (modulus, matrix) = (each.ideal for each in freelat.classes(subject).classes)
            self.assertEqual((Matrix(matrix) * ROOT_5).rows, (ROOT_5 * Matrix(matrix)).rows)
            self.assertEqual(Matrix(matrix).determinant() % modulus, 0)
            self.assertEqual(int(first[0]), 1)

    def test_vectors_of_modules_and_actions(self) -> None:
        swap = Matrix([[0, 1], [1, 0]])
        module = {"group": "C2", "module": [["2 + a", 0], [0, 1]], "order": "group-ring"}
        (a, b), (c, d) = (vector.evaluate(swap.one(), a=swap)
                          for vector in freelat.solve(module).generators)
        self.assertEqual(abs((a * d + b * c * -1).determinant()), 3)
        action = {"group": "C2", "action": [swap.rows]}
        [(vector, image)] = freelat.compare(action, {"group": "C2", "module": [["3*a"]]}).images
        self.assertEqual(abs(image.evaluate(swap.one(), a=swap)[0].determinant()
                             if isinstance(image, str) else image[0] ** 2),
                         9 * abs(vector[0] ** 2 - vector[1] ** 2))
        other = Matrix([[1, 1], [0, -1]])
        change = Matrix(freelat.compare(action, {**action, "action": [other.rows]}).map)
        self.assertEqual((change * swap).rows, (other * change).rows)

    def test_elements_of_a_galois_field(self) -> None:
        [generator] = freelat.solve("x^2 - 13").generators
        root = Matrix([[0, 13], [1, 0]])
        value, conjugate = (generator.evaluate(root.one(), x=x) for x in (root, root * -1))
        self.assertEqual(abs((value + conjugate).rows[0][0]), 1)
        [(vector, image)] = freelat.compare("x^2 - 13", "x^2 - 5").images
        self.assertEqual(abs(vector.evaluate(x=0)), abs(image.evaluate(x=0)))
        relative = {"base": "y^2 + 5", "field": "x^2 - x - 3", "order": "group-ring"}
        listed = freelat.classes(relative)
        self.assertEqual(listed.report["automorphisms"], ["-x + 1"])
        for modulus, element in (each.ideal for each in listed.classes[1:]):
            norms = [element.evaluate(ROOT_5.one(), y=ROOT_5, s1=ROOT_5.one() * sign).determinant()
                     for sign in (1, -1)]
            self.assertEqual(norms[0] * norms[1] % int(modulus), 0)

    def test_a_generator_of_a_splitting_field_is_in_its_roots(self) -> None:
        """Its conjugates are a basis of the integers, so its trace is 1 or -1."""
        answer = freelat.solve(splitting=[-1, -1, 0, 1])
        prime, residues = int(answer.roots["prime"]), map(int, answer.roots["residues"])
        trace = sum(answer.generators[0].evaluate(x1=a, x2=b, x3=c)
                    for a, b, c in itertools.permutations(residues))
        self.assertIn(trace.numerator * pow(trace.denominator, -1, prime) % prime, (1, prime - 1))

    def test_a_product_of_powers_has_its_factors(self) -> None:
        [generator] = freelat.solve(ring=[-LARGE_UNIT, 0, 1], ideal=[2, "x + 1"]).generators
        root, norm = Matrix([[0, LARGE_UNIT], [1, 0]]), Fraction(1)
        for base, _ in generator.value["product"]:
            factor = freelat.Element("", base).evaluate(root.one(), x=root)
            norm = norm ** 2 * factor.determinant()
        self.assertEqual(abs(norm), 2)


# A kind is a function from generators to the problem, an element, its norm, and a product.
GP_PRELUDE = """
same(a, b) = if (a != b, error(a, " is not ", b));
order_11 = [[0, 1, 0, 0], [1, 0, 1, 0] / 2]; m = Mod(-1, u^2 - 15);
form(a, b) = (e -> e[1]^2 - a * e[2]^2 - b * e[3]^2 + a * b * e[4]^2);
{kinds = [
  [g -> freelat_ring(t^2 + 5, g), Mod(t + 2, t^2 + 5), norm],
  [g -> freelat_ring(t^2 + 15, g, "maximal"), Mod((t + 3)/2, t^2 + 15), norm],
  [g -> freelat_table([[[1, 0], [0, 1]], [[0, 1], [-5, 0]]], g), [2, 1]~, e -> e[1]^2 + 5 * e[2]^2],
  [g -> freelat_table([[[2, -6], [1, 0]], [[1, 0], [0, 1]]], g), [1, 1]~,
   e -> (e[1] + e[2])^2 + 5 * e[1]^2],
  [g -> freelat_quaternion(-1, -11, g, order_11), [1, 1, 1, 0]~, form(-1, -11)],
  [g -> freelat_quaternion(-m, m, g), [3, Mod(u, u^2 - 15), 1, 0]~, e -> norm(form(1, -1)(e))]]};
"""


class Gp(InFolder):
    def gp(self, script: str) -> None:
        done = self.call("gp", "-qf", "-D", "colors=no", ROOT / "share/freelat.gp",
                         text=f'{GP_PRELUDE}{{{script}; print("reached the end")}}\n')
        self.assertEqual((done.stderr, done.stdout), ("", "reached the end\n"))

    def test_ideals_of_each_kind_of_order(self) -> None:
        self.gp("""foreach(kinds, kind,
            my([problem, element, size] = kind, principal = problem([7 * element, 5 * element]),
               listed = freelat_classes(problem([]))[2], one = listed[1][1]);
            same(abs(size(freelat(principal)[2][1])), abs(size(element)));
            same(abs(size(freelat_compare(problem(one), principal)[2])), abs(size(element)));
            same(#listed > 1, 1);
            for (n = 1, #listed,
              freelat_classes(problem(listed[n][1])); same(freelat_last("class"), n));
            [number, factors, ideals] = freelat_class_group(problem([]), 1)[2];
            same([number, #ideals], [vecprod(factors), #factors]);
            for (n = 1, #ideals, freelat_class_group(problem(ideals[n]));
                 same(freelat_last("class"), matid(#ideals)[n, ]));
            witness = freelat_cancellation(problem([]))[2];
            pair = apply(problem, freelat_locally_free_cancellation(problem([]))[2]);
            same(#pair, 2 * (#listed > number));
            if (#pair, same(freelat_compare(pair[1], pair[2])[3], "cancellation"));
            if (#witness, same(freelat(problem(witness))[3], "cancellation")))""")

    def test_each_question_of_the_kinds_with_no_ideals(self) -> None:
        self.gp(f"""foreach({TEXT_LIST}, kind,
            my(text = kind[1], group = freelat_class_group(text)[2]);
            same([#freelat_classes(text)[2], #group[3]],
                 [if (kind[2], kind[2], group[1]), #group[2]]);
            same([freelat_cancellation(text)[1], freelat_locally_free_cancellation(text)[1]],
                 ["holds", "holds"]);
            same(freelat_compare(text, text)[1], "isomorphic");
            if (kind[3], found = [each[1] | each <- freelat_lattices(text)[2][3]];
                same([freelat_compare(found[1], each)[1] == "isomorphic" | each <- found],
                     matid(kind[3])[1, ])))""")

    def test_matrices_and_texts(self) -> None:
        self.gp("""
            A = [0, -5; 1, 0]; [modulus, M] = freelat_classes(A)[2][2][1];
            H = mathnf(concat(modulus * matid(2), M)); same(M * A, A * M);
            same(freelat_compare(A, H^-1 * A * H)[3], "class");
            v = freelat(A)[2][1]; same(abs(matdet(Mat([v, A * v]))), 1);
            order = ["group = Q8", "order = group-ring"];
            ideal = Str("ideal = [", strjoin(freelat_classes(order)[2][2][1], ", "), "]");
            same(freelat(order, ideal)[3], "class")""")

    def test_lattices(self) -> None:
        self.gp("""
            ring = (g -> freelat_ring(t^2 + 12, g));
            [count, genera, listed] = freelat_lattices(ring([]))[2];
            same([count, genera, []], freelat_lattices(ring([]), 5)[2]);
            same([freelat_compare(ring(listed[1][1]), ring(each[1]))[1] == "isomorphic"
                  | each <- listed], matid(count)[1, ]);
            A = [0, -3; 1, 0]; [B, C] = [each[1][1] | each <- freelat_lattices(A)[2][3]];
            same([charpoly(C), freelat_compare(A, B)[1], freelat_compare(A, C)[3]],
                 [x^2 + 3, "isomorphic", "local"]);
            G = [[0, -1; 1, -1], [0, 1; 1, 0]];
            listed = freelat_lattices(freelat_matrix_group(G), 2)[2][3];
            [first, second] = [each[1] | each <- listed];
            same(freelat_compare_up_to_automorphisms(G, second)[1], "not-isomorphic");
            P = freelat_compare(freelat_matrix_group(G), freelat_matrix_group(first))[2];
            same(#setminus(Set([P * g / P | g <- G]), Set(concat([
                 [first[1]^m * first[2]^n | m <- [0..2]] | n <- [0, 1]]))), 0)""")

    def test_the_group_ring_of_a_galois_field_acts_on_the_field(self) -> None:
        """An element that lies in an ideal of index n maps the field to itself with a determinant
        that n divides. Here that needs the products of a group that is not abelian."""
        self.gp("""
            f = t^8 - 12*t^6 + 36*t^4 - 36*t^2 + 9; nf = nfinit(f);
            [modulus, element] = freelat_classes(f, 0, "order = group-ring")[2][2][1];
            act = ((a, v) -> sum(n = 1, #a~, a[n, 2] * subst(v, t, a[n, 1])));
            image = matconcat([nfalgtobasis(nf, act(element, v)) | v <- nf.zk]);
            same(act(modulus, t), modulus[1, 2] * Mod(t, f));
            same([gcd(matdet(image), modulus[1, 2]) > 1, denominator(image)], [1, 1]);
            freelat_compare(t^2 - 5, t^2 - 13);
            same([abs(trace(v)) | v <- freelat_last("images")[1]], [1, 1])""")

    def test_a_generator_of_a_splitting_field_is_a_normal_integral_basis(self) -> None:
        self.gp("""
            f = t^4 - t - 1; g = freelat(freelat_splitting(subst(f, t, x)))[2][1];
            residues = apply(r -> Mod(lift(r), r.p), freelat_last("roots"));
            same([subst(f, t, r) | r <- residues], [0, 0, 0, 0]);
            orders = vector(24, n, numtoperm(4, n));
            image = (p -> substvec(g, [x1, x2, x3, x4], vecextract(residues, p)));
            same(matdet(matrix(24, 24, m, n, image(orders[m] * orders[n])))^2, 283^12)""")

    def test_a_generator_that_is_a_product_of_powers(self) -> None:
        self.gp(f"""foreach([10^12 + 39, {LARGE_UNIT}], d,
            nf = nfinit(t^2 - d); P = idealprimedec(nf, 2)[1];
            g = freelat(freelat_ring(nf, P))[2][1]; same(type(g) == "t_MAT", d > 10^13);
            size = 1; if (type(g) == "t_MAT", for (n = 1, #g~, size = size^2 * norm(g[n, 1])),
                          size = norm(g));
            same(abs(size), 2))""")


GAP_PRELUDE = """
Same := function(a, b) if a <> b then Error(a, " is not ", b); fi; end;;
t := Indeterminate(Rationals, "t");; H := QuaternionAlgebra(Rationals, -1, -11);; e := Basis(H);;
G := QuaternionGroup(IsPermGroup, 8);; QG := GroupRing(Rationals, G);;
g := List(GeneratorsOfGroup(G), g -> g ^ Embedding(G, QG));;
Regular := A -> (a -> AbsInt(Determinant(List(Basis(A), b -> Coefficients(Basis(A), b * a)))));;
kinds := [[t^2 + 5, rec(), t + 2, a -> Resultant(t^2 + 5, a, t) / One(t)],
          [H, rec(order := [e[2], (e[1] + e[3]) / 2]), e[1] + e[2] + e[3], Regular(H)],
          [QG, rec(order := "group-ring"), 3 * One(QG) + g[1] - g[2], Regular(QG)]];;
With := {kind, ideal} -> FreelatProblem(kind[1], kind[2], rec(ideal := ideal));;
"""


class Gap(InFolder):
    def gap(self, script: str) -> None:
        done = self.call("gap", "-q", "-A", "-T", "-r", ROOT / "share/freelat.g",
                         text=f'{GAP_PRELUDE}{script}\nPrint("reached the end\\n"); QUIT;')
        errors = [line for line in done.stderr.splitlines() if not line.startswith("freelat: ")]
        self.assertEqual((errors, done.stdout), ([], "reached the end\n"))

    def test_each_question_of_the_kinds_with_no_ideals(self) -> None:
        self.gap(f"""
            found := [];;
            for kind in {TEXT_LIST} do
                text := kind[1]; group := FreelatClassGroup(text);
                Same(Length(FreelatClasses(text).classes), group.class_number);
                Same(Length(group.ideals), Length(group.class_group));
                Same(kind[2] in [0, group.class_number], true);
                Same(FreelatCancellation(text).verdict, "holds");
                Same(FreelatCancellation(text, rec(locally_free := true)).verdict, "holds");
                Same(FreelatCompare(text, text).verdict, "isomorphic");
                if kind[3] > 0 then
                    found := List(FreelatLattices(text).lattices, each -> each.matrices);
                    Same(List(found, each -> FreelatCompare(found[1], each).verdict = "isomorphic"),
                         List([1 .. kind[3]], n -> n = 1));
                fi;
            od;""")

    def test_each_kind_of_problem(self) -> None:
        self.gap(f"""
            for kind in kinds do
                order := FreelatProblem(kind[1], kind[2]); size := kind[4];
                principal := With(kind, [7 * kind[3], 5 * kind[3]]);
                listed := FreelatClasses(order).classes;
                Same(size(Freelat(principal).generators[1]), size(kind[3]));
                Same(size(FreelatCompare(With(kind, listed[1].ideal), principal).map),
                     size(kind[3]));
                Same(List(listed, each -> FreelatClasses(With(kind, each.ideal)).class),
                     [1 .. Maximum(Length(listed), 2)]);
                group := FreelatClassGroup(order, rec(unconditional := true));
                Same(List(group.ideals, each -> FreelatClassGroup(With(kind, each)).class),
                     IdentityMat(Length(group.class_group)));
                pair := FreelatCancellation(order, rec(locally_free := true)).witnesses;
                Same(pair = fail, Length(listed) = group.class_number);
                Same(pair = fail or FreelatCompare(With(kind, pair[1]), With(kind, pair[2])).reason
                                    = "cancellation", true);
                witness := FreelatCancellation(order).witness;
                Same(witness = fail or Freelat(With(kind, witness)).reason = "cancellation", true);
            od;
            A := [[0, -5], [1, 0]];; ideal := FreelatClasses(A).classes[2].ideal;;
            basis := TransposedMat(BaseIntMat(Concatenation(List(ideal, TransposedMat))));;
            Same(FreelatCompare(A, A ^ basis).reason, "class");
            pair := FreelatCompare("group = C2\\naction = [[[0, 1], [1, 0]]]",
                                   "group = C2\\naction = [[[1, 1], [0, -1]]]").map;;
            Same(pair * [[0, 1], [1, 0]], [[1, 1], [0, -1]] * pair);
            listed := FreelatLattices(t^2 + 3).lattices;;
            Same(List(listed, each -> Freelat(With([t^2 + 3, rec()], each.ideal)).reason),
                 [fail, "local"]);
            S := Group([[0, -1], [1, -1]], [[0, 1], [1, 0]]);;
            listed := FreelatLattices(S, rec(up_to_automorphisms := true)).lattices;;
            listed := List(listed, each -> Group(each.matrices));;
            Same(FreelatCompare(S, listed[2]).verdict, "not-isomorphic");
            T := listed[1] ^ [[2, 3], [1, 2]];;
            Same(T ^ FreelatCompare(S, T).map, S);
            found := Freelat(FreelatSplittingField(t^3 - t - 1));;
            letters := List(["x1", "x2", "x3"], name -> Indeterminate(Rationals, name : old));;
            prime := Int(found.roots.prime);;
            size := Sum(PermutationsList(List(found.roots.residues, Int)),
                        roots -> Value(found.generators[1], letters, roots));;
            Same(size^2 mod prime, 1);
            f := t^2 - {LARGE_UNIT};; size := 1;;
            generator := Freelat(FreelatProblem(f, rec(ideal := [2, t + 1]))).generators[1];;
            for pair in generator.product do
                size := size^2 * Resultant(f, pair[1], t);
            od;
            Same(size^2, 4 * One(size));""")
