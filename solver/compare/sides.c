#include "solver/compare/sides.h"

#include "solver/compare/spin.h"
#include "solver/front/evaluate.h"
#include "solver/front/setting_context.h"

/* How many basis vectors, and how many sums of them, compete to be shown with their images. */
enum { PLAIN_CANDIDATES = 12, MIXED_CANDIDATES = 12 };

static const char OTHER_QUESTION[] = "; finite groups that are given differently can be compared "
                                     "with --up-to-automorphisms";

static bool read_matrices(tuple *result, const problem *input, long line, fault *error) {
    SCOPED_POLY(fmpq_poly, modulus);
    fmpq_poly_set_coeff_si(modulus, 1, 1);
    const evaluator rationals = {.dimension = 1, .modulus = modulus};
    if (input->matrices[0].rows > LIMIT_DIMENSION)
        return fault_limit(error, line, "the dimension of the module", LIMIT_DIMENSION);
    tuple_init(result, input->matrices[0].rows, input->matrix_count);
    for (slong k = 0; k < result->count; k++) {
        if (!evaluate_matrix(result->matrices + k, &rationals, input->matrices + k, line, error))
            return false;
        ratmat_transpose(result->matrices + k, result->matrices + k);
    }
    return true;
}

static void share_primes(sides *s) {
    const problem *const first = &s->asked->first, *const second = &s->asked->second;
    const slong count = first->prime_count + second->prime_count;
    s->primes = NEW_ARRAY(fmpz, count);
    for (slong i = 0; i < count; i++)
        s->primes[i] =
            i < first->prime_count ? first->primes[i] : second->primes[i - first->prime_count];
    s->inputs[0] = *first;
    s->inputs[1] = *second;
    for (problem *input = s->inputs; input < s->inputs + 2; input++) {
        input->primes = s->primes;
        input->prime_count = count;
    }
}

/* Whether the lattice is Z^n, with the typed matrices. */
static bool is_plain_action(const problem *input) {
    return input->lattice == LATTICE_ACTION && input->vectors.rows == 0;
}

static bool has_group_over_rationals(const problem *input) {
    if (input->kind == PROBLEM_FIELD)
        return fmpq_poly_degree(&input->base) == 1 || fmpq_poly_degree(&input->coefficients) < 1;
    return !problem_asks_principal(input) && fmpq_poly_is_gen(&input->coefficients);
}

bool sides_may_be_groups(const sides *s) {
    return has_group_over_rationals(&s->asked->first) &&
           has_group_over_rationals(&s->asked->second);
}

long sides_line(const sides *s, slong side) {
    const problem *const input = s->inputs + side;
    return input->line[input->kind == PROBLEM_ALGEBRA ? KEY_ALGEBRA : KEY_ACTION];
}

static bool fit_as_groups(sides *s, fault *error) {
    const problem *const first = &s->asked->first, *const second = &s->asked->second;
    s->are_typed = is_plain_action(first) && is_plain_action(second);
    if (!sides_may_be_groups(s))
        return fault_set(error, FAULT_INPUT, 0,
                         "a comparison up to automorphisms needs finite groups with coefficients "
                         "in Q: matrices, a 'group' with a lattice, or a Galois field");
    if (first->right_side != second->right_side)
        return fault_set(error, FAULT_INPUT, second->line[KEY_SIDE],
                         "to be compared, the two problems must have the same side");
    return first->kind == second->kind || s->are_typed ||
           fault_set(error, FAULT_INPUT, 0,
                     "the problems must be of one kind, or both be matrices with no 'basis'");
}

static bool fit_in_turn(sides *s, fault *error) {
    problem_key key = KEY_COUNT;
    const char *const shared = comparison_mismatch(&key, s->asked);
    s->are_typed = s->asked->first.kind == PROBLEM_ALGEBRA;
    s->has_two_fields = comparison_has_two_fields(s->asked);
    return shared == NULL ||
           fault_set(error, FAULT_INPUT, s->asked->second.line[key],
                     "to be compared, the two problems must have %s%s", shared,
                     key == KEY_ALGEBRA || key == KEY_GROUP ? OTHER_QUESTION : "");
}

static bool share_setting(const sides *s, fault *error) {
    const problem_kind kind = s->inputs->kind;
    if (kind == PROBLEM_GROUP && !settings_share_group(s->settings, s->settings + 1))
        return fault_set(error, FAULT_INPUT, s->inputs[1].line[KEY_GROUP],
                         "to be compared, the two problems must have the same group: sending the "
                         "generators of one to those of the other, in turn, is no isomorphism%s",
                         OTHER_QUESTION);
    return kind != PROBLEM_FIELD || s->has_two_fields ||
           settings_share_field(s->settings, s->settings + 1) ||
           fault_set(error, FAULT_INTERNAL, 0, "one field was set up in two ways");
}

bool sides_init(sides *result, const question *asked, fault *error) {
    const bool in_turn = asked->kind == QUESTION_COMPARE;
    result->asked = asked;
    if (in_turn ? !fit_in_turn(result, error) : !fit_as_groups(result, error))
        return false;
    share_primes(result);
    for (slong side = 0; side < 2; side++) {
        const problem *const input = result->inputs + side;
        if (input->kind != PROBLEM_ALGEBRA && !setting_init(result->settings + side, input, error))
            return false;
        if (result->are_typed &&
            !read_matrices(result->typed + side, input, sides_line(result, side), error))
            return false;
    }
    return !in_turn || share_setting(result, error);
}

