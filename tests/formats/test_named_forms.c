/* Orders, fields, groups and matrices by name, and what a value with no key is in each question. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "formats/base/scoped.h"
#include "formats/input/problem_parser.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* A text, and a plainer one with the same statement. */
typedef struct {
    const char *typed, *plain;
} synonym;

/* `option` is the value of `key`, or NULL. */
typedef struct {
    question_kind kind;
    problem_key key;
    const char *option;
} setup;

static void read_question(question *asked, const char *text, const setup *with) {
    const char *overrides[KEY_COUNT] = {NULL};
    overrides[with->key] = with->option;
    const reading_options options = {.overrides = overrides, .question = with->kind};
    fault error = {0};
    asked->kind = with->kind;
    if (!problem_read(&asked->first, text, strlen(text), &options, &error) ||
        (question_is_comparison(with->kind) &&
         !problem_read(&asked->second, text, strlen(text), &options, &error)) ||
        !question_settle(asked, &error))
        fail_msg("%s\nline %ld: %s", text, error.line, error.cause);
}

/* The statement must also be one that the checker reads back. */
static void assert_synonym(synonym pair, setup with) {
    SCOPED(question, typed);
    SCOPED(question, plain);
    SCOPED(question, strict);
    fault error = {0};
    read_question(typed, pair.typed, &with);
    read_question(plain, pair.plain, &(setup){.kind = typed->kind});
    SCOPED_TEXT(found, question_statement(typed));
    SCOPED_TEXT(wanted, question_statement(plain));
    if (strcmp(found, wanted) != 0 || !question_read(strict, found, &error))
        fail_msg("%s\ngave\n%s%s", pair.typed, found, error.cause);
}

static void assert_synonyms(const synonym *pairs, size_t count, question_kind kind) {
    for (size_t i = 0; i < count; i++)
        assert_synonym(pairs[i], (setup){.kind = kind});
}

static void the_name_of_a_field_is_its_ring_of_integers(void **state) {
    (void)state;
    static const char integers[] = "ring = x^2 + 11; order = maximal", powers[] = "ring = x^2 + 11";
    static const synonym pairs[] = {
        {"ring = Q(sqrt(-11))", integers},
        {"ring = \\mathbb{Q}(\\sqrt{-11})", integers},
        {"ring = QuadraticField(-11)", integers},
        {"ring = NumberField(x^2 + 11)", integers},
        {"ring = bnfinit(x^2 + 11)", integers},
        {"ring = Number Field with defining polynomial x^2 + 11 over the Rational Field", integers},
        {"ring = Q[x]/(x^2 + 11)", integers},
        {"x^2 + 11; order = maximal", integers},
        {"RingOfIntegers(QuadraticField(-11))", integers},
        {"ring = NumberField(x^2 + 11).ring_of_integers()", integers},
        {"ring = Q(cbrt(2))", "ring = x^3 - 2; order = maximal"},
        {"ring = Q(\\sqrt[5]{2})", "ring = x^5 - 2; order = maximal"},
        {"ring = Q(7^(1/4))", "ring = x^4 - 7; order = maximal"},
        {"ring = x^2 + 11 = 0", powers},
        {"ring = [11, 0, 1]", powers},
        {"ring = Q(sqrt(-11)); order = Z[x]", powers},
        {"Z[x]/(x^2 + 11)", powers},
        {"ring = ZZ[sqrt(-11)]", powers},
        {"\xe2\x84\xa4[\xe2\x88\x9a-11]", powers},
        {"Z[(1 + sqrt(-11))/2]", "ring = x^2 + 11; order = [(1 + x)/2]"},
        {"ring = Q(zeta_5)", "ring = x^4 + x^3 + x^2 + x + 1"}};
    assert_synonyms(pairs, COUNT(pairs), QUESTION_CLASSES);
}

static void a_named_field_has_letters(void **state) {
    (void)state;
    static const synonym pairs[] = {
        {"Z[i]; ideal = [5, 2 + i, sqrt(-1)]", "ring = x^2 + 1; ideal = [5, 2 + x, x]"},
        {"Q(sqrt(-12)); ideal = [sqrt(-3), 1/sqrt(-48)]", "x^2 + 12; ideal = [x/2, 1/(2*x)]"},
        {"CF(12); ideal = [zeta, zeta12, zeta_{3}^2, i, E(6)]",
         "x^4 - x^2 + 1; ideal = [x, x, (x^4)^2, x^3, x^2]"},
        {"base = Q(sqrt(5)); field = t^2 - sqrt(5)", "base = y^2 - 5; field = x^2 - y"},
        {"base = Q(i); field = t^2 - i", "base = y^2 + 1; field = x^2 - y"},
        {"coefficients = Q(i); quaternion = [sqrt(-1), 3]; ideal = [i]",
         "coefficients = y^2 + 1; quaternion = [y, 3]; ideal = [i]"},
        {"Z[sqrt(-6)]; ideal = <2, sqrt(-6)>", "ring = x^2 + 6; ideal = [2, x]"},
        {"Z[i]; I := ideal<O | 2, i + 1>", "ring = x^2 + 1; ideal = [2, x + 1]"},
        {"K.<a> = QuadraticField(-5); K.ideal([2, a + 1])",
         "ring = a^2 + 5; order = maximal; ideal = [2, a + 1]"},
        {"Q(sqrt(2), sqrt(3))", "x^4 - 10*x^2 + 1"},
        {"Q(i, sqrt(2), sqrt(3))", "x^8 - 16*x^6 + 88*x^4 + 192*x^2 + 144"}};
    assert_synonyms(pairs, COUNT(pairs), QUESTION_SOLVE);
}

