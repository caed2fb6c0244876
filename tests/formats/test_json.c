#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#include "formats/base/json.h"
#include "formats/base/printable.h"
#include "formats/base/scoped.h"

static void writes_one_ascii_line_and_reads_it_back(void **state) {
    (void)state;
    const char *awkward = "\"\\\n\x1b[2J \xe2\x88\x92 \xf0\x9d\x91\xa5";
    char *text = NULL;
    size_t length = 0;
    json_writer json = {.out = open_memstream(&text, &length)};
    json_open(&json, NULL, '{');
    json_put_string(&json, "text", awkward);
    json_open(&json, "list", '[');
    json_put_integer(&json, NULL, -3);
    json_put_string(&json, NULL, NULL);
    json_put_string(&json, NULL, "\xff");
    json_close(&json, ']');
    json_put_bool(&json, "flag", true);
    json_close(&json, '}');
    assert_int_equal(fclose(json.out), 0);
    assert_string_equal(text, "{\"text\": \"\\\"\\\\\\n\\u001b[2J \\u2212 \\ud835\\udc65\", "
                              "\"list\": [-3, null, \"\\ufffd\"], \"flag\": true}\n");

    SCOPED(json_value, value);
    assert_true(json_parse(value, text));
    assert_string_equal(json_text(value, "text", JSON_STRING), awkward);
    assert_string_equal(json_text(value, "flag", JSON_BOOL), "true");
    assert_null(json_text(value, "flag", JSON_STRING));
    assert_null(json_member(value, "absent"));
    assert_int_equal(json_member(value, "list")->count, 3);
    assert_string_equal(json_member(value, "list")->items[0].text, "-3");
    free(text);
}

static void refuses_what_is_not_one_plain_value(void **state) {
    (void)state;
    // clang-format off
    const char *const texts[] = {
        "", "{", "{\"a\"", "{\"a\": 1,}", "{\"a\": 1, \"a\": 2}", "{a: 1}", "{} {}", "[1 2]", "01",
        "1.", "1e", "-", "tru", "\"open", "\"\\", "\"\\q\"", "\"\\u12\"", "\"\\u0000\"", "\"\n\"",
        "\"\\ud800\"", "\"\\udc00\\udc00\"", "[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]"};
    // clang-format on
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        SCOPED(json_value, value);
        if (json_parse(value, texts[i]))
            fail_msg("accepted %s", texts[i]);
    }
    SCOPED(json_value, numbers);
    assert_true(json_parse(numbers, " [0, -0.5, 12e+3, {}, []] \r\n"));
}

static void printable_text_cannot_steer_a_terminal(void **state) {
    (void)state;
    char *text = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&text, &length);
    printable_put(out, "\xce\x9b\x1b[2J\n\xc2\x9b\xc0\x80\xe2");
    assert_int_equal(fclose(out), 0);
    assert_string_equal(text, "\xce\x9b\\x1b[2J\\x0a\\xc2\\x9b\\xc0\\x80\\xe2");
    free(text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(writes_one_ascii_line_and_reads_it_back),
        cmocka_unit_test(refuses_what_is_not_one_plain_value),
        cmocka_unit_test(printable_text_cannot_steer_a_terminal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
