/* factor_from_library. GAP is told two integers, and nothing else of the input. */
#include "formats/input/group_factor.h"

#include <stdlib.h>
#include <string.h>

#include "formats/base/limits.h"
#include "formats/base/scoped.h"
#include "formats/gap/gap_session.h"

enum { UNLISTED_ORDER = 1024 }; /* the only one within the limit */

/* Takes the first of the library's generators that generate, and unless they are permutations lets
 * them act on the sorted elements, so that the answer depends on the library alone. */
static const char SCRIPT[] =
    "SetPrintFormattingStatus(\"*stdout*\", false);\n"
    "if LoadPackage(\"smallgrp\", false) = fail then QuitGap(1); fi;\n"
    "describe := function(n, k) local G, all, some;\n"
    "  if not SmallGroupsAvailable(n) then Print(\"count=0\\n\"); return; fi;\n"
    "  Print(\"count=\", NrSmallGroups(n), \"\\n\");\n"
    "  if k > NrSmallGroups(n) then return; fi;\n"
    "  G := SmallGroup(n, k); all := Concatenation(GeneratorsOfGroup(G), [One(G)]);\n"
    "  some := all{[1..First([1..Length(all)], i -> Size(Group(all{[1..i]})) = n)]};\n"
    "  if not IsPermGroup(G) then\n"
    "    some := List(some, g -> Permutation(g, AsSSortedList(G), OnRight)); fi;\n"
    "  some := List(some, g -> ReplacedString(String(g), \" \", \"\"));\n"
    "  Print(\"group=[\", JoinStringsWithSeparator(some, \", \"), \"]\\n\");\n"
    "end;;\n";

/* The text after `label`, or NULL. */
static const char *find_label(const text_buffer *answer, const char *label) {
    const char *const at = answer->text == NULL ? NULL : strstr(answer->text, label);
    return at == NULL ? NULL : at + strlen(label);
}

static void ask_gap(text_buffer *answer, slong order, slong number) {
    SCOPED(text_buffer, script);
    text_add(script, SCRIPT);
    text_add(script, "describe(");
    text_add_slong(script, order);
    text_add(script, ", ");
    text_add_slong(script, number);
    text_add(script, ");\n");
    if (!gap_run(answer, script->text))
        text_buffer_clear(answer);
}

/* `answered` says that GAP runs and has its library, though not this part of it. */
static bool refuse_without_library(const group_factor *factor, slong order, slong number,
                                   bool answered) {
    return fault_set(factor->error, FAULT_INPUT, factor->line,
                     "SmallGroup needs GAP with %s, or paste what GAP prints for "
                     "Image(IsomorphismPermGroup(SmallGroup(%ld,%ld)))",
                     answered ? "the part of its library that has this order: install it (apt-get "
                                "install gap-smallgrp-extra)"
                              : "its library of small groups, and none answered: install it "
                                "(apt-get install gap-core gap-smallgrp), name it in FREELAT_GAP",
                     order, number);
}

bool factor_from_library(group_factor *factor, slong order, slong number) {
    if (order > LIMIT_GROUP_ORDER)
        return fault_limit(factor->error, factor->line, "the order of the group",
                           LIMIT_GROUP_ORDER);
    if (order == 0 || number == 0)
        return fault_set(factor->error, FAULT_INPUT, factor->line,
                         "in SmallGroup(n,k) both numbers count from 1");
    if (order == UNLISTED_ORDER)
        return fault_set(factor->error, FAULT_INPUT, factor->line,
                         "GAP's library does not list the groups of order %ld", order);
    SCOPED(text_buffer, answer);
    ask_gap(answer, order, number);
    const char *const count = find_label(answer, "count=");
    const char *const group = find_label(answer, "group=");
    if (count != NULL && *count != '0' && strtol(count, NULL, 10) < number)
        return fault_set(factor->error, FAULT_INPUT, factor->line,
                         "GAP's library has %ld groups of order %ld", strtol(count, NULL, 10),
                         order);
    if (group == NULL || strstr(group, "]\n") == NULL)
        return refuse_without_library(factor, order, number, answer->length > 0);
    factor->order = order;
    text_add_bytes(&factor->text, group, strcspn(group, "\n"));
    return true;
}
