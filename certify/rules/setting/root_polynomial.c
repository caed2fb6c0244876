/* Rule `root_polynomial`: the text of an element of a splitting field is a combination of the
 * listed monomials. */
#include <string.h>

#include "certify/rules/setting/roots.h"

static bool skip(const char **at, const char *expected) {
    const bool present = strncmp(*at, expected, strlen(expected)) == 0;
    *at += present ? strlen(expected) : 0;
    return present;
}

/* NULL if no digit comes next. */
static const fmpz *read_number(const char **at) {
    const size_t length = strspn(*at, "0123456789");
    if (length == 0)
        return NULL;
    LIMIT(length <= 1000000, "a number has more than 10^6 digits");
    fmpz *number = integer(0);
    fmpz_set_str(number, memcpy(NEW(char, (slong)length + 1), *at, length), 10);
    *at += length;
    return number;
}

static void add_term(matrix coefficients, const char **at, const root_field *field, slong sign) {
    const fmpz *size = read_number(at);
    const bool has_roots = !size || skip(at, "*");
    const size_t length = has_roots ? strspn(*at, "x0123456789^*") : 0;
    slong j = has_roots;
    while (j < field->degree &&
           (strlen(field->names[j]) != length || strncmp(field->names[j], *at, length) != 0))
        j++;
    REQUIRE(j < field->degree, "a term has no listed monomial");
    *at += length;
    fmpz_addmul(ENTRY(coefficients, 0, j), size ? size : integer(1), integer(sign));
}

matrix check_root_polynomial(const root_field *field, const char *text) {
    SCOPE;
    matrix coefficients = mat_zero(1, field->degree);
    const bool is_fraction = skip(&text, "(");
    for (slong sign = skip(&text, "-") ? -1 : 1; sign != 0;) {
        add_term(coefficients, &text, field, sign);
        sign = skip(&text, " + ") ? 1 : -(slong)skip(&text, " - ");
    }
    const fmpz *denominator = integer(1);
    if (is_fraction)
        denominator = skip(&text, ")/") ? read_number(&text) : NULL;
    REQUIRE(denominator && !fmpz_is_zero(denominator) && *text == '\0',
            "the text is not a polynomial in the roots over one denominator");
    return keep(mat_scale(mat_mul(coefficients, field->monomials), integer(1), denominator));
}

const char *root_numbering(const root_field *field) {
    SCOPED(text_buffer, text);
    text_add(text, "{\"prime\": \"");
    text_add_fmpz(text, field->prime);
    for (slong i = 0; i < field->count; i++) {
        text_add(text, i == 0 ? "\", \"residues\": [\"" : "\", \"");
        text_add_fmpz(text, ENTRY(field->listed, 0, i));
    }
    text_add(text, "\"]}");
    return memcpy(NEW(char, (slong)text->length + 1), text->text, text->length);
}
