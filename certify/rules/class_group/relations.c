/* Rule `relations`: some integers of a centre, and the set S of the primes that divide them. */
#include "certify/rules/class_group/centre.h"

const splitting *base_splitting(const s_units *units, const fmpz *p) {
    slong low = 0, high = units->base_count;
    while (low < high) {
        slong middle = (low + high) / 2;
        int sign = fmpz_cmp(units->base[middle].p, p);
        if (sign == 0)
            return units->base + middle;
        if (sign < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

/* Writes the valuations of x at all the primes above the base, in turn. */
static void factor_relation(fmpz *valuations, const s_units *units, matrix x) {
    SCOPE;
    fmpz *rest = integer(0);
    fmpz_set(rest, absolute_norm(units->centre.home, x));
    REQUIRE(!fmpz_is_zero(rest), "a relation is zero");
    for (const splitting *above = units->base; above < units->base + units->base_count; above++) {
        slong left = fmpz_divisible(rest, above->p) ? fmpz_remove(rest, rest, above->p) : 0;
        for (slong j = 0; j < above->count && left > 0; j++) {
            slong value = valuation(NULL, above->ideals + j, x);
            fmpz_set_si(valuations + j, value);
            left -= value * above->ideals[j].degree;
        }
        valuations += above->count;
    }
    REQUIRE(fmpz_is_one(rest), "the norm of a relation has a prime outside the base");
}

/* Numbers the primes whose column is not zero, and returns those columns. */
static matrix number_primes(s_units *units, matrix all) {
    SCOPE;
    matrix columns = mat_transpose(all);
    slong j = 0, count = 0;
    for (splitting *above = units->base; above < units->base + units->base_count; above++)
        for (slong k = 0; k < above->count; k++, j++)
            if (!_fmpz_vec_is_zero(ENTRY(columns, j, 0), columns->columns))
                above->ideals[k].column = count++;
    return keep(mat_transpose(nonzero_rows(columns)));
}

void check_relations(s_units *units) {
    matrix base = read_primes("base");
    LIMIT(mat_bits(base) <= 32, "a prime of a base is not below 2^32");
    units->base = NEW(splitting, base->columns);
    slong ideal_count = 0;
    for (; units->base_count < base->columns; units->base_count++) {
        splitting *above = units->base + units->base_count;
        *above = split_prime(&units->centre, ENTRY(base, 0, units->base_count));
        ideal_count += above->count;
    }
    units->elements = read_rows("relation", units->centre.field->degree);
    REQUIRE(units->elements->rows > 0, "there is no relation");
    matrix all = mat_zero(units->elements->rows, ideal_count + 1);
    for (slong i = 0; i < units->elements->rows; i++) {
        SCOPE;
        factor_relation(ENTRY(all, i, 0), units, mat_row(units->elements, i));
    }
    units->valuations = number_primes(units, all);
}
