#include "solver/lattices/local_classes.h"

#include "solver/core/caps.h"
#include "solver/core/progress.h"
#include "solver/lattices/orbits.h"
#include "solver/lattices/probe.h"

static ulong value_at(const local_classes *list, slong node, const sublattice *y) {
    const probe_node *const probe = list->nodes + node;
    SCOPED(map_lattice, maps);
    map_lattice_init(maps, y, &list->classes[probe->number].member);
    return probe_value(list->simples.space, maps, &probe->elements, list->simples.prime);
}

/* Follows the probes to a leaf, or to a node that has no child for the value, which it sets. */
static slong descend(ulong *value, const local_classes *list, const sublattice *y) {
    slong node = 0;
    while (list->nodes[node].first_child != 0) {
        *value = value_at(list, node, y);
        slong child = list->nodes[node].first_child;
        while (child != 0 && list->nodes[child].value != *value)
            child = list->nodes[child].next_sibling;
        if (child == 0)
            break;
        node = child;
    }
    return node;
}

static void add_leaf(local_classes *list, slong parent, ulong value, slong number) {
    const slong leaf = list->node_count;
    *ARRAY_PUSH(list->nodes, list->node_count) = (probe_node){.number = number, .value = value};
    slong *link = &list->nodes[parent].first_child;
    while (*link != 0)
        link = &list->nodes[*link].next_sibling;
    *link = leaf;
}

/* Takes over the lattice. */
static slong add_class(local_classes *list, sublattice *y) {
    target_init(&ARRAY_PUSH(list->classes, list->count)->member, list->simples.space, y);
    return list->count - 1;
}

/* Puts a probe in place of a leaf, with a child for its class and one for a new class. */
static void split_leaf(local_classes *list, slong leaf, slong added, slong probe,
                       const ratmat *elements) {
    const slong old = list->nodes[leaf].number;
    list->nodes[leaf].number = probe;
    ratmat_set(&list->nodes[leaf].elements, elements);
    const ulong old_value = value_at(list, leaf, &list->classes[old].member.lattice);
    const ulong new_value = value_at(list, leaf, &list->classes[added].member.lattice);
    MUST(old_value != new_value);
    add_leaf(list, leaf, old_value, old);
    add_leaf(list, leaf, new_value, added);
}

/* Returns the class of Y, with an element of C that maps Y into its member with an index prime to
 * p. A lattice in a new class is taken over, and becomes its member. */
static slong sort_lattice(ratmat *map, local_classes *list, sublattice *y, rng *random) {
    const space *const v = list->simples.space;
    ulong value = 0;
    const slong node = descend(&value, list, y);
    if (list->nodes[node].first_child != 0) {
        add_leaf(list, node, value, add_class(list, y));
    } else {
        const slong old = list->nodes[node].number;
        const match found =
            match_lattices(map, v, y, &list->classes[old].member, list->simples.prime, random);
        if (found == MATCH_ISOMORPHIC)
            return old;
        if (found == MATCH_NO_PROBE)
            progress_fatal(FAULT_UNDECIDED, "two lattices differ at a prime, but the search found "
                                            "no probe that proves it");
        const slong added = add_class(list, y);
        split_leaf(list, node, added, found == MATCH_APART_BY_T ? old : added, map);
    }
    ratmat_set(map, &v->commutant.one);
    return list->count - 1;
}

static slong number_ring(local_classes *list, const map_lattice *endomorphisms) {
    SCOPED(ratmat, basis);
    ratmat_transpose(basis, &endomorphisms->elements);
    const ulong hash = ratmat_hash(basis);
    for (slong k = 0; k < list->ring_count; k++)
        if (list->rings[k].hash == hash && ratmat_equal(&list->rings[k].basis, basis))
            return k;
    local_ring *const added = ARRAY_PUSH(list->rings, list->ring_count);
    ratmat_swap(&added->basis, basis);
    added->hash = hash;
    return list->ring_count - 1;
}

static void sort_kernels(local_classes *list, slong number, const orbit_list *cases, rng *random) {
    SCOPED(sublattice, kernel);
    SCOPED(ratmat, map);
    for (const orbit *o = cases->orbits; o < cases->orbits + cases->count; o++) {
        functional_kernel(kernel, list->simples.space, &list->classes[number].member.lattice,
                          &o->functional, list->simples.prime);
        SCOPED_FMPZ(found);
        fmpz_set_si(found, sort_lattice(map, list, kernel, random));
        certificate_put(&list->closure, "kernel", found, ratmat_at(&o->functional, 0, 0),
                        ratmat_columns(&o->functional));
        certificate_put_rows(&list->closure, "map", map->den, map->num);
    }
}

