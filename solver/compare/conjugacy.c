/* One isomorphism of the groups that preserves traces makes Y a lattice for the first group. The
 * groups are conjugate exactly if Y is then isomorphic to a twist of X by an automorphism. */
#include "solver/compare/conjugacy.h"

#include "formats/base/limits.h"
#include "solver/compare/normaliser.h"
#include "solver/compare/twists.h"
#include "solver/core/caps.h"
#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/front/finite_matrices.h"

/* A note is worth no more work than groups of this order and rank take. */
enum { NOTED_ORDER = 4096, NOTED_RANK = 64 };
/* Elements are coloured at so many primes, if that takes no more multiplications for each. */
enum { COLOUR_PRIMES = 3, COLOUR_WORK = 1 << 30 };

void conjugacy_clear(conjugacy *found) {
    comparison_clear(&found->closest);
    for (slong side = 0; side < 2; side++) {
        for (slong k = 0; found->words[side] != NULL && k < found->counts[side]; k++)
            group_word_clear(found->words[side] + k);
        flint_free(found->words[side]);
    }
    *found = (conjugacy){0};
}

typedef struct {
    matrix_group sides[2];
} two_groups;

static void two_groups_clear(two_groups *groups) {
    matrix_group_clear(groups->sides);
    matrix_group_clear(groups->sides + 1);
}

/* The map carries each letter into the other group. */
static void find_words(conjugacy *result, const two_groups *groups) {
    SCOPED(ratmat, inverse);
    SCOPED(ratmat, carried);
    MUST(ratmat_invert(inverse, &result->closest.map));
    const ratmat *const maps[] = {&result->closest.map, inverse};
    for (slong side = 0; side < 2; side++) {
        const matrix_group *const other = groups->sides + 1 - side;
        result->words[side] = NEW_ARRAY(group_word, result->counts[side]);
        for (slong k = 0; k < result->counts[side]; k++) {
            ratmat_mul(carried, maps[1 - side], groups->sides[side].letters->matrices + k);
            ratmat_mul(carried, carried, maps[side]);
            const slong element = matrix_group_find(other, carried);
            MUST(element >= 0);
            group_word_init(result->words[side] + k, other, element);
        }
    }
}

/* Compares one twist of X with Y. An undecided case is kept in `undecided`, since a later one may
 * still be isomorphic. */
static bool run_case(conjugacy *result, certificate_writer *differences, const tuple *x,
                     const tuple *y, comparer *tools, fault *undecided) {
    SCOPED(comparison, found);
    tools->skip_stable_basis = result->closest.proves_stable;
    if (!compare_lattices(found, x, y, tools, undecided))
        return undecided->kind == FAULT_UNDECIDED;
    certificate_append(differences, &found->evidence);
    if (result->cases++ == 0 || comparison_is_closer(found, &result->closest))
        comparison_take_outcome(&result->closest, found);
    return true;
}

/* Finds each twist of member i in the list, or adds it. */
static bool add_twists(twist_list *orbit, certificate_writer *evidence, slong i,
                       const normaliser *outer, comparer *tools, fault *error) {
    SCOPED(tuple, twisted);
    for (slong a = 0, place = 0; a < outer->count; a++) {
        const tuple *const own = &orbit->members[i].lattice;
        matrix_group_twist(twisted, orbit->group, own, outer->images[a], own->count);
        if (!twist_list_find(&place, evidence, orbit, twisted, i, tools, error))
            return false;
        if (place >= 0)
            continue;
        certificate_put_small(evidence, "twist", &orbit->count, 1);
        twist_list_add(orbit, twisted);
    }
    return true;
}

/* Compares Y, a lattice for the group of X, with one twist of X in each class. Gives up if they are
 * more than `most`. */
static bool compare_twists(conjugacy *result, const matrix_group *group, const tuple *y, slong most,
                           comparer *tools, fault *error) {
    certificate_writer *const evidence = &result->closest.evidence;
    SCOPED(certificate_writer, twists);
    SCOPED(certificate_writer, differences);
    SCOPED(normaliser, outer);
    SCOPED(twist_list, orbit);
    fault undecided = {0};
    orbit->group = group;
    twist_list_add(orbit, group->letters);
    for (slong i = 0; i < orbit->count; i++) {
        if (!run_case(result, differences, &orbit->members[i].lattice, y, tools, &undecided))
            break;
        if (result->closest.relation == RELATION_ISOMORPHIC)
            return true;
        if (i == 0) {
            if (!normaliser_init(outer, group, error))
                return false;
            normaliser_write(evidence, outer, group);
        }
        if (!add_twists(orbit, twists, i, outer, tools, error))
            return false;
        result->has_many_twists = orbit->count > most;
        if (result->has_many_twists)
            return fault_limit(error, 0, "the number of twists of the first lattice", most);
    }
    certificate_put_small(evidence, "twists", &orbit->count, 1);
    certificate_append(evidence, twists);
    certificate_append(evidence, differences);
    *error = undecided;
    return undecided.kind == FAULT_NONE;
}

/* Finds and writes a case, if there is one. */
static bool find_case(bool *found, slong *images, certificate_writer *evidence,
                      const two_groups *groups, fault *error) {
    if (!find_group_isomorphism(found, images, groups->sides, groups->sides + 1, error))
        return false;
    if (*found)
        certificate_put_small(evidence, "case", images, groups->sides->letters->count);
    return true;
}

static bool compare_under(conjugacy *result, const two_groups *groups, const slong *images,
                          slong most, comparer *tools, fault *error) {
    const matrix_group *const first = groups->sides, *const second = groups->sides + 1;
    SCOPED(tuple, y);
    matrix_group_twist(y, second, second->letters, images, first->letters->count);
    if (!compare_twists(result, first, y, most, tools, error))
        return false;
    if (result->closest.relation == RELATION_ISOMORPHIC)
        find_words(result, groups);
    return true;
}

