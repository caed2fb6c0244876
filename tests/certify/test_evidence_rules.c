/* Certificates that break one rule about the evidence. The first for each rule breaks no other.
 * The lattice of each `forged` certificate is the order itself. An argument names the only rule to
 * try. */
#include "tests/support/forgery.h"

/* From the order of conductor 3 to Z[i], with c = 1 + i. */
#define MAXIMAL_ORDER                                                                              \
    "forged-conductor-3", "-9]", "-1]", "0 -9", "0 -1", "root 3", "root 1",                        \
        "first 1 0\nsecond 1 0\nnorm 0 1", "first 1 1\nsecond 1 0\nnorm 1 1"
#define GAUSS_RING "radical 0 1\nidempotent 1 0\nprimitive 2 0"
#define HALF_OF_FIVE(idempotent)                                                                   \
    MAXIMAL_ORDER, "ring 3 1\n" GAUSS_RING, "ring 5 1\nradical 2 1\n" idempotent "\nprimitive 2 0"
/* A character that does not kill i. */
#define AT_I "forged-conductor-4", "values 1 1\nvalues 0 1", "values 1 0\nvalues 0 0"
#define LINES(first, last)                                                                         \
    "forged-lipschitz", "branch 0 0", "branch 0 4", "norm 1\n",                                    \
        "norm 1\n" first "line 0 1 0 0\n" FALSE_LEAF "line 0 0 1 0\n" FALSE_LEAF last
#define FALSE_LEAF "proper 2\nfunctional 1 0 0 0\n"
#define FIRST_LINE(line, leaf) LINES("line " line "\n" leaf, "line 0 0 0 1\n" FALSE_LEAF)
#define LIPSCHITZ_CLASS(character)                                                                 \
    "forged-lipschitz", "= cancellation", "= class", "branch 0 0", character "class 0"

