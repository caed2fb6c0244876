#include "certify/index/printed_map.h"

#include <stdlib.h>
#include <string.h>

#include "certify/index/printed.h"
#include "certify/rules/evidence/evidence.h"
#include "certify/rules/setting/roots.h"

enum { LARGEST_EXPONENT = 1 << 16 };

static bool is_same(matrix a, matrix b) {
    return a && b && a->rows == b->rows && a->columns == b->columns && mat_equal(a, b);
}

static bool is_absent(const json_value *member) {
    return !member || member->kind == JSON_NULL;
}

/* The image of x under generator k of the Galois group, or of the roots, as in [x2, x1, x3]. */
static bool is_automorphism(const char *text, const setting *s, slong k) {
    if (!s->roots)
        return is_same(vector_value(s, text), mat_mul(s->in_field.x, s->on_space[k]));
    const slong count = s->roots->count,
                *images = s->roots->images + s->group.generators[k] * count;
    const parts listed = entries_of(text);
    bool holds = listed.count == count;
    for (slong i = 0; holds && i < count; i++) {
        char root[32];
        (void)snprintf(root, sizeof root, "%sx%ld", i > 0 ? " " : "", (long)images[i] + 1);
        holds = strcmp(listed.texts[i], root) == 0;
    }
    return holds;
}

void require_automorphisms(const setting *s, const json_value *listed) {
    if (is_absent(listed))
        return;
    REQUIRE(s->claim->kind == PROBLEM_FIELD && listed->kind == JSON_ARRAY &&
                listed->count == s->group.generator_count,
            "the automorphisms are not one for each generator of a Galois group");
    for (slong k = 0; k < listed->count; k++) {
        SCOPE;
        const json_value *image = &listed->items[k];
        REQUIRE(image->kind == JSON_STRING && is_automorphism(image->text, s, k),
                "the automorphisms differ");
    }
}

/* The generators of one side's group, as maps of the rows of its lattice. */
typedef struct {
    matrix *maps;
    slong count;
    bool on_rows; /* whether a product acts by its first factor first */
} letters;

static letters letters_of(const setting *s, const problem *claim) {
    const algebra rationals = algebra_of(mat_identity(1), mat_identity(1), NULL, 1);
    letters result = {.count = claim->matrix_count, .on_rows = s && claim->right_side};
    if (s)
        result.count =
            claim->kind == PROBLEM_FIELD ? s->group.generator_count : claim->generator_count;
    result.maps = NEW(matrix, result.count);
    for (slong k = 0; k < result.count; k++)
        result.maps[k] = s ? action_of(s, mat_row(s->in_algebra.generators, k))
                           : mat_transpose(check_expression(&(symbols){.ring = &rationals},
                                                            claim->matrices + k));
    return result;
}

/* The map of a word such as s1*s2^2, or 1. */
static matrix word_map(const char *word, const letters *group, slong size) {
    matrix result = mat_identity(size);
    const parts powers = strcmp(word, "1") == 0 ? (parts){0} : parts_of(word, "*");
    for (slong k = 0; k < powers.count; k++) {
        char *end = NULL;
        REQUIRE(powers.texts[k][0] == 's', "a word has a letter that is no generator");
        const long letter = strtol(powers.texts[k] + 1, &end, 10);
        const long exponent = *end == '^' ? strtol(end + 1, &end, 10) : 1;
        REQUIRE(*end == '\0' && letter >= 1 && letter <= group->count && exponent >= 1,
                "a word has a letter that is no generator");
        LIMIT(exponent <= LARGEST_EXPONENT, "a word has an exponent above 2^16");
        for (long i = 0; i < exponent; i++) {
            SCOPE;
            matrix map = group->maps[letter - 1];
            result = keep(group->on_rows ? mat_mul(result, map) : mat_mul(map, result));
        }
    }
    return result;
}