void sides_clear(sides *s) {
    for (slong side = 0; side < 2; side++) {
        setting_clear(s->settings + side);
        tuple_clear(s->typed + side);
    }
    flint_free(s->primes);
    *s = (sides){0};
}

static void tuple_of_letters(tuple *result, const setting *s) {
    SCOPED(ratmat, letters);
    SCOPED(ratmat, letter);
    SCOPED(action, x);
    setting_letters(letters, s);
    setting_action(x, s);
    tuple_init(result, s->dimension, ratmat_rows(letters));
    for (slong k = 0; k < result->count; k++) {
        ratmat_row(letter, letters, k);
        action_matrix(result->matrices + k, x, letter);
    }
}

/* The generator of E is a letter unless E is Q and there is another. */
static void tuple_of_field(tuple *result, const setting *s, const slong *elements, slong count) {
    const bool has_scalar = count == 0 || s->coefficient_degree > 1;
    tuple_init(result, s->dimension, count + has_scalar);
    for (slong k = 0; k < count; k++)
        setting_element_matrix(result->matrices + k, s, elements[k]);
    if (has_scalar)
        setting_scalar_matrix(result->matrices + count, s);
}

void sides_tuples(tuple *x, tuple *y, const sides *s, slong target, const slong *images) {
    if (s->are_typed) {
        tuple_set(x, s->typed);
        tuple_set(y, s->typed + target);
    } else if (s->inputs->kind == PROBLEM_FIELD) {
        const finite_group *const group = setting_group(s->settings + target);
        tuple_of_field(x, s->settings, images != NULL ? images : group->step,
                       group->generator_count);
        tuple_of_field(y, s->settings + target, group->step, group->generator_count);
    } else {
        tuple_of_letters(x, s->settings);
        tuple_of_letters(y, s->settings + target);
    }
    tuples_clear_denominators(x, y);
}

void sides_groups(tuple_pair *result, const sides *s) {
    for (slong side = 0; side < 2; side++) {
        const setting *const own = s->settings + side;
        if (s->are_typed)
            tuple_set(result->sides + side, s->typed + side);
        else if (s->inputs->kind == PROBLEM_FIELD && setting_group(own)->generator_count == 0)
            tuple_of_field(result->sides + side, own, (const slong[]){0}, 1);
        else if (s->inputs->kind == PROBLEM_FIELD)
            tuple_of_field(result->sides + side, own, setting_group(own)->step,
                           setting_group(own)->generator_count);
        else
            tuple_of_letters(result->sides + side, own);
    }
}

/* Each is the candidate that adds most to those before. */
void short_generators(ratmat *result, const tuple *x, rng *random) {
    SCOPED(ratmat, span);
    SCOPED(ratmat, best);
    SCOPED(ratmat, best_span);
    SCOPED(ratmat, vector);
    SCOPED(ratmat, rows);
    for (slong rank = 0; rank < x->size;) {
        const slong before = rank;
        for (slong i = 0; i < PLAIN_CANDIDATES + MIXED_CANDIDATES && rank < x->size; i++) {
            ratmat_zero(vector, 1, x->size);
            if (i < PLAIN_CANDIDATES)
                fmpz_one(ratmat_at(vector, 0, (before + i) % x->size));
            else
                ratmat_random(vector, 1, x->size, 1, random);
            if (ratmat_is_zero(vector))
                continue;
            spin_cyclic(rows, x, vector);
            ratmat_append_rows(rows, span);
            const slong reached = ratmat_pivots(NULL, NULL, rows);
            if (reached > rank) {
                rank = reached;
                ratmat_swap(best, vector);
                ratmat_swap(best_span, rows);
            }
        }
        if (rank > before) {
            ratmat_append_rows(result, best);
            ratmat_swap(span, best_span);
        }
    }
}

/* The matrix P with P A = B P is the transpose of the map. */
static char *describe_transpose(const ratmat *map) {
    text_buffer text = {0};
    for (slong i = 0; i < ratmat_rows(map); i++) {
        text_add(&text, i == 0 ? "[[" : "], [");
        for (slong j = 0; j < ratmat_rows(map); j++) {
            text_add(&text, j == 0 ? "" : ", ");
            text_add_fmpz(&text, ratmat_at(map, j, i));
        }
    }
    text_add(&text, "]]");
    return text_release(&text);
}

char *sides_describe_map(const sides *s, const ratmat *map, const ratmat *generators) {
    if (s->are_typed)
        return describe_transpose(map);
    if (s->asked->kind == QUESTION_CONJUGACY)
        return settings_describe_images(s->settings, s->settings + 1, map, generators);
    return settings_describe_map(s->settings, s->settings + 1, map, generators);
}

void sides_write(certificate_writer *writer, const sides *s) {
    const bool has_first = s->inputs[0].kind != PROBLEM_ALGEBRA;
    const bool has_second = s->inputs[1].kind != PROBLEM_ALGEBRA;
    if (has_first)
        setting_write(writer, s->settings);
    if (has_first || has_second)
        certificate_put(writer, "and", NULL, NULL, 0);
    if (s->asked->kind == QUESTION_COMPARE && s->inputs->kind == PROBLEM_FIELD &&
        !s->has_two_fields)
        setting_write_lattice(writer, s->settings + 1);
    else if (has_second)
        setting_write(writer, s->settings + 1);
}
