/* Logarithms of the units of a centre modulo a power of a prime P. */
#include "certify/rules/class_group/centre.h"

/* Up to this power, a generator is applied by its matrix. */
enum { REPEATED_PRODUCTS = 16 };

/* O_F / P, on the members of the basis at which the Hermite form of P has p on its diagonal. */
static void find_residue_field(residue_group *group, matrix ideal) {
    slong n = ideal->rows, degree = group->prime.degree;
    matrix basis = mat_zero(degree, n);
    for (slong j = 0, k = 0; j < n; j++)
        if (!fmpz_is_one(ENTRY(ideal, j, j)))
            fmpz_one(ENTRY(basis, k++, j));
    group->to_residues = mat_mul(hermite_residues(mat_identity(n), ideal), mat_transpose(basis));
    matrix table = mat_mul(products(group->ring, basis, basis), group->to_residues);
    table = mat_reshape(mat_mod(table, group->prime.p), degree, degree * degree);
    matrix one = mat_mul(group->ring->one, group->to_residues);
    group->residue_field = algebra_of(table, one, NULL, 1);
    group->multiples_of_p = mat_scalar(degree, group->prime.p);
}

static matrix field_power(const residue_group *group, matrix a, const fmpz *exponent) {
    return power(&group->residue_field, a, exponent, group->multiples_of_p);
}

/* The column for the powers of ell in `order`. Most residues give a root of that order. */
static tame_column tame_column_of(const residue_group *group, const fmpz *ell, const fmpz *order) {
    LIMIT(fmpz_bits(ell) <= 40, "a discrete logarithm is in a group of order above 2^40");
    fmpz *cofactor = integer(0), *lower = integer(0);
    fmpz_sub_ui(cofactor, group->prime.norm, 1);
    fmpz_divexact(cofactor, cofactor, order);
    fmpz_divexact(lower, order, ell);
    for (ulong state = 1;;) {
        matrix residue = mat_noise(1, group->prime.degree, &state);
        matrix root = field_power(group, residue, cofactor), last = field_power(group, root, lower);
        if (mat_is_zero(last) || mat_equal(last, field_power(group, root, integer(0))))
            continue;
        fmpz_sub_ui(lower, order, 1);
        cyclic_group digits =
            cyclic_group_of(&group->residue_field, group->multiples_of_p, last, fmpz_get_si(ell));
        return (tame_column){ell, order, cofactor, field_power(group, root, lower), digits};
    }
}

static void find_tame_columns(residue_group *group, const fmpz *cycle, matrix factors) {
    fmpz *rest = integer(0);
    fmpz_set(rest, cycle);
    group->tame = NEW(tame_column, (slong)fmpz_bits(cycle));
    for (slong j = 0; j < factors->columns && !fmpz_is_one(rest); j++) {
        const fmpz *ell = ENTRY(factors, 0, j);
        if (!fmpz_divisible(rest, ell))
            continue;
        fmpz *order = integer(0);
        fmpz_pow_ui(order, ell, (ulong)fmpz_remove(rest, rest, ell));
        group->tame[group->tame_count++] = tame_column_of(group, ell, order);
    }
    if (!fmpz_is_one(rest))
        run_fail(FAULT_INTERNAL, "modulus", "the order of a residue group has an unlisted prime");
}

/* The layers from P^power down to P^a. */
static const unit_layer *find_layers(residue_group *group, const centre *f, matrix ideal,
                                     slong power, slong e, slong a) {
    if (power == a)
        return NULL;
    slong lower = FLINT_MIN(2 * power, a);
    matrix next = prime_power(f, &group->prime, e, lower);
    unit_layer *layer = NEW(unit_layer, 1);
    layer->ideal = ideal;
    layer->relations = hermite(hermite_quotients(next, ideal), group->modulus);
    layer->times = NEW(matrix, ideal->rows);
    for (slong j = 0; j < ideal->rows; j++)
        if (!fmpz_is_one(ENTRY(layer->relations, j, j))) {
            SCOPE;
            matrix generator = mat_add(group->ring->one, 1, mat_row(ideal, j));
            layer->times[j] = keep(left_matrix(group->ring, generator));
            group->width++;
        }
    layer->next = find_layers(group, f, next, lower, e, a);
    return layer;
}

void residue_group_init(residue_group *group, const centre *f, const fmpz *cycle, slong a,
                        matrix factors) {
    const prime_ideal *prime = &group->prime;
    group->ring = &f->field->ring;
    slong e = valuation(NULL, prime, mat_scale(group->ring->one, prime->p, integer(1)));
    a = FLINT_MAX(a, 1);
    LIMIT((a + e - 1) / e * (slong)fmpz_bits(prime->p) <= 8192,
          "a modulus has more than 8192 bits");
    fmpz *modulus = integer(0), *exponent = integer(0);
    fmpz_pow_ui(modulus, prime->p, (ulong)((a + e - 1) / e));
    group->modulus = modulus;
    matrix ideal = prime_power(f, prime, e, 1);
    if (!fmpz_is_one(cycle)) {
        find_residue_field(group, ideal);
        find_tame_columns(group, cycle, factors);
    }
    group->width = group->tame_count;
    group->layers = find_layers(group, f, ideal, 1, e, a);
    /* A p-th power takes 1 + P^j into 1 + P^min(pj, j + e). */
    fmpz_set(exponent, cycle);
    slong small_p = fmpz_cmp_si(prime->p, a) > 0 ? a : fmpz_get_si(prime->p);
    for (slong j = 1; j < a; j = FLINT_MIN(small_p * j, j + e))
        fmpz_mul(exponent, exponent, prime->p);
    group->exponent = exponent;
}

