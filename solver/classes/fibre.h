/* The isomorphism classes in one stable class. By strong approximation, steps to neighbours lead
 * from any of them to all the others. */
#ifndef SOLVER_CLASSES_FIBRE_H
#define SOLVER_CLASSES_FIBRE_H

#include "solver/classes/gluing.h"
#include "solver/classes/landmarks.h"
#include "solver/process/parcel.h"

enum { UNSETTLED = -1 };

typedef struct {
    left_ideal ideal;
    ratmat weights;
    shape invariant;
    gluing glued;               /* if the survey has to glue */
    landmarks marks;            /* if it uses them */
    symmetry_group *symmetries; /* for each walk */
    bool *is_covered;           /* for each point: whether the moves so far reach it */
    slong *hubs;                /* for each branch: where its hub starts in `hub_entries` */
    slong next;                 /* the one before it in its bucket, or -1 */
} ideal_class;

/* Zero-filled is empty. */
typedef struct {
    ideal_class **classes;
    slong count, walk_count;
    slong *buckets; /* by the hash of the shape: the last class there, or -1 */
    slong bucket_count;
    /* Whether the only question is if a lattice is isomorphic to the first ideal. For a quaternion
     * order that is the order itself. */
    bool only_principal;
    bool is_outline;          /* whether it came in a parcel, with only its ideals and hubs */
    order_context *cut_order; /* of all the gluings, or NULL */
    slong *hub_entries;       /* the classes of the p + 1 members of each settled hub in turn */
    slong hub_entry_count;
    certificate_writer moves;
} fibre;

void fibre_clear(fibre *f);

void parcel_put_fibre(parcel *box, const fibre *f, const survey *all);
/* `result` is zero-filled. */
void parcel_take_fibre(fibre *result, parcel *box, const survey *all);

/* A lattice of the fibre's stable class, and what is found of it. Zero-filled is empty. */
typedef struct {
    ratmat basis, weights;
    slong number;    /* of its class, or -1 if that is new */
    ratmat map;      /* the ideal of the class times this is the lattice */
    shape invariant; /* it is set if the class is new */
} identity;

void identity_clear(identity *x);

/* These add a class, which takes over the ideal, and write its symmetries. The first starts the
 * fibre. The second takes over the shape of a neighbour of class `from` too, whose map is now
 * from that ideal. */
bool fibre_start(fibre *f, const survey *all, left_ideal *x, fault *error);
bool fibre_add(fibre *f, const survey *all, left_ideal *x, slong from, identity *neighbour,
               fault *error);
/* Makes a fibre that was `only_principal` ready for fibre_identify. */
bool fibre_sort(fibre *f, survey *all, fault *error);

glued_ideal fibre_glued_class(const fibre *f, slong number);

/* Sets the basis and the weights to those of a neighbour of class `from` in walk k. */
void fibre_neighbour(identity *result, const fibre *f, const survey *all, slong from, slong k,
                     slong point);
/* Sets the rest. The class is known not to be before number `least`. */
bool fibre_identify(identity *x, const fibre *f, const survey *all, slong least, fault *error);
/* Its first step, if the survey uses landmarks. False says nothing about the class. */
bool fibre_find_landmark(identity *x, const fibre *f, const survey *all, slong least);

/* The two records of a move of rule `closed`. */
void fibre_write_move(fibre *f, const ratmat *forward, const ratmat *back);

#endif
