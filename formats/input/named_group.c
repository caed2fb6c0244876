/* The named groups of group_parser.h:
 *
 *     product := power (x power)*
 *     power   := factor [^ copies]
 *     factor  := NAME numbers | Cm : Cn | [n,k] | <n,k> | n.k | (factor)
 *
 * Each factor becomes the text of a group in a statement, and moves a block of points of its own.
 */
#include "formats/input/group_parser.h"

#include <ctype.h>
#include <string.h>

#include "formats/base/scoped.h"
#include "formats/input/group_factor.h"
#include "formats/input/list_lines.h"
#include "formats/statement/strict_text.h"

enum {
    MOST_NUMBERS = 3,
    LARGE = 1 << 28
}; /* a larger number is cut down to one past every limit */

typedef enum {
    FAMILY_PLAIN, /* Cn, Dn, Qn, Sn or An, which a statement keeps */
    FAMILY_ALIAS, /* one of those by another name */
    FAMILY_DIHEDRAL,
    FAMILY_DICYCLIC,
    FAMILY_QUASIDIHEDRAL,
    FAMILY_KLEIN,
    FAMILY_BINARY, /* the binary polyhedral groups */
    FAMILY_LINEAR,
    FAMILY_METACYCLIC,
    FAMILY_SEMIDIRECT,
    FAMILY_LIBRARY
} family;

typedef struct {
    const char *name;
    family kind;
    int numbers;
    char letter; /* of the plain family; for a linear group, S or G; T, O or I for a binary one */
} group_name;

/* The first row that fits is taken. */
static const group_name NAMES[] = {
    {"C", FAMILY_PLAIN, 1, 'C'},
    {"D", FAMILY_PLAIN, 1, 'D'},
    {"Q", FAMILY_PLAIN, 1, 'Q'},
    {"S", FAMILY_PLAIN, 1, 'S'},
    {"A", FAMILY_PLAIN, 1, 'A'},
    {"Z/", FAMILY_ALIAS, 1, 'C'},
    {"Z", FAMILY_ALIAS, 1, 'C'},
    {"CYCLICGROUP", FAMILY_ALIAS, 1, 'C'},
    {"CYCLICPERMUTATIONGROUP", FAMILY_ALIAS, 1, 'C'},
    {"SYMMETRICGROUP", FAMILY_ALIAS, 1, 'S'},
    {"SYM", FAMILY_ALIAS, 1, 'S'},
    {"ALTERNATINGGROUP", FAMILY_ALIAS, 1, 'A'},
    {"ALT", FAMILY_ALIAS, 1, 'A'},
    {"QUATERNIONGROUP", FAMILY_ALIAS, 1, 'Q'},
    {"QUATERNIONGROUP()", FAMILY_ALIAS, 0, 'Q'},
    {"DIHEDRALGROUP", FAMILY_DIHEDRAL, 1, 'D'},
    {"D", FAMILY_DIHEDRAL, 1, 'D'}, /* D(n) */
    {"DICYCLICGROUP", FAMILY_DICYCLIC, 1, 'Q'},
    {"DIC", FAMILY_DICYCLIC, 1, 'Q'},
    {"2T", FAMILY_BINARY, 0, 'T'},
    {"2O", FAMILY_BINARY, 0, 'O'},
    {"2I", FAMILY_BINARY, 0, 'I'},
    {"BINARYTETRAHEDRAL", FAMILY_BINARY, 0, 'T'},
    {"BINARYOCTAHEDRAL", FAMILY_BINARY, 0, 'O'},
    {"BINARYICOSAHEDRAL", FAMILY_BINARY, 0, 'I'},
    {"QD", FAMILY_QUASIDIHEDRAL, 1, 0},
    {"SD", FAMILY_QUASIDIHEDRAL, 1, 0},
    {"V4", FAMILY_KLEIN, 0, 0},
    {"KLEINFOURGROUP()", FAMILY_KLEIN, 0, 0},
    {"SL", FAMILY_LINEAR, 2, 'S'},
    {"GL", FAMILY_LINEAR, 2, 'G'},
    {"PSL", FAMILY_LINEAR, 2, 'S'},
    {"PGL", FAMILY_LINEAR, 2, 'G'},
    {"METACYCLIC", FAMILY_METACYCLIC, 3, 0},
    {"SMALLGROUP", FAMILY_LIBRARY, 2, 0},
};
static const group_name IDENTIFIER = {"[", FAMILY_LIBRARY, 2, 0};
static const group_name SEMIDIRECT = {":", FAMILY_SEMIDIRECT, 2, 0};

