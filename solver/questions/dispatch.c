#include "solver/questions/dispatch.h"

#include "formats/base/scoped.h"
#include "formats/statement/order_words.h"
#include "solver/questions/cancellation.h"
#include "solver/questions/class_group.h"
#include "solver/questions/classes.h"
#include "solver/questions/compare.h"
#include "solver/questions/conjugacy.h"
#include "solver/questions/default_notes.h"
#include "solver/questions/lattices.h"
#include "solver/questions/solve.h"
#include "solver/questions/values.h"

static answer_function *const FUNCTIONS[QUESTION_COUNT] = {
    [QUESTION_SOLVE] = answer_solve,
    [QUESTION_COMPARE] = answer_compare,
    [QUESTION_CONJUGACY] = answer_conjugacy,
    [QUESTION_CANCELLATION] = answer_cancellation,
    [QUESTION_LOCALLY_FREE_CANCELLATION] = answer_locally_free_cancellation,
    [QUESTION_CLASSES] = answer_classes,
    [QUESTION_STABLY_FREE_CLASSES] = answer_classes,
    [QUESTION_LATTICES] = answer_lattices,
    [QUESTION_LATTICE_COUNT] = answer_lattices,
    [QUESTION_Z_CLASSES] = answer_lattices,
    [QUESTION_Z_CLASS_COUNT] = answer_lattices,
    [QUESTION_CLASS_GROUP] = answer_class_group,
};

static void name_order(answer *result, const question *asked) {
    SCOPED_TEXT(statement, question_statement(asked));
    result->order = order_words(asked, statement);
    json_put_string(answer_json(result), "order_in_words", result->order);
}

bool answer_question(answer *result, const question *asked, const answer_settings *settings,
                     fault *error) {
    if (!FUNCTIONS[asked->kind](result, asked, settings, error))
        return false;
    name_order(result, asked);
    add_default_notes(result, asked);
    answer_add_values(result);
    answer_seal(result);
    return certificate_fits(&result->certificate) ||
           fault_set(error, FAULT_UNDECIDED, 0,
                     "limit: the certificate would pass the checker's 256 MiB or 10^6 digits in a "
                     "number, so this is not proved: %.200s",
                     result->explanation);
}
