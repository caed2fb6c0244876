#include "solver/decide/character.h"

#include "solver/core/caps.h"

void character_clear(character *psi) {
    ratmat_clear(&psi->values);
}

bool character_kills(const character *psi, const ratmat *class) {
    SCOPED(ratmat, value);
    ratmat_mul(value, class, &psi->values);
    return ratmat_is_integral(value);
}

bool character_sees(const character *psi, slong first, slong end) {
    for (slong column = first; column < end; column++)
        if (!fmpz_is_zero(ratmat_at(&psi->values, column, 0)))
            return true;
    return false;
}

bool character_sees_component(const character *psi, slong i) {
    const central_rays *const rays = psi->of->rays;
    return character_sees(psi, rays->first[i], rays->first[i] + rays->groups[i].width);
}

void wild_classes(ratmat *result, const central_rays *rays, slong i, slong k,
                  const ratmat *elements) {
    const residue_units *const units = rays->groups[i].at + k;
    SCOPED(ratmat, x);
    ratmat_zero(result, ratmat_rows(elements), rays->width);
    for (slong row = 0; row < ratmat_rows(elements); row++) {
        ratmat_row(x, elements, row);
        one_units_log(ratmat_at(result, row, rays->first[i] + units->first + units->tame_count),
                      &units->wild, x);
    }
}

/* A walk down the filtration by the 1 + P^j, from the deepest that is not trivial. */
typedef struct {
    slong power;
    ratmat ideal; /* P^power + m */
} descent;

static void descent_clear(descent *walk) {
    ratmat_clear(&walk->ideal);
}

static void descent_start(descent *walk, const one_units *wild) {
    walk->power = WORD(1) << (ulong)wild->depth;
    ratmat_set(&walk->ideal, wild->layers + wild->depth);
}

/* Lowers the power by one, and gives the classes that this adds to the subgroup. */
static void descent_step(ratmat *classes, descent *walk, const central_rays *rays, slong i,
                         slong k) {
    const one_units *const wild = &rays->groups[i].at[k].wild;
    SCOPED(ratmat, larger);
    SCOPED(ratmat, units);
    one_units_ideal(larger, wild, --walk->power);
    append_layer_units(units, &wild->ring.one, larger, &walk->ideal);
    ratmat_swap(&walk->ideal, larger);
    wild_classes(classes, rays, i, k, units);
}

slong character_wild_level(const character *psi, slong i, slong k) {
    const central_rays *const rays = psi->of->rays;
    SCOPED(descent, walk);
    SCOPED(ratmat, classes);
    descent_start(walk, &rays->groups[i].at[k].wild);
    while (walk->power > 1) {
        descent_step(classes, walk, rays, i, k);
        if (!character_kills(psi, classes))
            return walk->power + 1;
    }
    return 1;
}

/* Divides the group by some elements, unless that would kill the class. */
static bool try_to_kill(abelian_group *group, const ratmat *elements, const ratmat *class) {
    SCOPED(abelian_group, smaller);
    abelian_group_quotient(smaller, group, elements, NULL);
    if (abelian_group_is_zero(smaller, class))
        return false;
    ratmat_swap(&group->map, &smaller->map);
    ratmat_swap(&group->relations, &smaller->relations);
    return true;
}

static bool try_to_kill_columns(abelian_group *group, const central_rays *rays, slong first,
                                slong end, const ratmat *class) {
    SCOPED(ratmat, columns);
    rays_append_columns(columns, rays, first, end);
    return try_to_kill(group, columns, class);
}

static void shrink_modulus(abelian_group *group, const central_rays *rays, slong i,
                           const ratmat *class) {
    const ray_group *const ray = rays->groups + i;
    SCOPED(ratmat, classes);
    for (slong k = 0; k < rays->prime_count; k++) {
        const residue_units *const units = ray->at + k;
        const slong tame = rays->first[i] + units->first;
        const slong wild = tame + units->tame_count;
        for (slong column = tame; column < wild; column++)
            try_to_kill_columns(group, rays, column, column + 1, class);
        if (try_to_kill_columns(group, rays, wild, wild + ratmat_rows(&units->wild.generators),
                                class))
            continue;
        SCOPED(descent, walk);
        descent_start(walk, &units->wild);
        do
            descent_step(classes, walk, rays, i, k);
        while (try_to_kill(group, classes, class));
    }
    for (slong sign = rays->first[i] + ray->first_sign; sign < rays->first[i] + ray->first_class;
         sign++)
        try_to_kill_columns(group, rays, sign, sign + 1, class);
}

/* The least prime of the class's order, or 0 if it is past the cap. It divides the order of a
 * column. */
static ulong least_prime(const stage *st, const ratmat *class) {
    SCOPED(ratmat, primes);
    SCOPED_FMPZ(size);
    abelian_group_element_order(size, &st->principal, class);
    if (fmpz_is_even(size))
        return 2;
    ratmat_set(primes, &st->local->primes);
    for (slong i = 0; i < st->rays->count; i++)
        for (slong k = 0; k < st->rays->prime_count; k++)
            merge_primes(primes, &st->rays->groups[i].at[k].tame_primes);
    _fmpz_vec_sort(ratmat_at(primes, 0, 0), ratmat_columns(primes));
    for (slong k = 0; k < ratmat_columns(primes); k++) {
        const fmpz *const prime = ratmat_at(primes, 0, k);
        if (fmpz_bits(prime) <= CAP_CHARACTER_BITS && fmpz_divisible(size, prime))
            return fmpz_get_ui(prime);
    }
    return 0;
}

/* The quotient by the least power of the least prime that leaves the class alive. */
static bool primary_quotient(abelian_group *result, ulong *prime, const stage *st,
                             const ratmat *class) {
    SCOPED(ratmat, nothing);
    SCOPED_FMPZ(power);
    *prime = least_prime(st, class);
    fmpz_set_ui(power, *prime);
    ratmat_zero(nothing, 0, st->rays->width);
    for (; *prime != 0 && fmpz_bits(power) <= CAP_CHARACTER_BITS;
         fmpz_mul_ui(power, power, *prime)) {
        abelian_group_quotient(result, &st->principal, nothing, power);
        if (!abelian_group_is_zero(result, class))
            return true;
    }
    return false;
}

bool character_find(character *result, const stage *st, const ratmat *class, fault *error) {
    const central_rays *const rays = st->rays;
    SCOPED(abelian_group, group);
    SCOPED(ratmat, all);
    SCOPED_ARRAY(bool, needed, rays->count);
    result->of = st;
    if (!primary_quotient(group, &result->prime, st, class))
        return fault_set(error, FAULT_UNDECIDED, 0,
                         "limit: the class is not zero, but a character that shows it has an order "
                         "above 2^%d",
                         CAP_CHARACTER_BITS);
    for (slong i = rays->count - 1; i >= 0; i--)
        needed[i] = !try_to_kill_columns(group, rays, rays->first[i],
                                         rays->first[i] + rays->groups[i].width, class);
    for (slong i = rays->count - 1; i >= 0; i--)
        if (needed[i])
            shrink_modulus(group, rays, i, class);
    abelian_group_characters(all, group);
    slong column = 0;
    do
        ratmat_take_columns(&result->values, all, column++, 1);
    while (character_kills(result, class));
    fmpz_mat_scalar_mod_fmpz(result->values.num, result->values.num, result->values.den);
    return true;
}