/* Pohlig and Hellman: one digit at a time. */
static void add_tame_log(fmpz *column, const residue_group *group, const tame_column *tame,
                         matrix residue, slong times) {
    SCOPE;
    matrix rest = field_power(group, residue, tame->cofactor);
    fmpz *place = integer(1), *above = integer(0), *part = integer(0);
    for (; !fmpz_equal(place, tame->order); fmpz_mul(place, place, tame->ell)) {
        fmpz_divexact(above, tame->order, place);
        fmpz_divexact(above, above, tame->ell);
        bool is_last = fmpz_is_one(above);
        slong digit = logarithm(&tame->digits, is_last ? rest : field_power(group, rest, above));
        if (digit < 0)
            run_fail(FAULT_INTERNAL, "modulus", "an element is not a unit at a prime");
        fmpz_mul_si(part, place, digit);
        if (!is_last) {
            matrix correction = field_power(group, tame->inverse_root, part);
            rest = mat_mod(product(&group->residue_field, rest, correction), group->prime.p);
        }
        fmpz_mul_si(part, part, times);
        fmpz_add(column, column, part);
    }
}

/* u (1 + row j)^k. */
static matrix times_generator(const residue_group *group, const unit_layer *layer, slong j,
                              matrix u, const fmpz *k) {
    if (fmpz_cmp_si(k, REPEATED_PRODUCTS) <= 0) {
        for (slong left = fmpz_get_si(k); left > 0; left--)
            u = mat_mul_mod(u, layer->times[j], group->modulus);
        return u;
    }
    matrix multiples = mat_scalar(u->columns, group->modulus);
    matrix step = power(group->ring, mat_row(layer->times[j], 0), k, multiples);
    return mat_mod(product(group->ring, step, u), group->modulus);
}

/* For u in 1 + this layer, whose first column is given. Generators move it down until it is 1. */
static void add_wild_log(fmpz *columns, const residue_group *group, const unit_layer *layer,
                         matrix u, slong times) {
    SCOPE;
    const fmpz *negative = integer(-times);
    for (; layer; layer = layer->next) {
        matrix digits = hermite_quotients(mat_add(group->ring->one, -1, u), layer->ideal);
        digits = hermite_residues(digits, layer->relations);
        for (slong j = 0; j < u->columns; j++) {
            if (!layer->times[j])
                continue;
            fmpz_addmul(columns++, ENTRY(digits, 0, j), negative);
            if (layer->next)
                u = times_generator(group, layer, j, u, ENTRY(digits, 0, j));
        }
    }
}

void add_residue_log(fmpz *columns, const residue_group *group, matrix unit, slong times) {
    SCOPE;
    unit = mat_mod(unit, group->modulus);
    matrix residue = group->tame_count > 0 ? mat_mul(unit, group->to_residues) : NULL;
    for (slong j = 0; j < group->tame_count; j++)
        add_tame_log(columns + j, group, group->tame + j, residue, times);
    if (!group->layers)
        return;
    fmpz *tame_order = integer(0);
    fmpz_sub_ui(tame_order, group->prime.norm, 1);
    if (!fmpz_is_one(tame_order)) {
        matrix multiples = mat_scalar(unit->columns, group->modulus);
        unit = power(group->ring, unit, tame_order, multiples);
    }
    add_wild_log(columns + group->tame_count, group, group->layers, unit, times);
}

/* A relation of one layer says that a product of its generators lies in the next. */
matrix residue_relations(const residue_group *group) {
    matrix rows = mat_zero(group->width, group->width);
    slong row = 0;
    for (; row < group->tame_count; row++)
        fmpz_set(ENTRY(rows, row, row), group->tame[row].order);
    for (const unit_layer *layer = group->layers; layer; layer = layer->next) {
        slong first = row, n = layer->ideal->rows;
        for (slong i = 0; i < n; i++) {
            if (!layer->times[i])
                continue;
            SCOPE;
            fmpz *column = ENTRY(rows, row++, first);
            matrix u = group->ring->one;
            for (slong j = 0; j < n; j++)
                if (layer->times[j]) {
                    fmpz_set(column++, ENTRY(layer->relations, i, j));
                    u = times_generator(group, layer, j, u, ENTRY(layer->relations, i, j));
                }
            add_wild_log(column, group, layer->next, u, -1);
        }
    }
    return rows;
}