static const forgery forgeries[] = {
    {"generator", "different vectors", {"gauss-free", "= x + 1", "= x + 2"}},
    {"generator", "different vectors", {"action-free", "= [1, 0]", "= [0, 1]"}},
    {"generator", "", {"action-free", "= [1, 0]", "= [1, 0, 0]"}},
    {"generator", "", {"gauss-free", "= x + 1", "= x + "}},
    {"generator", "as in a statement", {"gauss-free", "= x + 1", "= x + 1 # / 2"}},
    {"generator", "as in a statement", {"gauss-free", "= x + 1", "= x /* /2 */ + 1"}},
    {"generator", "as in a statement", {"gauss-free", "= x + 1", "= x + 1;"}},
    {"generator", "as in a statement", {"gauss-free", "= x + 1", "= 1x + 1"}},
    {"generator", "as in a statement", {"gauss-free", "= x + 1", "= x + 01"}},
    {"generator", "as in a statement", {"gauss-free", "= x + 1", "= x - -1"}},
    {"generator", "as in a statement", {"gauss-free", "= x + 1", "= x^(1) + 1"}},
    {"generator", "as in a statement", {"action-free", "= [1, 0]", "= [1, 0,]"}},

    {"basis", "do not span", {"gauss-free", "x + 1\ncoordinates 1 1", "x + 2\ncoordinates 2 1"}},
    {"basis", "do not span", {"gauss-free", "x + 1\ncoordinates 1 1", "x\ncoordinates 0 1"}},

    {"stable", "do not span", {"no-lines", "stable -5 ", "stable -4 "}},
    {"stable",
     "do not span",
     {"no-lines", "715 187 -154 -44 -912 913 -473 418", "-5 -36 37 82 -66 -66 22 -99"}},

    {"local", "free lattice", {"gauss-local", "local 2", "local 3"}},
    {"local", "free lattice", {"gauss-local", "element 1 1\n", ""}},
    {"local", "not in the order", {FIRST_LINE("1 0 0 0", "local 2\nelement 0 1 0 0\n")}},

    {"proper", "does not kill", {FIRST_LINE("1 0 0 0", FALSE_LEAF)}},
    {"proper", "is zero", {FIRST_LINE("1 0 0 0", "proper 2\nfunctional 2 0 0 0\n")}},

    {"component",
     "repeated",
     {"conductor-3-tame", "character",
      "component\nidempotent 1 1 0\nroot 3 0 1\npolynomial 1 0 1\nproduct 0 1\nproduct -1 "
      "0\nprimes 2\ncharacter"}},
    {"component", "too many", {"forged-lipschitz", "branch", "component\nbranch"}},
    {"component", "not central", {"forged-lipschitz", "root 1 0 0 0 0", "root 1 0 1 0 0"}},
    {"component",
     "nonzero idempotent",
     {"conductor-3-tame", "idempotent 1 1 0", "idempotent 1 2 0"}},
    {"component",
     "nonzero idempotent",
     {"conductor-3-tame", "idempotent 1 1 0", "idempotent 1 0 0"}},
    {"component",
     "not in the component",
     {"gauss-local", "= local", "= class", "local 2", "component\nidempotent 2 1 1\nroot 1 1 0"}},
    {"component", "another polynomial", {"conductor-3-tame", "root 3 0 1", "root 1 0 1"}},
    {"component",
     "whole centre",
     {"conductor-3-tame", "root 3 0 1\npolynomial 1 0 1\nproduct 0 1\nproduct -1 0\nprimes 2",
      "root 1 0 0\npolynomial 0 1\nproduct 0\nprimes"}},

    {"units", "not shown to generate", {AT_I, "unit 0 1", "unit -1 0"}},
    {"units", "not one", {"forged-eisenstein", "primes 3\n", "primes 3\nunit 2 0\n"}},
    {"units", "number of units", {AT_I, "unit 0 1\n", ""}},
    {"units", "not shown to generate", {"forged-lipschitz", "unit -1", "unit 1"}},
    {"units", "not shown to generate", {"forged-one-ramified-place", "unit 1 1", "unit 3 2"}},

    {"tuples", "common factor", {"forged-root-5"}},
    {"tuples", "not a basis", {"forged-root-5", "first 2 0\nsecond 1 1", "first 0 0\nsecond 1 0"}},
    {"tuples", "not a basis", {"forged-root-5", "first 2 0\nsecond 1 1", "first 1 0\nsecond 0 0"}},
    {"tuples", "d members", {"forged-root-5", "first 2 0\n", ""}},
    {"tuples",
     "not in the lattice",
     {FIRST_LINE("1 0 0 0", "nonprincipal 0 2 2\nfirst 0 1 0 0\n")}},

    {"norm", "first index does not have", {"forged-conductor-3", "norm 0 1", "norm 1 1"}},
    {"norm",
     "does not clear",
     {"forged-conductor-3", "first 1 0", "first 2 0", "norm 0 1", "norm 1 1"}},
    {"norm", "more than", {"forged-conductor-3", "first 1 0", "first 2 0", "norm 0 1", "norm 2 2"}},
    {"norm", "is zero", {"forged-conductor-3", "norm 0 1", "norm 0 0"}},

    {"nonprincipal",
     "does not divide",
     {"forged-root-5", "nonprincipal 0 2 2", "nonprincipal 0 2 1", "second 1 1", "second 1 0"}},
    {"nonprincipal",
     "not shown to differ",
     {"forged-root-5", "second 1 1\nnorm 2 0", "second 1 0\nnorm -4 0"}},
    {"nonprincipal",
     "not shown to differ",
     {"forged-eisenstein", "primes 3\n", "primes 3\nunit -1 0\n"}},

    {"sign", "split at that place", {"forged-split-sign"}},
    {"sign", "split at that place", {"forged-one-ramified-place", "sign 0 0", "sign 0 1"}},
    {"sign", "odd order", {LIPSCHITZ_CLASS("character 3 1\ncut\nsign 0 0\n")}},
    {"sign", "cut component", {LIPSCHITZ_CLASS("character 2 1\ncut 0\nsign 0 0\n")}},

    {"tame", "does not kill the value", {"conductor-3-tame", "character 2 1", "character 2 2"}},
    {"tame", "stated order", {"conductor-3-tame", "zeta 2 0", "zeta 1 0"}},
    {"tame", "stated order", {"conductor-3-tame", "zeta 2 0", "zeta 0 1"}},
    {"tame", "stated order", {"conductor-3-tame", "character 2 1", "character 3 1"}},
    {"tame", "stated order", {"conductor-3-tame", "zeta", "ideal 1 0\nzeta"}},
    {"tame", "not a power of zeta", {"conductor-3-tame", "exponent 4", "exponent 1"}},
    {"tame", "not positive", {"conductor-3-tame", "exponent 4", "exponent 0"}},

    {"wild", "break a relation", {"conductor-4-wild", "values 1 1", "values 1 0"}},
    {"wild", "break a relation", {"conductor-4-wild", "values 0 1", "values 1 1"}},
    {"wild", "not nilpotent", {"conductor-4-wild", "radical 1 1", "radical 1 0"}},
    {"wild", "not 1 modulo", {"conductor-4-wild", "radical 1 1\nvalues 1 1", "radical 2 0"}},
    {"wild", "not positive", {"conductor-4-wild", "exponent 1", "exponent -1"}},

    {"ring", "does not kill", {MAXIMAL_ORDER, GAUSS_RING, "idempotent 1 0\nprimitive 1 1"}},
    {"ring", "omega generates", {MAXIMAL_ORDER, GAUSS_RING, "idempotent 1 0\nprimitive 0 1"}},
    {"ring", "omega generates", {MAXIMAL_ORDER, GAUSS_RING, "idempotent 1 0\nprimitive 2 0"}},
    {"ring", "omega generates", {"conductor-3-tame", "primitive 2 0", "primitive 0 0"}},
    {"ring",
     "omega generates",
     {"conductor-3-tame", "radical 0 1\n", "", "primitive 2 0", "primitive 2 1"}},
    {"ring", "add up to 1", {MAXIMAL_ORDER, GAUSS_RING "\n", ""}},
    {"ring", "not nilpotent", {MAXIMAL_ORDER, GAUSS_RING, "radical 1 0"}},
    /* A prime above 5 is passed off as the radical. Modulo the other one, 2 + 3i is 1/2, from which
     * no idempotent is reached. */
    {"ring", "not nilpotent", {HALF_OF_FIVE("idempotent 1 0")}},
    {"ring", "not nilpotent", {HALF_OF_FIVE("idempotent 2 3")}},
    {"ring", "orthogonal", {"conductor-3-tame", "idempotent 1 0\n", "idempotent 2 0\n"}},
    {"ring",
     "orthogonal",
     {"conductor-3-tame", "class 0", "idempotent 1 0\nprimitive 2 0\nclass 0"}},
    {"ring",
     "nonzero corner",
     {"conductor-3-tame", "class 0", "idempotent 0 0\nprimitive 0 0\nclass 0"}},
    {"ring", "modulus of the ring", {"conductor-4-wild", "ring 2 2", "ring 2 1"}},
    /* In Z[2i], the unit 1 + 2i is found only in the radical. */
    {"ring",
     "does not kill",
     {"forged-conductor-4", "-16]", "-4]", "0 -16", "0 -4", "root 4", "root 2"}},
    {"ring",
     "two-sided",
     {LIPSCHITZ_CLASS("character 2 1\ncut\nsign 0 0\ntame 0 3 2 1\nexponent 1\nzeta 2\nring 3 "
                      "1\nradical 1 1 1 0\n")}},
    {"ring",
     "not in the order",
     {LIPSCHITZ_CLASS(
         "character 2 1\ncut 0\ntame 0 5 2 1\nexponent 2\nzeta 4\nring 5 1\nradical 0 1 0 0\n")}},

    {"character", "does not kill a unit", {AT_I}},
    {"character", "exactly one ring", {MAXIMAL_ORDER, "ring 3 1\n" GAUSS_RING "\n", ""}},
    {"character",
     "exactly one ring",
     {MAXIMAL_ORDER, "ring 3 1\n" GAUSS_RING,
      "ring 2 1\nradical 1 1\nidempotent 1 0\nprimitive 1 0"}},
    {"character", "not definite", {"conductor-3-tame", "cut", "cut 0"}},

    {"class", "kills c", {"forged-conductor-3"}},
    {"class", "kills c", {"forged-conductor-4"}},
    {"class", "kills c", {"forged-one-ramified-place"}},
    {"class", "divides the first index", {"forged-conductor-3", "first 1 0", "first 3 0"}},
    {"class", "another order", {LIPSCHITZ_CLASS("character 2 1\ncut 0\n")}},

    {"branch", "not totally positive", {"no-lines", "norm 4", "norm -4"}},
    {"branch", "not totally positive", {"forged-lipschitz", "norm 1", "norm -1"}},
    {"branch",
     "not definite",
     {"forged-root-5", "= class", "= cancellation", "nonprincipal 0 2 2", "branch 0 0"}},
    {"branch",
     "not definite",
     {"forged-split-sign", "= class", "= cancellation", "character 2 1", "branch 0 0"}},
    {"branch",
     "not definite",
     {"forged-one-ramified-place", "= class", "= cancellation", "class 0", "branch 0 0"}},
    {"branch", "cut already", {FIRST_LINE("1 0 0 0", "branch 0 0\n")}},
    {"branch", "none of the lines", {FIRST_LINE("1 1 0 0", FALSE_LEAF)}},
    {"branch", "is zero", {FIRST_LINE("0 0 0 0", FALSE_LEAF)}},

    {"lines", "number of lines", {"forged-lipschitz"}},
    {"lines", "number of lines", {"forged-lipschitz", "branch 0 0", "branch 0 3"}},
    {"lines", "number of lines", {"forged-lipschitz", "branch 0 0", "branch 0 5"}},
};

int main(int argc, char **argv) {
    return run_forgeries(forgeries, sizeof forgeries / sizeof *forgeries,
                         argc > 1 ? argv[1] : NULL);
}