/* Colours leave few twists, or none, where the traces alone leave thousands. */
static bool compare_coloured(conjugacy *result, two_groups *groups, comparer *tools, fault *error) {
    const slong size = groups->sides->letters->size;
    SCOPED_ARRAY(slong, images, groups->sides->letters->count);
    slong primes[COLOUR_PRIMES], count = 0;
    bool found = false;
    for (slong p = 2; p <= size + 1 && count < COLOUR_PRIMES; p = (slong)n_nextprime((ulong)p, 0))
        if (groups->sides->order % p == 0)
            primes[count++] = p;
    matrix_group_colour(groups->sides, primes, count);
    matrix_group_colour(groups->sides + 1, primes, count);
    certificate_put_small(&result->closest.evidence, "colours", primes, count);
    result->closest.relation = RELATION_LOCAL;
    result->closest.why.kind = GROUND_COLOURS;
    result->is_coloured = true;
    result->cases = 0;
    return find_case(&found, images, &result->closest.evidence, groups, error) &&
           (!found || compare_under(result, groups, images, CAP_IDENTIFICATIONS, tools, error));
}

static bool compare_groups(conjugacy *result, two_groups *groups, comparer *tools, fault *error) {
    const slong size = groups->sides->letters->size;
    const bool may_colour = groups->sides->order <= COLOUR_WORK / (size * size * size);
    const slong few = may_colour ? threshold_get(THRESHOLD_FEW_TWISTS) : CAP_IDENTIFICATIONS;
    SCOPED_ARRAY(slong, images, groups->sides->letters->count);
    SCOPED(certificate_writer, start);
    bool found = false;
    matrix_group_write(start, groups->sides);
    matrix_group_write(start, groups->sides + 1);
    if (!find_case(&found, images, start, groups, error))
        return false;
    certificate_append(&result->closest.evidence, start);
    if (!found || compare_under(result, groups, images, few, tools, error))
        return true;
    if (!result->has_many_twists || !may_colour)
        return false;
    *error = (fault){0};
    comparison_clear(&result->closest);
    certificate_append(&result->closest.evidence, start);
    return compare_coloured(result, groups, tools, error);
}

/* Groups need not be listed if their letters correspond in turn. Returns whether that is seen. */
static bool correspond_in_turn(conjugacy *result, const tuple lattices[2], comparer *tools) {
    fault ignored = {0};
    bool found = false;
    if (lattices[0].count != lattices[1].count ||
        !find_lattice_isomorphism(&found, &result->closest.map, lattices, lattices + 1, tools,
                                  &ignored) ||
        !found)
        return false;
    result->closest.relation = RELATION_ISOMORPHIC;
    for (slong side = 0; side < 2; side++) {
        result->words[side] = NEW_ARRAY(group_word, result->counts[side]);
        for (slong k = 0; k < result->counts[side]; k++) {
            group_word *const word = result->words[side] + k;
            *ARRAY_PUSH(word->letters, word->length) = k;
        }
    }
    return true;
}

static bool list_groups(two_groups *groups, const tuple lattices[2], const long lines[2],
                        slong most, fault *error) {
    two_groups_clear(groups);
    return matrix_group_init(groups->sides, lattices, most, lines[0], error) &&
           matrix_group_init(groups->sides + 1, lattices + 1, most, lines[1], error);
}

/* An infinite group may show it only in long words, so this comes before a long list. If the test
 * is past its own limits, then that list must tell. */
static bool test_finite(bool *are_finite, const tuple lattices[2], const long lines[2],
                        fault *error) {
    for (slong side = 0; side < 2; side++) {
        if (matrices_generate_finite_group(lattices[side].matrices, lattices[side].count,
                                           lines[side], error))
            continue;
        if (error->kind != FAULT_UNDECIDED)
            return false;
        *are_finite = false;
    }
    *error = (fault){0};
    return true;
}

bool decide_conjugacy(conjugacy *result, const tuple lattices[2], const long lines[2],
                      comparer *tools, fault *error) {
    SCOPED(two_groups, groups);
    result->counts[0] = lattices[0].count;
    result->counts[1] = lattices[1].count;
    if (!list_groups(groups, lattices, lines, threshold_get(THRESHOLD_LISTED_GROUP), error)) {
        bool are_finite = true;
        if (error->kind != FAULT_UNDECIDED || !test_finite(&are_finite, lattices, lines, error))
            return false;
        if (are_finite && correspond_in_turn(result, lattices, tools))
            return true;
        if (!list_groups(groups, lattices, lines, CAP_MATRIX_GROUP_ORDER, error))
            return false;
    }
    result->orders[0] = groups->sides[0].order;
    result->orders[1] = groups->sides[1].order;
    return compare_groups(result, groups, tools, error);
}

bool has_other_identification(const tuple lattices[2], bool is_rationally_isomorphic) {
    SCOPED(two_groups, groups);
    SCOPED(normaliser, outer);
    SCOPED_ARRAY(slong, images, lattices->count);
    fault ignored = {0};
    bool found = false;
    if (lattices[0].size != lattices[1].size || lattices->size > NOTED_RANK ||
        !list_groups(groups, lattices, (const long[]){0, 0}, NOTED_ORDER, &ignored))
        return false;
    if (is_rationally_isomorphic)
        return normaliser_init(outer, groups->sides, &ignored) && outer->count > 0;
    return find_group_isomorphism(&found, images, groups->sides, groups->sides + 1, &ignored) &&
           found;
}