static void groups_and_their_rings(void **state) {
    (void)state;
    static const char ring[] = "group = Q8; order = group-ring";
    static const synonym pairs[] = {
        {"Z[Q8]", ring},
        {"group = \\mathbb{Z}[Q_8]", ring},
        {"Q8; order = Z[G]", ring},
        {"Q8; order = ZG", ring},
        {"Z/4Z x Z_2", "[(1,2,3,4), (5,6)]"},
        {"ZQ8", ring},
        {"Dic3", "DicyclicGroup(3)"},
        {"binary icosahedral group", "SL(2,5)"},
        {"2T x C2", "SL(2,3) x C2"},
        {"group = 8.4", "SmallGroup(8,4)"},
        {"[8, 4]", "SmallGroup(8,4)"},
        {"group = <8, 1> x C2", "SmallGroup(8,1) x C2"},
        {"[5, 1]", "x + 5"},
        {"base = y^2 + 5; x^2 + 1; order = Z[G]",
         "base = y^2 + 5; x^2 + 1; coefficients = Q; order = group-ring"},
        {"base = y^2 + 5; x^2 + 1; order = O_K[G]", "base = y^2 + 5; x^2 + 1; order = group-ring"}};
    assert_synonyms(pairs, COUNT(pairs), QUESTION_SOLVE);
}

static void a_lattice_does_not_change_the_order_that_is_asked_about(void **state) {
    (void)state;
    for (question_kind kind = QUESTION_SOLVE; kind < QUESTION_COUNT; kind++) {
        const bool of_lattice = kind == QUESTION_SOLVE || kind == QUESTION_COMPARE;
        assert_synonym((synonym){"Q8; ideal = [2, sum]",
                                 of_lattice ? "Q8; ideal = [2, sum]; order = associated"
                                            : "Q8; ideal = [2, sum]; order = group-ring"},
                       (setup){.kind = kind});
    }
}

static void matrices_in_latex_and_by_their_polynomial(void **state) {
    (void)state;
    static const char matrix[] = "[[0, -5], [1, 0]]";
    static const synonym pairs[] = {
        {"\\begin{pmatrix} 0 & -5 \\\\ 1 & 0 \\end{pmatrix}", matrix},
        {"$A = \\begin{bmatrix*}[r]\n0 & -5 \\\\[2pt]\n1 & 0 \\\\\n\\end{bmatrix*}$", matrix},
        {"algebra = \\left(\\begin{array}{rr}\n0 & -5 \\\\\n1 & 0\n\\end{array}\\right)", matrix},
        {"\\begin{matrix}1&0\\cr 0&2\\end{matrix}, \\begin{matrix}3&0\\\\0&4\\end{matrix}",
         "[[[1, 0], [0, 2]], [[3, 0], [0, 4]]]"},
        {"((0, -5), (1, 0))", matrix},
        {"charpoly = -t^2 - 5", matrix},
        {"charpoly = (x - 2)^2*(x + 1)", "[[0, 2, 0], [1, 1, 0], [0, 0, 2]]"}};
    assert_synonyms(pairs, COUNT(pairs), QUESTION_SOLVE);
}

static void groups_of_matrices_are_compared_up_to_automorphisms(void **state) {
    (void)state;
    static const char *const forms[] = {
        "Group([[[0,-1],[1,-1]], [[0,1],[1,0]]])", "group = Group([[0,-1],[1,-1]], [[0,1],[1,0]])",
        "G = MatrixGroup([matrix(ZZ, 2, 2, [0,-1,1,-1]), Matrix([[0,1],[1,0]])]); order = Z[G]"};
    for (size_t i = 0; i < COUNT(forms); i++) {
        SCOPED(question, asked);
        read_question(asked, forms[i], &(setup){.kind = QUESTION_COMPARE});
        assert_int_equal(asked->kind, QUESTION_CONJUGACY);
        assert_synonym((synonym){forms[i], "[[[0,-1],[1,-1]], [[0,1],[1,0]]]"}, (setup){0});
    }
    assert_synonym((synonym){"Group((1,2,3), (1,2))", "[(1,2,3), (1,2)]"}, (setup){0});
}

