/* What a certificate proves, and the rules that establish it for each question. */
#ifndef CERTIFY_RULES_FINDING_H
#define CERTIFY_RULES_FINDING_H

#include "certify/rules/setting/setting.h"

/* Zero-filled is empty. It outlasts the pool, so its strings are literals or the certificate's. */
typedef struct {
    const char *verdict, *reason; /* as in the JSON; the reason may be NULL */
    char words[400];              /* the rest of the line `VERIFIED file: ` */
    slong rank, cases;            /* d, or 0 for the reason `rank`; the leaves of the tree */
    bool stably_free;
    const char **generators; /* `rank` texts for `free`, from NEW_ARRAY; otherwise NULL */
    slong count;             /* of classes, or 0 */
    bool complete;           /* whether it is proved outright that no class is missing */
    bool complete_under_grh; /* whether that is proved, outright or given GRH */
    slong place;             /* the number, from 1, of the class of the statement's lattice, or 0 */
    text_buffer members;     /* further members of the JSON object, each after a comma */
} finding;

void finding_clear(finding *proved);

/* Adds a member to the JSON object. `value` is JSON text. */
void finding_add_member(finding *proved, const char *key, const char *value);
/* These add an integer, and a list of `count` integers. */
void finding_add_number(finding *proved, const char *key, const fmpz *value);
void finding_add_numbers(finding *proved, const char *key, const fmpz *values, slong count);

/* Sets the verdict, the reason and the words. */
void finding_set(finding *proved, const char *verdict, const char *reason, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
/* Sets those of QUESTION_SOLVE, from the certificate's verdict and the other members. */
void finding_set_freeness(finding *proved, const char *verdict);

/* Reads all between the record `verdict` and the record `end`, for QUESTION_SOLVE. */
void check_verdict(finding *proved, const problem *claim, const char *verdict);

/* Reads the evidence for the verdict `rank`, `local`, `class` or `cancellation` about any setting
 * with an order and a lattice, and enforces rule `rank`. Sets rank, cases and stably_free alone. */
void check_not_free(finding *proved, const setting *s, const char *verdict);

#endif
