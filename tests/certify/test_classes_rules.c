/* Certificates that break one rule about cancellation or lists of classes. The order of
 * discriminant 11 has two classes, and Z[Q8 x C2] four stably free ones. An argument names the only
 * rule to try.
 */
#include "tests/support/forgery.h"

#define WALK_11 "walk 3\nimage 1 0 0 1\nimage 0 8 1 0\nimage 7 6 6 3\nimage 6 2 3 3\n"
#define COMPONENT_11                                                                               \
    "component\nidempotent 1 1 0 0 0\nroot 1 0 0 0 0\npolynomial 0 1\nproduct 0\nprimes\nunit "    \
    "-1\n"
#define SYMMETRY_11 "symmetry 0\nforward 1 0 1 0 0\nback 1 0 -1 0 0\n"
#define STEPS_11                                                                                   \
    "step 0 0 0\nforward 1 -3 0 1 0\nback 1 -2 0 -1 0\n"                                           \
    "step 0 0 0\nforward 1 -2 2 1 0\nback 1 -1 -2 -1 0\n"
/* One more move in the false proof that the order of discriminant 11 has cancellation. */
#define WITH_MOVE(move) "forged-cancellation-11", SYMMETRY_11, SYMMETRY_11 move
#define AS_LIST(question)                                                                          \
    "forged-cancellation-11", "= cancellation", question, "= holds", "= listed", WALK_11,          \
        WALK_11 "cycles\nfibre 1\nideal 1\nmember 1 1 0 0 0\n"
#define PROOF_NOT_FREE                                                                             \
    "lattice 1 0 1 1 2\nlattice 1 3 -1 1 1\nlattice 1 -3 1 2 -1\nlattice 1 0 -4 -1 "               \
    "1\n" COMPONENT_11 "branch 0 0\nfirst -1 -1 1 0\nsecond 1 -1 0 -1\nnorm 9\n"
#define ORDER_11 "order 1 1 0 0 0\norder 1 0 1 0 0\norder 1 0 0 1 0\norder 1 0 0 0 1\n"

/* The two walks of Z[Q8 x C2], which differ in the sign of c. */
#define FIRST_WALK                                                                                 \
    "walk 3\nimage 1 0 0 1\nimage 0 8 1 0\nimage 7 2 2 2\nimage 8 0 0 8\nimage 8 0 0 8\n"          \
    "image 7 7 7 2\nimage 0 1 8 0\nimage 2 2 2 7\nimage 2 7 7 7\nimage 0 1 8 0\nimage 2 7 7 7\n"   \
    "image 1 0 0 1\nimage 2 2 2 7\nimage 7 7 7 2\nimage 0 8 1 0\nimage 7 2 2 2\n"
#define SECOND_WALK                                                                                \
    "walk 3\nimage 1 0 0 1\nimage 0 8 1 0\nimage 2 7 7 7\nimage 1 0 0 1\nimage 8 0 0 8\n"          \
    "image 2 2 2 7\nimage 0 8 1 0\nimage 7 7 7 2\nimage 2 7 7 7\nimage 0 1 8 0\nimage 7 2 2 2\n"   \
    "image 8 0 0 8\nimage 2 2 2 7\nimage 7 7 7 2\nimage 0 1 8 0\nimage 7 2 2 2\n"
/* The representation of S3 of degree 2, which is defined over Z. */
#define WALK_S3(p)                                                                                 \
    "cancellation-s3", "complement",                                                               \
        "walk " p "\nimage 1 0 0 1\nimage 0 -1 1 -1\nimage 0 1 1 0\nimage -1 1 -1 0\n"             \
        "image -1 0 -1 1\nimage 1 -1 0 -1\ncomplement"
#define NOT_PRINCIPAL_14                                                                           \
    "lattice 1 0 1\nlattice 1 -2 0\ncomponent\nidempotent 1 1 0\nroot 1 0 1\npolynomial 14 0 1\n"  \
    "product 0 1\nproduct -14 0\nprimes 2 7\nunit -1 0\nnonprincipal 0 2 2\nfirst -1 0\n"          \
    "second 0 1\nnorm -7 0\n"

