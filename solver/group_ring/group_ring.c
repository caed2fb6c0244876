#include "solver/group_ring/group_ring.h"

#include "solver/context/parts.h"
#include "solver/core/progress.h"

enum { STREAM_CHARACTERS, STREAM_UNITS, STREAM_CORNERS };

void integral_group_ring_init(integral_group_ring *result, const finite_group *group, ulong seed) {
    rng random = {rng_stream(seed, STREAM_CHARACTERS)};
    progress_phase("characters");
    result->seed = seed;
    finite_group_from_table(&result->group, group->product, group->order);
    character_table_init(&result->table, &result->group, &random);
    const slong count = result->table.count;
    for (ulong p = 2, rest = (ulong)group->order; rest > 1; p++) {
        if (rest % p != 0)
            continue;
        group_prime *const at = result->primes + result->prime_count++;
        at->prime = p;
        at->power = n_pow(p, (ulong)n_remove(&rest, p));
        at->block = NEW_ARRAY(slong, count);
        at->block_count = rational_blocks(at->block, &result->table, (slong)p);
        at->units = NEW_ARRAY(residue_units, count);
    }
    result->classes = NEW_ARRAY(field_classes, result->table.field_count);
    result->corners = NEW_ARRAY(corner, count);
}

void integral_group_ring_clear(integral_group_ring *ring) {
    for (slong k = 0; k < ring->prime_count; k++) {
        for (slong i = 0; i < ring->table.count; i++)
            residue_units_clear(ring->primes[k].units + i);
        flint_free(ring->primes[k].units);
        flint_free(ring->primes[k].block);
    }
    for (slong i = 0; i < ring->table.count; i++)
        corner_clear(ring->corners + i);
    for (slong k = 0; k < ring->table.field_count; k++)
        field_classes_clear(ring->classes + k);
    flint_free(ring->corners);
    flint_free(ring->classes);
    character_table_clear(&ring->table);
    finite_group_clear(&ring->group);
    *ring = (integral_group_ring){0};
}

static void integral_group_ring_free(integral_group_ring *ring) {
    integral_group_ring_clear(ring);
    flint_free(ring);
}

bool context_is_group_ring(const order_context *context) {
    const given_algebra *const given = context_algebra(context);
    return given->group_order > 0 && given->coefficient_degree == 1 &&
           context_order(context)->span.standard;
}

integral_group_ring *context_group_ring(order_context *context) {
    group_ring_part *const part = context_group_ring_part(context);
    if (part->ring == NULL) {
        const given_algebra *const given = context_algebra(context);
        *part = (group_ring_part){NEW_ARRAY(integral_group_ring, 1), integral_group_ring_free};
        integral_group_ring_init(part->ring, given->group, context_seed(context));
    }
    return part->ring;
}

const residue_units *group_ring_units(integral_group_ring *ring, slong i, slong k, fault *error) {
    const rational_character *const chi = ring->table.characters + i;
    const rational_character *first = ring->table.characters;
    while (first->field != chi->field || first->degree != chi->degree)
        first++;
    residue_units *const units = ring->primes[k].units + (first - ring->table.characters);
    rng random = {rng_stream(ring->seed, STREAM_UNITS)};
    if (units->tame != NULL ||
        abelian_residues_init(units, chi->field, ring->primes[k].prime,
                              (ulong)(ring->group.order / chi->degree), &random, error))
        return units;
    residue_units_clear(units);
    return NULL;
}

field_classes *group_ring_classes(integral_group_ring *ring, slong i, fault *error) {
    const rational_character *const chi = ring->table.characters + i;
    field_classes *const known = ring->classes + chi->field_number;
    if (known->field != NULL ||
        field_classes_init(known, chi->field, (ulong)ring->group.order, error))
        return known;
    field_classes_clear(known);
    return NULL;
}

const corner *group_ring_corner(integral_group_ring *ring, const group_ideal *ideal, slong i) {
    map_source *const source = ideal->source;
    if (source != NULL && source->corners == NULL) {
        source->corner_count = ring->table.count;
        source->corners = NEW_ARRAY(corner, source->corner_count);
    }
    corner *const part = (source == NULL ? ring->corners : source->corners) + i;
    if (part->rank == 0) {
        rng random = {rng_stream(ring->seed, STREAM_CORNERS + (ulong)i)};
        corner_init(part, &ring->table, i, source == NULL ? NULL : &source->generators, &random);
    }
    return part;
}

void blocks_idempotent(ratmat *result, const integral_group_ring *ring, const group_prime *at,
                       const bool *marked) {
    const fmpz prime = (fmpz)at->prime;
    SCOPED_ARRAY(bool, selected, ring->table.count);
    for (slong i = 0; i < ring->table.count; i++)
        selected[i] = marked[at->block[i]];
    selection_idempotent(result, &ring->table, selected);
    ratmat_mod(result, result, &prime);
}
