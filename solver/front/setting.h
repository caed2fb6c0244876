/* Every problem as one: a Z-order in a semisimple Q-algebra A, and a left lattice X = Z^m for it.
 * A right lattice becomes a left one for the opposite algebra. */
#ifndef SOLVER_FRONT_SETTING_H
#define SOLVER_FRONT_SETTING_H

#include "formats/certificate/certificate_writer.h"
#include "formats/statement/problem.h"
#include "solver/core/action.h"
#include "solver/core/order.h"
#include "solver/front/group.h"

typedef struct setting_source setting_source;

typedef struct {
    algebra ambient; /* A; the span of its basis lies in the order */
    order ring;      /* set by setting_find_order */

    /* For A = E[G], basis element g * coefficient_degree + s is w_s g, where w_0 = 1, w_1, ... is
     * the integral basis of E and element 0 of G is the identity. Otherwise group_order is 0. */
    slong group_order, coefficient_degree;

    slong dimension; /* m, or 0 if the problem has no lattice */
    action action;   /* of A on X */
    /* A positive definite integer form for which the basis of X is reduced: up to rounding, the
     * sum of squared absolute values of the conjugates in a field, and G-invariant for a group. */
    ratmat gram;

    setting_source *source; /* what the front end keeps in order to print */
} setting;

/* `result` is zero-filled, must not move, and may be cleared in any case. It borrows `input`. */
bool setting_init(setting *result, const problem *input, fault *error);
void setting_clear(setting *s);

/* For a group without `modulo`: A alone, as if the problem had no lattice and no order. */
bool setting_init_group_ring(setting *result, const problem *input, fault *error);

/* Computes the order. The associated order needs a faithful lattice, and is taken to be the span
 * of the basis of A if there is no lattice. */
bool setting_find_order(setting *s, const problem *input, fault *error);

/* The records that lead the checker from the statement to A and X, and to the order if found. */
void setting_write(certificate_writer *writer, const setting *s);

/* The values in A of expressions in the problem's letters, with the entries of each row side by
 * side. Not for a field or an algebra. A fault is given this line. */
bool setting_evaluate(ratmat *result, const setting *s, const expression_matrix *elements,
                      long line, fault *error);
/* For the same kinds: a row of A for each of the problem's generators, and then y unless E is Q. */
void setting_letters(ratmat *result, const setting *s);

/* For a field: the Gram matrix of its trace form over Q, on the basis of X. */
void setting_trace_form(ratmat *result, const setting *s);

/* G, for a field or a group. */
const finite_group *setting_group(const setting *s);

/* A row of X in the input's own terms. Free this and the next two with flint_free. */
char *setting_describe(const setting *s, const ratmat *vector);
/* An element of A: an expression that could be typed under `ideal`, or a matrix for an algebra. For
 * a field it is written in y and the generators s1, s2, ... of the Galois group. */
char *setting_describe_element(const setting *s, const ratmat *element);
/* For a field: the image of x under the generator with this index, from 0. */
char *setting_describe_automorphism(const setting *s, slong index);
/* The number of those generators, or 0 for another kind. */
slong setting_automorphism_count(const setting *s);

#endif
