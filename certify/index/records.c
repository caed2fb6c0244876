#include "certify/index/records.h"

#include <stdlib.h>
#include <string.h>

#include "certify/rules/setting/roots.h"
#include "formats/base/scoped.h"
#include "formats/certificate/certificate_reader.h"

static bool read_certificate(text_buffer *text, const char *path) {
    FILE *file = fopen(path, "rb");
    fault error;
    const bool inflated = file && certificate_inflate(text, file, &error);
    if (file)
        (void)fclose(file);
    return inflated;
}

/* Moves past the expected text, or makes the cursor NULL. Either may be NULL already. */
static void expect(const char **at, const char *expected) {
    const bool found = *at && expected && strncmp(*at, expected, strlen(expected)) == 0;
    *at = found ? *at + strlen(expected) : NULL;
}

/* Moves past the next occurrence, or makes the cursor NULL. */
static void seek(const char **at, const char *wanted) {
    *at = *at ? strstr(*at, wanted) : NULL;
    expect(at, wanted);
}

bool prime_agrees(const json_value *line, const char *path) {
    const json_value *why = json_member(line, "why");
    if (!why || !json_member(why, "prime"))
        return true;
    SCOPED(text_buffer, text);
    const char *reason = json_text(line, "reason", JSON_STRING);
    const char *at =
        reason && strcmp(reason, "local") == 0 && read_certificate(text, path) ? text->text : NULL;
    seek(&at, "\nlocal ");
    expect(&at, json_text(why, "prime", JSON_NUMBER));
    expect(&at, "\n");
    return at != NULL;
}

static bool is_squarefree_part(const char *text, const fmpq_poly_struct *typed) {
    SCOPED_POLY(fmpz_poly, part);
    SCOPED_POLY(fmpq_poly, rational);
    SCOPED(text_buffer, printed);
    set_squarefree_part(part, typed);
    fmpq_poly_set_fmpz_poly(rational, part);
    polynomial_print(printed, rational, "x");
    return text && strcmp(text, printed->text) == 0;
}

/* The entries of a list, each after a space, and the end of the line. A record counts from 0 what
 * the list counts from 1, unless the entries are texts. */
static void expect_entries(const char **at, const json_value *list) {
    for (long i = 0; list && list->kind == JSON_ARRAY && i < list->count; i++) {
        const json_value *entry = &list->items[i];
        char number[24] = "";
        if (entry->kind == JSON_NUMBER && strlen(entry->text) < sizeof number / 2 &&
            !strpbrk(entry->text, ".eE"))
            (void)snprintf(number, sizeof number, "%ld", strtol(entry->text, NULL, 10) - 1);
        expect(at, " ");
        expect(at, entry->kind == JSON_STRING ? entry->text : number);
    }
    expect(at, "\n");
}

/* Moves past the records of the next splitting field, if they are those of `roots`. */
static void expect_roots(const char **at, const json_value *roots, const problem *stated) {
    const json_value *permutations = json_member(roots, "permutations");
    if (!problem_is_splitting(stated) || !permutations || permutations->kind != JSON_ARRAY ||
        !is_squarefree_part(json_text(roots, "polynomial", JSON_STRING), &stated->splitting)) {
        *at = NULL;
        return;
    }
    seek(at, "\nprecision ");
    expect(at, json_text(roots, "prime", JSON_STRING));
    expect(at, " ");
    seek(at, "\nroots");
    expect_entries(at, json_member(roots, "residues"));
    for (long k = 0; k < permutations->count; k++) {
        expect(at, "permutation");
        expect_entries(at, &permutations->items[k]);
    }
    if (*at && strncmp(*at, "permutation ", strlen("permutation ")) == 0)
        *at = NULL;
}

bool roots_agree(const json_value *line, const question *stated, const char *path) {
    const json_value *roots = json_member(line, "roots");
    if (!roots || roots->kind == JSON_NULL)
        return true;
    const bool is_pair = roots->kind == JSON_ARRAY;
    SCOPED(text_buffer, text);
    const char *at = read_certificate(text, path) ? text->text : NULL;
    if (is_pair && roots->count != 2)
        return false;
    seek(&at, "\nend statement\n");
    if (!is_pair || roots->items[0].kind != JSON_NULL)
        expect_roots(&at, is_pair ? &roots->items[0] : roots, &stated->first);
    if (is_pair && roots->items[1].kind != JSON_NULL) {
        seek(&at, "\nand");
        expect_roots(&at, &roots->items[1], &stated->second);
    }
    return at != NULL;
}
