#include "solver/decide/stage.h"

#include "solver/core/progress.h"
#include "solver/pari/reduction.h"

/* Random streams beside those of the primes, which have their numbers. */
static const ulong UNITS_STREAM = UWORD_MAX, BELOW_STREAM = UWORD_MAX - 1;

void stage_init(stage *result, semilocal_order *local, const central_rays *rays) {
    result->local = local;
    result->rays = rays;
}

static bool is_cut(const stage *st, slong i) {
    return st->cut != NULL && st->cut[i];
}

slong stage_next_cut(const stage *st) {
    slong i = st->rays->count - 1;
    while (i >= 0 && (is_cut(st, i) || !component_is_definite(rays_component(st->rays, i))))
        i--;
    return i;
}

static void cut_order(order *result, const order *ring, const component *c) {
    SCOPED(ratmat, conditions);
    SCOPED(ratmat, basis);
    SCOPED(ratmat, transform);
    ratmat_annihilator(conditions, &c->from_centre);
    ratmat_mul(conditions, &c->project, conditions);
    ratmat_mul(conditions, &ring->span.basis, conditions);
    integer_kernel(basis, conditions);
    lattice_vectors(basis, &ring->span, basis);
    reduce_rows(transform, basis);
    ratmat_mul(basis, transform, basis);
    order_from_basis(result, ring->ambient, basis, &ring->ambient->one);
}

stage *stage_below(stage *st) {
    if (st->below != NULL)
        return st->below;
    const slong i = stage_next_cut(st);
    SCOPED(order, ring);
    cut_order(ring, &st->local->ring, rays_component(st->rays, i));
    st->below = NEW_ARRAY(stage, 1);
    stage_init(st->below, NEW_ARRAY(semilocal_order, 1), st->rays);
    semilocal_order_init(st->below->local, ring, &st->local->primes,
                         rng_stream(st->local->seed, BELOW_STREAM));
    st->below->cut = NEW_ARRAY(bool, st->rays->count);
    for (slong j = 0; j < st->rays->count; j++)
        st->below->cut[j] = j == i || is_cut(st, j);
    return st->below;
}

void stage_clear(stage *st) {
    if (st->below != NULL)
        stage_clear(st->below);
    flint_free(st->below);
    for (slong k = 0; st->units != NULL && k < st->rays->prime_count; k++)
        order_units_clear(st->units + k);
    flint_free(st->units);
    if (st->cut != NULL) {
        semilocal_order_clear(st->local);
        flint_free(st->local);
    }
    flint_free(st->cut);
    ratmat_clear(&st->norm_logs);
    ratmat_clear(&st->relations);
    abelian_group_clear(&st->modulo_norms);
    abelian_group_clear(&st->principal);
    *st = (stage){0};
}

slong stage_degree(const stage *st, slong i) {
    return is_cut(st, i) ? 1 : rays_component(st->rays, i)->degree;
}

void stage_norm(ratmat *result, const stage *st, slong i, const ratmat *matrix) {
    const component *const c = rays_component(st->rays, i);
    if (is_cut(st, i)) { /* the rank is one, and the element is central */
        ratmat_mul(result, matrix, &c->trace);
        ratmat_scale_si(result, result, 1, c->degree);
    } else {
        component_norm(result, c, matrix);
    }
}

/* The logarithms at prime k of the norms of units there. */
static void unit_norm_logs(ratmat *result, const stage *st, slong k, const order *ring,
                           const order_units *local) {
    const central_rays *const rays = st->rays;
    SCOPED(ratmat, units);
    SCOPED(ratmat, images);
    SCOPED(ratmat, norm);
    lattice_vectors(units, &ring->span, &local->generators);
    ratmat_zero(result, ratmat_rows(units), rays->width);
    for (slong i = 0; i < rays->count; i++) {
        const residue_units *const residues = rays->groups[i].at + k;
        if (residues->tame_count == 0 && residues->wild.depth == 0)
            continue;
        ratmat_mul(images, units, &rays_component(rays, i)->project);
        for (slong u = 0; u < ratmat_rows(units); u++) {
            ratmat_row(norm, images, u);
            stage_norm(norm, st, i, norm);
            ray_group_local_log(ratmat_at(result, u, rays->first[i]), rays->groups + i, k, norm);
        }
    }
}

/* Only as many units as the columns of prime number k can tell apart. */
static void find_local_units(order_units *result, const central_rays *rays, slong k,
                             const residue_algebra *residue, rng *random) {
    SCOPED(ratmat, primes);
    SCOPED_FMPZ(prime_power);
    bool wild = false;
    ratmat_zero(primes, 1, 0);
    for (slong i = 0; i < rays->count; i++) {
        const residue_units *const columns = rays->groups[i].at + k;
        merge_primes(primes, &columns->tame_primes);
        wild = wild || columns->wild.depth > 0;
    }
    order_units_init(result, residue, primes, random);
    conductor_prime_power(prime_power, rays->conductor, k);
    if (wild)
        order_units_add_radical(result, residue, prime_power, random);
}

void local_norm_logs(ratmat *result, const central_rays *rays, slong k,
                     const residue_algebra *residue, rng *random) {
    const stage uncut = {.rays = rays};
    SCOPED(order_units, units);
    find_local_units(units, rays, k, residue, random);
    unit_norm_logs(result, &uncut, k, residue->ring, units);
}

void stage_find_classes(stage *st) {
    if (st->units != NULL)
        return;
    const central_rays *const rays = st->rays;
    rng random = {rng_stream(st->local->seed, UNITS_STREAM)};
    SCOPED(ratmat, rows);
    SCOPED(ratmat, killed);

    if (st->cut == NULL)
        progress_phase("norms of local units");
    st->units = NEW_ARRAY(order_units, rays->prime_count);
    ratmat_zero(&st->norm_logs, 0, rays->width);
    for (slong k = 0; k < rays->prime_count; k++) {
        find_local_units(st->units + k, rays, k, &semilocal_order_at(st->local, k)->residue,
                         &random);
        unit_norm_logs(rows, st, k, &st->local->ring, st->units + k);
        ratmat_append_rows(&st->norm_logs, rows);
    }
    ratmat_set(&st->relations, &rays->relations);
    ratmat_set(killed, &rays->unit_logs);
    for (slong i = 0; i < rays->count; i++) {
        const ray_group *const ray = rays->groups + i;
        const slong first_class = rays->first[i] + ray->first_class;
        if (is_cut(st, i))
            rays_append_columns(&st->relations, rays, rays->first[i] + ray->first_sign,
                                first_class);
        if (ray->classes.rank > 0)
            rays_append_columns(killed, rays, first_class, rays->first[i] + ray->width);
    }
    ratmat_set(rows, &st->relations);
    ratmat_append_rows(rows, &st->norm_logs);
    abelian_group_init(&st->modulo_norms, rows, rays->exponent);
    abelian_group_quotient(&st->principal, &st->modulo_norms, killed, NULL);
}

void stage_class_group(abelian_group *result, const stage *st) {
    rays_class_group(result, st->rays, &st->modulo_norms);
}
