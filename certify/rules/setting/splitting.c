/* Rule `splitting`: the basis is one of the splitting field, and the permutations generate its
 * Galois group. Small integer matrices that commute modulo M commute, so they make an algebra
 * exactly. */
#include <string.h>

#include "certify/rules/setting/roots.h"

enum { MOST_BITS = 1 << 22 };

void set_squarefree_part(fmpz_poly_t result, const fmpq_poly_struct *typed) {
    SCOPED_POLY(fmpz_poly, repeated);
    fmpq_poly_get_numerator(result, typed);
    fmpz_poly_derivative(repeated, result);
    fmpz_poly_gcd(repeated, repeated, result);
    fmpz_poly_div(result, result, repeated);
    fmpz_poly_primitive_part(result, result);
}

static void take_polynomial(root_field *field, const fmpq_poly_struct *typed) {
    SCOPED_POLY(fmpz_poly, given);
    set_squarefree_part(given, typed);
    const slong count = field->count = fmpz_poly_degree(given);
    fmpz *scale = integer(0), *power = integer(1);
    fmpz_set(scale, given->coeffs + count);
    field->scale = scale;
    field->polynomial = mat_unit(count + 1, count);
    for (slong k = count - 1; k >= 0; k--) {
        fmpz_mul(ENTRY(field->polynomial, 0, k), given->coeffs + k, power);
        fmpz_mul(power, power, scale);
    }
}

bool has_distinct_entries(matrix row) {
    for (slong i = 1; i < row->columns; i++)
        for (slong j = 0; j < i; j++)
            if (fmpz_equal(ENTRY(row, 0, i), ENTRY(row, 0, j)))
                return false;
    return true;
}

/* The value and the slope of the polynomial. */
static void evaluate(fmpz *value, fmpz *slope, matrix polynomial, const fmpz *at,
                     const fmpz *modulus) {
    fmpz_zero(value);
    fmpz_zero(slope);
    for (slong k = polynomial->columns - 1; k >= 0; k--) {
        fmpz_mul(slope, slope, at);
        fmpz_add(slope, slope, value);
        fmpz_mod(slope, slope, modulus);
        fmpz_mul(value, value, at);
        fmpz_add(value, value, ENTRY(polynomial, 0, k));
        fmpz_mod(value, value, modulus);
    }
}

static const fmpz *prime_power(const root_field *field, slong exponent) {
    LIMIT(exponent <= MOST_BITS / FLINT_BITS, "the roots are needed to more than 2^22 bits");
    fmpz *power = integer(0);
    fmpz_pow_ui(power, field->prime, (ulong)exponent);
    return power;
}

static void read_roots(root_field *field) {
    matrix precision = read_row("precision", 2);
    field->prime = integer(take_prime(precision, 0));
    field->modulus = prime_power(field, take_between(precision, 1, 1, COEFF_MAX));
    REQUIRE(!fmpz_divisible(field->scale, field->prime), "q divides the leading coefficient");
    field->listed = mat_mod(read_row("roots", field->count), field->prime);
    field->residues = mat_mod(mat_scale(field->listed, field->scale, integer(1)), field->prime);
    REQUIRE(has_distinct_entries(field->residues), "a root is listed twice");
    fmpz *value = integer(0), *slope = integer(0);
    for (slong i = 0; i < field->count; i++) {
        evaluate(value, slope, field->polynomial, ENTRY(field->residues, 0, i), field->prime);
        REQUIRE(fmpz_is_zero(value), "a number is not a root of the polynomial modulo q");
    }
}

/* The inverse permutations multiply from left to right as the automorphisms do from right to left.
 */
static void read_permutations(root_field *field) {
    const slong count = field->count;
    matrix listed = read_rows("permutation", count);
    LIMIT(listed->rows <= 1024, "more than 1024 automorphisms are listed");
    slong *inverses = NEW(slong, listed->rows * count);
    for (slong k = 0; k < listed->rows; k++) {
        matrix row = mat_row(listed, k);
        REQUIRE(has_distinct_entries(row), "a permutation takes two roots to one");
        for (slong i = 0; i < count; i++)
            inverses[k * count + take_between(row, i, 0, count - 1)] = i;
    }
    field->group = group_of(inverses, listed->rows, count);
    const slong order = field->degree = field->group.order;
    slong *images = NEW(slong, order * count);
    for (slong i = 0; i < count; i++)
        images[i] = i;
    for (slong g = 0; g < order; g++)
        for (slong k = 0; k < listed->rows; k++) {
            const slong product = field->group.table[g * order + field->group.generators[k]];
            for (slong i = 0; i < count && product > g; i++)
                images[product * count + inverses[k * count + i]] = images[g * count + i];
        }
    field->images = images;
}

