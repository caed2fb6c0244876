#include "solver/questions/default_notes.h"

#include <flint/nmod_poly.h>
#include <string.h>

#include "formats/base/scoped.h"
#include "formats/statement/comparison.h"
#include "solver/front/ideal_span.h"

enum { TRIAL_BOUND = 1 << 16 }; /* for the primes at which Z[x] is tested */

/* Whether the question is about an order and its lattices, and not about one lattice or two. */
static bool is_about_order(question_kind kind) {
    return kind != QUESTION_SOLVE && !question_is_comparison(kind);
}

static void note_galois_module(answer *result, const question *asked) {
    const problem *const input = &asked->first;
    if (is_about_order(asked->kind))
        answer_add_note(result,
                        "this is about an order in the group algebra of the Galois group, and not "
                        "about the ideals of the field; for those, give the polynomial as 'ring', "
                        "with 'order = maximal'");
    else if (input->lattice == LATTICE_IDEAL)
        answer_add_note(result,
                        "this is about the ideal as a module for the Galois group; to ask %s, give "
                        "the polynomial as 'ring' in place of 'field', with 'order = maximal'",
                        question_is_comparison(asked->kind)
                            ? "whether two ideals have the same class"
                            : "whether it is principal");
    else if (question_is_comparison(asked->kind) && asked->second.kind == PROBLEM_FIELD &&
             comparison_has_two_fields(asked) && strcmp(result->verdict, "isomorphic") == 0)
        answer_add_note(result, "the two lattices are isomorphic as modules for the Galois group; "
                                "the fields need not be");
}

/* Dedekind's criterion: with f = g h - p r, for the radical g of f modulo p, Z[x]/(f) is maximal at
 * p if and only if g, h and r have no common factor there. */
static bool is_maximal_at_prime(const fmpz_poly_t f, ulong prime) {
    SCOPED_FLINT(nmod_poly, radical, prime);
    SCOPED_FLINT(nmod_poly, cofactor, prime);
    SCOPED_FLINT(nmod_poly, remainder, prime);
    nmod_poly_factor_t parts;
    nmod_poly_factor_init(parts);
    fmpz_poly_get_nmod_poly(cofactor, f);
    nmod_poly_factor_squarefree(parts, cofactor);
    nmod_poly_one(radical);
    for (slong k = 0; k < parts->num; k++)
        nmod_poly_mul(radical, radical, parts->p + k);
    nmod_poly_factor_clear(parts);
    nmod_poly_make_monic(radical, radical);
    nmod_poly_div(cofactor, cofactor, radical);

    SCOPED_POLY(fmpz_poly, product);
    SCOPED_POLY(fmpz_poly, lifted);
    fmpz_poly_set_nmod_poly(product, radical);
    fmpz_poly_set_nmod_poly(lifted, cofactor);
    fmpz_poly_mul(product, product, lifted);
    fmpz_poly_sub(product, product, f);
    fmpz_poly_scalar_divexact_ui(product, product, prime);
    fmpz_poly_get_nmod_poly(remainder, product);
    nmod_poly_gcd(radical, radical, cofactor);
    nmod_poly_gcd(radical, radical, remainder);
    return nmod_poly_degree(radical) == 0;
}

/* A prime at which Z[x] is not maximal, or 0 if none is found without factoring the discriminant:
 * among the small ones, and a last one whose power is all that is left. */
