#include "solver/group_ring/local_units.h"

#include "solver/core/progress.h"
#include "solver/group_ring/norms.h"

enum { SPARE_UNITS = 20 };

typedef struct {
    const group_rays *rays;
    const ring_quotient *definite; /* or NULL */
    const ratmat *image;           /* in that quotient, or NULL for any central one */
    ratmat centre;                 /* of that quotient */
    rng *random;
} unit_source;

static void unit_source_clear(unit_source *source) {
    ratmat_clear(&source->centre);
}

static bool is_selected(const group_rays *rays, slong i) {
    return rays->classes[i] != NULL;
}

/* How many units each block at prime number k should get. Returns their sum. */
static slong count_wanted(slong *wanted, const unit_source *source, slong k) {
    const integral_group_ring *const ring = source->rays->ring;
    slong total = 0;
    for (slong i = 0; i < ring->table.count; i++)
        if (is_selected(source->rays, i) &&
            residue_units_width(group_rays_units(source->rays, i, k)) > 0)
            wanted[ring->primes[k].block[i]] += ring->table.characters[i].field->degree;
    for (slong block = 0; block < ring->primes[k].block_count; block++) {
        if (wanted[block] > 0)
            wanted[block] = source->image != NULL ? 1 : wanted[block] + SPARE_UNITS;
        total += wanted[block];
    }
    return total;
}

static void draw_element(ratmat *result, const unit_source *source, const fmpz_t modulus) {
    const slong bound = fmpz_get_si(modulus);
    SCOPED(ratmat, wanted);
    SCOPED(ratmat, actual);
    element_random(result, &source->rays->ring->group, bound, source->random);
    if (source->definite == NULL)
        return;
    if (source->image != NULL) {
        ratmat_set(wanted, source->image);
    } else {
        ratmat_random(wanted, 1, ratmat_rows(&source->centre), bound, source->random);
        ratmat_mul(wanted, wanted, &source->centre);
    }
    ratmat_mul(actual, result, &source->definite->image);
    ratmat_sub(wanted, wanted, actual);
    ratmat_mul(wanted, wanted, &source->definite->section);
    ratmat_add(result, result, wanted);
}

static bool is_cut(const unit_source *source, slong i) {
    return source->definite != NULL &&
           character_is_definite(source->rays->ring->table.characters + i);
}

static void take_norms(central_value *norms, const unit_source *source, const bool *open,
                       const ratmat *element, const fmpz_t modulus) {
    const character_table *const table = &source->rays->ring->table;
    SCOPED(ratmat, row);
    ratmat_smod(row, element, modulus);
    element_norms(norms, table, open, row, modulus);
    for (slong i = 0; i < table->count; i++)
        if (open[i] && is_cut(source, i) && source->image == NULL) {
            character_apply(row, table, table->characters + i, element);
            ratmat_scale_si(row, row, 1, 2);
            cyclotomic_from_row(norms->at + i, row, 0);
        }
}

/* Draws one element, and gives it to each block that wants one and of which it is a unit. */
static void offer_element(local_units *list, slong *wanted, const unit_source *source, slong k) {
    const group_rays *const rays = source->rays;
    const group_prime *const at = rays->ring->primes + k;
    const slong count = rays->ring->table.count;
    const fmpz modulus = (fmpz)at->power;
    SCOPED(ratmat, element);
    SCOPED(central_value, norms);
    SCOPED_ARRAY(bool, open, count);
    SCOPED_ARRAY(bool, singular, at->block_count);
    SCOPED_ARRAY(slong, row, at->block_count);
    for (slong i = 0; i < count; i++)
        open[i] = is_selected(rays, i) && wanted[at->block[i]] > 0;
    draw_element(element, source, &modulus);
    take_norms(norms, source, open, element, &modulus);
    ratmat *const rows = NEW_ARRAY(ratmat, count);
    for (slong i = 0; i < count; i++) {
        if (!open[i])
            continue;
        cyclotomic_to_row(rows + i, rays->ring->table.characters[i].field, norms->at + i);
        singular[at->block[i]] |= !abelian_residue_is_unit(group_rays_units(rays, i, k), rows + i);
    }
    for (slong block = 0; block < at->block_count; block++) {
        if (wanted[block] == 0 || singular[block])
            continue;
        wanted[block]--;
        row[block] = list->count++;
        list->units[row[block]] = (block_unit){.prime_number = k, .block = block};
        ratmat_smod(&list->units[row[block]].element, element, &modulus);
    }
    for (slong i = 0; i < count; i++)
        if (open[i] && !singular[at->block[i]] && !(is_cut(source, i) && source->image != NULL))
            ray_group_local_log(ratmat_at(&list->logs, row[at->block[i]], rays->columns.first[i]),
                                rays->columns.groups + i, k, rows + i);
    ratmat_array_free(rows, count);
}

