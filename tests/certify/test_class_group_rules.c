/* Certificates that break one rule about the class group. Z[sqrt(-26)] has the group C6, with
 * S = {P2, P3, P3'} and one descent for the primes above 5. Z[91i] has C2 x C24, all from its
 * conductor. An argument names the only rule to try. */
#include "tests/support/forgery.h"

#define RELATIONS_26 "base 2 3\nrelation -1 0\nrelation 2 0\nrelation 3 0\nrelation 1 1\n"
#define DESCENT_26 "descent 2 1\n"
/* The primes above 2 give the subgroup C2, and those above 3 give C3. */
#define ONLY_P2                                                                                    \
    "class-group-26", "class-group 6", "class-group 2", RELATIONS_26,                              \
        "base 2\nrelation -1 0\nrelation 2 0\n"
#define ONLY_P3 "class-group-26", "class-group 6", "class-group 3", "relation 2 0\n", ""
#define RESIDUES_7 "residues 7\nradical 0 6\nidempotent 1 0\nprimitive 3 0\n"
#define RESIDUES_11 "residues 11\nradical 0 0 3 10\nidempotent 1 0 0 0\nprimitive 6 4 0 0\n"
#define LAST_COMPONENT_Q8                                                                          \
    "component\nidempotent 2 1 0 0 -1 0 0 0 0\nroot 1 0 0 0 0 0 0 0 0\npolynomial 0 1\nproduct "   \
    "0\nprimes\n"
#define SECOND_IDEAL_91 "ideal 10\nmember 1 -23 11\nmultiple 1 -3 1\n"

