#include "solver/front/setting_context.h"

#include "solver/front/source.h"

given_algebra setting_algebra(const setting *s) {
    const problem *const input = s->source->input;
    finite_group *const typed = &s->source->group;
    const finite_group *group = NULL;
    if (s->group_order > 0)
        group = input->right_side ? finite_group_opposite(typed) : typed;
    return (given_algebra){.ring = &s->ambient,
                           .group_order = s->group_order,
                           .coefficient_degree = s->coefficient_degree,
                           .group = group,
                           .primes = input->primes,
                           .prime_count = input->prime_count};
}

void setting_action(action *result, const setting *s) {
    action_copy(result, &s->action);
}

order_context *setting_context(const setting *s, context_cache *cache, ulong seed) {
    const given_algebra given = setting_algebra(s);
    return context_cache_get(cache, &given, &s->ring.span.basis, seed);
}
