#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "formats/base/scoped.h"
#include "formats/input/problem_parser.h"
#include "solver/front/group.h"
#include "solver/info/group_name.h"

static void expect_name(const char *given, const char *expected) {
    SCOPED(problem, input);
    SCOPED(finite_group, group);
    fault error;
    assert_true(
        problem_parse_with(input, "", 0, (const char *[KEY_COUNT]){[KEY_GROUP] = given}, &error));
    assert_true(
        finite_group_init(group, input->permutations, input->generator_count, input->points, 1024));
    SCOPED_TEXT(name, group_name(group->product, group->order));
    assert_string_equal(name ? name : "none", expected);
}

static void known_groups_get_their_names(void **state) {
    (void)state;
    static const char *const names[] = {
        "C1",      "C2",  "C12", "C2 x C2", "C12 x C6 x C2", "S3",      "D8",      "D12",
        "Q8",      "Q12", "Q32", "Q8 x C2", "D8 x C4 x C2",  "Q8 x C7", "S3 x C3", "A4",
        "A4 x C2", "S4",  "A5",  "S5",      "A5 x C2"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        expect_name(names[i], names[i]);
    expect_name("C4 x C6", "C12 x C2");
    expect_name("C2 x Q16", "Q16 x C2");
    expect_name("[(1,2,4,7)(3,6,8,5), (2,3,5)(6,7,8)]", "SL(2,3)");
}

static void others_get_none(void **state) {
    (void)state;
    expect_name("S3 x S3", "none");
    expect_name("[(1,2,3,4,5), (2,3,5,4)]", "none");
    expect_name("[(1,2,3,4,5,6,7,8), (2,4)(3,7)(6,8)]", "none"); /* semidihedral */
    expect_name("[(1,2,3,4), (2,4)(5,6,7,8)]", "none"); /* C4 : C4 has the orders of Q8 x C2 */
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_groups_get_their_names),
        cmocka_unit_test(others_get_none),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