static const forgery forgeries[] = {
    {"relations", "no relation", {"class-group-26", RELATIONS_26, "base 2 3\n"}},
    {"relations", "is zero", {"class-group-26", "relation -1 0", "relation 0 0"}},
    {"relations", "outside the base", {"class-group-26", "base 2 3", "base 2"}},
    {"format", "must be prime", {"class-group-26", "base 2 3", "base 6"}},
    {"format", "do not increase", {"class-group-26", "base 2 3", "base 2 3 3"}},

    /* A bound is too small, or that of one theorem is offered for another. */
    {"bound", "below Minkowski's", {"class-group-26", "minkowski 6", "minkowski 5"}},
    {"bound", "below Minkowski's", {"class-group-cubic", "minkowski 148", "minkowski 147"}},
    {"bound", "below Zimmert's", {"class-group-cubic", "minkowski 148", "zimmert 148 184 46"}},
    {"format", "out of range", {"class-group-cubic", "minkowski 148", "zimmert 148 46 184"}},
    {"bound", "criterion", {"class-group-cubic", "minkowski 148", "grh 20"}},
    {"bound", "criterion", {"class-group-26", "minkowski 6", "grh 1"}},
    {"limit", "2^32", {"class-group-26", "minkowski 6", "minkowski 4294967296"}},

    /* The group is too small, at 3 and at 2: whatever is offered for the missing primes. */
    {"descent", "norm 3 has no descent", {ONLY_P2, DESCENT_26, ""}},
    {"descent", "later prime", {ONLY_P2}},
    {"descent", "later prime", {ONLY_P2, DESCENT_26, "descent 1 1\n"}},
    {"descent", "later prime", {ONLY_P2, DESCENT_26, "descent 3 0\n"}},
    {"descent", "later prime", {ONLY_P3}},
    {"descent", "later prime", {ONLY_P3, DESCENT_26, "descent 2 0\n"}},
    {"descent", "norm 2 has no descent", {ONLY_P3, DESCENT_26, "descent 1 1\n"}},
    /* A prime is left out, served twice, or passed off as a member of S. */
    {"descent", "norm 5 has no descent", {"class-group-26", DESCENT_26, ""}},
    {"descent",
     "norm 5 has no descent",
     {"class-group-26", DESCENT_26, "", "base 2 3", "base 2 3 5"}},
    {"descent", "is zero", {"class-group-26", DESCENT_26, "descent 0 0\n"}},
    {"descent",
     "exactly one new",
     {"class-group-26", DESCENT_26, "descent 5 0\n", "base 2 3", "base 2 3 5"}},
    {"descent", "norm 49 has no descent", {"class-group-cubic", "descent 7 0 0\n", ""}},
    {"descent", "has no descent", {"class-group-cubic", "descent -1 5 0\n", ""}},
    {"descent", "norm 101 has no descent", {"class-group-cubic", "descent -1 1 0\n", ""}},
    {"descent", "two descents", {"class-group-cubic", "descent -1 1 0\n", "descent 0 -1 0\n"}},
    {"descent",
     "two descents",
     {"class-group-cubic", "descent -1 1 0\n", "descent 0 -1 0\n", "29 31", "29 31 101"}},
    /* Conjugate primes share a descent only in a field that is shown to be normal. */
    {"descent", "as many as the degree", {"class-group-cubic", "148\n", "148\nconjugate 0 1 0\n"}},
    {"descent",
     "repeated",
     {"class-group-cubic", "148\n", "148\nconjugate 0 1 0\nconjugate 0 1 0\nconjugate 0 1 0\n"}},
    {"descent",
     "not a root",
     {"class-group-cubic", "148\n", "148\nconjugate 0 1 0\nconjugate 0 -1 0\nconjugate 1 0 0\n"}},

    /* The group is too large, at 2 and at 3: a relation or a unit is replaced by a power. */
    {"saturated",
     "exponent 2",
     {"class-group-26", "class-group 6", "class-group 12", "relation 2 0", "relation 4 0"}},
    {"saturated",
     "exponent 3",
     {"class-group-26", "class-group 6", "class-group 18", "relation 1 1", "relation -77 -23"}},
    {"saturated", "exponent 2", {"class-group-26", "relation -1 0", "relation 1 0"}},
    {"saturated",
     "exponent 2",
     {"class-group-conductor-91", "2 24", "4 24", "relation 0 1", "relation -1 0"}},
    {"saturated", "not listed", {"class-group-26", "factors 2 3", "factors 2"}},
    {"rays", "infinite", {"class-group-26", "relation 1 1\n", ""}},
    {"rays", "left out", {"class-group-q8", LAST_COMPONENT_Q8, ""}},

    /* The modulus is too small, or the local units too few. */
    {"modulus",
     "left out",
     {"class-group-conductor-91", "modulus 7 13", "modulus 13", RESIDUES_7, ""}},
    {"modulus",
     "left out",
     {"class-group-quaternion", "modulus 2 11", "modulus 2", RESIDUES_11, ""}},
    {"modulus", "left out", {"class-group-q8", "modulus 2", "modulus"}},
    {"modulus", "unlisted prime", {"class-group-conductor-91", "factors 2 3", "factors 2"}},
    {"residues", "left out", {"class-group-conductor-91", RESIDUES_7, ""}},
    {"residues", "left out", {"class-group-conductor-91", RESIDUES_7, RESIDUES_7 RESIDUES_7}},
    {"ring", "omega generates", {"class-group-conductor-91", "primitive 3 0", "primitive 2 0"}},
    {"ring", "omega generates", {"class-group-conductor-91", "primitive 3 0", "primitive 6 0"}},
    {"ring", "omega generates", {"class-group-conductor-91", "radical 0 6\n", ""}},
    {"ring", "add up to 1", {"class-group-conductor-91", "idempotent 1 0\nprimitive 3 0\n", ""}},
    {"ring",
     "not nilpotent",
     {"class-group-conductor-91", RESIDUES_7, "residues 7\nradical 1 0\n"}},

    /* The checker's own group decides: no claim can forget a real place, or change a factor. */
    {"class_group", "other invariant", {"class-group-narrow", "class-group 2", "class-group"}},
    {"class_group", "other invariant", {"class-group-conductor-91", "2 24", "4 12"}},
    {"class_group", "other invariant", {"class-group-conductor-91", "2 24", "2"}},
    {"class_group", "other invariant", {"class-group-q8", "class-group 2", "class-group 2 2"}},
    {"class_group", "not computed", {"class-group-26", "= computed", "= listed"}},
    {"class_group", "another class", {"class-group-26", "class 1", "class 5"}},
    {"class_group", "out of range", {"class-group-26", "class 1", "class 7"}},
    {"format", "version", {"class-group-26", "certificate 3", "certificate 2"}},

    {"generators", "has no ideal", {"class-group-conductor-91", SECOND_IDEAL_91, ""}},
    {"generators",
     "do not generate",
     {"class-group-26", "ideal 5\nmember 1 2 1\nmultiple 1 2 1",
      "ideal 2\nmember 1 0 1\nmultiple 1 2 0"}},
    {"generators",
     "does not kill",
     {"class-group-conductor-91", "ideal 2\nmember 1 1 -1\nmultiple 1 1 1\n", SECOND_IDEAL_91}},
    {"generators", "prime to the modulus", {"class-group-conductor-91", "ideal 10", "ideal 70"}},
    {"generators", "prime to the modulus", {"class-group-26", "ideal 5", "ideal 0"}},
    {"generators",
     "not in the order",
     {"class-group-conductor-91", "member 1 1 -1", "member 91 91 1"}},
    {"generators", "does not divide m", {"class-group-26", "member 1 2 1", "member 1 7 1"}},

    {"multiple", "nonzero member", {"class-group-26", "multiple 1 2 1", "multiple 1 2 -1"}},
    {"multiple", "nonzero member", {"class-group-26", "multiple 1 2 1", "multiple 1 0 0"}},
    {"multiple", "nonzero member", {"class-group-26", "multiple 1 2 1", "multiple 2 2 1"}},
    {"multiple", "outside S", {"class-group-26", "multiple 1 2 1", "multiple 1 5 0"}},

    {"tuples", "common factor", {"class-group-26", "second -1 1", "second -2 0"}},
    {"place", "no lattice", {"class-group-q8", "\nend\n", "\nclass 0\nend\n"}},
    {"place",
     "prime of the modulus",
     {"class-group-26", "factors 2 3", "factors 2 3 7", "modulus\n",
      "modulus 7\nresidues 7\nidempotent 4 6\nprimitive 4 6\nidempotent 4 1\nprimitive 4 1\n",
      "first -1 0\nsecond -1 1", "first -1 1\nsecond -1 0"}},
};

