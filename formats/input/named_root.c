#include "formats/input/named_root.h"

#include <string.h>

#include "formats/base/scoped.h"

/* The length of zeta or zeta_ at the start of the token, if only digits follow; or 0. */
static size_t zeta_stem(const scanner *tokens) {
    if (tokens->kind != TOKEN_NAME || strncmp(tokens->start, "zeta", strlen("zeta")) != 0)
        return 0;
    const size_t stem = strlen("zeta") + (tokens->start[strlen("zeta")] == '_');
    return stem + strspn(tokens->start + stem, "0123456789") == tokens->length ? stem : 0;
}

bool starts_root_letter(const scanner *tokens) {
    return zeta_stem(tokens) > 0 || scanner_is_among(tokens, "sqrt i");
}

bool read_bracketed_integer(fmpz_t value, scanner *tokens) {
    const token_kind closer = token_closer(tokens->kind);
    if (closer != 0)
        scanner_advance(tokens);
    const bool negative = scanner_accept(tokens, '-');
    if (tokens->kind != TOKEN_NUMBER)
        return scanner_unexpected(tokens, "an integer");
    scanner_number(value, tokens);
    if (negative)
        fmpz_neg(value, value);
    scanner_advance(tokens);
    return closer == 0 || scanner_expect(tokens, closer, "a closing bracket after one integer");
}

bool read_zeta(fmpz_t order, scanner *tokens) {
    const bool numbered = tokens->length > zeta_stem(tokens);
    if (numbered)
        scanner_number(order, tokens);
    scanner_advance(tokens);
    return numbered || read_bracketed_integer(order, tokens);
}

/* sqrt(k^2 d) is k sqrt(d), for a positive rational k. */
static bool is_multiple_of_root(root_monomial *value, const fmpz_t square, const named_root *root) {
    SCOPED_FMPQ(ratio);
    fmpz_set(fmpq_numref(ratio), square);
    fmpz_set_si(fmpq_denref(ratio), root->square);
    if (root->square == 0 || !fmpz_fits_si(square))
        return false;
    fmpq_canonicalise(ratio);
    if (!fmpz_is_square(fmpq_numref(ratio)) || !fmpz_is_square(fmpq_denref(ratio)))
        return false;
    *value = (root_monomial){(slong)n_sqrt(fmpz_get_ui(fmpq_numref(ratio))),
                             (slong)n_sqrt(fmpz_get_ui(fmpq_denref(ratio))), 1};
    return true;
}

/* zeta_m is zeta_n^(n/m), as it is among the complex numbers. */
static bool is_power_of_root(root_monomial *value, const fmpz_t order, const named_root *root) {
    if (fmpz_sgn(order) <= 0 || fmpz_cmp_si(order, root->order) > 0 ||
        root->order % fmpz_get_si(order) != 0)
        return false;
    *value = (root_monomial){1, 1, root->order / fmpz_get_si(order)};
    return true;
}

static bool read_square_root(root_monomial *value, scanner *tokens, const named_root *root) {
    const fmpz four = 4;
    SCOPED_FMPZ(square);
    const bool is_unit = scanner_is_among(tokens, "i");
    fmpz_set_si(square, -1);
    scanner_advance(tokens);
    return (is_unit || read_bracketed_integer(square, tokens)) &&
           (is_multiple_of_root(value, square, root) ||
            (fmpz_equal_si(square, -1) && is_power_of_root(value, &four, root)));
}

static bool read_root_letter(root_monomial *value, scanner *tokens, const named_root *root) {
    SCOPED_FMPZ(order);
    if (scanner_is_among(tokens, "sqrt i"))
        return read_square_root(value, tokens, root);
    if (scanner_is_name(tokens, "E") && *tokens->next == '(') {
        scanner_advance(tokens);
        return read_bracketed_integer(order, tokens) && is_power_of_root(value, order, root);
    }
    if (scanner_is_name(tokens, "zeta") && *tokens->next != '(') {
        *value = (root_monomial){1, 1, 1};
        scanner_advance(tokens);
        return root->order > 0;
    }
    return zeta_stem(tokens) > 0 && read_zeta(order, tokens) &&
           is_power_of_root(value, order, root);
}

bool accept_root_letter(root_monomial *value, scanner *tokens, const named_root *root) {
    scanner ahead = *tokens;
    if (!read_root_letter(value, &ahead, root))
        return false;
    *tokens = ahead;
    return true;
}
