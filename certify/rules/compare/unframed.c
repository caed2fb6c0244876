/* Rule `unframed`: one lattice is locally free over Z[G], and the other is not. */
#include "certify/rules/compare/frames.h"

void check_unframed(comparison *c) {
    require_version(3);
    matrix record = read_row("unframed", 2);
    slong framed = take_between(record, 0, 0, 1);
    reason claimed = read_reason();
    REQUIRE(claimed <= REASON_LOCAL, "the reason is neither rational nor local");
    read_embedding(c, framed, take_between(record, 1, 0, 1));
    setting other = *c->sides[1 - framed];
    other.order = standard_lattice(other.n);
    check_not_free(&(finding){0}, &other, claimed == REASON_LOCAL ? "local" : "rank");
    c->closest = claimed;
    c->cases = 1;
}
