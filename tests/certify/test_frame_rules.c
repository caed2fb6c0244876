/* Certificates that break rule `frame`. An argument names the only rule to try. */
#include "tests/support/forgery.h"

#define IDEAL "frame-ideal"
#define MODULE "frame-module"
#define FIELD "frame-field"
#define CLASS "frame-class"
#define LATTICE "frame-lattice"
#define OF_IDEAL "frame 1\nmultiplier 0 -1 2 0\ndual 3 1 2\ngenerator = -1 + 2*a"
#define OF_FIELD "frame 1\nmember 0 1 0\nmultiplier 1 0 0\ndual 1 1 1 0\ngenerator = 2*x"

static const forgery forgeries[] = {
    {"format", "version", {IDEAL, "certificate 3", "certificate 2"}},
    {"frame", "not about a lattice over Z[G]", {IDEAL, "= associated", "= [(1 + a)/2]"}},
    /* The ideal (2, 1 + a) is not locally free. */
    {"frame",
     "prime to the order",
     {IDEAL, "[3*a,", "[2,", OF_IDEAL, "frame 2\nmultiplier 1 0 0 0\ndual 1 1 0\ngenerator = 2"}},
    {"frame", "not positive", {CLASS, "frame 3", "frame -3"}},
    {"frame", "not positive", {CLASS, "frame 3", "frame 0"}},

    /* 3 a generates a smaller ideal, and 1 a larger one. */
    {"frame",
     "integer of a basis",
     {IDEAL, OF_IDEAL, "frame 3\nmultiplier 1 0 0 0\ndual 1 0 1\ngenerator = 3*a"}},
    {"frame",
     "not integral",
     {IDEAL, OF_IDEAL, "frame 1\nmultiplier 1 0 0 0\ndual 3 0 1\ngenerator = 3*a"}},
    {"frame",
     "unit vectors",
     {IDEAL, OF_IDEAL, "frame 1\nmultiplier 1 0 0 0\ndual 1 0 1\ngenerator = 3*a"}},
    {"frame", "text of a generator", {IDEAL, "generator = -1 + 2*a", "generator = 1"}},
    {"frame", "text of a generator", {MODULE, "generator = [0, a, 1]", "generator = [0, a, 2]"}},
    {"format", "", {MODULE, "generator = [0, a, 1]\n", ""}},
    {"frame", "one rank", {IDEAL, OF_IDEAL, "frame 1"}},
    {"frame", "one rank", {MODULE, "dual 1 0 -1 0 1 0 0\n", ""}},
    /* A map onto one summand is no embedding. */
    {"frame",
     "does not span",
     {MODULE, "multiplier 0 0 0 0 1 0\n", "", "dual 1 0 -1 0 1 0 0\n", "",
      "generator = [0, a, 1]\n", ""}},

    /* Twice a generator is none, though it has a rational dual. */
    {"frame",
     "not integral",
     {FIELD, OF_FIELD, "frame 1\nmember 0 2 0\nmultiplier 1 0 0\ndual 2 1 1 0\ngenerator = 4*x"}},
    {"frame", "unit vectors", {FIELD, "member 0 1 0", "member 0 2 0", "= 2*x", "= 4*x"}},
    {"frame", "unit vectors", {FIELD, "dual 1 1 1 0", "dual 1 0 1 0"}},
    {"frame", "text of a generator", {FIELD, "generator = 2*x", "generator = x"}},
    {"frame", "no member", {FIELD, "member 0 1 0\n", ""}},
    {"frame", "one rank", {FIELD, "multiplier 1 0 0\ndual 1 1 1 0\n", ""}},
    /* Only a submodule has generators in its statement. */
    {"frame",
     "not about a lattice over Z[G]",
     {FIELD, "lattice 1 2 0 0\nlattice 1 0 2 0\nlattice 1 0 0 2\n", ""}},
    {"frame", "not about a lattice over Z[G]", {LATTICE, "= associated", "= [sum/30]"}},

    /* The module is free, and the evidence is that of another. */
    {"residue", "not a basis of the image", {CLASS, "[sum, 0]", "[1, 0]"}},
    /* The first summand is not free, and the evidence is offered for the second. */
    {"residue", "outside the block", {CLASS, "quotient 8 0 1", "quotient 8 1 1"}},
    /* An ideal that is not free may be so beside a free summand. */
    {"residue", "does not serve", {CLASS, "verdict = class", "verdict = cancellation"}},
    {"residue", "does not serve", {LATTICE, "verdict = class", "verdict = local"}},
};

static void the_certificates_are_genuine(void **state) {
    (void)state;
    static const char *const names[] = {IDEAL, MODULE, FIELD, CLASS, LATTICE};
    for (size_t k = 0; k < sizeof names / sizeof *names; k++) {
        SCOPED(text_buffer, text);
        certificate_load(text, names[k]);
        assert_verified(text);
    }
}

/* A frame may stand as the evidence after the order's records too. */
static void a_frame_is_evidence_for_the_group_ring(void **state) {
    (void)state;
    enum { SIZE = 30 };
    SCOPED(text_buffer, text);
    SCOPED(text_buffer, records);
    for (int i = 0; i < SIZE; i++) {
        text_add(records, "\norder 1");
        for (int j = 0; j < SIZE; j++)
            text_add(records, i == j ? " 1" : " 0");
    }
    text_add(records, "\nframe ");
    certificate_load(text, LATTICE);
    text_replace(text, "\nframe ", records->text);
    assert_verified(text);
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_certificates_are_genuine),
                                       cmocka_unit_test(a_frame_is_evidence_for_the_group_ring)};
    const char *const only_rule = argc > 1 ? argv[1] : NULL;
    return run_forgeries(forgeries, sizeof forgeries / sizeof *forgeries, only_rule) +
           (only_rule == NULL ? cmocka_run_group_tests(tests, NULL, NULL) : 0);
}
