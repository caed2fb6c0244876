#include "formats/input/named_field.h"

#include "formats/base/limits.h"
#include "formats/base/scoped.h"

#define CYCLOTOMIC_CALLS                                                                           \
    "polcyclo CF CyclotomicField cyclotomic_field CyclotomicPolynomial cyclotomic_polynomial"
#define QUADRATIC_CALLS "QuadraticField quadratic_field"

bool read_last_arguments(scanner *name, scanner *tokens) {
    for (bool first = true; scanner_accept(tokens, ','); first = false) {
        bool is_name = first;
        if (tokens->kind == TOKEN_NAME && scanner_peek(tokens) == '=') {
            is_name = scanner_is_among(tokens, "name names");
            scanner_advance(tokens);
            scanner_advance(tokens);
        }
        if (is_name && tokens->kind == TOKEN_NAME)
            *name = *tokens;
        if (!scanner_accept(tokens, TOKEN_NAME) && !scanner_accept(tokens, TOKEN_NUMBER))
            return scanner_unexpected(tokens, "a name or a flag");
    }
    return scanner_expect(tokens, ')', "')'");
}

bool accept_number_set(scanner *tokens, const char *names) {
    scanner ahead = *tokens;
    const bool typeset = scanner_is_among(&ahead, "mathbb mathbf Bbb");
    if (typeset)
        scanner_advance(&ahead);
    const bool braced = typeset && scanner_accept(&ahead, '{');
    if (!scanner_is_among(&ahead, names) || *ahead.start > 'Z')
        return false;
    scanner_advance(&ahead);
    if (braced && !scanner_accept(&ahead, '}'))
        return false;
    *tokens = ahead;
    return true;
}

bool accept_integers_bracket(scanner *tokens) {
    scanner ahead = *tokens;
    if (!accept_number_set(&ahead, "Z ZZ") || !scanner_accept(&ahead, '['))
        return false;
    *tokens = ahead;
    return true;
}

static bool starts_radical(scanner tokens) {
    if (scanner_is_among(&tokens, "cbrt"))
        return true;
    if (scanner_is_among(&tokens, "sqrt"))
        return scanner_peek(&tokens) == '[';
    return tokens.kind == TOKEN_NUMBER && scanner_peek(&tokens) == '^';
}

/* Steps over "Q(" or "Q[" before zeta, i or a root, and returns the closing bracket; or 0. */
static token_kind accept_adjunction(scanner *tokens) {
    scanner ahead = *tokens;
    if (!accept_number_set(&ahead, "Q QQ"))
        return 0;
    const token_kind closer = token_closer(ahead.kind);
    scanner_advance(&ahead);
    if (closer == 0 || !(starts_root_letter(&ahead) || starts_radical(ahead)))
        return 0;
    *tokens = ahead;
    return closer;
}

bool starts_named_field(const scanner *tokens) {
    scanner ahead = *tokens;
    return (scanner_is_among(tokens, CYCLOTOMIC_CALLS " " QUADRATIC_CALLS) &&
            scanner_peek(tokens) == '(') ||
           scanner_starts_with(tokens, "Cyclotomic Field of order") ||
           accept_adjunction(&ahead) != 0;
}

void named_field_clear(named_field *field) {
    fmpz_poly_clear(&field->polynomial);
}

static bool set_cyclotomic(named_field *result, const fmpz_t order, bool real,
                           const scanner *tokens) {
    if (fmpz_sgn(order) <= 0)
        return fault_set(tokens->error, FAULT_INPUT, tokens->line,
                         "the order of a root of unity is a positive integer");
    if (fmpz_cmp_si(order, LIMIT_EXPONENT) > 0 ||
        (slong)n_euler_phi(fmpz_get_ui(order)) > (real ? 2 : 1) * LIMIT_DEGREE)
        return fault_limit(tokens->error, tokens->line, "the degree over Q", LIMIT_DEGREE);
    if (real)
        fmpz_poly_cos_minpoly(&result->polynomial, fmpz_get_ui(order));
    else
        fmpz_poly_cyclotomic(&result->polynomial, fmpz_get_ui(order));
    result->root.order = real ? 0 : fmpz_get_si(order);
    result->powers_are_integers = true;
    return true;
}

static void set_quadratic(named_field *result, const fmpz_t square) {
    fmpz_poly_set_fmpz(&result->polynomial, square);
    fmpz_poly_neg(&result->polynomial, &result->polynomial);
    fmpz_poly_set_coeff_si(&result->polynomial, 2, 1);
    result->root.square = fmpz_fits_si(square) ? fmpz_get_si(square) : 0;
}

