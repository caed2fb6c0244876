/* Rule `listed`: the lattices that the answer prints, by a basis or by generators. */
#include "certify/rules/lattices/lattices.h"

enum { MOST_LISTED = 1 << 20 };

static sublattice read_spanning(const space *v) {
    matrix record = read_row("spanning", ANY_WIDTH);
    slong m = v->size, count = record->columns / m;
    REQUIRE(count >= 1 && count <= m + 1 && record->columns == count * m,
            "the record `spanning` is not a few vectors");
    matrix images = mat_mul(mat_reshape(record, count, m), v->wide);
    matrix basis = span(mat_reshape(images, count * v->image->rows, m));
    REQUIRE(basis->rows == m, "the vectors do not span the module");
    return (sublattice){basis, mat_inverse(basis), NULL};
}

static sublattice read_one(const space *v) {
    SCOPE;
    slong m = v->size;
    sublattice y = next_is("spanning")
                       ? read_spanning(v)
                       : check_sublattice(v, mat_reshape(read_row("basis", m * m), m, m));
    return (sublattice){keep(y.basis), keep(y.inverse), NULL};
}

void check_listed(census *found, const space *v) {
    slong room = 0;
    do {
        if (found->listed == room) {
            LIMIT(room < MOST_LISTED, "a list has more than 2^20 classes");
            room = FLINT_MAX(2 * room, 1);
            sublattice *longer = NEW(sublattice, room);
            for (slong i = 0; i < found->listed; i++)
                longer[i] = found->lattices[i];
            found->lattices = longer;
        }
        found->lattices[found->listed++] = read_one(v);
    } while (next_is("basis") || next_is("spanning"));
    found->genus = NEW(slong, found->listed);
}

const sublattice *next_listed(census *found, slong genus) {
    REQUIRE(found->placed < found->listed, "a class is left out");
    found->genus[found->placed] = genus;
    return found->lattices + found->placed++;
}

void require_listed(census *found, slong genus, matrix rows) {
    SCOPE;
    REQUIRE(spans_all(mat_mul(rows, next_listed(found, genus)->inverse)),
            "a listed lattice is not the one that is proved");
}
