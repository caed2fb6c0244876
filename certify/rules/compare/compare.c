/* Rule `compare`: an isomorphism, or a difference under every identification. */
#include "certify/rules/compare/compare.h"

#include <string.h>

#include "certify/rules/exhibit.h"

void check_compare(finding *proved, const question *asked, const char *verdict) {
    static const char *const words[] = {", even over Q", ": not at some prime",
                                        ": in one genus, but not stably isomorphic",
                                        ", though in one genus"};
    comparison c = {.asked = asked};
    bool two_fields = has_two_fields(asked);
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
    else
        check_difference(&c, make_pair(&c, 1, NULL));
    finding_set(proved, "not-isomorphic", proved_reason(&c), "not isomorphic%s",
                c.cases == 0          ? ": the groups differ"
                : c.stably_isomorphic ? ", though stably isomorphic"
                                      : words[c.closest]);
}