typedef struct {
    const group_name *name;
    slong numbers[MOST_NUMBERS];
    slong copies;
} named_factor;

typedef struct {
    named_factor *factors;
    slong count;
} named_product;

static void named_product_clear(named_product *product) {
    flint_free(product->factors);
}

/* Syntax. */

/* Adds the value of p^k or p^{k}, as in C_{2^4} and Z/2^4, and stands on its last token. */
static void spell_power(text_buffer *spelling, scanner *tokens) {
    SCOPED_FMPZ(base);
    SCOPED_FMPZ(exponent);
    scanner ahead = *tokens;
    scanner_number(base, &ahead);
    scanner_advance(&ahead);
    scanner_advance(&ahead);
    (void)scanner_accept(&ahead, '{');
    if (ahead.kind == TOKEN_NUMBER) {
        scanner_number(exponent, &ahead);
        *tokens = ahead;
        if (fmpz_cmp_si(base, LARGE) < 0 && fmpz_cmp_si(exponent, FLINT_BITS) < 0)
            fmpz_pow_ui(base, base, fmpz_get_ui(exponent));
        else if (fmpz_cmp_si(base, 1) > 0)
            fmpz_set_si(base, LARGE);
    }
    text_add_fmpz(spelling, base);
}

/* The name with its tokens run together, in capitals, and without the _ and braces of LaTeX. */
static bool read_spelling(text_buffer *spelling, scanner *tokens) {
    token_kind last = TOKEN_END;
    const long depth = tokens->depth - (token_closer(tokens->kind) != 0);
    for (; tokens->kind != TOKEN_END && tokens->depth >= depth; scanner_advance(tokens)) {
        if (tokens->kind == TOKEN_ERROR)
            return false;
        if (tokens->kind == TOKEN_NUMBER && last != '^' && spelling->length > 0 &&
            isdigit((unsigned char)spelling->text[spelling->length - 1]))
            text_add_char(spelling, ' ');
        const bool is_power = (last == '{' || last == '/') && tokens->kind == TOKEN_NUMBER &&
                              scanner_peek(tokens) == '^';
        last = tokens->kind;
        if (is_power)
            spell_power(spelling, tokens);
        else if (tokens->kind == '*' || scanner_is_name(tokens, "rtimes"))
            text_add_char(spelling, tokens->kind == '*' ? 'X' : ':');
        else if (!scanner_is_among(tokens, "mathrm operatorname text mathbb"))
            for (size_t i = 0; i < tokens->length; i++)
                if (strchr("_{}", tokens->start[i]) == NULL)
                    text_add_char(spelling, (char)toupper((unsigned char)tokens->start[i]));
    }
    text_add(spelling, "");
    return true;
}

static bool accept(const char **at, const char *word) {
    if (strncmp(*at, word, strlen(word)) != 0)
        return false;
    *at += strlen(word);
    return true;
}

static bool read_number(slong *value, const char **at) {
    const char *const start = *at;
    for (*value = 0; isdigit((unsigned char)**at); (*at)++)
        *value = FLINT_MIN(10 * *value + (**at - '0'), LARGE);
    return *at != start;
}

/* 16, (2,5), 2(5), and for a linear group F5 or GF(5) in place of 5. */
static bool read_numbers(named_factor *factor, const char **at) {
    const int wanted = factor->name->numbers;
    int count = wanted > 0 && read_number(factor->numbers, at);
    if (count == 1 && factor->numbers[0] == 0 && factor->name->letter == 'D')
        return false;
    if (count == wanted || (factor->name->kind == FAMILY_PLAIN && factor->name->letter == 'D'))
        return count == wanted && (wanted == 0 || factor->numbers[0] > 0);
    for (const char *before = "("; count < wanted; before = ",") {
        if (!accept(at, before))
            return false;
        const bool is_field = factor->name->kind == FAMILY_LINEAR && count == 1;
        const bool called = is_field && !accept(at, "F") && accept(at, "GF(");
        if (!read_number(factor->numbers + count++, at) || (called && !accept(at, ")")))
            return false;
    }
    return accept(at, ")");
}

/* A group's number in the library, as GAP and Magma print it. */
static bool read_identifier(named_factor *factor, const char **at, const char *closer) {
    factor->name = &IDENTIFIER;
    return read_number(factor->numbers, at) && accept(at, ",") &&
           read_number(factor->numbers + 1, at) && accept(at, closer);
}