static void the_certificates_are_genuine(void **state) {
    (void)state;
    const char *const names[] = {"class-group-26",    "class-group-conductor-91",
                                 "class-group-q8",    "class-group-narrow",
                                 "class-group-cubic", "class-group-quaternion"};
    for (size_t k = 0; k < sizeof names / sizeof *names; k++) {
        SCOPED(text_buffer, text);
        certificate_load(text, names[k]);
        assert_verified(text);
    }
}

/* With a larger bound than it needs, the criterion holds, and the claim is marked. */
static void a_proof_under_grh_says_so(void **state) {
    (void)state;
    SCOPED(text_buffer, text);
    SCOPED(outcome, result);
    certificate_load(text, "class-group-cubic");
    text_replace(text, "minkowski 148", "grh 148");
    check_text(result, text->text, text->length);
    assert_int_equal(result->status, CHECK_VERIFIED);
    assert_false(result->proved.complete);
    assert_true(result->proved.complete_under_grh);
    assert_string_equal(result->proved.words, "class group under GRH: trivial");
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_certificates_are_genuine),
                                       cmocka_unit_test(a_proof_under_grh_says_so)};
    return cmocka_run_group_tests(tests, NULL, NULL) +
           run_forgeries(forgeries, sizeof forgeries / sizeof *forgeries,
                         argc > 1 ? argv[1] : NULL);
}
