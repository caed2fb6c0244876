#include "certify/index/exhibits.h"

#include <stdlib.h>
#include <string.h>

#include "certify/index/printed_lattice.h"
#include "certify/index/printed_map.h"
#include "certify/rules/check.h"
#include "certify/rules/exhibit.h"
#include "formats/archive/exhibit_list.h"

/* The line that the listener compares with, and how many of its exhibits it has passed. */
static struct {
    const json_value *line;
    exhibit_list listed;
    long passed;
} comparing;

static const listed_exhibit *next_exhibit(exhibit_kind kind) {
    const listed_exhibit *next = &comparing.listed.entries[comparing.passed];
    REQUIRE(next->kind == kind, "it shows something of another kind");
    return next;
}

/* The rest of the certificate is verified already. */
static void pass(void) {
    if (++comparing.passed == comparing.listed.count)
        run_stop(__FILE__);
}

/* Whether the exhibit's own object has no such member, or has it as this word or number. */
static bool has_at_most(const listed_exhibit *shown, const char *key, json_kind kind,
                        const char *value) {
    if (!shown->object || !json_member(shown->object, key))
        return true;
    const char *text = json_text(shown->object, key, kind);
    return text && strcmp(text, value) == 0;
}

static void compare_letters(const setting *s) {
    if (comparing.passed == 0)
        require_automorphisms(s, json_member(comparing.line, "automorphisms"));
}

static void compare_ideal(const setting *s, matrix generators, bool stably_free) {
    SCOPE;
    const listed_exhibit *shown = next_exhibit(EXHIBIT_IDEAL);
    compare_letters(s);
    REQUIRE(is_printed_ideal(shown->text, s, generators), "the ideals differ");
    REQUIRE(has_at_most(shown, "stably_free", JSON_BOOL, stably_free ? "true" : "false"),
            "the ideal is %sstably free", stably_free ? "" : "not ");
    pass();
}

static void compare_lattice(const setting *s, matrix basis, slong genus) {
    SCOPE;
    const listed_exhibit *shown = next_exhibit(EXHIBIT_LATTICE);
    const bool has_matrices = shown->object && json_member(shown->object, "matrices");
    char number[24];
    (void)snprintf(number, sizeof number, "%ld", (long)genus);
    compare_letters(s);
    REQUIRE(!has_matrices || !json_member(shown->object, "ideal"), "it is given in two ways");
    REQUIRE(has_matrices ? is_printed_action(shown->text, s, basis)
                         : is_printed_span(shown->text, s, basis),
            "the lattices differ");
    REQUIRE(has_at_most(shown, "genus", JSON_NUMBER, number), "it is in genus %s", number);
    pass();
}

static void compare_map(const setting *from, const setting *to, matrix map, const slong *images) {
    SCOPE;
    (void)images; /* the identification follows from the map */
    require_map(comparing.line, next_exhibit(EXHIBIT_MAP)->text, from, to, map);
    pass();
}

static void run_listening(outcome *result, const char *path) {
    static const exhibit_listener listener = {compare_ideal, compare_lattice, compare_map};
    exhibit_listen(&listener);
    check_file(result, path);
    exhibit_listen(NULL);
}

bool exhibits_agree(const json_value *line, const char *path, fault *error) {
    SCOPED(outcome, result);
    comparing.line = line;
    comparing.passed = 0;
    exhibit_list_init(&comparing.listed, line);
    if (comparing.listed.count > 0)
        run_listening(result, path);
    const bool agree = comparing.passed == comparing.listed.count;
    if (!agree)
        fault_set(error, result->status == CHECK_LIMIT ? FAULT_UNDECIDED : FAULT_INTERNAL, 0,
                  "its certificate %s %s: %.200s",
                  result->status == CHECK_LIMIT ? "cannot be compared with the" : "has another",
                  comparing.listed.entries[comparing.passed].name,
                  result->status == CHECK_VERIFIED ? "it has none" : result->run.error.cause);
    exhibit_list_clear(&comparing.listed);
    return agree;
}
