/* What the questions about an order share. */
#ifndef SOLVER_QUESTIONS_ABOUT_ORDER_H
#define SOLVER_QUESTIONS_ABOUT_ORDER_H

#include "formats/statement/question.h"
#include "solver/classes/survey.h"
#include "solver/front/setting_context.h"
#include "solver/questions/answer.h"

/* Sets up the problem's order, and returns its context or NULL. `given` is zero-filled, and may be
 * cleared in any case. */
order_context *find_order(setting *given, const question *asked, const answer_settings *settings,
                          fault *error);

/* Sets the verdict, and begins the certificate up to the end of the setting. */
void begin_proof(answer *result, const char *verdict, const question *asked, const setting *given);

/* A reduced basis in A of the left ideal that an integer and an element of the order generate. */
void ideal_basis(ratmat *result, const order *ring, const fmpz_t modulus, const ratmat *element);
/* That ideal as it could be typed after `ideal =`: "[N, a]", with more generators if that needs
 * them. Free it with flint_free. */
char *describe_ideal(const setting *given, const fmpz_t modulus, const ratmat *element);
/* For a Galois field: lines that say which automorphisms the letters of an ideal stand for. */
void name_automorphisms(answer *result, const setting *given);

survey_settings survey_settings_of(const answer_settings *settings);
/* For --explain: a line for each definite component, or one that there is none. */
void explain_walks(answer *result, const survey *all);

#endif