/* sqrt(d), or i. */
static bool read_radicand(fmpz_t square, scanner *tokens) {
    const bool is_unit = scanner_is_among(tokens, "i");
    fmpz_set_si(square, -1);
    scanner_advance(tokens);
    return is_unit || read_bracketed_integer(square, tokens);
}

bool parse_field_of_letter(named_field *result, scanner *tokens) {
    SCOPED_FMPZ(number);
    if (!scanner_is_among(tokens, "sqrt i"))
        return read_zeta(number, tokens) && set_cyclotomic(result, number, false, tokens);
    if (!read_radicand(number, tokens))
        return false;
    set_quadratic(result, number);
    return true;
}

/* The root of unity, the closing bracket, and +, ^+ or ^{+} for the real subfield. */
static bool read_root_of_unity(named_field *result, scanner *tokens, token_kind closer) {
    SCOPED_FMPZ(order);
    if (!read_zeta(order, tokens) || !scanner_expect(tokens, closer, "')' after one root of unity"))
        return false;
    const bool raised = scanner_accept(tokens, '^'), braced = raised && scanner_accept(tokens, '{');
    const bool real = scanner_accept(tokens, '+');
    if (raised && (!real || (braced && !scanner_accept(tokens, '}'))))
        return scanner_unexpected(tokens, "^+ for the real subfield");
    return set_cyclotomic(result, order, real, tokens);
}

/* Replaces f(x) by f(x + sqrt(d)) f(x - sqrt(d)) = A^2 - d B^2, for f(x + sqrt(d)) = A + B sqrt(d).
 */
static void add_square_root(fmpz_poly_t f, const fmpz_t square) {
    SCOPED_POLY(fmpz_poly, rational);
    SCOPED_POLY(fmpz_poly, irrational);
    SCOPED_POLY(fmpz_poly, next);
    for (slong k = fmpz_poly_degree(f); k >= 0; k--) {
        fmpz_poly_shift_left(next, rational, 1);
        fmpz_poly_set_coeff_fmpz(next, 0, f->coeffs + k);
        fmpz_poly_scalar_addmul_fmpz(next, irrational, square);
        fmpz_poly_shift_left(irrational, irrational, 1);
        fmpz_poly_add(irrational, irrational, rational);
        fmpz_poly_swap(rational, next);
    }
    fmpz_poly_sqr(f, rational);
    fmpz_poly_sqr(next, irrational);
    fmpz_poly_scalar_submul_fmpz(f, next, square);
}

/* `products` lists those of all subsets of the earlier radicands, and is doubled. False if one of
 * the new products is a square. */
static bool is_independent(fmpz_poly_t products, const fmpz_t square) {
    const slong count = fmpz_poly_length(products);
    SCOPED_FMPZ(product);
    for (slong k = 0; k < count; k++) {
        fmpz_mul(product, products->coeffs + k, square);
        if (fmpz_is_square(product))
            return false;
        fmpz_poly_set_coeff_fmpz(products, count + k, product);
    }
    return true;
}

/* The field of several square roots is given by their sum. */
static bool read_square_roots(named_field *result, scanner *tokens, token_kind closer) {
    SCOPED_FMPZ(square);
    SCOPED_POLY(fmpz_poly, products);
    if (!read_radicand(square, tokens))
        return false;
    set_quadratic(result, square);
    fmpz_poly_one(products);
    const bool is_field = is_independent(products, square);
    while (scanner_accept(tokens, ',')) {
        if (!scanner_is_among(tokens, "sqrt i"))
            return scanner_unexpected(tokens, "another square root");
        if (!read_radicand(square, tokens))
            return false;
        if (fmpz_poly_length(products) == LIMIT_DEGREE)
            return fault_limit(tokens->error, tokens->line, "the degree over Q", LIMIT_DEGREE);
        if (!fmpz_fits_si(square) || !is_field || !is_independent(products, square))
            return fault_set(tokens->error, FAULT_INPUT, tokens->line,
                             "each square root must be of an integer below 2^63, and lie outside "
                             "the field of the others");
        add_square_root(&result->polynomial, square);
        result->root.square = 0;
    }
    return scanner_expect(tokens, closer, "')' after the square roots");
}

