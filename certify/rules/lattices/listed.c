/* Rule `listed`: the lattices that the answer prints, by a basis or by generators. */
#include "certify/rules/lattices/lattices.h"

enum { MOST_LISTED = 1 << 20 };

/* The first vectors of the records `spanning` are usually multiples of one vector u. */
typedef struct {
    matrix vector;  /* the last such u */
    fmpz *exponent; /* of X modulo the module that it generates, or 0 */
} known_line;

static matrix orbit_of(const space *v, matrix vectors) {
    return mat_reshape(mat_mul(vectors, v->wide), vectors->rows * v->image->rows, v->size);
}

/* A number whose multiples of X lie in the module that a vector generates, or 0. */
static const fmpz *modulus_for(known_line *line, const space *v, matrix vector) {
    fmpz *modulus = integer(0);
    fmpz_mat_content(modulus, vector->num);
    if (fmpz_is_zero(modulus) || v->image->rows != v->size)
        return integer(0);
    vector = mat_scale(vector, integer(1), modulus);
    if (!mat_equal(vector, line->vector)) {
        matrix inverse = mat_inverse(orbit_of(v, vector));
        fmpz_mat_set(NUMERATOR(line->vector), vector->num);
        fmpz_set(line->exponent, inverse ? inverse->den : integer(0));
    }
    fmpz_mul(modulus, modulus, line->exponent);
    return modulus;
}

static sublattice read_spanning(known_line *line, const space *v) {
    matrix record = read_row("spanning", ANY_WIDTH);
    slong m = v->size, count = record->columns / m;
    REQUIRE(count >= 1 && count <= m + 1 && record->columns == count * m,
            "the record `spanning` is not a few vectors");
    matrix vectors = mat_reshape(record, count, m);
    const fmpz *modulus = modulus_for(line, v, mat_row(vectors, 0));
    if (!fmpz_is_zero(modulus))
        return sublattice_modulo(orbit_of(v, vectors), modulus);
    matrix basis = span(orbit_of(v, vectors));
    REQUIRE(basis->rows == m, "the vectors do not span the module");
    return (sublattice){basis, mat_inverse(basis), NULL};
}

static sublattice read_one(known_line *line, const space *v) {
    SCOPE;
    slong m = v->size;
    sublattice y = next_is("spanning")
                       ? read_spanning(line, v)
                       : check_sublattice(v, mat_reshape(read_row("basis", m * m), m, m));
    return (sublattice){keep(y.basis), keep(y.inverse), NULL};
}

void check_listed(census *found, const space *v) {
    known_line line = {mat_zero(1, v->size), integer(0)};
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
        found->lattices[found->listed++] = read_one(&line, v);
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
