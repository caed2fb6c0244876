/* What other systems print and take, alike in a whole file, after `key =` and as an option. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "formats/base/scoped.h"
#include "formats/input/problem_parser.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

static char *statement_of(const char *text, problem_key key, const char *option) {
    const char *overrides[KEY_COUNT] = {NULL};
    overrides[key] = option;
    SCOPED(problem, input);
    fault error = {0};
    if (!problem_parse_with(input, text, strlen(text), overrides, &error))
        fail_msg("%s%s\nline %ld: %s", text, option == NULL ? "" : option, error.line, error.cause);
    return problem_statement(input);
}

static void assert_same(const char *text, problem_key key, const char *option, const char *plain) {
    SCOPED_TEXT(found, statement_of(text, key, option));
    SCOPED_TEXT(wanted, statement_of(plain, key, NULL));
    if (strcmp(found, wanted) != 0)
        fail_msg("%s%s\ngave\n%s", text, option == NULL ? "" : option, found);
}

static void assert_means(const char *text, const char *plain) {
    assert_same(text, KEY_FIELD, NULL, plain);
}

static void assert_all_mean(problem_key key, const char *const *forms, size_t count,
                            const char *plain) {
    for (size_t i = 0; i < count; i++) {
        assert_means(forms[i], plain);
        assert_same("", key, forms[i], plain);
        for (int below = 0; below < 2; below++) {
            SCOPED(text_buffer, keyed);
            text_add(keyed, problem_keys[key].name);
            text_add(keyed, below ? " =\n" : " = ");
            text_add(keyed, forms[i]);
            text_add(keyed, "\nside = left\n");
            assert_means(keyed->text, plain);
        }
    }
}

#define ASSERT_ALL_MEAN(key, plain, ...)                                                           \
    do {                                                                                           \
        static const char *const forms[] = {__VA_ARGS__};                                          \
        assert_all_mean(key, forms, COUNT(forms), plain);                                          \
    } while (0)

static void fields_by_name(void **state) {
    (void)state;
    ASSERT_ALL_MEAN(KEY_FIELD, "x^4 + 1", "Q(zeta_8)", "QQ(zeta8)", "\u211a(\u03b6\u2088)",
                    "$\\mathbb{Q}(\\zeta_{8})$", "\\(\\Q(\\zeta_{8})\\)", "polcyclo(8)",
                    "nfinit(polcyclo(8, y))", "CyclotomicField(8)", "K.<z> = CyclotomicField(8)",
                    "K<z> := CyclotomicField(8);", "K, z = cyclotomic_field(8)",
                    "Cyclotomic Field of order 8 and degree 4", "Q[x]/(x^4 + 1)");
    ASSERT_ALL_MEAN(KEY_FIELD, "x^3 + x^2 - 2*x - 1", "Q(zeta_7)+", "Q(zeta_7)^+",
                    "\u211a(\u03b6\u2087)\u207a");
    ASSERT_ALL_MEAN(
        KEY_FIELD, "x^2 + 5", "Q(sqrt(-5))", "\\mathbb{Q}(\\sqrt{-5})", "\u211a(\u221a\u22125)",
        "QuadraticField(-5, 'a')",
        "Number Field in a with defining polynomial x^2 + 5 with a = 2.236067977499790?*I");
    ASSERT_ALL_MEAN(KEY_FIELD, "x^2 + 1", "Q(i)",
                    "Number Field in I with defining polynomial x^2 + 1 with I = 1*I");
    assert_means("group = C2; coefficients = Q(zeta_3); ideal = y",
                 "group = C2; coefficients = y^2 + y + 1; ideal = y");
}

static void fields_in_sessions(void **state) {
    (void)state;
    ASSERT_ALL_MEAN(
        KEY_FIELD, "x^4 + 1", "Number Field in a with defining polynomial x^4 + 1",
        "Number Field with defining polynomial $.1^4 + 1 over the Rational Field",
        "Number field with defining polynomial x^4 + 1\n  over rational field",
        "sage: K.<a> = NumberField(x^4 + 1)", "sage: K = NumberField(x^4 + 1, names='a')",
        "sage: K.<a> = NumberField(x^4\n....:    + 1)",
        "sage: K.<a> = NumberField(x^4 + 1); K\nNumber Field in a with defining polynomial x^4 + 1",
        "sage: R.<x> = QQ[]\nsage: f = x^4 + 1\nsage: K.<a> = NumberField(f)\nsage: K\nNumber "
        "Field in a with defining polynomial x^4 + 1",
        "R.<x> = QQ[]\nK.<a> = NumberField(x^4 + 1)",
        "R<x> := PolynomialRing(Rationals()); f := x^4 + 1;",
        "> R<x> := PolynomialRing(Integers());\n> f := x^4 + 1;\n> K<a> := NumberField(f);",
        "julia> K, a = number_field(x^4 + 1, \"a\")",
        "julia> using Oscar\n\njulia> Qx, x = QQ[\"x\"]\n(Univariate polynomial ring in x over QQ, "
        "x)\n\njulia> f = x^4 + 1\nx^4 + 1\n\n"
        "julia> K, a = number_field(f, cached = false)\n(Number field of degree 4 over QQ, a)",
        "oscar: Qx, x = polynomial_ring(QQ); K, a = number_field(x^4 + 1)",
        "? f = x^4 + 1\n%1 = x^4 + 1");
    ASSERT_ALL_MEAN(KEY_FIELD, "base = y^2 + 5; field = x^2 - y",
                    "Mod(1, y^2 + 5)*x^2 + Mod(-y, y^2 + 5)", "x^2 - Mod(t, t^2 + 5)");
    assert_means("base = 5 + y^2; field = x^2 + Mod(1, y^2 + 5)",
                 "base = y^2 + 5; field = x^2 + 1");
}

static void roots_keep_their_names(void **state) {
    (void)state;
    const char *const ring = "ring = a^2 + 5; ideal = [2, a + 1]; order = maximal";
    assert_means("ring = K.<a> = NumberField(x^2 + 5)\nFractional ideal (2, a + 1)", ring);
    assert_means("ring = NumberField(x^2 + 5, 'a'); ideal = [2, x + 1]", ring);
    assert_means("ring = Number Field in a with defining polynomial x^2 + 5; ideal = (2, a + 1)",
                 ring);
    assert_means("K.<a> = QuadraticField(-5); ideal = [2, a + 1]", "x^2 + 5; ideal = [2, x + 1]");
    assert_means("base = Number Field in b with defining polynomial x^2 + 5\nfield = Number Field "
                 "in a with defining polynomial x^2 - b over its base field\nideal = a*b",
                 "base = y^2 + 5; field = x^2 - y; ideal = x*y");
    assert_means("base = NumberField(y^2 + 5, 'a'); field = a^2 - y",
                 "base = y^2 + 5; field = x^2 - y");
}

static void one_matrix(void **state) {
    (void)state;
    ASSERT_ALL_MEAN(
        KEY_ALGEBRA, "algebra = [[[0, -1], [1, -1]]]", "[[0, -1], [1, -1]]", "[ 0 -1]\n[ 1 -1]",
        "[ 0 -1] [ 1 -1]", "[[ 0 -1]\n [ 1 -1]]", "array([[ 0, -1],\n       [ 1, -1]])",
        "np.array([[0, -1], [1, -1]], dtype=object)", "{{0,-1},{1,-1}}",
        "matrix(ZZ, [[0, -1], [1, -1]])", "matrix(ZZ, 2, 2, [0, -1, 1, -1])",
        "matrix(2, [0, -1, 1, -1])", "Matrix(QQ, [(0, -1), (1, -1)])",
        "A := Matrix(Integers(),2,2,[0,-1,1,-1]);", "[0 -1; 1 -1]", "[0 -1\n 1 -1]",
        "ZZ[0 -1; 1 -1]", "matrix(ZZ, [0 -1; 1 -1])", "[0, -1; 1, -1]",
        "[\n    [ 0 -1]\n    [ 1 -1]\n]",
        "sage: A = matrix(ZZ, 2, [0, -1, 1, -1]); A\n[ 0 -1]\n[ 1 -1]",
        "julia> A = ZZ[0 -1; 1 -1]\n[0   -1]\n[1   -1]", ">>> A = np.array([[0, -1], [1, -1]])");
    ASSERT_ALL_MEAN(KEY_ALGEBRA, "algebra = [[[1/2, 10], [-3/4, 0]]]", "[ 1/2   10]\n[-3/4    0]",
                    "QQ[1//2 10; -3//4 0]");
}

static void spreadsheets(void **state) {
    (void)state;
    ASSERT_ALL_MEAN(KEY_ALGEBRA, "algebra = [[[0, 1], [-1, -1]]]", "0,1\n-1,-1",
                    "0,1\r\r\n-1,-1\r\r\n", "0;1\r\n-1;-1\r\n", "0\t1\n-1\t-1", " 0  1\n-1 -1",
                    "\"0\",\"1\"\n\"-1\",\"-1\"", "0,1,\n-1,-1,\n,,", "V1,V2\n0,1\n-1,-1",
                    ",0,1\n0,0,1\n1,-1,-1", "\"\",\"V1\",\"V2\"\n\"1\",0,1\n\"2\",-1,-1",
                    "My matrix\n\n0,1 # first\n# second\n-1,-1");
    assert_means("sep=;\n0;1\n1;0", "[[0, 1], [1, 0]]");
}

static void lists_of_matrices(void **state) {
    (void)state;
    ASSERT_ALL_MEAN(
        KEY_ALGEBRA, "algebra = [[[0, -1], [1, -1]], [[0, 1], [1, 0]]]",
        "[\n[ 0 -1]  [0 1]\n[ 1 -1], [1 0]\n]", "(\n[ 0 -1]  [0 1]\n[ 1 -1], [1 0]\n)",
        "[\n    [ 0 -1]\n    [ 1 -1],\n\n    [0 1]\n    [1 0]\n]",
        "[ 0 -1]\n[ 1 -1]\n\n[0 1]\n[1 0]", "[[[ 0 -1]\n  [ 1 -1]]\n\n [[ 0  1]\n  [ 1  0]]]",
        "array([[[0, -1], [1, -1]], [[0, 1], [1, 0]]])",
        "[array([[0, -1], [1, -1]]), array([[0, 1], [1, 0]])]", "{{{0,-1},{1,-1}}, {{0,1},{1,0}}}",
        "[[0 -1; 1 -1], [0 1; 1 0]]", "[ZZ[0 -1; 1 -1], ZZ[0 1; 1 0]]",
        "[matrix(ZZ, 2, [0,-1,1,-1]), matrix(ZZ, 2, [0,1,1,0])]", "0,-1\n1,-1\n\n0,1\n1,0");
}

static void a_subtraction_stays_where_only_it_fits(void **state) {
    (void)state;
    assert_means("algebra = [[[3 -1]]]", "algebra = [[[3 - 1]]]");
    assert_means("algebra = [[[3 -1, 0], [0, 1 -1]]]", "algebra = [[[3 - 1, 0], [0, 1 - 1]]]");
    assert_means("group = C2; module = [a -1; 3 -1]", "group = C2; module = [[a - 1], [3 - 1]]");
    assert_means("group = C2; action = [[1]]; basis = [3 -1; 5 -1]",
                 "group = C2; action = [[1]]; basis = [[3 - 1], [5 - 1]]");
    assert_means("group = C2; action = [0 1; 1 0]; basis = [3 -1; 5 -1]",
                 "group = C2; action = [[0, 1], [1, 0]]; basis = [[3, -1], [5, -1]]");
    assert_means("primes = [2]\n[1, 0, 1]", "x^2 + 1");
}

static void groups_in_sessions(void **state) {
    (void)state;
    ASSERT_ALL_MEAN(KEY_GROUP, "group = [(1,2,3,4), (1,2)]", "SymmetricGroup(4)", "G := Sym(4);",
                    "sage: G = SymmetricGroup(4)", "[(1,2,3,4), (1,2)]",
                    "gap> G := Group((1,2,3,4), (1,2));");
    ASSERT_ALL_MEAN(KEY_GROUP, "group = [(1,2)(3,4), (1,3)(2,4)]", "V4", "KleinFourGroup()",
                    "PermutationGroup([[(1,2),(3,4)], [(1,3),(2,4)]])",
                    "PermutationGroup(['(1,2)(3,4)', '(1,3)(2,4)'])",
                    "Permutation Group with generators [(1,2)(3,4), (1,3)(2,4)]");
    ASSERT_ALL_MEAN(KEY_GROUP, "group = [(1,2,3,4,5,6,7), (2,3,5)(4,7,6)]", "C7 : C3", "C7:C3",
                    "(C7 : C3)", "$C_7\\rtimes C_3$", "C\u2087\u22caC\u2083", "Metacyclic(7,3,2)");
    ASSERT_ALL_MEAN(KEY_GROUP, "group = Q8 x C2 x C2", "Q8 x C2^2");
}

#define ALGEBRA "Quaternion Algebra (-1, -419) with base ring Rational Field"
#define ORDER "Order of " ALGEBRA " with basis (1/2 + 1/2*j, 1/2*i + 1/2*k, j, k)"
#define PLAIN_ORDER "quaternion = [-1, -419]; order = [1/2 + 1/2*j, 1/2*i + 1/2*k, j, k]"
#define GOLDEN                                                                                     \
    "Quaternion Algebra (-1, -a) with base ring Number Field in a with defining polynomial x^2 - " \
    "5 with a = 2.236067977499790?"

static void quaternions_from_sage(void **state) {
    (void)state;
    ASSERT_ALL_MEAN(KEY_QUATERNION, "quaternion = [-1, -419]", ALGEBRA,
                    "QuaternionAlgebra(-1, -419)",
                    "sage: B.<i,j,k> = QuaternionAlgebra(QQ, -1, -419)",
                    "sage: B = QuaternionAlgebra(419)\nsage: B\n" ALGEBRA);
    ASSERT_ALL_MEAN(KEY_ORDER, PLAIN_ORDER, ORDER, "sage: O = B.maximal_order(); O\n" ORDER);
    ASSERT_ALL_MEAN(KEY_QUATERNION, "coefficients = a^2 - 5; quaternion = [-1, -a]", GOLDEN);
    assert_means("sage: B.<i,j,k> = QuaternionAlgebra(-1, -419)\nsage: O = "
                 "B.maximal_order()\nsage: O\n" ORDER
                 "\nsage: O.left_ideal([3, j])\nFractional ideal (3, j)",
                 PLAIN_ORDER "; ideal = [3, j]");
    assert_means("B.<u,v,w> = QuaternionAlgebra(-1, -3); ideal = w",
                 "quaternion = [-1, -3]; generators = u, v, w; ideal = w");
    assert_means("Order of " GOLDEN " with basis (1, a*i, j, k)",
                 "coefficients = a^2 - 5; quaternion = [-1, -a]; order = [1, a*i, j, k]");
    assert_means("coefficients = y^2 - 5\norder = Order of " GOLDEN " with basis (1, a*i, j, k)",
                 "coefficients = y^2 - 5; quaternion = [-1, -y]; order = [1, y*i, j, k]");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(fields_by_name),
                                       cmocka_unit_test(fields_in_sessions),
                                       cmocka_unit_test(roots_keep_their_names),
                                       cmocka_unit_test(one_matrix),
                                       cmocka_unit_test(spreadsheets),
                                       cmocka_unit_test(lists_of_matrices),
                                       cmocka_unit_test(a_subtraction_stays_where_only_it_fits),
                                       cmocka_unit_test(groups_in_sessions),
                                       cmocka_unit_test(quaternions_from_sage)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