static bool read_factor(named_factor *factor, const char **at) {
    const char *const number = *at;
    if (read_number(factor->numbers, at) && accept(at, ".")) {
        factor->name = &IDENTIFIER;
        return read_number(factor->numbers + 1, at);
    }
    *at = number;
    if (accept(at, "["))
        return read_identifier(factor, at, "]");
    if (accept(at, "<"))
        return read_identifier(factor, at, ">");
    const bool bracketed = accept(at, "(");
    const char *const start = *at;
    bool found = false;
    for (size_t i = 0; !found && i < sizeof NAMES / sizeof *NAMES; i++) {
        *at = start;
        factor->name = NAMES + i;
        found = accept(at, NAMES[i].name) && read_numbers(factor, at);
    }
    if (found && strcmp(factor->name->name, "Z/") == 0) /* Z/4Z */
        accept(at, "Z");
    if (found && factor->name->kind == FAMILY_BINARY)
        accept(at, "GROUP");
    if (found && factor->name == NAMES && accept(at, ":C")) {
        factor->name = &SEMIDIRECT;
        found = read_number(factor->numbers + 1, at) && (bracketed || **at != '^');
    }
    return found && (!bracketed || accept(at, ")"));
}

static bool read_product(named_product *product, const char *at) {
    do {
        named_factor *const factor = ARRAY_PUSH(product->factors, product->count);
        factor->copies = 1;
        if (!read_factor(factor, &at) ||
            (accept(&at, "^") && (!read_number(&factor->copies, &at) || factor->copies == 0)))
            return false;
    } while (accept(&at, "X"));
    return *at == '\0';
}

bool starts_group_name(const scanner *tokens) {
    return tokens->kind == TOKEN_NAME || tokens->kind == TOKEN_NUMBER ||
           tokens->kind == TOKEN_GROUP_LABEL || tokens->kind == '<' ||
           (tokens->kind == '(' && scanner_peek(tokens) == TOKEN_NAME);
}

bool is_named_group(const scanner *tokens) {
    scanner ahead = *tokens;
    SCOPED(text_buffer, spelling);
    SCOPED(named_product, product);
    return starts_group_name(tokens) && read_spelling(spelling, &ahead) &&
           read_product(product, spelling->text);
}

/* Meaning. */

static bool make_plain(group_factor *result, char letter, slong n) {
    if (n == 0 || (letter == 'D' && n % 2 != 0) || (letter == 'Q' && n % 4 != 0))
        return fault_set(result->error, FAULT_INPUT, result->line,
                         "there is no group %c%ld: the number is the order of the group, so the "
                         "symmetries of a square are D8 and the quaternion group is Q8",
                         letter, n);
    const bool permutes = letter == 'S' || letter == 'A';
    result->order = permutes ? 1 : n;
    for (slong k = letter == 'S' ? 2 : 3; permutes && k <= n && result->order <= LIMIT_GROUP_ORDER;
         k++)
        result->order *= k;
    text_add_char(&result->text, letter);
    text_add_slong(&result->text, n);
    return true;
}

/* GAP takes the order of these groups, and Sage and Magma that divided by `scale`. */
static bool make_by_convention(group_factor *result, const char *name, char letter, slong n,
                               slong scale) {
    if (n > 0 && n % scale == 0)
        return fault_set(result->error, FAULT_INPUT, result->line,
                         "%s(%ld) has two readings, of order %ld in GAP and %ld in Sage and Magma: "
                         "write %c%ld or %c%ld",
                         name, n, n, scale * n, letter, n, letter, scale * n);
    return make_plain(result, letter, scale * n);
}

static bool make_binary(group_factor *result, char letter) {
    if (letter != 'O')
        return factor_linear(result, 2, letter == 'T' ? 3 : 5, true, false);
    text_add(&result->text, "[(1,12,3,7,5,16,10,14)(2,15,6,11,8,9,13,4), "
                            "(1,5)(2,8)(3,9,11,10,15,4)(6,12,14,13,16,7)]");
    result->order = 48;
    return true;
}

