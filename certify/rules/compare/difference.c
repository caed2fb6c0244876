/* Rule `difference`: links show that no earlier reason applies, and a witness that this one does.
 */
#include "certify/rules/compare/compare.h"

#include <string.h>

const char *const reason_names[] = {"rational", "local", "class", "cancellation"};

/* Returns the first link, or NULL for the reason `rational`. */
static matrix read_links(const tuple pair[2], reason claimed) {
    if (claimed == REASON_RATIONAL)
        return NULL;
    slong size = pair->size;
    matrix links = read_rows("link", size * size);
    fmpz *common = integer(0);
    for (slong i = 0; i < links->rows; i++) {
        const fmpz *index = mat_index(member(links, i, size));
        REQUIRE(!fmpz_is_zero(index) && intertwines(member(links, i, size), pair, pair + 1),
                "a link is not an isomorphism over Q");
        fmpz_gcd(common, common, index);
    }
    REQUIRE(claimed == REASON_LOCAL ? links->rows > 0 : fmpz_is_one(common),
            "the links do not exclude an earlier reason");
    return member(links, 0, size);
}

static void read_witness(comparison *c, tuple pair[2], reason claimed) {
    REQUIRE(pair[0].size == pair[1].size, "the ranks differ");
    check_split(pair, claimed);
    matrix link = read_links(pair, claimed), maps;
    if (claimed <= REASON_LOCAL && next_is("ranks")) {
        check_ranks(pair, claimed);
    } else if (claimed == REASON_RATIONAL || (claimed == REASON_LOCAL && next_is("pairing"))) {
        check_pairing(pair, claimed);
    } else {
        const setting *quotient = check_quotient(&maps, pair, link);
        finding about_quotient = {0};
        if (claimed == REASON_LOCAL && next_is("lift"))
            check_lift(quotient, maps, pair->size);
        else
            check_not_free(&about_quotient, quotient, reason_names[claimed]);
        c->stably_isomorphic |= about_quotient.stably_free;
    }
}

reason read_reason(void) {
    const char *word = read_text("reason");
    reason claimed = REASON_RATIONAL;
    while (claimed < REASON_CANCELLATION && strcmp(word, reason_names[claimed]) != 0)
        claimed++;
    REQUIRE(strcmp(word, reason_names[claimed]) == 0, "the reason is none of the four");
    return claimed;
}

void check_difference(comparison *c, const tuple given[2]) {
    reason claimed = read_reason();
    tuple pair[] = {given[0], given[1]};
    if (claimed == REASON_RATIONAL && next_is("characteristic"))
        check_characteristic(pair);
    else
        read_witness(c, pair, claimed);
    c->closest = FLINT_MAX(c->closest, claimed);
    c->cases++;
}

const char *proved_reason(const comparison *c) {
    bool is_known = c->closest != REASON_CANCELLATION || c->stably_isomorphic;
    return is_known ? reason_names[c->closest] : NULL;
}