static ulong find_singular_prime(const fmpq_poly_t polynomial) {
    SCOPED_POLY(fmpq_poly, monic);
    SCOPED_POLY(fmpz_poly, f);
    SCOPED_FMPZ(rest);
    SCOPED_FMPZ(root);
    fmpq_poly_make_monic(monic, polynomial);
    fmpq_poly_get_numerator(f, monic);
    fmpz_poly_discriminant(rest, f);
    fmpz_abs(rest, rest);
    for (fmpz prime = 2; prime < TRIAL_BOUND && fmpz_cmp_si(rest, prime * prime) >= 0;
         prime = (slong)n_nextprime((ulong)prime, 0))
        if (fmpz_fdiv_ui(rest, (ulong)prime) == 0 && fmpz_remove(rest, rest, &prime) > 1 &&
            !is_maximal_at_prime(f, (ulong)prime))
            return (ulong)prime;
    while (fmpz_cmp_si(rest, 1) > 0 && fmpz_is_perfect_power(root, rest)) {
        fmpz_swap(rest, root);
        if (fmpz_abs_fits_ui(rest) && n_is_prime(fmpz_get_ui(rest)) &&
            !is_maximal_at_prime(f, fmpz_get_ui(rest)))
            return fmpz_get_ui(rest);
    }
    return 0;
}

/* The default order of a quaternion algebra is never maximal, as 4 divides its discriminant. */
static void note_default_order(answer *result, const problem *input, const char *subject) {
    if (input->line[KEY_ORDER] != 0 || input->order != ORDER_GENERATED)
        return;
    const ulong prime = input->kind == PROBLEM_RING ? find_singular_prime(&input->ring) : 0;
    if (prime != 0)
        answer_add_note(
            result,
            "%sthe default order Z[%s] is not maximal at %lu; for the ring of integers, "
            "add 'order = maximal'",
            subject, input->names[0], (unsigned long)prime);
    if (input->kind == PROBLEM_QUATERNION)
        answer_add_note(result,
                        "%sthe default order, which %s and %s generate, is not maximal; for one "
                        "that is, add 'order = maximal'",
                        subject, input->names[0], input->names[1]);
}

static void note_enlarged_ideal(answer *result, const problem *input, const char *subject) {
    SCOPED_FMPZ(index);
    const bool says_integers = input->order == ORDER_MAXIMAL && input->line[KEY_ORDER] != 0;
    if (says_integers || !ideal_exceeds_its_basis(index, input))
        return;
    SCOPED_TEXT(digits, fmpz_get_str(NULL, 10, index));
    answer_add_note(result,
                    "%sthe generators are as many as a basis, but span a smaller lattice, of index "
                    "%s in the ideal that they generate; if they are meant as a basis, check "
                    "'order'%s",
                    subject, digits, input->kind == PROBLEM_RING ? "" : " and 'side'");
}

static void note_matrices(answer *result, const question *asked) {
    if (asked->first.is_matrix_group && asked->first.order == ORDER_GROUP_RING &&
        !question_is_of_lattices(asked->kind) && !question_is_comparison(asked->kind))
        answer_add_note(result, "the order is the ring that the matrices generate, which is an "
                                "image of the group ring; for Z[G] itself, give 'group' by its "
                                "name or by permutations, and the matrices as 'action'");
    const bool has_charpoly =
        asked->first.line[KEY_CHARPOLY] != 0 || asked->second.line[KEY_CHARPOLY] != 0;
    if (has_charpoly && !is_about_order(asked->kind))
        answer_add_note(result, "this is about one matrix with that characteristic polynomial; "
                                "the command lattices lists them all");
    if (asked->kind == QUESTION_CLASSES)
        answer_add_note(result, "these are the locally free ideals of the order; for the "
                                "similarity classes of matrices, use the command lattices");
}

void add_default_notes(answer *result, const question *asked) {
    const bool is_pair = question_is_comparison(asked->kind);
    if (asked->first.kind == PROBLEM_FIELD)
        note_galois_module(result, asked);
    else if (asked->first.kind == PROBLEM_ALGEBRA)
        note_matrices(result, asked);
    const char *const subject = is_pair ? "first problem: " : "";
    const size_t before = result->notes.length;
    note_default_order(result, &asked->first, asked->second.line[KEY_ORDER] != 0 ? subject : "");
    if (is_pair && result->notes.length == before)
        note_default_order(result, &asked->second, "second problem: ");
    note_enlarged_ideal(result, &asked->first, subject);
    if (is_pair)
        note_enlarged_ideal(result, &asked->second, "second problem: ");
}
