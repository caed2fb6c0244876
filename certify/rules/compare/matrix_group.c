/* Rule `matrix_group`: the letters generate a finite group, which is listed in full. Its *points*
 * are the rows of its elements, so an element is a list of numbers of points. */
#include "certify/rules/compare/groups.h"

enum { MAX_ORDER = 1 << 22, MAX_POINTS = 1 << 26, HASH_PRIME = 2147483647 };

/* Distinct integer rows, numbered as they come, with room for as many as were announced. */
typedef struct {
    matrix rows;
    slong count;
    slong *slots; /* a hash table of 1 + the number of a row, or 0 */
} row_set;

static row_set row_set_of(slong room, slong length) {
    return (row_set){mat_zero(room, length), 0, NEW(slong, 2 * room + 1)};
}

/* The number of a row, which is added if it is new. */
static slong number_of(row_set *set, const fmpz *row) {
    slong length = set->rows->columns, slot_count = 2 * set->rows->rows + 1;
    ulong hash = 0;
    for (slong j = 0; j < length; j++) {
        hash += COEFF_IS_MPZ(row[j]) ? fmpz_fdiv_ui(row + j, HASH_PRIME) : (ulong)row[j];
        hash *= UWORD(0x9E3779B97F4A7C15);
        hash ^= hash >> 32;
    }
    slong at = (slong)(hash % (ulong)slot_count);
    for (; set->slots[at] != 0; at = (at + 1) % slot_count)
        if (_fmpz_vec_equal(ENTRY(set->rows, set->slots[at] - 1, 0), row, length))
            return set->slots[at] - 1;
    REQUIRE(set->count < set->rows->rows, "the group is larger than stated");
    _fmpz_vec_set(ENTRY(set->rows, set->count, 0), row, length);
    set->slots[at] = ++set->count;
    return set->count - 1;
}

/* Lists the orbits of the unit vectors, which come first. Point i times letter k is entry
 * i * count + k of the result. */
static const slong *list_points(row_set *points, const tuple *x) {
    slong *moves = NEW(slong, points->rows->rows * x->count);
    matrix identity = mat_identity(x->size), image = mat_zero(1, x->size);
    for (slong i = 0; i < x->size; i++)
        number_of(points, ENTRY(identity, i, 0));
    for (slong i = 0; i < points->count; i++)
        for (slong k = 0; k < x->count; k++) {
            _fmpz_vec_zero(ENTRY(image, 0, 0), x->size);
            for (slong j = 0; j < x->size; j++)
                add_multiple(ENTRY(image, 0, 0), ENTRY(x->letters[k], j, 0), x->size,
                             ENTRY(points->rows, i, j));
            moves[i * x->count + k] = number_of(points, ENTRY(image, 0, 0));
        }
    return moves;
}

static void list_elements(matrix_group *group, row_set *elements, const slong *moves) {
    slong size = elements->rows->columns, count = group->count;
    fmpz *product = NEW(fmpz, size);
    for (slong i = 0; i < size; i++)
        fmpz_set_si(product + i, i);
    number_of(elements, product);
    for (slong g = 0; g < elements->count; g++)
        for (slong k = 0; k < count; k++) {
            for (slong i = 0; i < size; i++)
                fmpz_set_si(product + i,
                            moves[fmpz_get_si(ENTRY(elements->rows, g, i)) * count + k]);
            slong known = elements->count, next = number_of(elements, product);
            if (next == known) {
                group->parent[next] = g;
                group->letter[next] = k;
            }
            group->back[next * count + k] = g;
            if (g == 0)
                group->generators[k] = next;
        }
}

void require_unimodular(const tuple *x) {
    for (slong k = 0; k < x->count; k++)
        REQUIRE(mat_is_integral(x->letters[k]) && fmpz_is_one(mat_index(x->letters[k])),
                "a letter is not in GL(n, Z)");
}

matrix_group check_matrix_group(const tuple *x) {
    require_unimodular(x);
    matrix record = read_row("group", 2);
    slong order = take_between(record, 0, 1, WORD_MAX);
    slong point_count = take_between(record, 1, 1, WORD_MAX);
    LIMIT(order <= MAX_ORDER && point_count <= MAX_POINTS,
          "a matrix group has more than 2^22 elements or 2^26 rows");
    matrix_group group = {.order = order,
                          .count = x->count,
                          .generators = NEW(slong, x->count),
                          .parent = NEW(slong, order),
                          .letter = NEW(slong, order),
                          .back = NEW(slong, order * x->count),
                          .trace = NEW(slong, order),
                          .colour = NEW(ulong, order)};
    SCOPE;
    row_set points = row_set_of(point_count, x->size), elements = row_set_of(order, x->size);
    list_elements(&group, &elements, list_points(&points, x));
    REQUIRE(elements.count == order && points.count == point_count,
            "the group is smaller than stated");
    fmpz *trace = integer(0);
    for (slong g = 0; g < order; g++) {
        fmpz_zero(trace);
        for (slong i = 0; i < x->size; i++)
            fmpz_add(trace, trace, ENTRY(points.rows, fmpz_get_si(ENTRY(elements.rows, g, i)), i));
        group.trace[g] = fmpz_get_si(trace);
    }
    group.points = keep(points.rows);
    group.rows = keep(elements.rows);
    return group;
}

slong divide(const matrix_group *group, slong g, slong h) {
    for (; h != 0; h = group->parent[h])
        g = group->back[g * group->count + group->letter[h]];
    return g;
}