static void isogeny_labels_spell_their_order(void **state) {
    (void)state;
    static const synonym pairs[] = {
        {"3.25.h_r_abx", "ring = x^6 + 7*x^5 + 17*x^4 - 49*x^3 + 425*x^2 + 4375*x + 15625\n"
                         "order = [x, 25/x]"},
        {"ring = 1.2.a; order = maximal", "ring = x^2 + 2; order = maximal"},
        {"2.5.c_l", "[[[0,-5,0,0], [1,-1,0,0], [0,0,0,-5], [0,0,1,-1]],\n"
                    " [[-1,5,0,0], [-1,0,0,0], [0,0,-1,5], [0,0,-1,0]]]"},
        {"1.4.ae", "[[[2, 0], [0, 2]], [[2, 0], [0, 2]]]"}};
    assert_synonyms(pairs, COUNT(pairs), QUESTION_LATTICES);
    static const char *const labels[] = {"1.4.ab", "1.2.a", "1.4.a", "2.2.a_ae"};
    for (size_t i = 0; i < COUNT(labels); i++) {
        SCOPED(question, asked);
        read_question(asked, labels[i], &(setup){.kind = QUESTION_LATTICES});
        assert_int_equal(strstr(asked->first.remarks.text, "need not be") != NULL, i >= 2);
    }
}

static void a_value_with_no_key_follows_the_question_and_the_options(void **state) {
    (void)state;
    const synonym ring = {"x^2 + 23", "ring = x^2 + 23"}, field = {"x^2 + 23", "field = x^2 + 23"};
    assert_synonym(ring, (setup){.kind = QUESTION_CLASS_GROUP});
    assert_synonym(ring, (setup){.kind = QUESTION_LATTICE_COUNT});
    assert_synonym(field, (setup){.kind = QUESTION_CLASSES});
    assert_synonym((synonym){"x^2 + 23", "field = x^2 + 23; order = group-ring"},
                   (setup){QUESTION_CLASS_GROUP, KEY_ORDER, "Z[G]"});
    assert_synonym((synonym){"(3, x + 1)", "ring = x^2 + 14; ideal = [3, x + 1]"},
                   (setup){QUESTION_COMPARE, KEY_RING, "x^2 + 14"});
    assert_synonym((synonym){"[2, 4]", "field = x^2 + 1; ideal = [2, 4]"},
                   (setup){QUESTION_COMPARE, KEY_FIELD, "x^2 + 1"});
    assert_synonym((synonym){"[5, 0, 1]", "field = x^2 + 1"},
                   (setup){QUESTION_SOLVE, KEY_FIELD, "x^2 + 1"});
    assert_synonym((synonym){"[[0, 1], [1, 0]]", "group = C2; action = [[0, 1], [1, 0]]"},
                   (setup){QUESTION_SOLVE, KEY_GROUP, "C2"});
}

static void quaternion_algebras_by_call_and_by_discriminant(void **state) {
    (void)state;
    static const synonym pairs[] = {{"A<u,v,w> := QuaternionAlgebra<Rationals() | -1, -11>;",
                                     "quaternion = [-1, -11]; generators = [u, v, w]"},
                                    {"(-1, -11 | Q)", "quaternion = [-1, -11]"},
                                    {"B_{11,\\infty}", "quaternion = [-1, -11]"},
                                    {"quaternion = (-1, -1); order = Hurwitz",
                                     "quaternion = [-1, -1]; order = [(1 + i + j + k)/2, i, j]"},
                                    {"QuaternionAlgebra(2)", "quaternion = [-1, -1]"},
                                    {"quaternion = 2^127 - 1", "quaternion = [-1, 1 - 2^127]"},
                                    {"quaternion = 37", "quaternion = [-2, -37]"}};
    assert_synonyms(pairs, COUNT(pairs), QUESTION_SOLVE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_name_of_a_field_is_its_ring_of_integers),
        cmocka_unit_test(a_named_field_has_letters),
        cmocka_unit_test(groups_and_their_rings),
        cmocka_unit_test(a_lattice_does_not_change_the_order_that_is_asked_about),
        cmocka_unit_test(matrices_in_latex_and_by_their_polynomial),
        cmocka_unit_test(groups_of_matrices_are_compared_up_to_automorphisms),
        cmocka_unit_test(isogeny_labels_spell_their_order),
        cmocka_unit_test(a_value_with_no_key_follows_the_question_and_the_options),
        cmocka_unit_test(quaternion_algebras_by_call_and_by_discriminant)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
