#include "solver/questions/large_ideal.h"

#include "solver/core/thresholds.h"
#include "solver/front/group.h"
#include "solver/pari/integer_primes.h"

/* The general method gives shorter generators, and is quick up to this order unless a centre has a
 * greater degree than this. */
enum { SMALL_DEGREE = 32 };
/* It finds a stable basis in seconds up to this order, and this degree of a definite centre. */
enum { STABLE_BASIS_ORDER = 128, STABLE_BASIS_DEGREE = 12 };

bool is_large_group_ring(bool *large, setting *given, const problem *input, fault *error) {
    *large = false;
    if (input->kind != PROBLEM_GROUP || input->modulo.rows > 0 || input->order == ORDER_GENERATED ||
        fmpq_poly_degree(&input->coefficients) != 1)
        return true;
    SCOPED(finite_group, group);
    if (!finite_group_init(group, input->permutations, input->generator_count, input->points,
                           LIMIT_GROUP_ORDER))
        return true;
    *large = group->order >= threshold_get(THRESHOLD_LARGE_GROUP) ||
             (group->generator_count == 1 && n_euler_phi((ulong)group->order) > SMALL_DEGREE);
    return !*large || setting_init_group_ring(given, input, error);
}

/* The first row that is an integer prime to the order of the group, or -1. */
static slong find_integer(const ratmat *rows) {
    const slong size = ratmat_columns(rows);
    for (slong j = 0; j < ratmat_rows(rows); j++)
        if (_fmpz_vec_is_zero(ratmat_at(rows, j, 1), size - 1) &&
            n_gcd((ulong)size, fmpz_fdiv_ui(ratmat_at(rows, j, 0), (ulong)size)) == 1)
            return j;
    return -1;
}

/* False if the generators are not those of a group_ideal. */
static bool take_generators(large_ideal *large, const ratmat *rows, const problem *input) {
    group_ideal *const ideal = &large->ideal;
    large->integer_at = find_integer(rows);
    if (!ratmat_is_integral(rows) || large->integer_at < 0)
        return false;
    SCOPED(ratmat, row);
    SCOPED_FMPZ(integer);
    fault unfactored;
    fmpz_abs(integer, ratmat_at(rows, large->integer_at, 0));
    if (!integer_primes(&ideal->primes, integer, input->primes, input->prime_count, &unfactored) ||
        labs(fmpz_mat_max_bits(ideal->primes.num)) > FLINT_BITS - 2)
        return false;
    ratmat_zero(&ideal->generators, 1, ratmat_columns(rows));
    fmpz_set(ratmat_at(&ideal->generators, 0, 0), integer);
    for (slong j = 0; j < ratmat_rows(rows); j++) {
        ratmat_row(row, rows, j);
        ratmat_smod(row, row, integer);
        if (j != large->integer_at)
            ratmat_append_rows(&ideal->generators, row);
    }
    return true;
}

static bool has_quick_stable_basis(const character_table *table) {
    bool quick = table->group->order <= STABLE_BASIS_ORDER;
    for (slong i = 0; i < table->count; i++)
        quick &= !character_is_definite(table->characters + i) ||
                 table->characters[i].field->degree <= STABLE_BASIS_DEGREE;
    return quick;
}

bool decide_large_ideal(large_ideal *result, decision *found, const problem *input, ulong seed,
                        fault *error) {
    const setting *const s = &result->given;
    SCOPED(ratmat, rows);
    bool large = false;
    if (input->lattice != LATTICE_IDEAL)
        return true;
    if (!is_large_group_ring(&large, &result->given, input, error) ||
        (large && !setting_evaluate(rows, s, &input->vectors, input->line[KEY_IDEAL], error)))
        return false;
    if (!large || !take_generators(result, rows, input))
        return true;
    integral_group_ring_init(&result->ring, s->group_table, s->group_order, seed);
    if (!decide_group_ideal(&result->verdict, &result->ring, &result->ideal, error))
        return false;
    ideal_decision *const verdict = &result->verdict;
    if (verdict->found.outcome == OUTCOME_CANCELLATION) {
        verdict->decided &= !has_quick_stable_basis(&result->ring.table);
        (void)fault_set(&verdict->found.no_stable_basis, FAULT_UNDECIDED, 0,
                        "limit: none is built for a group of order above %d, or a definite centre "
                        "of degree above %d",
                        STABLE_BASIS_ORDER, STABLE_BASIS_DEGREE);
    }
    if (!verdict->decided) {
        large_ideal_clear(result);
        return true;
    }
    *found = verdict->found;
    found->rank = 1;
    verdict->found = (decision){.outcome = found->outcome};
    return true;
}

void large_ideal_clear(large_ideal *large) {
    ideal_decision_clear(&large->verdict);
    group_ideal_clear(&large->ideal);
    integral_group_ring_clear(&large->ring);
    setting_clear(&large->given);
}

void large_ideal_write_setting(certificate_writer *writer, const large_ideal *large) {
    certificate_use_version(writer, 2);
    setting_write(writer, &large->given);
    certificate_put_small(writer, "integer", &large->integer_at, 1);
    if (large->verdict.found.outcome != OUTCOME_FREE)
        ideal_decision_write_quotient(writer, &large->verdict, large->given.group_order);
}

char *large_ideal_write_generator(certificate_writer *writer, const large_ideal *large) {
    const ideal_decision *const verdict = &large->verdict;
    char *const text = setting_describe_element(&large->given, &verdict->generator);
    SCOPED(ratmat, rows);
    certificate_put_text(writer, "generator", text);
    ratmat_scale(rows, &verdict->inverse, group_ideal_integer(&large->ideal), NULL);
    certificate_put_rows(writer, "cofactor", NULL, rows->num);
    ratmat_take_rows(rows, &verdict->multipliers, 1, ratmat_rows(&verdict->multipliers) - 1);
    certificate_put_rows(writer, "multiplier", NULL, rows->num);
    return text;
}

void large_ideal_explain(answer *result, const large_ideal *large) {
    const ideal_decision *const verdict = &large->verdict;
    if (!verdict->decided || verdict->found.outcome == OUTCOME_FREE)
        return;
    if (verdict->restricted.rank > 0)
        answer_add_detail(
            result,
            "seen: over a subgroup of order %ld, in a quotient of dimension %ld of its group ring",
            verdict->restricted.part.size, verdict->quotient.dimension);
    else
        answer_add_detail(result, "seen: in a quotient of dimension %ld of the group ring",
                          verdict->quotient.dimension);
}
