/* Rule `definite`: the walks belong to the totally definite components, one to each. */
#include "certify/rules/classes/classes.h"

static void check_by_components(const survey *all) {
    const setting *s = all->setting;
    matrix sum = mat_zero(1, s->n);
    for (slong i = 0; i < all->parts.component_count; i++) {
        const component *c = all->parts.components + i;
        slong walks = 0;
        for (slong k = 0; k < all->walk_count; k++)
            walks += walk_lies_in(all->walks + k, c->idempotent);
        REQUIRE(walks == is_definite(c), "the walks are not one for each definite component");
        sum = mat_add(sum, 1, c->idempotent);
    }
    REQUIRE(mat_equal(sum, s->ambient.one), "a component is missing");
}

/* If rho(g) has order m and determinant 1, the conjugates of its trace have the mean
 * 2 mu(m) / phi(m). The idempotent is a multiple of that function. */
static matrix rational_idempotent(const setting *s, const walk *w) {
    slong n = s->n;
    bool *in_kernel = NEW(bool, n);
    matrix mean = mat_zero(1, n);
    for (slong g = 0; g < n; g++) {
        SCOPE;
        residues image = walk_image(w, mat_unit(n, g));
        REQUIRE((determinant_of(image) - 1) % w->p == 0, "rho does not have determinant 1");
        in_kernel[g] = image.entry[0][0] == 1 && image.entry[0][1] == 0 && image.entry[1][0] == 0 &&
                       image.entry[1][1] == 1;
    }
    for (slong g = 0; g < n; g++) {
        ulong m = 1;
        for (slong power = g; !in_kernel[power]; m++)
            power = s->ambient.group[power * n + g];
        fmpz_set_si(ENTRY(mean, 0, g),
                    n_moebius_mu(m) * (slong)(n_euler_phi((ulong)n) / n_euler_phi(m)));
    }
    matrix length = mat_mul(mean, mat_transpose(mean));
    return mat_scale(mean, ENTRY(mean, 0, 0), ENTRY(length, 0, 0));
}

/* The sum t of the squares in G acts as -|G| / 2 on the definite components, and on no others. */
static void check_by_squares(const survey *all) {
    const setting *s = all->setting;
    slong n = s->n;
    REQUIRE(n > 1 && s->ambient.order == n && mat_equal(s->ambient.table, mat_identity(1)),
            "a complement is given, but A is not Q[G]");
    matrix shifted = mat_scale(s->ambient.one, integer(n), integer(1));
    for (slong g = 0; g < n; g++) {
        fmpz *coefficient = ENTRY(shifted, 0, s->ambient.group[g * n + g]);
        fmpz_add_ui(coefficient, coefficient, 2);
    }
    matrix sum = product(&s->ambient, shifted, read_fraction("complement", n));
    for (slong k = 0; k < all->walk_count; k++)
        sum = mat_add(sum, 1, rational_idempotent(s, all->walks + k));
    REQUIRE(mat_equal(sum, s->ambient.one), "the walks and the complement do not add up to 1");
}

survey check_definite(const setting *s) {
    survey all = {.setting = s, .parts = {.setting = s}, .walks = NEW(walk, s->n)};
    if (next_is("component"))
        check_component(&all.parts);
    while (all.walk_count < s->n && next_is("walk")) {
        walk *w = all.walks + all.walk_count++;
        *w = check_walk(s);
        w->first_point = all.points;
        w->first_branch = all.branches;
        all.points += w->p * (w->p + 1);
        all.branches += w->p + 1;
    }
    SCOPE;
    if (next_is("complement"))
        check_by_squares(&all);
    else
        check_by_components(&all);
    return all;
}