/* "t1 = s1*s2, t2 = s2": the map carries each word to that generator of the second group. */
static bool is_identification(const char *text, const setting *from, const setting *to,
                              matrix map) {
    const question *asked = &run_current()->reader.asked;
    const letters first = letters_of(from, &asked->first), second = letters_of(to, &asked->second);
    if (second.count == 0)
        return strcmp(text, "1 = 1") == 0 || strcmp(text, "t1 = 1") == 0;
    const parts equations = parts_of(text, ", ");
    bool holds = equations.count == second.count;
    for (slong k = 0; holds && k < equations.count; k++) {
        SCOPE;
        char start[32];
        const size_t length = (size_t)snprintf(start, sizeof start, "t%ld = ", (long)k + 1);
        holds = strncmp(equations.texts[k], start, length) == 0 &&
                mat_equal(mat_mul(word_map(equations.texts[k] + length, &first, map->rows), map),
                          mat_mul(map, second.maps[k]));
    }
    return holds;
}

static void require_identification(const json_value *line, const setting *from, const setting *to,
                                   matrix map) {
    const json_value *stated = json_member(line, "identification");
    const json_value *both = json_member(line, "automorphisms");
    REQUIRE(is_absent(stated) ||
                (stated->kind == JSON_STRING && is_identification(stated->text, from, to, map)),
            "the identifications of the groups differ");
    if (is_absent(both))
        return;
    REQUIRE(from && both->kind == JSON_ARRAY && both->count == 2,
            "the automorphisms are not those of two fields");
    require_automorphisms(from, &both->items[0]);
    require_automorphisms(to, &both->items[1]);
}

/* "u -> v; ...", where the u generate QX. */
static bool has_images(const char *text, const setting *from, const setting *to, matrix map) {
    const parts pairs = parts_of(text, "; ");
    matrix sources = mat_zero(pairs.count, from->m);
    for (slong k = 0; k < pairs.count; k++) {
        SCOPE;
        const parts pair = parts_of(pairs.texts[k], " -> ");
        if (pair.count != 2)
            return false;
        matrix source = printed_vector(from, pair.texts[0]);
        if (!is_same(mat_mul(source, map), printed_vector(to, pair.texts[1])))
            return false;
        mat_put(sources, k, 0, source);
    }
    return mat_rank(orbits(from, mat_identity(from->n), sources)) == from->m;
}

/* A matrix over E, for the same side as those of the two actions. */
static bool has_matrix(const char *text, const setting *from, const setting *to, matrix map) {
    if (from->claim->lattice != LATTICE_ACTION || to->claim->lattice != LATTICE_ACTION)
        return false;
    matrix typed = printed_matrix(to, text);
    const slong size = typed->rows, degree = typed->columns / size;
    if (typed->columns != from->m || from->module.basis->columns != from->m ||
        to->module.basis->columns != from->m)
        return false;
    matrix whole = mat_mul(mat_mul(from->module.section, map), to->module.basis);
    bool holds = true;
    for (slong i = 0; holds && i < size; i++)
        for (slong j = 0; holds && j < size; j++) {
            SCOPE;
            const bool on_rows = to->claim->right_side;
            holds =
                mat_equal(mat_block(whole, i * degree, j * degree, 1, degree),
                          mat_block(typed, on_rows ? i : j, (on_rows ? j : i) * degree, 1, degree));
        }
    return holds;
}

/* The element that multiplies each generator of the first ideal into its image. */
static bool has_multiplier(const char *text, const setting *from, const setting *to, matrix map) {
    const problem *first = from->claim;
    if (first->kind == PROBLEM_FIELD || first->lattice != LATTICE_IDEAL ||
        to->claim->lattice != LATTICE_IDEAL)
        return false;
    matrix sources =
        coordinates(check_expression(&from->in_algebra, &first->vectors), from->module);
    matrix images = products(&to->ambient, check_expression(&to->in_algebra, &first->vectors),
                             printed_element(to, text));
    return is_same(mat_mul(sources, map), coordinates(images, to->module));
}

static bool is_map(const char *text, const setting *from, const setting *to, matrix map) {
    if (!from)
        return is_same(printed_matrix(NULL, text), mat_transpose(map));
    if (strstr(text, " -> "))
        return has_images(text, from, to, map);
    if (run_current()->reader.asked.kind != QUESTION_COMPARE)
        return false; /* the other forms take the map to be linear over the algebra */
    return text[0] == '[' ? has_matrix(text, from, to, map) : has_multiplier(text, from, to, map);
}

void require_map(const json_value *line, const char *text, const setting *from, const setting *to,
                 matrix map) {
    require_identification(line, from, to, map);
    REQUIRE(!text || is_map(text, from, to, map), "the maps differ");
}
