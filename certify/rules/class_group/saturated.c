/* Rule `saturated`: the relations of each centre generate its S-units modulo ell-th powers. */
#include "certify/rules/class_group/centre.h"

enum { MAX_CANDIDATES = 1 << 21, MAX_IDLE_PRIMES = 100 };

/* The products of the relations with these exponents, under a map to Z/q, as a row. NULL if a
 * relation goes to 0. */
static matrix product_residues(const s_units *units, matrix exponents, matrix map, ulong q) {
    matrix images = mat_mod(mat_mul(units->elements, map), integer((slong)q));
    matrix residues = mat_zero(1, exponents->rows);
    ulong inverse = n_preinvert_limb(q);
    for (slong j = 0; j < images->rows; j++)
        if (fmpz_is_zero(ENTRY(images, j, 0)))
            return NULL;
    for (slong i = 0; i < exponents->rows; i++) {
        ulong residue = 1;
        for (slong j = 0; j < images->rows; j++) {
            ulong k = fmpz_get_ui(ENTRY(exponents, i, j)), x = fmpz_get_ui(ENTRY(images, j, 0));
            if (k > 0)
                residue =
                    n_mulmod2_preinv(residue, n_powmod2_ui_preinv(x, k, q, inverse), q, inverse);
        }
        fmpz_set_ui(ENTRY(residues, 0, i), residue);
    }
    return residues;
}

static bool are_all_powers(matrix residues, ulong q, slong ell) {
    for (slong i = 0; i < residues->columns; i++)
        if (n_powmod2(fmpz_get_ui(ENTRY(residues, 0, i)), (slong)q / ell, q) != 1)
            return false;
    return true;
}

/* The products on which all characters so far vanish, and how many more are wanted. */
typedef struct {
    const s_units *units;
    slong ell, wanted;
    matrix exponents;
} search;

/* Takes the symbols above q, and returns whether there is one. The last needs no logarithm. */
static bool take_symbols(search *state, ulong q) {
    const fmpz *ell = integer(state->ell);
    matrix maps = residue_maps(state->units->centre.field, q);
    bool has_symbol = false;
    for (slong j = 0; j < maps->columns && state->wanted > 0; j++) {
        matrix map = mat_block(maps, 0, j, maps->rows, 1);
        matrix residues = product_residues(state->units, state->exponents, map, q);
        has_symbol = has_symbol || residues;
        if (!residues || are_all_powers(residues, q, state->ell) || --state->wanted == 0)
            continue;
        matrix values = mat_transpose(residue_symbols(residues, q, state->ell));
        state->exponents = mat_mod(mat_mul(kernel_modulo(values, ell), state->exponents), ell);
    }
    return has_symbol;
}

/* The valuations modulo ell are characters too, and leave few to be found by symbols. */
static void saturate(const s_units *units, const fmpz *prime) {
    const component *c = units->centre.home;
    matrix valuations = units->valuations, kernel = kernel_modulo(valuations, prime);
    slong places = (c->field.degree + c->real_places) / 2;
    slong wanted = valuations->columns - (valuations->rows - kernel->rows) + places;
    LIMIT(fmpz_bits(prime) <= 40, "a discrete logarithm is in a group of order above 2^40");
    search state = {units, fmpz_get_si(prime), wanted, kernel};
    state.wanted -= lacks_root_of_unity(c, state.ell);
    for (slong k = 1, idle = 0; state.wanted > 0; k++) {
        REQUIRE(idle < MAX_IDLE_PRIMES && state.wanted <= state.exponents->rows,
                "the relations are not shown to give all S-units modulo powers of exponent %ld",
                (long)state.ell);
        LIMIT(k <= MAX_CANDIDATES, "the search for residue symbols has given up");
        ulong q = (ulong)(k * state.ell + 1);
        if (!n_is_prime(q))
            continue;
        SCOPE;
        slong before = state.wanted;
        idle += take_symbols(&state, q);
        idle = state.wanted < before ? 0 : idle;
        keep(state.exponents);
    }
}

void check_saturated(const ray_classes *rays, const fmpz *order) {
    SCOPE;
    fmpz *rest = integer(0);
    fmpz_set(rest, order);
    for (slong j = 0; j < rays->factors->columns; j++) {
        const fmpz *ell = ENTRY(rays->factors, 0, j);
        if (fmpz_remove(rest, rest, ell) == 0)
            continue;
        for (slong i = 0; i < rays->parts->component_count; i++) {
            s_units *units = rays->centres[i].units;
            if (!units->is_saturated[j])
                saturate(units, ell);
            units->is_saturated[j] = true;
        }
    }
    REQUIRE(fmpz_is_one(rest), "the order of the group has a prime that is not listed");
}
