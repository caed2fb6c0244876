/* From the statement to the algebra A, the lattice X and the order. Each check_NAME reads the
 * records of rule NAME in SPEC.md, if it has any, and enforces it. */
#ifndef CERTIFY_RULES_SETTING_SETTING_H
#define CERTIFY_RULES_SETTING_SETTING_H

#include "certify/arithmetic/product.h"
#include "certify/rules/format.h"

/* A number field on a basis of its integers. */
typedef struct {
    slong degree;
    algebra ring;
    matrix polynomial, z, z_powers; /* z_powers is 1, z, ..., z^(degree - 1) */
    matrix ring_generators;
} number_field;

/* A finite group with its elements numbered breadth first. */
typedef struct {
    slong order, generator_count;
    slong *generators, *table; /* g h is entry g * order + h */
} finite_group;

/* What the symbols of an expression mean in some algebra. */
typedef struct {
    const algebra *ring;
    matrix x, x_powers, y;
    matrix generators, sum;
} symbols;

typedef struct {
    const problem *claim; /* NULL in a setting that a rule has computed */
    number_field field;   /* L, or E for a group */
    /* For `splitting`; of `field` only the degree and the ring's trace form are then set. */
    const struct root_field *roots;
    finite_group group;
    algebra typed, ambient; /* A as in expressions, and as it acts on the left */
    symbols in_field, in_algebra;
    const symbols *in_vectors; /* the one of these two that the entries of a vector use */
    /* The group's generators and then the w_s: as rows of A, and as maps of V and of X. Without a
     * group they are the basis of A. */
    matrix generators, *on_space, *on_module;
    lattice module;           /* X in V */
    bool is_regular;          /* whether V is A^k */
    matrix module_generators; /* if the statement gives vectors of X that generate it; or NULL */
    lattice order;            /* in A */
    slong n, m, d; /* the ranks of the order and of X, and m / n; 0 and 1 if there is no X */
} setting;

/* The records of a SETTING come in three parts. The first gives A and the meaning of expressions;
 * for a group it makes no matrix of the size of A. The second reads `lattice` records, and nothing
 * if the statement has no lattice (m is then 0). The third is check_order. */
setting *read_algebra(const problem *claim);
void read_lattice(setting *s);
/* All three. */
setting *read_setting(const problem *claim);

/* Settings that read no record. The caller answers for the algebra being semisimple, for `order`
 * being a basis of an order in it, and for the action being one that this order preserves. */

/* The algebra, with no lattice yet. `group` is NULL if it has none. */
setting *setting_of_order(algebra ambient, const finite_group *group, matrix order);
/* An order in A with this identity, as an algebra of its own. */
const setting *setting_within(const setting *s, lattice order, matrix one);
/* A copy of s whose lattice is Z^m, on which row k of s->generators acts as on_module[k]. */
setting *setting_of_module(const setting *s, const matrix *on_module);
/* A copy of s whose lattice has these rows of A^k as its basis. Rule `action` requires them to be
 * independent and to span a module over the order. */
setting *setting_of_ideal(const setting *s, matrix basis);

number_field check_field(void);
/* For the span of the basis of a product of fields. */
void check_maximal(const algebra *ring);
void check_extension(setting *s);
/* These return the maps of L that are listed, the w_s in L, and the basis of A, a matrix a row. */
const matrix *check_automorphisms(setting *s);
matrix check_coefficients(setting *s);
matrix check_algebra(setting *s);
/* These replace s->typed by its quotient, or make it for a ring, quaternion algebra or table. */
void check_modulo(setting *s);
void check_presentation(setting *s);
void check_lattice(setting *s);
void check_action(setting *s);
/* Whether QX is free over A. */
bool is_rationally_free(const setting *s);
void check_rank(const setting *s, bool claims_mismatch);
/* `has_basis` promises that rule `basis` follows, which makes part of this rule needless. */
void check_order(setting *s, bool has_basis);

/* In place of check_order for the verdict `rank`, which lists no order. */
void check_order_exists(const setting *s);
bool order_preserves_lattice(const setting *s);

/* Whether the basis of A preserves X. */
bool has_integral_action(const setting *s);
/* Makes V the sum of copies of A. */
void set_regular_space(setting *s, slong copies);
/* Makes these rows of V the basis of X, unless they are dependent or there are none. */
bool set_lattice(setting *s, matrix basis);
/* Makes this the algebra of s, with s->group as its group. */
void set_algebra(setting *s, algebra typed);
/* Reads `ring` records: a basis of a ring with this identity, in the algebra of `letters`. It
 * becomes the basis of A, and each letter stands for its part there. Returns the basis. */
lattice read_subring(setting *s, symbols letters, matrix identity);
finite_group group_of(const slong *permutations, slong count, slong points);

/* The values of a matrix of expressions, with the entries of each row side by side. */
matrix check_expression(const symbols *meaning, const expression_matrix *entries);
/* The value of a polynomial, from enough powers of its argument. */
matrix polynomial_value(const fmpq_poly_struct *polynomial, matrix argument_powers);
/* The polynomial whose coefficients are a row of integers; it shares their memory. */
fmpz_poly_struct polynomial_view(matrix row);

/* The matrix of a in A on X. */
matrix action_of(const setting *s, matrix a);
/* For each row v of X in turn, the rows a v for the rows a of `elements`. */
matrix orbits(const setting *s, matrix elements, matrix vectors);
/* m pseudo-random vectors of Z^m, of which a few usually settle a question, and then its basis. */
matrix test_vectors(slong m);
/* A few vectors that generate a lattice in X, modulo an integer, over an order that preserves it.
 */
matrix generators_modulo(const setting *s, matrix order, lattice module, const fmpz *modulus);

#endif
