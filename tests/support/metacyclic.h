/* The largest component of the group algebra of a metacyclic group, with a maximal order and the
 * central conductor, and random lifting problems in it. */
#ifndef TESTS_SUPPORT_METACYCLIC_H
#define TESTS_SUPPORT_METACYCLIC_H

#include "solver/front/setting.h"
#include "solver/skew/lifting.h"

/* The group <a, b : a^cycle = 1, b^top = a^power, b a / b = a^twist>. */
typedef struct {
    slong cycle, top, power, twist;
} metacyclic_group;

/* The generalised quaternion group of this order. */
metacyclic_group quaternion_group(slong size);

typedef struct {
    finite_group group;
    setting algebra;
    wedderburn components;
    const component *simple;
    ratmat idempotent;
    slong schur_index;
    order maximal;
    class_group classes;
    ratmat modulus;
    fmpz multiple;
} metacyclic_component;

/* Takes the last component of the largest dimension that has a Schur index above 1. `result` is
 * zero-filled and must not move. */
void metacyclic_component_init(metacyclic_component *result, metacyclic_group group, rng *random);
void metacyclic_component_clear(metacyclic_component *c);
/* Replaces the conductor by the ideal of an integer. */
void metacyclic_component_set_modulus(metacyclic_component *c, slong modulus);

typedef struct {
    lifting_problem task;
    lattice module;
    ratmat start, norm;
} random_lifting;

/* A free lattice of this rank whose basis is well hidden, and a start that is unrelated to it.
 * `result` is zero-filled and must not move. */
void random_lifting_init(random_lifting *result, const metacyclic_component *c, slong rank,
                         rng *random);
void random_lifting_clear(random_lifting *l);

/* A Z-basis of the span of the rows of a matrix over the maximal order. */
void maximal_span(ratmat *result, const metacyclic_component *c, const ratmat *matrix);

#endif