static bool make_factor(group_factor *result, const named_factor *factor) {
    const group_name *const name = factor->name;
    const slong n = factor->numbers[0], second = factor->numbers[1];
    switch (name->kind) {
    case FAMILY_DIHEDRAL:
        return make_by_convention(result, "DihedralGroup", 'D', n, 2);
    case FAMILY_DICYCLIC:
        return make_by_convention(result, "DicyclicGroup", 'Q', n, 4);
    case FAMILY_QUASIDIHEDRAL:
        if (n < 16 || (n & (n - 1)) != 0)
            return fault_set(
                result->error, FAULT_INPUT, result->line,
                "there is no group %s%ld: the number is the order, a power of 2 from 16 on",
                name->name, n);
        return factor_metacyclic(result, n / 2, 2, n / 4 - 1);
    case FAMILY_KLEIN:
        text_add(&result->text, "[(1,2)(3,4), (1,3)(2,4)]");
        result->order = 4;
        return true;
    case FAMILY_BINARY:
        return make_binary(result, name->letter);
    case FAMILY_LINEAR:
        return factor_linear(result, n, second, name->letter == 'S', *name->name == 'P');
    case FAMILY_METACYCLIC:
        if (factor->numbers[2] == LARGE)
            return fault_set(result->error, FAULT_INPUT, result->line,
                             "in Metacyclic(m,n,r), reduce r modulo m");
        return factor_metacyclic(result, n, second, factor->numbers[2]);
    case FAMILY_SEMIDIRECT:
        return factor_semidirect(result, n, second);
    case FAMILY_LIBRARY:
        return factor_from_library(result, n, second);
    default:
        return make_plain(result, name->letter, name->numbers == 0 ? 8 : n);
    }
}

/* Replaces the group by its product with the one that the text states. */
static bool multiply(problem *group, const group_factor *factor) {
    SCOPED(problem, other);
    strict_text text = {.at = factor->text.text, .line = factor->line, .error = factor->error};
    read_strict_group(other, &text);
    const slong points = group->points + other->points,
                count = group->generator_count + other->generator_count;
    strict_limit(&text, count, LIMIT_GENERATORS, "the number of generators");
    if (!strict_limit(&text, points, LIMIT_POINTS, "a point of a permutation"))
        return false;
    slong *const images = NEW_ARRAY(slong, count * points);
    for (slong g = 0; g < count; g++) {
        const bool is_old = g < group->generator_count;
        const problem *const part = is_old ? group : other;
        const slong first = is_old ? 0 : group->points,
                    index = is_old ? g : g - group->generator_count;
        for (slong i = 0; i < points; i++)
            images[g * points + i] =
                i < first || i >= first + part->points
                    ? i
                    : first + part->permutations[index * part->points + i - first];
    }
    flint_free(group->permutations);
    group->permutations = images;
    group->points = points;
    group->generator_count = count;
    return true;
}

/* As when permutations are typed, the points end with the last that moves. */
static void drop_fixed_points(problem *group) {
    slong points = 1;
    for (slong i = 0; i < group->generator_count * group->points; i++)
        if (group->permutations[i] != i % group->points)
            points = FLINT_MAX(points, i % group->points + 1);
    for (slong i = 0; i < group->generator_count * points; i++)
        group->permutations[i] = group->permutations[i / points * group->points + i % points];
    group->points = points;
}

bool parse_named_group(problem *result, scanner *tokens) {
    const scanner start = *tokens;
    SCOPED(text_buffer, spelling);
    SCOPED(named_product, product);
    if (!read_spelling(spelling, tokens))
        return false;
    if (!read_product(product, spelling->text))
        return fault_set(tokens->error, FAULT_INPUT, start.line,
                         "unknown group: write Cn, Dn, Qn, Sn, An, QDn, V4, SL(n,q), GL(n,q), "
                         "PSL(n,q), Cm : Cn, "
                         "SmallGroup(n,k), a direct product such as Q8 x C2^2, or permutations "
                         "such as [(1,2,3), (1,2)]");
    SCOPED(text_buffer, name);
    bool is_plain = true;
    slong order = 1;
    for (slong i = 0; i < product->count; i++) {
        SCOPED(group_factor, factor);
        *factor = (group_factor){.line = start.line, .error = tokens->error};
        if (!make_factor(factor, product->factors + i))
            return false;
        if (factor->order == 1 && product->factors[i].copies > LIMIT_GENERATORS)
            return fault_limit(tokens->error, start.line, "the number of generators",
                               LIMIT_GENERATORS);
        is_plain = is_plain && product->factors[i].name->kind == FAMILY_PLAIN;
        for (slong copy = 0; copy < product->factors[i].copies; copy++) {
            order *= factor->order;
            if (order > LIMIT_GROUP_ORDER)
                return fault_limit(tokens->error, start.line, "the order of the group",
                                   LIMIT_GROUP_ORDER);
            if (!multiply(result, factor))
                return false;
            text_add(name, name->length == 0 ? "" : " x ");
            text_add(name, factor->text.text);
        }
    }
    if (is_plain) {
        result->group_name = text_release(name);
    } else {
        result->typed_group = span_join_lines((span){start.start, tokens->last_end});
        drop_fixed_points(result);
    }
    return true;
}