static void draw_units(local_units *result, const unit_source *source) {
    const integral_group_ring *const ring = source->rays->ring;
    const slong count = ring->table.count;
    SCOPED_ARRAY(slong, wanted, (ring->prime_count * count));
    slong ends[MOST_GROUP_PRIMES], total = 0;
    progress_phase("norms of local units");
    for (slong k = 0; k < ring->prime_count; k++) {
        total += count_wanted(wanted + k * count, source, k);
        ends[k] = total;
    }
    result->units = NEW_ARRAY(block_unit, total);
    ratmat_zero(&result->logs, total, source->rays->columns.width);
    for (slong k = 0; k < ring->prime_count; k++)
        while (result->count < ends[k]) {
            progress_steps(result->count, total);
            offer_element(result, wanted + k * count, source, k);
        }
}

void local_units_init(local_units *result, const group_rays *rays, const ring_quotient *definite,
                      rng *random) {
    SCOPED(unit_source, source);
    *source = (unit_source){.rays = rays, .definite = definite, .random = random};
    if (definite != NULL)
        ring_quotient_centre(&source->centre, definite);
    draw_units(result, source);
}

void local_units_above(local_units *result, const group_rays *rays, const ring_quotient *definite,
                       const ratmat *image, rng *random) {
    const unit_source source = {
        .rays = rays, .definite = definite, .image = image, .random = random};
    draw_units(result, &source);
}

void local_units_clear(local_units *list) {
    for (slong j = 0; j < list->count; j++)
        ratmat_clear(&list->units[j].element);
    flint_free(list->units);
    ratmat_clear(&list->logs);
    *list = (local_units){0};
}

/* The product in one block, by squarings that all the factors share. Only its norm matters, so the
 * exponents are taken modulo that of the block's columns. */
static void block_product(ratmat *result, const local_units *list, const group_rays *rays,
                          const fmpz *exponents, const block_unit *place) {
    const integral_group_ring *const ring = rays->ring;
    const group_prime *const at = ring->primes + place->prime_number;
    const fmpz modulus = (fmpz)at->power;
    SCOPED(ratmat, reduced);
    SCOPED(ratmat, idempotent);
    SCOPED_FMPZ(period);
    SCOPED_ARRAY(bool, inside, ring->table.count);
    fmpz_set_ui(period, 2);
    for (slong i = 0; i < ring->table.count; i++) {
        inside[i] = at->block[i] == place->block;
        if (inside[i])
            fmpz_lcm(period, period, group_rays_units(rays, i, place->prime_number)->exponent);
    }
    ratmat_zero(reduced, 1, list->count);
    for (slong j = 0; j < list->count; j++)
        if (list->units[j].prime_number == place->prime_number &&
            list->units[j].block == place->block)
            fmpz_mod(ratmat_at(reduced, 0, j), exponents + j, period);
    element_set_one(result, &ring->group);
    for (slong bit = fmpz_mat_max_bits(reduced->num) - 1; bit >= 0; bit--) {
        element_mul_mod(result, &ring->group, result, result, &modulus);
        for (slong j = 0; j < list->count; j++)
            if (fmpz_tstbit(ratmat_at(reduced, 0, j), (ulong)bit))
                element_mul_mod(result, &ring->group, &list->units[j].element, result, &modulus);
    }
    selection_idempotent(idempotent, &ring->table, inside);
    element_mul_mod(result, &ring->group, result, idempotent, &modulus);
}

void local_units_product(ratmat *result, const local_units *list, const group_rays *rays,
                         const fmpz *exponents) {
    const integral_group_ring *const ring = rays->ring;
    SCOPED(ratmat, sum);
    SCOPED(ratmat, part);
    SCOPED_FMPZ(modulus);
    fmpz_one(modulus);
    ratmat_zero(result, 1, ring->group.order);
    for (slong k = 0; k < ring->prime_count; k++) {
        const fmpz power = (fmpz)ring->primes[k].power;
        ratmat_zero(sum, 1, ring->group.order);
        for (slong block = 0; block < ring->primes[k].block_count; block++) {
            const block_unit place = {.prime_number = k, .block = block};
            block_product(part, list, rays, exponents, &place);
            ratmat_add(sum, sum, part);
        }
        chinese_remainder(result, modulus, sum, &power);
    }
    ratmat_smod(result, result, modulus);
}
