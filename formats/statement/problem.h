/* A problem as it is stated. Its readers check syntax and shapes, and nothing that needs
 * mathematics. formats/input/problem_parser.h reads what people type. */
#ifndef FORMATS_STATEMENT_PROBLEM_H
#define FORMATS_STATEMENT_PROBLEM_H

#include "formats/base/limits.h"
#include "formats/statement/expression.h"

typedef enum {
    PROBLEM_FIELD,
    PROBLEM_GROUP,
    PROBLEM_ALGEBRA,
    PROBLEM_RING,
    PROBLEM_QUATERNION,
    PROBLEM_TABLE
} problem_kind;

typedef enum {
    KEY_BASE,
    KEY_FIELD,
    KEY_GROUP,
    KEY_GENERATORS,
    KEY_ALGEBRA,
    KEY_COEFFICIENTS,
    KEY_LATTICE,
    KEY_IDEAL,
    KEY_MODULE,
    KEY_ACTION,
    KEY_BASIS,
    KEY_ORDER,
    KEY_SIDE,
    KEY_PRIMES,
    KEY_RING,
    KEY_QUATERNION,
    KEY_TABLE,
    KEY_MODULO,
    KEY_SPLITTING,
    KEY_CHARPOLY,
    KEY_LEVEL,
    KEY_COUNT
} problem_key;

/* A key as it is typed, a word that stands for its value in help, and its meaning in a line. */
typedef struct {
    const char *name, *value, *help;
} problem_key_info;

extern const problem_key_info problem_keys[KEY_COUNT];

typedef enum {
    LATTICE_ABSENT, /* a group, ring, quaternion algebra or table alone */
    LATTICE_INTEGERS,
    LATTICE_INVERSE_DIFFERENT,
    LATTICE_SQRT_INVERSE_DIFFERENT,
    LATTICE_IDEAL,
    LATTICE_MODULE,
    LATTICE_ACTION /* also every PROBLEM_ALGEBRA */
} lattice_kind;

typedef enum {
    ORDER_ASSOCIATED,
    ORDER_GROUP_RING, /* for PROBLEM_ALGEBRA: the ring that the matrices generate */
    ORDER_GENERATED,
    ORDER_MAXIMAL /* only for a ring, quaternion algebra or table */
} order_kind;

/* An order that was typed by a property. The solver chooses one and writes it out, before there is
 * a statement. */
typedef enum {
    CHOICE_NONE,
    CHOICE_MAXIMAL, /* some maximal order, or with a level an Eichler order in it */
    CHOICE_OWN      /* the multipliers of the span of the ideal's generators */
} order_choice;

typedef struct {
    problem_kind kind;
    long line[KEY_COUNT]; /* where each key stands, or 0 */

    fmpq_poly_struct base;   /* K = Q[y]/(base); the polynomial y for Q */
    fmpq_poly_struct *field; /* the coefficients of x^0 .. x^field_degree, reduced modulo base */
    slong field_degree;
    /* If this is not zero, L is its splitting field, K is Q, `field` is NULL and `field_degree` is
     * 0. It has positive degree, and need not be monic, integral, irreducible or squarefree. */
    fmpq_poly_struct splitting;
    /* For a field, E = Q(coefficients(y)) inside K, reduced modulo base and 0 for Q. Otherwise
     * E = Q[y]/(coefficients), and the polynomial y stands for Q. */
    fmpq_poly_struct coefficients;
    /* How y is written: as the user wrote it for a quaternion algebra, and "y" otherwise. */
    char root_name[LIMIT_NAME_LENGTH + 1];

    fmpq_poly_struct ring;       /* f in Q[x]/(f): of positive degree, and perhaps not monic */
    fmpq_poly_struct squares[2]; /* i^2 and j^2: not zero, and reduced modulo `coefficients` */
    fmpq *table; /* e_r * e_s has table[(r * n + s) * n + t] at e_t, for n = generator_count */

    /* What TERM_GENERATOR counts, and `names` names: the generators of a group, the one variable of
     * a ring, the three units i, j, k = i*j of a quaternion algebra, or the basis of a table. */
    slong generator_count, points;
    slong *permutations; /* generator g sends point i to permutations[g * points + i], from 0 */
    char **names;
    char *group_name; /* such as "Q8 x C2", or NULL if the group was given by permutations */
    expression_matrix modulo; /* one column, which generates the two-sided ideal; or 0 rows */

    lattice_kind lattice;
    expression_matrix
        vectors; /* one a row: ideal (one column), module, or basis (0 rows if none) */
    expression_matrix *matrices; /* action or algebra: generator_count square matrices, as typed */
    slong matrix_count;
    bool right_side;

    order_kind order;
    /* One column. A ring, quaternion algebra or table never has ORDER_GROUP_RING: its default is
     * ORDER_GENERATED with [x], [i, j] or [e1, e2, ...] here. With another order that default
     * stands here too, and for ORDER_ASSOCIATED the ideal is generated over it. */
    expression_matrix order_elements;

    fmpz *primes; /* the user's help in factoring a discriminant; no part of the statement */
    slong prime_count;
    /* Zero, or a polynomial of which `field` is the splitting field. That is a quicker way to its
     * integers, and no part of the statement. */
    fmpq_poly_struct split_from;

    /* How it was typed, which is no part of the statement either: the letters for x and y, and the
     * keys whose value was not written out, such as a list of coefficients or SL(2,5). */
    char typed_x[LIMIT_NAME_LENGTH + 1], typed_y[LIMIT_NAME_LENGTH + 1];
    bool indirect[KEY_COUNT];
    char *typed_group;    /* a name that the statement replaces by permutations, or NULL */
    bool is_matrix_group; /* the matrices of PROBLEM_ALGEBRA came as Group(...) */
    order_choice choice;
    expression_matrix level; /* one column, which generates an ideal of the centre; or 0 rows */
    text_buffer remarks;     /* lines that say how a form was read, or what was chosen */
} problem;

/* An empty problem, in which K and E are Q. */
void problem_init(problem *input);
/* A zero-filled problem may be cleared too. */
void problem_clear(problem *input);

/* Whether the kind is ring, quaternion or table. */
static inline bool problem_asks_principal(const problem *input) {
    return input->kind >= PROBLEM_RING;
}

/* Whether the field is given by `splitting`. */
static inline bool problem_is_splitting(const problem *input) {
    return input->splitting.length > 0;
}

/* Gives a ring, quaternion algebra or table whose order is no list its default order_elements. */
void problem_add_default_order(problem *input);

/* The least version of a certificate that can state the problem; 1 for a zero-filled one. */
int problem_version(const problem *input);

/* The canonical form, lines that end in a newline and parse to the same problem. Free it with
 * flint_free. */
char *problem_statement(const problem *input);

/* Appends a polynomial that is not zero, as a statement writes it. */
void polynomial_print(text_buffer *output, const fmpq_poly_t polynomial, const char *variable);

/* Appends a permutation of points from 0, as a statement writes it. */
void permutation_print(text_buffer *output, const slong *images, slong points);

/* Reads a vector of QX as the solver prints it into one row: a list of expressions for a module or
 * an action, and one expression otherwise. */
bool problem_parse_vector(expression_matrix *result, const problem *input, const char *text,
                          fault *error);

#endif
