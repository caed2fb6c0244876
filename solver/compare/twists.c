#include "solver/compare/twists.h"

/* A fingerprint takes so many elements, or fewer if they would cost more multiplications. */
enum { FINGERPRINT_ELEMENTS = 256, FINGERPRINT_WORK = 1 << 22 };

/* Mixes in the rank of g - 1 modulo p, for the first elements g. */
static ulong mix_ranks(ulong hash, const matrix_group *group, const tuple *x, slong count,
                       ulong p) {
    const slong size = x->size;
    SCOPED_ARRAY(nmod_mat_struct, elements, count);
    SCOPED_NMOD_MAT(letter, size, size, p);
    SCOPED_NMOD_MAT(difference, size, size, p);
    for (slong g = 0; g < count; g++)
        nmod_mat_init(elements + g, size, size, p);
    nmod_mat_one(elements);
    for (slong g = 1; g < count; g++) {
        fmpz_mat_get_nmod_mat(letter, x->matrices[group->elements[g].letter].num);
        nmod_mat_mul(elements + g, elements + group->elements[g].parent, letter);
        nmod_mat_sub(difference, elements + g, elements);
        hash = rng_stream(hash, (ulong)nmod_mat_rank(difference));
    }
    for (slong g = 0; g < count; g++)
        nmod_mat_clear(elements + g);
    return hash;
}

static ulong fingerprint_of(const matrix_group *group, const tuple *x) {
    const slong affordable = 1 + x->count + FINGERPRINT_WORK / (x->size * x->size * x->size);
    const slong count = FLINT_MIN(group->order, FLINT_MIN(affordable, FINGERPRINT_ELEMENTS));
    ulong hash = 0;
    for (ulong p = 2; p <= (ulong)x->size + 1; p = n_nextprime(p, 0))
        if ((ulong)group->order % p == 0)
            hash = mix_ranks(hash, group, x, count, p);
    return hash;
}

void twist_list_clear(twist_list *list) {
    for (slong i = 0; i < list->count; i++)
        tuple_clear(&list->members[i].lattice);
    flint_free(list->members);
    *list = (twist_list){0};
}

void twist_list_add(twist_list *list, const tuple *x) {
    twist_member *const added = ARRAY_PUSH(list->members, list->count);
    tuple_set(&added->lattice, x);
    added->fingerprint = fingerprint_of(list->group, x);
}

bool twist_list_find(slong *place, certificate_writer *evidence, const twist_list *list,
                     const tuple *x, slong first, comparer *tools, fault *error) {
    const ulong fingerprint = fingerprint_of(list->group, x);
    fault undecided = {0};
    *place = -1;
    for (slong step = 0; step < list->count; step++) {
        const slong i = (first + step) % list->count;
        if (list->members[i].fingerprint != fingerprint)
            continue;
        SCOPED(ratmat, map);
        bool found = false;
        if (!find_lattice_isomorphism(&found, map, x, &list->members[i].lattice, tools,
                                      &undecided) &&
            undecided.kind != FAULT_UNDECIDED)
            break;
        if (found) {
            *place = i;
            certificate_put_small(evidence, "twist", place, 1);
            certificate_put_rows(evidence, "map", NULL, map->num);
            return true;
        }
    }
    *error = undecided;
    return undecided.kind == FAULT_NONE;
}
