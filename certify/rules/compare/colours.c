/* Rule `colours`: each element g gets a number that depends only on the ranks of g - 1 modulo some
 * primes. */
#include "certify/rules/compare/groups.h"

static ulong rank_less_one(const matrix_group *group, slong g, ulong p) {
    SCOPE;
    slong size = group->rows->columns;
    matrix difference = mat_zero(size, size);
    for (slong i = 0; i < size; i++) {
        slong point = fmpz_get_si(ENTRY(group->rows, g, i));
        _fmpz_vec_set(ENTRY(difference, i, 0), ENTRY(group->points, point, 0), size);
        fmpz_sub_ui(ENTRY(difference, i, i), ENTRY(difference, i, i), 1);
    }
    return (ulong)mat_rank_mod(difference, p);
}

static void add_colour(const matrix_group *group, ulong p) {
    ulong base = (ulong)group->rows->columns + 1;
    for (slong g = 0; g < group->order; g++)
        group->colour[g] = group->colour[g] * base + rank_less_one(group, g, p);
}

void check_colours(const matrix_group *first, const matrix_group *second) {
    matrix primes = read_row("colours", ANY_WIDTH);
    for (slong k = 0; k < primes->columns; k++) {
        ulong p = (ulong)take_prime(primes, k);
        add_colour(first, p);
        add_colour(second, p);
    }
}
