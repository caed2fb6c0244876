/* Certificates that break one rule of a comparison. The first for each rule breaks no other. The
 * two lattices of each `forged-compare` certificate are equal. An argument names the only rule to
 * try. */
#include "tests/support/forgery.h"

#define FIRST_HOM "hom 101\nseed 0 1\nstep 0 0\nmember 1 0 0 1\nmember 0 0 1 0\n"
#define SECOND_HOM "hom 103\nseed 0 1\nstep 0 0\nmember 1 0 0 1\nmember 0 0 1 0\n"
#define FORWARD(records) "forged-compare-pairing", FIRST_HOM, records
#define SPLIT(records) "forged-compare-ranks", "link", records "link"
#define WITH_ZERO(summand)                                                                         \
    "compare-class", "[[0, -5], [1, 0]]", "[[0, 0, 0], [0, 0, -5], [0, 1, 0]]",                    \
        "[[-1, -3], [2, 1]]", "[[0, 0, 0], [0, -1, -3], [0, 2, 1]]", "link", summand "link"
#define INVERSE_ONE "inverse 1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0\n"
/* The class of the one ideal, which is not zero, is passed off as the difference. */
#define SHIFTS(records) "forged-compare-framed", "framed 0", "shifted 0", INVERSE_ONE, records
#define SHIFT_BY(c) "shift " c " 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0\n"
#define FOUR(c) " " c " " c " " c " " c
#define SUM_TIMES(c) "member" FOUR(c) FOUR(c) FOUR(c) FOUR(c) "\n"
#define IDENTITY "map 1 0 0\nmap 0 1 0\nmap 0 0 1\n"

