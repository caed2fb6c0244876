/* The members of a line that repeat records of its certificate. Each function takes the path of a
 * certificate that is verified, and passes a line without its member. */
#ifndef CERTIFY_INDEX_RECORDS_H
#define CERTIFY_INDEX_RECORDS_H

#include "formats/base/json.h"
#include "formats/statement/question.h"

/* Whether `why.prime` is the one at which the certificate refutes freeness. */
bool prime_agrees(const json_value *line, const char *path);
/* Whether `roots` numbers the roots of each splitting field as the certificate does. */
bool roots_agree(const json_value *line, const question *stated, const char *path);

#endif