static const forgery forgeries[] = {
    {"walk", "p divides the discriminant", {WALK_S3("2")}},
    {"walk", "p divides the discriminant", {"forged-cancellation-11", "walk 3", "walk 11"}},
    {"walk", "not a ring map", {"cancellation-q8", "image 2 7 7 7", "image 2 7 7 4"}},
    {"walk", "not a ring map", {"cancellation-11", "image 6 2 3 3", "image 6 2 3 0"}},
    {"walk", "not onto", {"cancellation-11", "image 6 2 3 3", "image 7 6 6 3"}},
    {"walk", "number of images", {"cancellation-11", "image 6 2 3 3\n", ""}},

    /* A definite component is called indefinite, left out, or given the walk of another. */
    {"definite", "not one for each", {"forged-cancellation-11", WALK_11 SYMMETRY_11 STEPS_11, ""}},
    {"definite",
     "component is missing",
     {"forged-cancellation-11", COMPONENT_11 WALK_11 SYMMETRY_11 STEPS_11, ""}},
    {"definite", "not one for each", {"forged-cancellation-11", WALK_11, WALK_11 WALK_11}},
    {"definite", "do not add up", {"forged-cancellation-q8xc2", FIRST_WALK SECOND_WALK, ""}},
    {"definite", "do not add up", {"forged-cancellation-q8xc2", SECOND_WALK, ""}},
    {"definite", "do not add up", {"forged-cancellation-q8xc2", SECOND_WALK, FIRST_WALK}},
    {"definite", "do not add up", {"cancellation-q8", "complement 48", "complement 24"}},
    {"definite", "determinant 1", {WALK_S3("5")}},
    /* The count by squares is for Q[G] alone. */
    {"definite",
     "not Q[G]",
     {"forged-cancellation-11", WALK_11 SYMMETRY_11 STEPS_11, "complement 12 1 0 0 0\n"}},
    /* Over a lattice of rank two, nothing is definite for the rules on freeness. */
    {"definite", "not one for each", {"forged-cancellation-rank-two"}},

    /* No moves at all, an orbit missing, and one orbit again and again. */
    {"closed", "not covered", {"forged-cancellation-11", SYMMETRY_11 STEPS_11, ""}},
    {"closed", "not covered", {"forged-cancellation-11"}},
    {"closed", "not covered", {"forged-cancellation-q8xc2"}},
    {"closed", "not covered", {WITH_MOVE(STEPS_11 STEPS_11 STEPS_11)}},
    {"closed",
     "not covered",
     {"cancellation-q8", "symmetry 0\nforward 1 0 0 1 0 0 0 0 0\nback 1 0 0 0 0 0 0 0 1\n", ""}},
    {"closed",
     "not covered",
     {"cancellation-two-components",
      "step 1 0 0\nforward 1 2 -1 0 -1 -1 -1 0 -1\nback 1 2 1 0 -1 1 1 0 1\n", ""}},
    /* A class is dropped. */
    {"closed", "not covered", {AS_LIST("= classes")}},
    {"closed", "not covered", {AS_LIST("= stably-free-classes")}},
    /* 1 + i is a unit at 3, but not of the order. */
    {"closed", "leaves its ideal", {WITH_MOVE("symmetry 0\nforward 1 1 1 0 0\nback 2 1 -1 0 0\n")}},
    {"closed", "leaves its ideal", {WITH_MOVE("symmetry 0\nforward 2 1 -1 0 0\nback 1 1 1 0 0\n")}},
    {"closed", "wrong product", {WITH_MOVE("symmetry 0\nforward 1 1 1 0 0\nback 1 1 -1 0 0\n")}},
    /* Generators at 3 alone of a neighbour that is not free. */
    {"closed",
     "leaves its ideal",
     {WITH_MOVE("step 0 0 0\nforward 2 3 3 -1 0\nback 1 2 -3 1 0\n")}},
    {"closed", "wrong product", {WITH_MOVE("step 0 0 0\nforward 1 3 3 -1 0\nback 1 2 -3 1 0\n")}},
    {"closed", "exactly one point", {WITH_MOVE("step 0 0 0\nforward 1 3 0 0 0\nback 1 3 0 0 0\n")}},
    {"closed", "exactly one point", {WITH_MOVE("step 0 0 0\nforward 1 1 0 0 0\nback 1 9 0 0 0\n")}},
    /* A step of one component is offered for the other. */
    {"closed", "outside the block", {"cancellation-two-components", "step 0 0 0", "step 1 0 0"}},
    {"closed",
     "no step reaches",
     {"classes-14", "cycles 4\nfibre 1\nideal 1\nmember 1 1 0\n",
      "cycles\nfibre 2\nideal 1\nmember 1 1 0\nideal 2\nmember 1 0 1\n"}},
    {"closed", "has not been reached", {"classes-11", "step 0 0 1", "step 0 1 0"}},

    {"cancellation", "exactly one point", {"cancellation-11", "1 -3 3 -2 3", "1 -9 9 -6 9"}},
    {"cancellation", "exactly one point", {"cancellation-11", "1 -3 3 -2 3", "1 1 0 0 0"}},
    {"cancellation", "not in the order", {"cancellation-11", "1 -3 3 -2 3", "2 -3 3 -2 3"}},
    {"cancellation",
     "not p outside",
     {"cancellation-projection", "neighbour 1 3 3", "neighbour 1 0 3"}},
    {"cancellation", "neither holds nor fails", {"cancellation-11", "= fails", "= listed"}},
    {"definite", "component is missing", {"cancellation-11", "= fails", "= holds"}},

    /* The neighbour is free, and the evidence is about another. */
    {"refuted", "not a basis of the ideal", {"cancellation-11", "1 -3 3 -2 3", "1 -3 0 1 0"}},
    {"refuted",
     "not a basis of the ideal",
     {"classes-14", "lattice 1 0 1\nlattice 1 -2 0", "lattice 1 0 3\nlattice 1 -6 0"}},
    {"refuted", "not Z[G]", {"cancellation-11", "lattice 1 0 1 1 2", "quotient 4 0 1"}},

    {"projection",
     "not a basis of the image",
     {"cancellation-projection", "neighbour 1 3 3 0 -2 4", "neighbour 1 3 -3 0 0 1"}},
    {"projection",
     "not a basis of the image",
     {"cancellation-projection", "projection 1 0 1 0 0 0\norder 1 0 1 0 0 0",
      "projection 1 0 1 0 0 0\norder 1 0 2 0 0 0"}},
    {"projection",
     "dependent or absent",
     {"cancellation-projection", "lattice 1 0 0 3 -2 1", "lattice 1 0 -3 0 -1 2"}},
    {"projection",
     "not a central idempotent",
     {"cancellation-projection", "projection 1 0 1", "projection 1 0 -1"}},
    {"projection",
     "not a central idempotent",
     {WALK_S3("5"), "= holds", "= fails", "complement",
      "neighbour 1 2 18 0 10 8 17\nprojection 2 1 0 1 0 0 0\ncomplement"}},

    {"ideal", "primes of N", {"classes-14", "ideal 3\nmember 1 1 1", "ideal 3\nmember 1 2 1"}},
    {"ideal", "primes of N", {"classes-14", "ideal 2\nmember 1 0 1", "ideal 2\nmember 1 0 0"}},
    {"ideal", "walk's prime", {"classes-11", "member 1 1 3 0 -1", "member 1 3 9 0 -3"}},
    {"ideal", "not in range", {"classes-14", "member 1 0 1", "member 3 0 1"}},
    {"ideal", "not in range", {"classes-14", "ideal 2", "ideal 0"}},

    /* Another minimum would give the two copies of the order different invariants. */
    {"minimum",
     "shorter than",
     {"forged-classes-twice", "minimum 1 1\napart", "minimum 1 2\napart"}},
    {"minimum", "no vector", {"forged-classes-twice", "minimum 1 1\napart", "minimum 2 1\napart"}},
    {"minimum", "not positive", {"classes-11", "minimum 1 2", "minimum 1 -2"}},

    /* A class is listed twice, with the proof for another lattice, for another pair, or with none.
     */
    {"colon", "maps between the ideals", {"forged-classes-twice"}},
    {"apart", "another pair", {"forged-classes-twice", "apart 2 0", "apart 2 1"}},
    {"apart", "have no proof", {"forged-classes-twice", "apart 2 0\n" ORDER_11 PROOF_NOT_FREE, ""}},
    {"colon",
     "maps between the ideals",
     {"forged-classes-twice", "apart 2 0\norder 1 1 0 0 0\norder 1 0 1",
      "apart 2 0\norder 1 1 0 0 0\norder 1 0 2"}},
    {"colon", "not a basis of A", {"forged-classes-twice", "lattice 1 0 1 1 2\n", ""}},

    /* The second class is listed again in place of the fourth. */
    {"stable_classes", "does not carry", {"classes-14", "member 1 1 -1", "member 1 1 1"}},
    {"stable_classes", "does not carry", {"classes-14", "forward 3 1 0", "forward 1 1 0"}},
    {"stable_classes",
     "primes of the other",
     {"classes-14", "ideal 2\nmember 1 0 1", "ideal 2\nmember 1 0 3"}},
    {"format", "out of range", {"classes-14", "sum 0 0", "sum 2 0"}},
    {"format", "out of range", {"classes-14", "sum 3 0", "sum 1 0"}},
    {"format", "", {"classes-14", "sum 0 0\nforward 3 1 0\n", ""}},
    {"action", "absent", {"classes-14", NOT_PRINCIPAL_14, ""}},

    {"list", "not stably free", {"classes-14", "= classes", "= stably-free-classes"}},
    {"list", "not the order", {"classes-14", "ideal 1\nmember 1 1 0", "ideal 2\nmember 1 0 1"}},
    {"classes", "does not carry", {"classes-11", "place 1", "place 0"}},
    {"classes", "no lattice", {"classes-14", "forward 3 1 0\n", "forward 3 1 0\nplace 0\n"}},
    {"classes", "not listed", {"classes-14", "= listed", "= holds"}},
    {"format", "out of range", {"classes-11", "fibre 2", "fibre 0"}},
};

int main(int argc, char **argv) {
    return run_forgeries(forgeries, sizeof forgeries / sizeof *forgeries,
                         argc > 1 ? argv[1] : NULL);
}
