/* Which order a question is about, in words. Both programs print them with every answer. */
#ifndef FORMATS_STATEMENT_ORDER_WORDS_H
#define FORMATS_STATEMENT_ORDER_WORDS_H

#include "formats/statement/question.h"

/* Such as "the group ring Z[G] of G = Q8". Values are quoted from `statement`, the question's
 * canonical form, where they are short. Free it with flint_free. */
char *order_words(const question *asked, const char *statement);

#endif
