/* The values of printed texts. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "formats/base/scoped.h"
#include "solver/questions/values.h"

/* `expected` has ' for ". */
static void assert_json(char *written, const char *expected) {
    for (char *quote = written; (quote = strchr(quote, '"')) != NULL;)
        *quote = '\'';
    assert_string_equal(written, expected);
}

static void assert_value(const char *text, const char *expected) {
    char *written = NULL;
    size_t length = 0;
    json_writer json = {.out = open_memstream(&written, &length), .depth = 1};
    json_put_printed(&json, NULL, text);
    assert_int_equal(fclose(json.out), 0);
    assert_json(written, expected);
    free(written);
}

static void reads_elements(void **state) {
    (void)state;
    assert_value("-123456789012345678901234567890", "-123456789012345678901234567890");
    assert_value("-1/2", "{'terms': [[-1]], 'denominator': 2}");
    assert_value("2 - e1", "{'terms': [[2], [-1, ['e1', 1]]], 'denominator': 1}");
    assert_value(
        "(-a^2*b + 30*y*a)/7",
        "{'terms': [[-1, ['a', 2], ['b', 1]], [30, ['y', 1], ['a', 1]]], 'denominator': 7}");
}

static void reads_lists_maps_and_products(void **state) {
    (void)state;
    assert_value("[3, [[0, -1], []]]", "[3, [[0, -1], []]]");
    assert_value("[x/2]", "[{'terms': [[1, ['x', 1]]], 'denominator': 2, 'text': 'x/2'}]");
    assert_value("[1, 0] -> [0, 1]; 2 -> -3", "{'images': [[[1, 0], [0, 1]], [2, -3]]}");
    assert_value(
        "(((x)/2)^2*(-3))^2*(5)",
        "{'product': [[{'terms': [[1, ['x', 1]]], 'denominator': 2}, 4], [-3, 2], [5, 1]]}");
}

static void has_no_value_for_another_text(void **state) {
    (void)state;
    static const char *const texts[] = {NULL, "",   "x +",   "x^",   "x/",      "(x",
                                        "[1", "1]", "x * y", "1 ->", "1)^2*(1)"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        assert_value(texts[i], "null");
}

static void follows_the_members_of_an_answer(void **state) {
    (void)state;
    SCOPED(answer, result);
    json_put_raw(answer_json(result), NULL,
                 "\"witness\": null, \"count\": 2, \"lattices\": [{\"ideal\": \"[2]\"}, {}]");
    answer_add_values(result);
    answer_seal(result);
    assert_json(strstr(result->members, "\"values"),
                "'values': {'witness': null, 'lattices': [[2], null]}");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(reads_elements),
                                       cmocka_unit_test(reads_lists_maps_and_products),
                                       cmocka_unit_test(has_no_value_for_another_text),
                                       cmocka_unit_test(follows_the_members_of_an_answer)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