static const forgery forgeries[] = {
    {"compare", "neither of the two", {"compare-class", "= not-isomorphic", "= not-free"}},
    {"format", "", {"compare-map", "= isomorphic", "= not-isomorphic"}},
    {"map", "not unimodular", {"compare-class", "= not-isomorphic", "= isomorphic"}},

    {"sides", "do not fit", {"compare-map", "[1, 0]]]", "[1, 0]], [[1, 0], [0, 0]]]"}},
    {"sides", "do not fit", {"compare-map", "generated\nand", "generated\nside = right\nand"}},
    {"sides", "do not fit", {"compare-groups", "[a]", "[a]\ncoefficients = y^2 + 1"}},
    {"sides", "do not correspond", {"compare-groups", "C2", "C4"}},
    {"order", "no order", {"compare-groups", "order = associated", "order = [1/2]"}},
    {"order", "preserve", {"compare-groups", "associated\nend", "[(1 + a)/2]\nend"}},
    {"lattice", "not a basis", {"compare-groups", "ideal = [3]", "ideal = [3, 1 + a]"}},

    {"map", "not unimodular", {"compare-map", "map 0 1\nmap 1 0", "map 0 2\nmap 2 0"}},
    {"map", "not unimodular", {"compare-map", "map 1 0\n", ""}},
    {"map", "not intertwine", {"compare-map", "map 0 1\nmap 1 0", "map 1 0\nmap 0 1"}},
    {"map",
     "not intertwine",
     {"compare-map", "[0, 0]]]", "[0, 0]], [[1, 0], [0, 0]]]", "[1, 0]]]",
      "[1, 0]], [[1, 0], [0, 0]]]"}},
    {"map", "not intertwine", {"compare-map", "[1, 0]]]", "[1/2, 0]]]"}},
    {"map", "not intertwine", {"compare-tame-cubics", "case 1", "case 2"}},
    {"map", "not intertwine", {"compare-cubic-fields", "case 1", "symmetry 2\n" IDENTITY "case 1"}},

    {"identifications",
     "left out",
     {"compare-tame-cubics", "= isomorphic", "= not-isomorphic", "case 1\n", "end\n"}},
    {"identifications", "left out", {"compare-cubic-fields", "case 2", "end\ncase 2"}},
    {"identifications", "next identification", {"compare-cubic-fields", "case 2", "case 1"}},
    {"identifications", "no isomorphism", {"compare-tame-cubics", "case 1", "case 0"}},
    {"identifications",
     "no isomorphism",
     {"compare-cubic-fields", "case 1", "symmetry 0\n" IDENTITY "case 1"}},
    {"identifications",
     "left out",
     {"compare-cubic-fields", "case 1", "symmetry 1\n" IDENTITY "case 1", "case 2", "end\ncase 2"}},

    {"difference", "earlier reason", {"compare-class", "link 1 -3 8 -1\n", ""}},
    {"difference", "earlier reason", {"compare-class", "link 1 -3 8 -1", "link -2 1 -1 -3"}},
    {"difference", "earlier reason", {"compare-summand", "link 2 0 0 1\n", ""}},
    {"difference", "not an isomorphism", {"compare-summand", "link 2 0 0 1", "link 0 0 1 0"}},
    {"difference", "not an isomorphism", {"compare-summand", "link 2 0 0 1", "link 1 0 0 1"}},
    {"difference", "none of the four", {"compare-class", "= class", "= rank"}},
    {"difference", "ranks differ", {"forged-compare-pairing", "[[[0, 1], [0, 0]]]", "[[[0]]]"}},
    /* Evidence for one reason proves no other. */
    {"format", "", {"forged-compare-ranks", "= local", "= class"}},
    {"format", "", {"forged-compare-lift", "= local", "= class"}},
    {"format", "", {"compare-class", "= class", "= local"}},
    {"format", "", {"compare-class", "= class", "= cancellation"}},
    {"invariant",
     "ranks are equal",
     {"compare-summand", "= local", "= rational", "link 2 0 0 1\n", ""}},

    {"split",
     "not unimodular",
     {SPLIT("basis 1 0\nbasis 0 1\nbasis 1 0\nbasis 0 2\n"), "link 1 0 0 1", "link 2 0 0 1"}},
    {"split", "not unimodular", {SPLIT("basis 1 0\nbasis 1 0\nbasis 1 0\nbasis 0 1\n")}},
    {"split", "not two", {SPLIT("basis 1 0\nbasis 0 1\n")}},
    {"split", "common summand", {SPLIT("summand 1 1 0\n")}},
    {"split", "common summand", {"compare-summand", "summand 1 2", "summand 1 3"}},
    {"split", "common summand", {"compare-summand", "[[[0, 0, 0, 0]", "[[[1, 0, 0, 0]"}},
    {"split", "common summand", {"compare-summand", "[[[0, 0, 0, 0]", "[[[0, 0, 0, 1]"}},
    {"split", "common summand", {"compare-summand", "[0, 0, 0, 2]", "[1, 0, 0, 2]"}},
    {"split", "nothing is left", {SPLIT("summand 2 1 0\n")}},
    {"split", "no copy", {WITH_ZERO("summand 1 1 0\n")}},
    {"split", "is cancelled", {WITH_ZERO("summand 1 1 1\n"), "= class", "= cancellation"}},
    {"format", "", {"compare-summand", "summand 1 2 0", "summand 1 5 0"}},
    {"format", "", {"compare-summand", "summand 1 2 0", "summand 1 2 3"}},

    /* A sublattice of finite index as Hom, then as End, and one of lower rank. */
    {"hom",
     "not saturated",
     {"forged-compare-lift", SECOND_HOM,
      "hom 103\nseed 0 1\nstep 0 0\nmember 2 0 0 2\nmember 0 0 1 0\n"}},
    {"hom", "not saturated", {"forged-compare-lift", "member 0 0 1 0", "member 0 0 2 0"}},
    {"hom", "not saturated", {"forged-compare-pairing", "member 1 0 0 1", "member 0 0 1 0"}},
    {"hom", "not as many", {FORWARD("hom 101\nseed 0 1\nstep 0 0\nmember 0 0 1 0\n")}},
    {"hom", "not as many", {FORWARD("hom 101\nseed 0 1\nstep 0 0\n")}},
    {"hom", "not as many", {FORWARD("hom 101\nseed 0 1\nseed 1 0\nmember 0 0 1 0\n")}},
    {"hom", "not intertwine", {"forged-compare-pairing", "member 1 0 0 1", "member 1 0 0 -1"}},
    {"hom", "do not give a basis", {FORWARD("hom 101\nseed 1 0\nstep 0 0\n")}},
    {"hom", "do not give a basis", {FORWARD("hom 101\nseed 0 101\nstep 0 0\n")}},
    {"hom", "do not give a basis", {FORWARD("hom 101\n")}},
    {"format", "", {"forged-compare-pairing", "step 0 0", "step 1 0"}},
    {"format", "", {"forged-compare-pairing", "hom 101", "hom 100"}},

    {"invariant", "indices are equal", {"forged-compare-ranks"}},
    {"invariant", "indices are equal", {"compare-summand", "modulus 2", "modulus 3"}},
    {"invariant", "not positive", {"compare-summand", "modulus 2", "modulus 0"}},
    {"invariant", "degree", {"compare-summand", "polynomial 0 1", "polynomial 0 1 0 0"}},
    {"invariant", "ranks are equal", {"forged-compare-pairing"}},
    {"invariant",
     "indices are equal",
     {"forged-compare-pairing", "rational\n", "local\nlink 1 0 0 1\n", "0 0 1 0\nend",
      "0 0 1 0\nmodulus 2\nend"}},
    {"invariant",
     "polynomials are equal",
     {"forged-compare-pairing", "pairing 1", "characteristic 0\npairing 1"}},

    /* The radical offered as the quotient, in Hom and then in End. */
    {"quotient",
     "last maps",
     {"forged-compare-lift", SECOND_HOM,
      "hom 103\nseed 0 1\nstep 0 0\nmember 0 0 1 0\nmember 1 0 0 1\n"}},
    {"quotient",
     "last endomorphisms",
     {"forged-compare-lift", FIRST_HOM,
      "hom 101\nseed 0 1\nstep 0 0\nmember 0 0 1 0\nmember 1 0 0 1\n"}},
    {"local", "free lattice", {"forged-compare-lift", "lift 2\ncoordinates 1", "local 2"}},

    /* The lattices are equal, and the inverse of the first is said to be Z[G]. */
    {"framed", "no multiple", {"forged-compare-framed"}},
    {"framed", "do not generate", {"forged-compare-framed", INVERSE_ONE, ""}},
    {"framed", "not two-sided", {"forged-compare-one-sided"}},
    {"framed", "not given by generators", {"forged-compare-framed", "associated", "[a]"}},
    {"framed",
     "of rank |G|",
     {"compare-class", "reason", "framed 0 1 1\nreason", "certificate 2", "certificate 3"}},
    {"residue", "does not serve", {"compare-framed", "= class", "= local"}},
    {"framed", "no multiple", {"compare-framed", "framed 0", "framed 1"}},
    {"format", "version", {"compare-framed", "certificate 3", "certificate 2"}},

    {"framed", "of rank |G|", {"forged-compare-unsplit", "shifted 0", "framed 0"}},

    {"shifted", "do not span the second", {SHIFTS("")}},
    {"shifted", "do not span the second", {SHIFTS(SHIFT_BY("1 3") "kernel 3\n" SUM_TIMES("1"))}},
    {"shifted", "not taken to zero", {SHIFTS(SHIFT_BY("1 1") "kernel 3\n" SUM_TIMES("1"))}},
    {"shifted", "do not generate", {SHIFTS(SHIFT_BY("1 1") "kernel 9\n" SUM_TIMES("3"))}},
    {"shifted", "not in the ideal", {SHIFTS(SHIFT_BY("1 3") "kernel 1\n")}},
    {"shifted", "not integral", {SHIFTS(SHIFT_BY("3 1") "kernel 3\n")}},
    {"shifted", "prime to the order", {SHIFTS(SHIFT_BY("1 1") "kernel 6\n")}},
    {"shifted", "not positive", {SHIFTS(SHIFT_BY("1 1") "kernel -3\n")}},
    {"residue", "not a basis of the image", {SHIFTS(SHIFT_BY("1 1") "kernel 3\n")}},
    {"shifted", "does not split", {"forged-compare-unsplit"}},
    {"shifted", "only in rank one", {"forged-compare-unsplit", "= class", "= cancellation"}},
    {"shifted", "neither class nor", {"compare-shifted", "= class", "= local"}},
    {"shifted", "not integral", {"compare-shifted", "shifted 0", "shifted 1"}},
    {"format", "version", {"compare-shifted", "certificate 3", "certificate 2"}},
    {"colon", "maps between", {"compare-shifted-colon", "shifted 0", "shifted 1"}},
    {"colon", "maps between", {"compare-shifted-colon", "\norder 1 1 ", "\norder 1 2 "}},

    {"unframed", "neither rational nor", {"compare-unframed", "= local", "= class"}},
    {"integer", "not an integer prime", {"compare-unframed", "unframed 0", "unframed 1"}},
    {"rank", "", {"compare-unframed", "= local", "= rational"}},
    {"rank", "", {"compare-unframed-rank", "= rational", "= local"}},
    {"local", "free lattice", {"compare-unframed", "local 2", "local 3"}},
    {"format", "version", {"compare-unframed", "certificate 3", "certificate 2"}},
    {"framed", "of one rank", {"forged-compare-ranks-differ"}},

    {"lift", "invertible at p", {"forged-compare-lift"}},
    {"lift", "does not generate", {"forged-compare-lift", "coordinates 1", "coordinates 2"}},
};

static void the_certificates_by_frames_are_genuine(void **state) {
    (void)state;
    static const char *const names[] = {"compare-framed", "compare-shifted",
                                        "compare-shifted-colon", "compare-unframed",
                                        "compare-unframed-rank"};
    for (size_t k = 0; k < sizeof names / sizeof *names; k++) {
        SCOPED(text_buffer, text);
        certificate_load(text, names[k]);
        assert_verified(text);
    }
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_certificates_by_frames_are_genuine)};
    return cmocka_run_group_tests(tests, NULL, NULL) +
           run_forgeries(forgeries, sizeof forgeries / sizeof *forgeries,
                         argc > 1 ? argv[1] : NULL);
}
