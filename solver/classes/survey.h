/* What the search for classes knows of the order: its definite components, a walk in each, and a
 * measure of size. Elements and ideals are written on the basis of A throughout this folder. */
#ifndef SOLVER_CLASSES_SURVEY_H
#define SOLVER_CLASSES_SURVEY_H

#include "solver/classes/walk.h"
#include "solver/group_ring/group_ring.h"
#include "solver/pari/class_group.h"

/* How to work. Only the seed and `unconditional` can change a result. */
typedef struct {
    ulong seed;
    slong processes;
    bool unconditional; /* whether to prove a class group without GRH at any cost */
} survey_settings;

typedef struct {
    walk steps;
    ratmat idempotent;
    slong degree;             /* of the centre F */
    slong character;          /* its number, if the survey goes by characters */
    const component *algebra; /* B, borrowed; in that case it is NULL until survey_find_units */

    /* The rest is set by survey_find_units. */
    class_group classes; /* of the centre F */
    ratmat integers;     /* the integral basis of F, in A */
    ratmat units;        /* totally positive, one for each class modulo squares */
    ratmat *forms;       /* on B: 2 Tr(w nr(x)), for each w of that basis */
    /* For gluing: the projection of A on this part and those before it, and the index of the centre
     * of the order's image there among the integers of their centres. */
    ratmat onto_first;
    fmpz_t central_index;
} definite_part;

typedef struct {
    order_context *context; /* borrowed, and the next four belong to it */
    const algebra *ambient;
    const order *ring;
    /* For a large Z[G] the components are known by their characters, and `simple` is NULL until
     * survey_find_units. For any other order `characters` is NULL. */
    integral_group_ring *characters;
    const wedderburn *simple;
    survey_settings settings;
    rng random;

    fmpz_t discriminant;  /* it has the primes of that of the basis of A */
    ratmat size;          /* a positive definite integer form on A */
    definite_part *parts; /* the largest first: its neighbours are the likeliest to be new */
    slong count, points, branches; /* of the parts; of all their walks */
    /* Whether A is one definite component, and the order holds the integers of its centre. */
    bool is_quaternion_order;
    /* Whether to do without the shorter proofs of version 3. It is true at first if the neighbours
     * of one ideal are few. */
    bool spells_out;
} survey;

/* `result` is zero-filled, and may be cleared in any case. */
bool survey_init(survey *result, order_context *context, const survey_settings *settings,
                 fault *error);
/* Does nothing the second time. */
bool survey_find_units(survey *all, fault *error);
void survey_clear(survey *all);

/* Whether isomorphisms are found as in gluing.h. */
static inline bool survey_glues(const survey *all) {
    return all->count > 0 && !all->is_quaternion_order;
}
/* Whether it costs little to write a step for each neighbour of so many ideals. */
bool survey_has_few_neighbours(const survey *all, slong ideals);

/* As algebra_mul and algebra_invert, but quicker in a large group ring or a quaternion order. */
void survey_mul(ratmat *result, const survey *all, const ratmat *a, const ratmat *b);
bool survey_invert(ratmat *result, const survey *all, const ratmat *a);
/* 1 / y in a definite component, on its own basis. */
void invert_quaternion(ratmat *result, const component *c, const ratmat *y);
/* A new context for another order in A or in some of its components, as an algebra of its own. */
order_context *survey_context_of(const survey *all, const order *other);
/* The index in Z^r of the x for which x * map is integral. */
void integral_index(fmpz_t result, const ratmat *map);

/* The records of rule `definite`, with the definite components and their units if those have been
 * found. */
void survey_write(certificate_writer *writer, const survey *all);

#endif