/* Row i holds the values of y_i modulo a power of q, by Newton's method. */
static matrix root_values(const root_field *field, const fmpz *modulus) {
    matrix values = mat_zero(field->count, field->degree);
    fmpz *value = integer(0), *slope = integer(0), *reached = integer(0);
    for (slong i = 0; i < field->count; i++) {
        fmpz *root = ENTRY(values, i, 0);
        fmpz_set(root, ENTRY(field->residues, 0, i));
        for (fmpz_set(reached, field->prime); !fmpz_equal(reached, modulus);) {
            fmpz_mul(reached, reached, reached);
            fmpz_gcd(reached, reached, modulus);
            evaluate(value, slope, field->polynomial, root, reached);
            fmpz_invmod(slope, slope, reached);
            fmpz_submul(root, value, slope);
            fmpz_mod(root, root, reached);
        }
    }
    for (slong i = 0; i < field->count; i++)
        for (slong g = 1; g < field->degree; g++)
            fmpz_set(ENTRY(values, i, g), ENTRY(values, field->images[g * field->count + i], 0));
    return values;
}

/* NULL if it is singular modulo q. */
static matrix inverse_modulo_prime(matrix a, ulong prime) {
    matrix result = mat_zero(a->rows, a->rows);
    SCOPED_NMOD_MAT(residues, a->rows, a->rows, prime);
    SCOPED_NMOD_MAT(inverse, a->rows, a->rows, prime);
    fmpz_mat_get_nmod_mat(residues, a->num);
    if (!nmod_mat_inv(inverse, residues))
        return NULL;
    fmpz_mat_set_nmod_mat_unsigned(NUMERATOR(result), inverse);
    return result;
}

static matrix inverse_modulo(const root_field *field, matrix a) {
    if (mat_is_identity(a))
        return a;
    SCOPE;
    matrix inverse = inverse_modulo_prime(a, fmpz_get_ui(field->prime));
    REQUIRE(inverse, "the monomials are dependent modulo q");
    fmpz *reached = integer(0);
    for (fmpz_set(reached, field->prime); !fmpz_equal(reached, field->modulus);) {
        fmpz_mul(reached, reached, reached);
        fmpz_gcd(reached, reached, field->modulus);
        matrix square = mat_mul_mod(inverse, mat_mul_mod(a, inverse, reached), reached);
        inverse = mat_mod(mat_add(mat_add(inverse, -1, square), 1, inverse), reached);
    }
    return keep(inverse);
}

/* Multiplies column g by entry g of the row. */
static matrix scale_columns(const root_field *field, matrix a, matrix row) {
    matrix result = mat_zero(a->rows, a->columns);
    SCOPED_FMPZ(product);
    for (slong i = 0; i < a->rows; i++)
        for (slong g = 0; g < a->columns; g++) {
            fmpz_mul(product, ENTRY(a, i, g), ENTRY(row, 0, g));
            fmpz_mod(ENTRY(result, i, g), product, field->modulus);
        }
    return result;
}

/* The values of the images under the group's element h. */
static matrix move_values(const root_field *field, matrix values, slong h) {
    matrix result = mat_zero(values->rows, field->degree);
    for (slong i = 0; i < values->rows; i++)
        for (slong g = 0; g < field->degree; g++)
            fmpz_set(ENTRY(result, i, g),
                     ENTRY(values, i, field->group.table[g * field->degree + h]));
    return result;
}

static matrix require_small(const root_field *field, matrix a) {
    fmpz *bound = integer(2 * field->degree);
    fmpz_mul_2exp(bound, bound, 2 * (ulong)labs(fmpz_mat_max_bits(a->num)));
    REQUIRE(fmpz_cmp(bound, field->modulus) < 0, "a matrix is not small beside the modulus");
    return a;
}

/* The product, by its least residues. */
static matrix small_product(const root_field *field, matrix a, matrix b) {
    matrix product = mat_mul_mod(a, b, field->modulus);
    fmpz_mat_scalar_smod(NUMERATOR(product), product->num, field->modulus);
    return require_small(field, product);
}

static matrix multiplication_by_values(const root_field *field, matrix values) {
    SCOPE;
    return keep(small_product(field, scale_columns(field, field->values, values), field->inverse));
}

matrix root_multiplication(const root_field *field, matrix element) {
    return multiplication_by_values(field, mat_mul_mod(element, field->values, field->modulus));
}

/* As the solver prints it: x1^2*x3. */
static const char *monomial_name(const slong *exponents, slong count) {
    SCOPED(text_buffer, text);
    text_add(text, "");
    for (slong i = 0; i < count; i++) {
        if (exponents[i] == 0)
            continue;
        text_add(text, text->length > 0 ? "*x" : "x");
        text_add_slong(text, i + 1);
        if (exponents[i] > 1) {
            text_add(text, "^");
            text_add_slong(text, exponents[i]);
        }
    }
    return memcpy(NEW(char, (slong)text->length + 1), text->text, text->length);
}

