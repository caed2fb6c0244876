#include "solver/questions/root_words.h"

#include "solver/front/splitting.h"

static void add_lines(answer *result, const char *prefix, const setting *given) {
    SCOPED_TEXT(roots, setting_describe_roots(given));
    SCOPED_TEXT(group, setting_describe_root_group(given));
    answer_add_line(result, "%sroots: %s", prefix, roots);
    answer_add_line(result, "%sgroup: %s", prefix, group);
}

void name_roots(answer *result, const setting *given) {
    if (!setting_has_roots(given))
        return;
    add_lines(result, "", given);
    setting_put_roots(answer_json(result), "roots", given);
}

void name_roots_of_two(answer *result, const setting *both) {
    json_writer *const json = answer_json(result);
    if (!setting_has_roots(both) && !setting_has_roots(both + 1))
        return;
    json_open(json, "roots", '[');
    for (slong side = 0; side < 2; side++) {
        if (!setting_has_roots(both + side)) {
            json_put_raw(json, NULL, "null");
            continue;
        }
        add_lines(result, side == 0 ? "first " : "second ", both + side);
        setting_put_roots(json, NULL, both + side);
    }
    json_close(json, ']');
}