/* The n of ^(1/n) or ^{1/n}. */
static bool read_unit_fraction(fmpz_t denominator, scanner *tokens) {
    scanner_advance(tokens);
    const token_kind closer = token_closer(tokens->kind);
    scanner_advance(tokens);
    if (closer == 0 || tokens->length != 1 || *tokens->start != '1')
        return scanner_unexpected(tokens, "an exponent such as (1/3)");
    scanner_advance(tokens);
    return scanner_expect(tokens, '/', "an exponent such as (1/3)") &&
           read_bracketed_integer(denominator, tokens) && scanner_expect(tokens, closer, "')'");
}

/* Capelli: x^n - a is irreducible unless a is a p-th power for some p > 1 that divides n, or 4
 * divides n and -4a is a fourth power. */
static bool is_pure_field(const fmpz_t radicand, slong degree) {
    SCOPED_FMPZ(number);
    SCOPED_FMPZ(power);
    for (slong p = 2; p <= degree; p++) {
        fmpz_mul_si(number, radicand, p == 4 ? -4 : 1);
        if (degree % p != 0 || (p % 2 == 0 && fmpz_sgn(number) < 0))
            continue;
        fmpz_root(power, number, p);
        fmpz_pow_ui(power, power, (ulong)p);
        if (fmpz_equal(power, number))
            return false;
    }
    return true;
}

/* cbrt(2), \sqrt[3]{2} or 2^(1/3). */
static bool read_radical(named_field *result, scanner *tokens, token_kind closer) {
    SCOPED_FMPZ(degree);
    SCOPED_FMPZ(radicand);
    fmpz_set_si(degree, 3);
    const bool has_index = scanner_is_among(tokens, "sqrt");
    const bool is_power = !scanner_accept(tokens, TOKEN_NAME);
    if ((has_index && !read_bracketed_integer(degree, tokens)) ||
        !read_bracketed_integer(radicand, tokens) ||
        (is_power && !read_unit_fraction(degree, tokens)))
        return false;
    if (fmpz_sgn(degree) <= 0)
        return fault_set(tokens->error, FAULT_INPUT, tokens->line,
                         "the index of a root is a positive integer");
    if (fmpz_cmp_si(degree, LIMIT_DEGREE) > 0)
        return fault_limit(tokens->error, tokens->line, "the degree over Q", LIMIT_DEGREE);
    if (!is_pure_field(radicand, fmpz_get_si(degree)))
        return fault_set(tokens->error, FAULT_INPUT, tokens->line,
                         "this root has a smaller degree than its index: simplify it");
    fmpz_neg(radicand, radicand);
    fmpz_poly_set_fmpz(&result->polynomial, radicand);
    fmpz_poly_set_coeff_si(&result->polynomial, fmpz_get_si(degree), 1);
    return scanner_expect(tokens, closer, "')' after one root");
}

static bool read_printed_cyclotomic(named_field *result, scanner *tokens) {
    SCOPED_FMPZ(number);
    if (!read_bracketed_integer(number, tokens) || !set_cyclotomic(result, number, false, tokens))
        return false;
    const slong degree = fmpz_poly_degree(&result->polynomial);
    return !scanner_accept_words(tokens, "and degree") ||
           (read_bracketed_integer(number, tokens) &&
            (fmpz_equal_si(number, degree) ||
             fault_set(tokens->error, FAULT_INPUT, tokens->line,
                       "a cyclotomic field of this order has degree %ld", degree)));
}

bool parse_named_field(named_field *result, scanner *name, scanner *tokens) {
    const token_kind closer = accept_adjunction(tokens);
    if (closer != 0 && starts_radical(*tokens))
        return read_radical(result, tokens, closer);
    if (closer != 0)
        return scanner_is_among(tokens, "sqrt i") ? read_square_roots(result, tokens, closer)
                                                  : read_root_of_unity(result, tokens, closer);
    if (scanner_accept_words(tokens, "Cyclotomic Field of order"))
        return read_printed_cyclotomic(result, tokens);
    SCOPED_FMPZ(number);
    const bool quadratic = scanner_is_among(tokens, QUADRATIC_CALLS);
    scanner_advance(tokens);
    scanner_advance(tokens);
    if (!read_bracketed_integer(number, tokens))
        return false;
    if (tokens->kind == ',' && scanner_peek(tokens) == TOKEN_NUMBER)
        return fault_set(tokens->error, FAULT_INPUT, tokens->line,
                         "a second number asks for a value, not for a polynomial");
    if (quadratic)
        set_quadratic(result, number);
    return read_last_arguments(name, tokens) &&
           (quadratic || set_cyclotomic(result, number, false, tokens));
}
