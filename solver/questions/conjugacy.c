#include "solver/questions/conjugacy.h"

#include "solver/compare/conjugacy.h"
#include "solver/compare/sides.h"
#include "solver/core/progress.h"
#include "solver/questions/comparison_words.h"

/* A product of the generators s1, s2, ... of the first group. On the left, an element acts by the
 * product of the letters' matrices in the opposite order. */
static void add_word(text_buffer *text, const group_word *word, bool reversed) {
    text_add(text, word->length == 0 ? "1" : "");
    for (slong i = 0, power = 1; i < word->length; i++, power++) {
        const slong at = reversed ? word->length - 1 - i : i, next = reversed ? at - 1 : at + 1;
        if (i + 1 < word->length && word->letters[next] == word->letters[at])
            continue;
        text_add(text, i + 1 == power ? "s" : "*s");
        text_add_slong(text, word->letters[at] + 1);
        if (power > 1) {
            text_add_char(text, '^');
            text_add_slong(text, power);
        }
        power = 0;
    }
}

static void put_identification(answer *result, const conjugacy *found, const sides *given) {
    const bool reversed = given->are_typed || !given->inputs->right_side;
    SCOPED(text_buffer, text);
    for (slong k = 0; k < found->counts[1]; k++) {
        text_add(text, k == 0 ? "t" : ", t");
        text_add_slong(text, k + 1);
        text_add(text, " = ");
        add_word(text, found->words[1] + k, reversed);
    }
    answer_add_line(result, "identification: %s", text->text);
    json_put_string(answer_json(result), "identification", text->text);
    if (given->inputs->kind == PROBLEM_FIELD)
        put_field_automorphisms(result, given);
}

static void put_conjugate(answer *result, conjugacy *found, const sides *given, const tuple *x,
                          rng *random) {
    answer_explain(result, "isomorphic up to automorphisms: the groups are conjugate in GL(%ld, Z)",
                   x->size);
    put_map(result, &found->closest, given, x, random);
    put_identification(result, found, given);
    for (slong side = 0; side < 2; side++)
        for (slong k = 0; k < found->counts[side]; k++)
            certificate_put_small(&result->certificate, "word", found->words[side][k].letters,
                                  found->words[side][k].length);
    certificate_put_rows(&result->certificate, "map", NULL, found->closest.map.num);
}

static void explain_rational(answer *result, const conjugacy *found, const tuple lattices[2]) {
    if (lattices[0].size != lattices[1].size)
        answer_explain(result, "the ranks over Z are %ld and %ld", lattices[0].size,
                       lattices[1].size);
    else if (found->orders[0] != found->orders[1])
        answer_explain(result, "the groups have the orders %ld and %ld", found->orders[0],
                       found->orders[1]);
    else
        answer_explain(result, "the groups are not conjugate even in GL(%ld, Q)", lattices->size);
}

static void put_not_conjugate(answer *result, const conjugacy *found, const tuple lattices[2]) {
    answer_explain(result, "not isomorphic up to automorphisms: ");
    put_reason(result, &found->closest);
    certificate_append(&result->certificate, &found->closest.evidence);
    if (found->closest.relation == RELATION_RATIONAL) {
        explain_rational(result, found, lattices);
        put_why(result, "no isomorphism of the two groups preserves traces");
        return;
    }
    answer_explain(result, "the groups are conjugate in GL(%ld, Q), but not in GL(%ld, Z)",
                   lattices->size, lattices->size);
    if (found->cases > 1)
        answer_add_detail(result,
                          "%ld twists of the first lattice were compared with the second; "
                          "what follows is about the closest",
                          found->cases);
    put_ground(result, &found->closest);
}

bool answer_conjugacy(answer *result, const question *asked, const answer_settings *settings,
                      fault *error) {
    SCOPED(sides, given);
    SCOPED(comparer, tools);
    SCOPED(conjugacy, found);
    SCOPED(tuple_pair, letters);
    if (!sides_init(given, asked, error))
        return false;
    comparer_start(tools, given, settings);
    sides_groups(letters, given);
    const long lines[] = {sides_line(given, 0), sides_line(given, 1)};
    if (!decide_conjugacy(found, letters->sides, lines, tools, error))
        return false;
    if (found->orders[1] > 0 && found->orders[0] == found->orders[1])
        answer_add_detail(result, "both groups have order %ld", found->orders[0]);
    begin_comparison(result, given, found->closest.relation);
    if (found->closest.relation == RELATION_ISOMORPHIC)
        put_conjugate(result, found, given, letters->sides, &tools->random);
    else
        put_not_conjugate(result, found, letters->sides);
    certificate_end(&result->certificate);
    return true;
}
