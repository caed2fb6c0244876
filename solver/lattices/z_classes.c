#include "solver/lattices/z_classes.h"

#include "solver/compare/coinvariants.h"
#include "solver/compare/normaliser.h"
#include "solver/core/caps.h"
#include "solver/core/progress.h"
#include "solver/front/finite_matrices.h"
#include "solver/lattices/locate.h"

/* A partition is a forest in which each root is the least of its part. */
static slong root_of(slong *parent, slong i) {
    while (parent[i] != i)
        i = parent[i] = parent[parent[i]];
    return i;
}

static void join(slong *parent, slong i, slong j) {
    const slong first = root_of(parent, i), second = root_of(parent, j);
    parent[FLINT_MAX(first, second)] = FLINT_MIN(first, second);
}

/* Replaces the forest by the numbers of the parts, and returns how many there are. */
static slong number_parts(slong *parent, slong count) {
    slong parts = 0;
    for (slong i = 0; i < count; i++)
        parent[i] = parent[i] == i ? parts++ : parent[parent[i]];
    return parts;
}

/* Each class on its own, and joined in `genus` to the first of its genus. */
static void start_partitions(z_classes *result, const census *classes) {
    result->orbit = NEW_ARRAY(slong, classes->listed);
    result->genus = NEW_ARRAY(slong, classes->listed);
    for (slong i = 0; i < classes->listed; i++) {
        const bool is_first =
            i == 0 || classes->lattices[i].genus != classes->lattices[i - 1].genus;
        result->orbit[i] = i;
        result->genus[i] = is_first ? i : result->genus[i - 1];
    }
}

/* Everything is borrowed. */
typedef struct {
    const lattice_list *list;
    const tuple *letters, *listed;
    const matrix_group *group;
    comparer *tools;
    certificate_writer *evidence;
} twisting;

/* An integer matrix that induces the automorphism. It carries each lattice to its twist. */
static void find_conjugator(ratmat *result, const twisting *t, const slong *images) {
    SCOPED(tuple, twisted);
    matrix_group_twist(twisted, t->group, t->letters, images, t->letters->count);
    do
        hom_sample(result, twisted, t->letters, &t->tools->random);
    while (ratmat_pivots(NULL, NULL, result) < twisted->size);
}

/* Finds the class of the twist of class i, and writes the records TWIST of SPEC.md. */
static bool find_twist(slong *number, const twisting *t, slong i, const slong *images,
                       const ratmat *conjugator, fault *error) {
    SCOPED(sublattice, image);
    SCOPED(tuple, twisted);
    SCOPED(ratmat, rows);
    bool found = false;
    ratmat_mul(rows, &t->list->classes.lattices[i].lattice.basis, conjugator);
    sublattice_from_basis(image, rows);
    matrix_group_twist(twisted, t->group, t->listed + i, images, t->letters->count);
    if (!locate_class(number, t->list, image, t->tools, error) ||
        !find_lattice_isomorphism(&found, rows, twisted, t->listed + *number, t->tools, error))
        return false;
    certificate_put_small(t->evidence, "twist", number, 1);
    certificate_put_rows(t->evidence, "map", NULL, rows->num);
    return found || fault_set(error, FAULT_INTERNAL, 0, "a twisted lattice is in no listed class");
}

static bool join_twists(z_classes *result, twisting t, long line, fault *error) {
    SCOPED(matrix_group, group);
    SCOPED(normaliser, outer);
    SCOPED(ratmat, conjugator);
    if (!matrix_group_init(group, t.listed, CAP_MATRIX_GROUP_ORDER, line, error) ||
        !normaliser_init(outer, group, error))
        return false;
    t.group = group;
    matrix_group_write(t.evidence, group);
    normaliser_write(t.evidence, outer, group);
    for (slong a = 0; a < outer->count; a++) {
        find_conjugator(conjugator, &t, outer->images[a]);
        for (slong i = 0, j = 0; i < t.list->classes.listed; i++) {
            if (!find_twist(&j, &t, i, outer->images[a], conjugator, error))
                return false;
            join(result->orbit, i, j);
            join(result->genus, i, j);
        }
    }
    return true;
}

bool z_classes_init(z_classes *result, certificate_writer *evidence, const lattice_list *list,
                    const tuple *letters, const tuple *listed, comparer *tools, long line,
                    fault *error) {
    const slong count = list->classes.listed;
    const twisting t = {list, letters, listed, NULL, tools, evidence};
    start_partitions(result, &list->classes);
    if (!matrices_generate_finite_group(letters->matrices, letters->count, line, error))
        return false;
    const bool are_apart =
        count == 1 || coinvariants_separate(evidence, listed, count, list->space.dual_exponent);
    if (!are_apart && !join_twists(result, t, line, error))
        return false;
    result->count = number_parts(result->orbit, count);
    result->genera = number_parts(result->genus, count);
    return true;
}

void z_classes_clear(z_classes *orbits) {
    flint_free(orbits->orbit);
    flint_free(orbits->genus);
    *orbits = (z_classes){0};
}
