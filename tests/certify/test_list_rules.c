/* Certificates that break one of the rules that version 3 adds for lists and for cancellation. An
 * argument names the only rule to try. */
#include <string.h>

#include "tests/support/forgery.h"

#define AS_VERSION_3 "certificate 2", "certificate 3"
#define LAST_STEP_23 "step 0 1 1\nforward 2 0 5 0 1\nback 2 0 -5 0 -1\n"
#define FIRST_STEP_23 "step 0 0 1\nforward 2 3 1 -1 -1\nback 1 2 -1 1 1\n"

/* For Z[x] with x^2 = -14, whose class group is cyclic of order 4. */
#define LATER_FIBRES_14 "fibre 1\nideal 2\nmember 1 0 1\nfibre 1\nideal 3\nmember 1 1 -1\n"
#define LATER_SUMS_14 "sum 2 0\nforward 9 2 1\nsum 3 0\nforward 6 2 1\n"
#define PLACE_14 "lattice 1 1 1\nlattice 1 -1 2\nfirst -1 0\nsecond -1 1\nmultiple 5 -1 1\n"

/* Two of the three further ideals of an order with the class group Z/2 x Z/2. */
#define SECOND_STEP "step 0 0 0\nforward 1 -1 1 -1 1\nback 1 -1 -1 1 -1\n"
#define FIRST_IDEAL                                                                                \
    "ideal 3\nmember 1 0 -2 1 1\nstep 0 0 0\nforward 1 1 1 0 1\nback 1 1 -1 0 -1\n" SECOND_STEP    \
    "step 0 0 0\nforward 1 -1 0 1 0\nback 1 -1 0 -1 0\n"                                           \
    "lattice 1 1 0 1 0\nlattice 1 -1 1 0 1\nlattice 1 -1 -1 1 -1\nlattice 1 0 -2 1 1\n"            \
    "first 0 0 -1 0\nsecond 0 0 32 -32\nmultiple 3 1\n"
#define ORDER_STEP "step 0 0 0\nforward 1 1 0 1 0\nback 1 1 0 -1 0\n"
#define ORDER_AS_IDEAL                                                                             \
    "ideal 1\nmember 1 1 0 0 0\nstep 0 0 0\nforward 1 -1 1 0 1\nback 1 -1 -1 0 -1\n"               \
    "step 0 0 0\nforward 1 -1 -1 1 -1\nback 1 -1 1 -1 1\n" ORDER_STEP                              \
    "lattice 1 1 0 0 0\nlattice 1 0 1 0 0\nlattice 1 0 0 1 0\nlattice 1 0 0 0 1\n"                 \
    "first 1 0 0 0\nsecond 1 0 0 0\nmultiple 1 1\n"
#define DEFINITE_IMAGE_Q8                                                                          \
    "projection 2 1 0 0 -1 0 0 0 0\norder 2 1 0 0 -1 0 0 0 0\norder 2 0 1 0 0 0 0 -1 0\n"          \
    "order 2 0 0 1 0 0 0 0 -1\norder 2 0 0 0 0 1 -1 0 0\n"

#define ORDER_Q8 "ideal 1\nmember 1 1 0 0 0 0 0 0 0\n"
#define ALONE_Q8(fibre)                                                                            \
    "locally-free-q8", "= locally-free-cancellation", "= classes", "= holds", "= listed",          \
        "symmetry", "alone\nsymmetry", "primitive 0 0 0 1\n", "primitive 0 0 0 1\ncycles\n" fibre

