/* Rule `conjugate`: a map that carries each group into the other, or a difference between the
 * second lattice and every twist of the first. */
#include "certify/rules/compare/groups.h"

#include <string.h>

#include "certify/rules/exhibit.h"

/* Reads `count` words in the letters of x, and returns the lattice that has them as letters. */
static tuple read_words(const tuple *x, slong count) {
    matrix *letters = NEW(matrix, count);
    for (slong k = 0; k < count; k++) {
        matrix word = read_row("word", ANY_WIDTH);
        letters[k] = mat_identity(x->size);
        for (slong i = 0; i < word->columns; i++) {
            SCOPE;
            slong letter = take_between(word, i, 0, x->count - 1);
            letters[k] = keep(mat_mul(letters[k], x->letters[letter]));
        }
    }
    return (tuple){x->size, count, letters};
}

static matrix check_conjugator(const tuple *x, const tuple *y) {
    require_unimodular(x);
    require_unimodular(y);
    tuple x_in_y = read_words(y, x->count), y_in_x = read_words(x, y->count);
    matrix map = check_map((const tuple[]){*x, x_in_y});
    REQUIRE(intertwines(map, &y_in_x, y), "the map does not carry the first group onto the second");
    return map;
}

/* Lists twists of x until the list is closed, up to isomorphism, and tells each from y. */
static void check_twists_differ(comparison *c, const matrix_group *group, const tuple *x,
                                const tuple *y) {
    normaliser outer = check_normaliser(group);
    slong room = take_between(read_row("twists", 1), 0, 1, WORD_MAX), count = 1;
    tuple *list = NEW(tuple, room);
    list[0] = *x;
    for (slong i = 0; i < count; i++)
        for (slong a = 0; a < outer.count; a++) {
            tuple twisted = twist_of(group, list + i, outer.images[a], group->count);
            if (check_twist(&twisted, list, count, count < room) == count)
                list[count++] = twisted;
        }
    REQUIRE(count == room, "there are fewer twists than stated");
    for (slong i = 0; i < count; i++) {
        SCOPE;
        check_difference(c, (const tuple[]){list[i], *y});
    }
}

void check_conjugate(finding *proved, const question *asked, const char *verdict) {
    comparison c = {.asked = asked};
    const tuple *x = check_group_sides(&c), *y = x + 1;
    if (strcmp(verdict, "isomorphic") == 0) {
        exhibit_map(c.sides[0], c.sides[1], check_conjugator(x, y), NULL);
        finding_set(proved, "isomorphic", NULL,
                    "isomorphic up to automorphisms: the groups are conjugate in GL(%ld, Z)",
                    (long)x->size);
        return;
    }
    REQUIRE(strcmp(verdict, "not-isomorphic") == 0, "the verdict is neither of the two");
    matrix_group first = check_matrix_group(x), second = check_matrix_group(y);
    const slong *images = check_case(&first, &second);
    bool is_rationally_conjugate = images != NULL;
    if (is_rationally_conjugate && next_is("colours")) {
        c.closest = REASON_LOCAL;
        check_colours(&first, &second);
        images = check_case(&first, &second);
    }
    if (images) {
        tuple identified = twist_of(&second, y, images, first.count);
        check_twists_differ(&c, &first, x, &identified);
    }
    finding_set(proved, "not-isomorphic", proved_reason(&c),
                "not isomorphic up to automorphisms: the groups are %s",
                is_rationally_conjugate ? "conjugate over Q, but not over Z"
                                        : "not conjugate even over Q");
}
