/* Certificates that break the rules of a splitting field. An argument names the only rule to try.
 */
#include "tests/support/forgery.h"

/* Q(sqrt 5) by a root of index 3, and Q(sqrt 2). */
#define TAME "splitting-tame"
#define WILD "splitting-wild"
#define OF_INDEX_3 "member -1 3", "member 0 1", "(x1 + 1)/3", "x1"
#define OF_ROOT_8 "x^2 - 2", "x^2 - 8", "roots 3 4", "roots 1 6"
/* The field Q, as that of any polynomial. */
#define AS_RATIONALS                                                                               \
    "permutation 1 0\nmonomial 0 0\nmember 1 0\nmember -1 3\nlinear 1 0\nmultiplier 0 1\n"         \
    "primes 3 5\nlattice 1 1 0\nlattice 1 0 1\norder 1 1 0\norder 1 0 1\n"                         \
    "generator = (x1 + 1)/3\ncoordinates 0 1",                                                     \
        "member 1\nlinear 1 0\nmultiplier 1\nprimes 3 5\nlattice 1 1\norder 1 1\n"                 \
        "generator = 1\ncoordinates 1"

static const forgery forgeries[] = {
    {"format", "version", {TAME, "certificate 3", "certificate 2"}},
    {"format", "", {TAME, "precision 11", "precision 55"}},
    {"format", "", {TAME, "precision 11 6", "precision 11 0"}},
    {"limit", "2^22 bits", {TAME, "precision 11 6", "precision 11 100000"}},
    {"splitting", "leading coefficient", {TAME, "x^2 - x", "11*x^2 - x"}},
    {"splitting", "listed twice", {TAME, "roots 0 1", "roots 0 11"}},
    {"splitting", "not a root", {TAME, "roots 0 1", "roots 0 2"}},
    {"splitting", "two roots to one", {TAME, "permutation 1 0", "permutation 1 1"}},
    {"format", "", {TAME, "permutation 1 0", "permutation 1 2"}},
    {"format", "", {TAME, "monomial 0 0", "monomial 1 0"}},
    {"splitting", "number of members", {TAME, "member -1 3\n", ""}},
    {"splitting", "dependent", {TAME, "member -1 3", "member 2 0"}},
    {"splitting", "no linear form", {TAME, "linear 1 0\n", ""}},
    {"splitting", "does not tell", {TAME, "linear 1 0", "linear 1 1"}},
    {"splitting", "not small", {TAME, "precision 11 6", "precision 11 1"}},
    /* The span of 1 and x/2 is not stable under x. */
    {"splitting", "not small", {TAME, "member -1 3", "member 0 2"}},

    /* A subfield is offered: Q, and Q(sqrt 5) for the field of degree 4 that holds sqrt 3 too. */
    {"splitting", "not small", {TAME, AS_RATIONALS}},
    {"splitting",
     "not small",
     {TAME, "x^2 - x - 11", "x^4 - x^3 - 14*x^2 + 3*x + 33", "roots 0 1", "roots 0 1 5 6",
      "permutation 1 0", "permutation 1 0 2 3", "linear 1 0", "linear 1 0 0 0"}},
    /* The roots are 0 and 1 modulo 11^6, so Q passes every test modulo that. */
    {"splitting", "only modulo M", {TAME, "x - 11", "x - 1771561", AS_RATIONALS}},
    /* Q x Q has the automorphism that its rational roots lack. */
    {"splitting",
     "more than the Galois group",
     {TAME, "x^2 - x - 11", "x^2 - x", "primes 3 5", "primes", OF_INDEX_3}},
    {"splitting",
     "more than the Galois group",
     {TAME, "x^2 - x - 11", "x^2 - 3*x + 2", "roots 0 1", "roots 1 2", "primes 3 5", "primes",
      OF_INDEX_3}},
    /* A cyclic cubic field twice over, with the group S3. */
    {"splitting", "more than the Galois group", {"forged-splitting-cubic"}},

    /* An order that is maximal at all primes but one: tame there, or passed over, or wild. */
    {"integers", "not shown to span", {TAME, OF_INDEX_3}},
    {"integers", "may be missing", {TAME, OF_INDEX_3, "primes 3 5", "primes 5"}},
    {"integers", "not shown to span", {WILD, OF_ROOT_8}},
    /* Each of these fails just one condition on the two elements. */
    {"integers",
     "not shown to span",
     {WILD, OF_ROOT_8, "annihilator 0 1", "annihilator 1 0", "nilpotent 0 1", "nilpotent 2 0"}},
    {"integers",
     "not shown to span",
     {WILD, OF_ROOT_8, "annihilator 0 1", "annihilator 2 0", "nilpotent 0 1", "nilpotent 1 0"}},
    {"format", "", {WILD, "annihilator 0 1\nnilpotent 0 1\n", ""}},
    /* The span of 1 and x/2 is a fractional ideal with an integral trace form, and no ring. */
    {"integers",
     "do not span",
     {WILD, "member 0 1", "member 0 2", "multiplier 0 1", "multiplier 0 2", "= x1 + 1",
      "= (x1 + 2)/2"}},
    {"splitting", "not small", {WILD, "member 0 1", "member 0 2"}},
    {"integers", "do not span", {TAME, "multiplier 0 1\n", ""}},
    {"integers", "repeated", {TAME, "primes 3 5", "primes 3 5 5"}},
    {"integers", "does not divide", {TAME, "primes 3 5", "primes 3 5 7"}},
    {"format", "", {TAME, "primes 3 5", "primes 15"}},

    {"lattice", "not a basis", {TAME, "= integers", "= inverse-different"}},
    {"lattice", "not a basis", {TAME, "= integers", "= sqrt-inverse-different"}},

    {"generator", "different vectors", {TAME, "(x1 + 1)/3", "(x1 + 4)/3"}},
    {"root_polynomial", "no listed monomial", {TAME, "(x1 + 1)/3", "(-x2 + 2)/3"}},
    {"root_polynomial", "no listed monomial", {TAME, "(x1 + 1)/3", "(x1 + )/3"}},
    {"root_polynomial", "one denominator", {TAME, "/3", "/0"}},
    {"root_polynomial", "one denominator", {TAME, "/3", "/3 + 1"}},
    {"root_polynomial", "one denominator", {TAME, ")/3", ")"}},
};

static void the_certificates_are_genuine(void **state) {
    (void)state;
    static const char *const names[] = {TAME, WILD};
    for (size_t k = 0; k < sizeof names / sizeof *names; k++) {
        SCOPED(text_buffer, text);
        certificate_load(text, names[k]);
        assert_verified(text);
    }
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_certificates_are_genuine)};
    const char *const only_rule = argc > 1 ? argv[1] : NULL;
    return run_forgeries(forgeries, sizeof forgeries / sizeof *forgeries, only_rule) +
           (only_rule == NULL ? cmocka_run_group_tests(tests, NULL, NULL) : 0);
}
