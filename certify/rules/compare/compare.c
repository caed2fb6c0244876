/* Rule `compare`: an isomorphism, or a difference under every identification. */
#include "certify/rules/compare/compare.h"

#include <string.h>

#include "certify/rules/compare/frames.h"
#include "certify/rules/exhibit.h"
#include "formats/statement/comparison.h"

static const char *difference_in_words(const comparison *c) {
    static const char *const words[] = {[REASON_RATIONAL] = ", even over Q",
                                        [REASON_LOCAL] = ": not at some prime",
                                        [REASON_CLASS] =
                                            ": in one genus, but not stably isomorphic",
                                        [REASON_CANCELLATION] = ", though in one genus"};
    if (c->cases == 0)
        return ": the groups differ";
    return c->stably_isomorphic ? ", though stably isomorphic" : words[c->closest];
}

void check_compare(finding *proved, const question *asked, const char *verdict) {
    comparison c = {.asked = asked};
    bool two_fields = comparison_has_two_fields(asked);
    check_sides(&c);
    if (strcmp(verdict, "isomorphic") == 0) {
        const slong *images = two_fields ? read_identification(&c, 1, "case") : NULL;
        exhibit_map(c.sides[0], c.sides[1], check_map(make_pair(&c, 1, images)), images);
        finding_set(proved, "isomorphic", NULL, "isomorphic");
        return;
    }
    REQUIRE(strcmp(verdict, "not-isomorphic") == 0, "the verdict is neither of the two");
    if (two_fields)
        check_identifications(&c);
    else if (next_is("framed"))
        check_framed(&c);
    else if (next_is("shifted"))
        check_shifted(&c);
    else if (next_is("unframed"))
        check_unframed(&c);
    else
        check_difference(&c, make_pair(&c, 1, NULL));
    finding_set(proved, "not-isomorphic", proved_reason(&c), "not isomorphic%s",
                difference_in_words(&c));
}