/* Reads the monomials, and marks the roots in them. Their coordinates determine the basis. */
static void read_basis(root_field *field, matrix roots, bool *is_used) {
    const slong degree = field->degree, count = field->count;
    matrix values = mat_zero(degree, degree), scales = mat_identity(degree);
    slong *exponents = NEW(slong, degree * count);
    field->names = NEW(const char *, degree);
    field->names[0] = "";
    for (slong g = 0; g < degree; g++)
        fmpz_one(ENTRY(values, 0, g));
    for (slong j = 1; j < degree; j++) {
        matrix record = read_row("monomial", 2);
        const slong parent = take_between(record, 0, 0, j - 1);
        const slong root = take_between(record, 1, 0, count - 1);
        is_used[root] = true;
        memcpy(exponents + j * count, exponents + parent * count, (size_t)count * sizeof(slong));
        exponents[j * count + root]++;
        field->names[j] = monomial_name(exponents + j * count, count);
        fmpz_mul(ENTRY(scales, j, j), ENTRY(scales, parent, parent), field->scale);
        SCOPE;
        mat_put(values, j, 0, scale_columns(field, mat_row(values, parent), mat_row(roots, root)));
    }
    matrix members = require_small(field, read_rows("member", degree));
    REQUIRE(members->rows == degree, "the number of members is not the order of the group");
    field->monomials = mat_mul(mat_inverse(scales), members);
    field->values = mat_mul_mod(inverse_modulo(field, members), values, field->modulus);
    field->inverse = inverse_modulo(field, field->values);
}

/* The roots of the monomials, and one of each orbit, have small matrices and are roots exactly. */
static void check_roots(root_field *field, matrix roots, const bool *is_used) {
    matrix one = mat_row(field->monomials, 0);
    field->ring_generators = mat_zero(0, field->degree);
    for (slong i = 0; i < field->count; i++) {
        bool is_first = true;
        for (slong g = 0; g < field->degree; g++)
            is_first &= field->images[g * field->count + i] >= i;
        if (!is_first && !is_used[i])
            continue;
        matrix times = multiplication_by_values(field, mat_row(roots, i)), value = one;
        field->ring_generators = mat_stack(field->ring_generators, times);
        SCOPE;
        for (slong k = field->count - 1; k >= 0; k--)
            value = mat_add(mat_mul(value, times), 1,
                            mat_scale(one, ENTRY(field->polynomial, 0, k), integer(1)));
        REQUIRE(mat_is_zero(value), "an element is a root of the polynomial only modulo M");
    }
}

/* If no conjugate of a form is beyond b, then (2b + 1)^n bounds what is computed from its values.
 */
static void read_forms(root_field *field) {
    matrix forms = read_rows("linear", field->count);
    REQUIRE(forms->rows > 0, "there is no linear form");
    fmpz_poly_struct polynomial = polynomial_view(field->polynomial);
    fmpz *bound = integer(0);
    fmpz_poly_bound_roots(bound, &polynomial);
    fmpz_mul_ui(bound, bound, 2 * (ulong)field->count);
    const slong bits = field->degree * ((slong)fmpz_bits(bound) + mat_bits(forms)) + 2;
    field->large_modulus = prime_power(field, bits / ((slong)fmpz_bits(field->prime) - 1) + 1);
    fmpz *larger = integer(0);
    fmpz_lcm(larger, field->large_modulus, field->modulus);
    field->forms = mat_mul(forms, root_values(field, larger));
}

/* The form is that of some linear map to Q, and only the trace is fixed by G and takes 1 to n. */
static void find_trace_form(root_field *field) {
    field->trace_form = small_product(field, field->values, mat_transpose(field->values));
    matrix one = mat_row(field->monomials, 0);
    matrix trace = mat_mul(field->trace_form, mat_transpose(one));
    bool is_trace = fmpz_equal_si(ENTRY(mat_mul(one, trace), 0, 0), field->degree);
    for (slong k = 0; k < field->group.generator_count; k++)
        is_trace &= mat_equal(mat_mul(field->automorphisms[k], trace), trace);
    REQUIRE(is_trace, "the form is the trace form only modulo M");
}

root_field *check_splitting(const fmpq_poly_struct *polynomial) {
    root_field *field = NEW(root_field, 1);
    take_polynomial(field, polynomial);
    read_roots(field);
    read_permutations(field);
    matrix roots = root_values(field, field->modulus);
    bool *is_used = NEW(bool, field->count);
    read_basis(field, roots, is_used);
    read_forms(field);

    matrix primitive = mat_mod(mat_row(field->forms, 0), field->modulus);
    REQUIRE(has_distinct_entries(mat_mod(primitive, field->prime)),
            "the first form does not tell the elements of the group apart");
    multiplication_by_values(field, primitive);
    field->automorphisms = NEW(matrix, field->group.generator_count);
    for (slong k = 0; k < field->group.generator_count; k++) {
        SCOPE;
        const slong s = field->group.generators[k];
        multiplication_by_values(field, move_values(field, primitive, s));
        field->automorphisms[k] =
            keep(small_product(field, move_values(field, field->values, s), field->inverse));
    }
    find_trace_form(field);
    check_roots(field, roots, is_used);
    REQUIRE(has_irreducible_resolvent(field),
            "the permutations generate more than the Galois group");
    return field;
}