/* Sorts the maximal sublattices of one member. */
static bool visit(local_classes *list, slong number, rng *random, fault *error) {
    SCOPED(map_lattice, endomorphisms);
    SCOPED(ratmat, top);
    const target *const member = &list->classes[number].member;
    map_lattice_init(endomorphisms, &member->lattice, member);
    top_functionals(top, &list->simples, &member->lattice);
    list->classes[number].ring = number_ring(list, endomorphisms);
    for (slong j = 0; j < list->simples.count; j++) {
        SCOPED(orbit_list, cases);
        if (!orbit_list_init(cases, &list->simples, j, &list->classes[number].member.lattice, top,
                             endomorphisms, random, error))
            return false;
        certificate_put_small(&list->closure, "kernels", &cases->count, 1);
        sort_kernels(list, number, cases, random);
        certificate_append(&list->closure, &cases->records);
    }
    return true;
}

void local_classes_init(local_classes *result, const space *v, const fmpz_t prime, rng *random) {
    SCOPED(sublattice, whole);
    simple_modules_init(&result->simples, v, prime, random);
    sublattice_whole(whole, v->size);
    ARRAY_PUSH(result->nodes, result->node_count)->number = add_class(result, whole);
}

bool local_classes_extend(local_classes *list, slong most, rng *random, fault *error) {
    const space *const v = list->simples.space;
    const slong cap = FLINT_MIN(CAP_LOCAL_CLASSES,
                                CAP_LOCAL_ENTRIES / v->size / v->size / v->commutant.dimension);
    progress_phase("genera");
    for (; list->visited < FLINT_MIN(list->count, most); list->visited++) {
        progress_steps(list->visited, list->count);
        if (list->count > cap)
            return fault_limit(error, 0, "the number of classes at one prime", cap);
        if (!visit(list, list->visited, random, error))
            return false;
    }
    return true;
}

void local_classes_clear(local_classes *list) {
    for (slong i = 0; i < list->count; i++)
        target_clear(&list->classes[i].member);
    for (slong i = 0; i < list->ring_count; i++)
        ratmat_clear(&list->rings[i].basis);
    for (slong i = 0; i < list->node_count; i++)
        ratmat_clear(&list->nodes[i].elements);
    flint_free(list->classes);
    flint_free(list->rings);
    flint_free(list->nodes);
    simple_modules_clear(&list->simples);
    certificate_writer_clear(&list->closure);
    *list = (local_classes){0};
}

/* The list is complete, so the probes lead to the class. */
slong local_classes_find(const local_classes *list, const sublattice *y) {
    SCOPED(sublattice, at_prime);
    SCOPED_FMPZ(modulus);
    ulong value = 0;
    const fmpz *const prime = list->simples.prime;
    fmpz_pow_ui(modulus, prime, (ulong)fmpz_remove(modulus, y->inverse.den, prime));
    sublattice_from_rows(at_prime, &y->basis, modulus);
    const probe_node *const leaf = list->nodes + descend(&value, list, at_prime);
    MUST(leaf->first_child == 0);
    return leaf->number;
}

static void write_probes(certificate_writer *writer, const local_classes *list, slong node) {
    const probe_node *const probe = list->nodes + node;
    if (probe->first_child == 0)
        return;
    certificate_put_small(writer, "probe", &probe->number, 1);
    certificate_put_rows(writer, "element", probe->elements.den, probe->elements.num);
    for (slong child = probe->first_child; child != 0; child = list->nodes[child].next_sibling)
        write_probes(writer, list, child);
}

void local_classes_write(certificate_writer *writer, const local_classes *list) {
    const slong size = list->simples.space->size;
    SCOPED(ratmat, row);
    simple_modules_write(writer, &list->simples);
    for (slong i = 1; i < list->count; i++) {
        ratmat_reshape(row, &list->classes[i].member.lattice.basis, size * size);
        certificate_put_rows(writer, "sublattice", NULL, row->num);
    }
    certificate_append(writer, &list->closure);
    write_probes(writer, list, 0);
}
