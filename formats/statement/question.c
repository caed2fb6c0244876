#include "formats/statement/question.h"

const char *const question_names[QUESTION_COUNT] = {
    [QUESTION_SOLVE] = "solve",
    [QUESTION_COMPARE] = "compare",
    [QUESTION_CANCELLATION] = "cancellation",
    [QUESTION_CLASSES] = "classes",
    [QUESTION_STABLY_FREE_CLASSES] = "stably-free-classes",
    [QUESTION_CLASS_GROUP] = "class-group",
    [QUESTION_LOCALLY_FREE_CANCELLATION] = "locally-free-cancellation",
    [QUESTION_CONJUGACY] = "compare-up-to-automorphisms",
    [QUESTION_LATTICES] = "lattices",
    [QUESTION_LATTICE_COUNT] = "lattice-count",
    [QUESTION_Z_CLASSES] = "lattices-up-to-automorphisms",
    [QUESTION_Z_CLASS_COUNT] = "lattice-count-up-to-automorphisms",
};

void question_clear(question *asked) {
    problem_clear(&asked->first);
    problem_clear(&asked->second);
    asked->kind = QUESTION_SOLVE;
}

int question_version(const question *asked) {
    const int of_kind = asked->kind >= QUESTION_CLASS_GROUP ? 3
                        : asked->kind == QUESTION_SOLVE     ? 1
                                                            : 2;
    const int of_problems =
        FLINT_MAX(problem_version(&asked->first), problem_version(&asked->second));
    return FLINT_MAX(of_kind, of_problems);
}
