/* Rule `verdict`: the setting, then the evidence that this verdict on freeness calls for. */
#include "certify/rules/evidence/evidence.h"
#include "certify/rules/group_ring/group_ring.h"
#include "certify/rules/setting/roots.h"

#include <string.h>

static void check_free(finding *proved, const setting *s) {
    matrix generators = mat_zero(s->d, s->m);
    proved->generators = NEW_ARRAY(const char *, s->d);
    if (next_is("squarings")) {
        check_product(proved->generators, s);
    } else {
        for (slong j = 0; j < s->d; j++)
            mat_put(generators, j, 0, check_generator(proved->generators + j, s));
        check_basis(s, generators);
    }
    proved->rank = s->d;
    proved->stably_free = true;
}

static void check_global(finding *proved, const setting *s, const char *verdict) {
    evidence e = {.setting = s};
    check_component(&e);
    while (next_is("character"))
        check_character(&e);
    node root = root_node(s, e.component_count);
    if (strcmp(verdict, "cancellation") == 0) {
        check_branch(&e, &root);
        proved->cases = e.leaves;
        proved->stably_free = next_is("stable");
        if (proved->stably_free)
            check_stable(s);
        return;
    }
    REQUIRE(strcmp(verdict, "class") == 0, "the verdict is none of the five");
    if (next_is("nonprincipal"))
        check_nonprincipal(&e, &root);
    else
        check_class(&e, &root);
}

void check_not_free(finding *proved, const setting *s, const char *verdict) {
    SCOPE;
    if (next_is("frame")) {
        REQUIRE(mat_is_integral(s->order.basis) && mat_is_integral(s->order.section),
                "a frame is given, but the order is not Z[G]");
        check_residue(proved, check_frame_of_lattice(s), verdict);
        return;
    }
    bool mismatch = strcmp(verdict, "rank") == 0;
    check_rank(s, mismatch);
    proved->rank = mismatch ? 0 : s->d;
    if (strcmp(verdict, "local") == 0) {
        node root = root_node(s, 0);
        check_local(s, &root);
    } else if (strcmp(verdict, "class") == 0 && next_is("form")) {
        check_form(s);
    } else if (!mismatch) {
        check_global(proved, s, verdict);
    }
}

static void check_by_lattice(finding *proved, setting *s, const char *verdict) {
    read_lattice(s);
    if (next_is("frame")) {
        check_frame(proved, s, verdict);
        return;
    }
    bool is_free = strcmp(verdict, "free") == 0, mismatch = strcmp(verdict, "rank") == 0;
    check_rank(s, mismatch);
    if (mismatch)
        check_order_exists(s);
    else
        check_order(s, is_free);
    if (is_free)
        check_free(proved, s);
    else if (!mismatch)
        check_not_free(proved, s, verdict);
}

void check_verdict(finding *proved, const problem *claim, const char *verdict) {
    REQUIRE(claim->lattice != LATTICE_ABSENT, "the statement has no lattice");
    setting *s = read_algebra(claim);
    if (s->roots && strcmp(verdict, "free") == 0)
        finding_add_member(proved, "roots", root_numbering(s->roots));
    if (next_is("frame"))
        check_frame(proved, s, verdict);
    else if (!next_is("integer"))
        check_by_lattice(proved, s, verdict);
    else if (strcmp(verdict, "free") == 0)
        check_cofactor(proved, s, check_integer(s));
    else
        check_residue(proved, check_integer(s), verdict);
    finding_set_freeness(proved, verdict);
}
