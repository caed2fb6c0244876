/* The question that a line of an index poses, in the words that were typed. */
#ifndef CERTIFY_INDEX_POSED_H
#define CERTIFY_INDEX_POSED_H

#include "formats/base/json.h"
#include "formats/statement/question.h"

typedef struct {
    bool holds;
    bool lacks_gap;        /* so a group of GAP's library was not compared with the stated one */
    bool has_old_default;  /* it holds with the order that versions up to 1.1 took by default */
    bool has_chosen_order; /* the solver chose one, which was not compared with the request */
} posed;

/* Whether the line's question, problems and options have this statement. For a file the statement's
 * own problem stands in, so the options must leave it as it is. */
posed poses(const json_value *line, const question *stated);

#endif
