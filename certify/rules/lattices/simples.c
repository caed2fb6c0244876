/* Rule `simples`: elements that kill every simple module at p, and others that pick them out. */
#include "certify/rules/compare/compare.h"
#include "certify/rules/lattices/lattices.h"

#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>

/* The Hermite form of pX and the module that the rows generate. */
static matrix generated(const space *v, matrix rows, const fmpz *p) {
    matrix images = mat_mul(hermite(rows, p), v->wide);
    return hermite(mat_reshape(images, v->wide->columns, v->size), p);
}

static void require_nilpotent(const space *v, const local_classes *at) {
    SCOPE;
    matrix layer = mat_identity(v->size);
    while (!mat_is_zero(mat_mod(layer, at->p))) {
        matrix images = mat_zero(0, v->size);
        for (slong k = 0; k < at->radical->rows; k++)
            images =
                hermite(mat_stack(images, mat_mul(layer, member(at->radical, k, v->size))), at->p);
        matrix next = generated(v, images, at->p);
        REQUIRE(!mat_equal(next, layer), "the radical is not nilpotent modulo p");
        layer = next;
    }
}

static bool is_irreducible(matrix polynomial, const fmpz *p) {
    fmpz_poly_struct view = polynomial_view(polynomial);
    SCOPED_FLINT(fmpz_mod_ctx, field, p);
    fmpz_mod_poly_t residues;
    fmpz_mod_poly_init(residues, field);
    fmpz_mod_poly_set_fmpz_poly(residues, &view, field);
    bool irreducible = fmpz_mod_poly_is_irreducible(residues, field);
    fmpz_mod_poly_clear(residues, field);
    return irreducible;
}

static simple_module read_simple(const space *v, const fmpz *p) {
    simple_module s;
    s.idempotent = matrix_of(v, read_row("idempotent", v->image->rows), v->image);
    s.scalar = matrix_of(v, read_row("scalar", v->image->rows), v->image);
    s.polynomial = read_row("polynomial", ANY_WIDTH);
    slong degree = s.polynomial->columns - 1;
    REQUIRE(degree >= 1 && degree <= v->size && fmpz_is_one(ENTRY(s.polynomial, 0, degree)) &&
                is_irreducible(s.polynomial, p),
            "a polynomial is not monic and irreducible modulo p");
    return s;
}

void check_simples(const space *v, local_classes *at) {
    at->radical = mat_mul(read_rows("radical", v->image->rows), v->image);
    require_nilpotent(v, at);
    at->simples = NEW(simple_module, v->size);
    while (next_is("idempotent")) {
        REQUIRE(at->simple_count < v->size, "there are more simple modules than dimensions");
        at->simples[at->simple_count++] = read_simple(v, at->p);
    }
}