static const forgery forgeries[] = {
    /* Version 2 needs a step for each neighbour, and version 3 a full branch for each hub. */
    {"closed", "not covered", {"classes-branches", "certificate 3", "certificate 2"}},
    {"closed", "not covered", {"classes-branches", LAST_STEP_23, ""}},
    {"closed", "not covered", {"classes-branches", FIRST_STEP_23, ""}},
    {"closed", "not covered", {"classes-branches", LAST_STEP_23, FIRST_STEP_23}},
    {"closed", "not covered", {"forged-cancellation-11", AS_VERSION_3}},
    {"closed", "not covered", {"forged-cancellation-q8xc2", AS_VERSION_3}},

    /* The two ideals are isomorphic. */
    {"unglued", "glues", {"forged-classes-twice", AS_VERSION_3, "apart 2 0", "unglued 2 0"}},
    {"apart", "another pair", {"forged-classes-twice", AS_VERSION_3, "apart 2 0", "unglued 2 1"}},
    {"format", "version", {"forged-classes-twice", "apart 2 0", "unglued 2 0"}},

    /* The list is cut short, to half of the classes or to the first. */
    {"stable_classes",
     "another length",
     {"classes-14-group", "cycles 4", "cycles 2", LATER_FIBRES_14, "", LATER_SUMS_14, ""}},
    {"stable_classes",
     "not as many",
     {"classes-14-group", "cycles 4", "cycles", "fibre 1\nideal 3\nmember 1 1 1\n" LATER_FIBRES_14,
      "", "sum 1 0\nforward 1 1 0\n" LATER_SUMS_14 PLACE_14, ""}},
    /* The class is that of another ideal, or is left out. */
    {"refuted",
     "not a basis of the ideal",
     {"classes-14-group", "lattice 1 1 1\nlattice 1 -1 2", "lattice 1 1 -1\nlattice 1 -1 -2"}},
    {"action", "absent", {"classes-14-group", PLACE_14, ""}},
    {"stable_classes", "does not carry", {"classes-14-group", "member 1 1 -1", "member 1 1 1"}},

    /* A list of one class rests on a proof that each ideal is alone in its fibre. */
    {"list", "several ideals", {ALONE_Q8("fibre 2\n" ORDER_Q8 ORDER_Q8)}},
    {"closed", "not covered", {"classes-branches", "cycles", "alone\ncycles"}},
    {"format", "version", {"classes-11", "cycles", "alone\ncycles"}},

    {"locally_free", "has no ideal", {"locally-free-holds", FIRST_IDEAL, ""}},
    {"locally_free", "same class", {"locally-free-holds", FIRST_IDEAL, FIRST_IDEAL FIRST_IDEAL}},
    {"locally_free", "same class", {"locally-free-holds", FIRST_IDEAL, ORDER_AS_IDEAL}},
    {"closed", "not covered", {"locally-free-holds", SECOND_STEP, ""}},
    {"closed", "not covered", {"locally-free-holds", ORDER_STEP, ""}},
    {"projection",
     "not a basis of the image",
     {"locally-free-holds", "lattice 1 1 0 1 0", "lattice 1 2 0 2 0"}},
    /* The class group is that of the image in the trivial component. */
    {"locally_free",
     "leaves out",
     {"locally-free-q8", DEFINITE_IMAGE_Q8,
      "projection 8 1 1 1 1 1 1 1 1\norder 8 1 1 1 1 1 1 1 1\n"}},
    /* The proof that stably free implies free is offered for the stronger claim. */
    {"format",
     "projection",
     {"cancellation-q8", AS_VERSION_3, "= cancellation", "= locally-free-cancellation"}},
    {"cancellation", "neither holds nor fails", {"locally-free-holds", "= holds", "= listed"}},

    /* The evidence is about another neighbour or ideal, or the element gives no neighbour. */
    {"colon",
     "maps between the ideals",
     {"locally-free-fails", "neighbour 1 7 -1 -2 12", "neighbour 1 2 1 -2 0"}},
    {"colon",
     "maps between the ideals",
     {"locally-free-fails", "ideal 2\nmember 1 1 1 -1 1", "ideal 1\nmember 1 1 0 0 0"}},
    {"cancellation",
     "exactly one point",
     {"locally-free-fails", "neighbour 1 7 -1 -2 12", "neighbour 1 1 0 0 0"}},
    {"ideal", "walk's prime", {"locally-free-fails", "member 1 1 1 -1 1", "member 1 5 5 -5 5"}},
};

static void test_the_genuine_certificates_verify(void **state) {
    static const char *const names[] = {"classes-branches", "classes-14-group", "locally-free-q8",
                                        "locally-free-holds", "locally-free-fails"};
    (void)state;
    for (size_t k = 0; k < sizeof names / sizeof *names; k++) {
        SCOPED(text_buffer, text);
        certificate_load(text, names[k]);
        assert_verified(text);
    }
}

static void test_a_list_without_the_class_group_claims_nothing_more(void **state) {
    SCOPED(text_buffer, text);
    SCOPED(outcome, result);
    (void)state;
    certificate_load(text, "classes-14");
    check_text(result, text->text, text->length);
    assert_int_equal(result->status, CHECK_VERIFIED);
    assert_false(result->proved.complete || result->proved.complete_under_grh);
    assert_non_null(strstr(result->proved.words, "in 4 stable classes"));
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_the_genuine_certificates_verify),
        cmocka_unit_test(test_a_list_without_the_class_group_claims_nothing_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) +
           run_forgeries(forgeries, sizeof forgeries / sizeof *forgeries,
                         argc > 1 ? argv[1] : NULL);
}
