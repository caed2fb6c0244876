#include "formats/input/isogeny_label.h"

#include <string.h>

#include "formats/base/limits.h"
#include "formats/base/scoped.h"

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyz"

enum { LONGEST_LABEL = 1000 };

size_t isogeny_label_length(const char *string) {
    const char *at = string;
    for (int part = 0; part < 2; part++) {
        const size_t digits = strspn(at, DIGITS);
        if (digits == 0 || at[digits] != '.')
            return 0;
        at += digits + 1;
    }
    const size_t letters = strspn(at, LETTERS "_");
    return letters == 0 || at[letters] == '.' ? 0 : (size_t)(at - string) + letters;
}

/* Reads the digits, and steps past the dot after them. */
static void read_decimal(fmpz_t value, const char **at) {
    for (fmpz_zero(value); **at != '.'; ++*at) {
        fmpz_mul_ui(value, value, 10);
        fmpz_add_ui(value, value, (ulong)(**at - '0'));
    }
    ++*at;
}

/* False if no letter stands here. */
static bool read_coefficient(fmpz_t value, const char **at) {
    const char *const end = *at + strspn(*at, LETTERS);
    const bool exists = end > *at, negative = **at == 'a';
    for (fmpz_zero(value); *at < end; ++*at) {
        fmpz_mul_ui(value, value, 26);
        fmpz_add_ui(value, value, (ulong)(**at - 'a'));
    }
    if (negative)
        fmpz_neg(value, value);
    return exists;
}

static bool is_prime_power(const fmpz_t number) {
    SCOPED_FMPZ(base);
    SCOPED_FMPZ(root);
    fmpz_set(base, number);
    while (fmpz_cmp_si(base, 1) > 0 && fmpz_is_perfect_power(root, base))
        fmpz_swap(base, root);
    return fmpz_is_probabprime(base);
}

/* The roots of x^k and x^(2g - k) are paired by x -> q/x. */
static void set_coefficient_pair(fmpz_poly_t polynomial, slong dimension, slong k,
                                 const fmpz_t value, const fmpz_t field_size) {
    SCOPED_FMPZ(mirrored);
    fmpz_pow_ui(mirrored, field_size, (ulong)(dimension - k));
    fmpz_mul(mirrored, mirrored, value);
    fmpz_poly_set_coeff_fmpz(polynomial, 2 * dimension - k, value);
    fmpz_poly_set_coeff_fmpz(polynomial, k, mirrored);
}

bool parse_isogeny_label(fmpz_poly_t polynomial, fmpz_t field_size, scanner *tokens) {
    if (tokens->length > LONGEST_LABEL)
        return fault_limit(tokens->error, tokens->line, "the length of a label", LONGEST_LABEL);
    const char *at = tokens->start;
    slong dimension = 1;
    for (size_t i = 0; i < tokens->length; i++)
        dimension += at[i] == '_';
    SCOPED_FMPZ(value);
    read_decimal(value, &at);
    read_decimal(field_size, &at);
    bool fits = fmpz_equal_si(value, dimension) && is_prime_power(field_size);
    fmpz_one(value);
    fmpz_poly_zero(polynomial);
    for (slong k = 0; fits && k <= dimension; k++) {
        at += k > 1;
        fits = k == 0 || read_coefficient(value, &at);
        set_coefficient_pair(polynomial, dimension, k, value, field_size);
    }
    if (!fits)
        return fault_set(tokens->error, FAULT_INPUT, tokens->line,
                         "the label of an isogeny class is the dimension g, a prime power q, and g "
                         "coefficients in letters, such as 2.5.ab_c");
    scanner_advance(tokens);
    return true;
}

bool lattices_are_varieties(const fmpz_poly_t polynomial, const fmpz_t field_size) {
    SCOPED_FMPZ(common);
    SCOPED_POLY(fmpz_poly, real);
    SCOPED_POLY(fmpz_poly, remainder);
    fmpz_gcd(common, polynomial->coeffs + fmpz_poly_degree(polynomial) / 2, field_size);
    fmpz_poly_set_fmpz(real, field_size);
    fmpz_poly_set_coeff_si(real, 2, -1);
    fmpz_poly_rem(remainder, polynomial, real);
    return fmpz_is_one(common) || (fmpz_is_probabprime(field_size) && remainder->length > 0);
}

bool isogeny_label_repeats(const scanner *token) {
    scanner ahead = *token;
    SCOPED_POLY(fmpz_poly, polynomial);
    SCOPED_FMPZ(field_size);
    return token->kind == TOKEN_LABEL && parse_isogeny_label(polynomial, field_size, &ahead) &&
           !fmpz_poly_is_squarefree(polynomial);
}
