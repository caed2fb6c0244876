#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "formats/base/scoped.h"
#include "formats/base/text.h"
#include "formats/input/pair_list.h"

/* Each entry is expected as "LINE VALUE|", with @ before a file and <LABEL> before the bar. */
static void assert_list(const char *text, const char *expected) {
    SCOPED(problem_list, list);
    SCOPED(text_buffer, found);
    fault error = {0};
    if (!problem_list_parse(list, text, strlen(text), &error))
        fail_msg("line %ld: %s", error.line, error.cause);
    text_add(found, "");
    for (slong i = 0; i < list->count; i++) {
        const listed_problem *const entry = list->entries + i;
        text_add_slong(found, entry->line);
        text_add(found, entry->kind == LISTED_FILE ? " @" : " ");
        text_add(found, entry->value);
        if (entry->label != NULL) {
            text_add(found, "<");
            text_add(found, entry->label);
            text_add(found, ">");
        }
        text_add(found, "|");
    }
    assert_string_equal(found->text, expected);
}

static void assert_refused(const char *text, long line, const char *cause) {
    SCOPED(problem_list, list);
    fault error = {0};
    assert_false(problem_list_parse(list, text, strlen(text), &error));
    assert_int_equal(error.kind, FAULT_INPUT);
    assert_int_equal(error.line, line);
    assert_non_null(strstr(error.cause, cause));
}

static void one_problem_a_line(void **state) {
    (void)state;
    assert_list("", "");
    assert_list("\xef\xbb\xbf# list\r\n\r\n  x^2 + 1 # Gauss\r\n-x^2+3;\r\n[1, 0, 1]\r\nx - 1,\r\n",
                "3 x^2 + 1|4 -x^2+3|5 [1, 0, 1]|6 x - 1|");
    assert_list("swan\ncases/my q8.problem  # note\n\"x^2+1.problem\"\n",
                "1 @swan|2 @cases/my q8.problem|3 @x^2+1.problem|");
    assert_list("[1, 0, 1]\n[2, 0, 1]", "1 [1, 0, 1]|2 [2, 0, 1]|");
    assert_list("2.0.4.1 x^2 + 1\nx^2\t+ 2\n", "1 x^2 + 1<2.0.4.1>|2 x^2\t+ 2|");
    assert_list("x^2 + 12\\\n  34\nx^4 + x^3\n  - x + 1\nx^2 +\n  7\nx^3\n+ 2\n",
                "1 x^2 + 1234|3 x^4 + x^3 - x + 1|5 x^2 + 7|7 x^3 + 2|");
}

static void groups_and_keys_stay_whole(void **state) {
    (void)state;
    assert_list("[(1,2), (3,4)]\nQD16\nSL(2,3)\nC7 : C3\n",
                "1 [(1,2), (3,4)]|2 QD16|3 SL(2,3)|4 C7 : C3|");
    assert_list("ideal = [149, a - 16]\nideal = [3]", "1 ideal = [149, a - 16]|2 ideal = [3]|");
    assert_list("field = [x^2 + 1, x^2 + 2]", "1 x^2 + 1|1 x^2 + 2|");
    assert_list("[(3,2,1), (2,0,1)]", "1 (3,2,1)|1 (2,0,1)|");
    assert_list("Cyclotomic Field of order 7 and degree 6\nQ(zeta_7)+\nQ(i)",
                "1 Cyclotomic Field of order 7 and degree 6|2 Q(zeta_7)+|3 Q(i)|");
}

static void a_bad_line_spoils_no_other(void **state) {
    (void)state;
    assert_list("x^2 +\nx^2 + 1\n(x^2 + 2\nx^2 + 3\n\"x^2\n[1, 0\nx^2 + 5\n",
                "1 x^2 +|2 x^2 + 1|3 (x^2 + 2|4 x^2 + 3|5 \"x^2|6 [1, 0|7 x^2 + 5|");
    assert_list("x^2 + 1,000\nx^2 + 1,234*x + 5\nx^2 + x - 31,125\n",
                "1 x^2 + 1,000|2 x^2 + 1,234*x + 5|3 x^2 + x - 31|");
    assert_list("not a polynomial\nx^2 + 1\n", "1 @not a polynomial|2 x^2 + 1|");
    assert_list("x^2 + 1, x^2 + 2\nfield = x^2 + 1; order = group-ring\n",
                "1 x^2 + 1, x^2 + 2|2 field = x^2 + 1; order = group-ring|");
    assert_list("name,poly\n\"a,x^2 + 1\n\"b\",x^2 + 2\nc\n",
                "2 <\"a,x^2 + 1>|3 x^2 + 2<b>|4 <c>|");
}

static void tables_with_and_without_a_header(void **state) {
    (void)state;
    assert_list("Polynomial\nx^2 + 1\n", "2 x^2 + 1|");
    assert_list("sep=;\nMy fields;;\n\nName;Field;Defining polynomial\ni;Q(i);x^2+1\n;;\n",
                "5 x^2+1<i>|");
    assert_list("note,coeffs\n\"two\nlines, \"\"quoted\"\"\",\"[1, 0, 1]\"\n,[2,0,1]\n",
                "2 [1, 0, 1]|4 [2,0,1]|");
    assert_list("| group | f |\n|---|---|\n| C2 | x^2 + 1 |\n", "3 x^2 + 1|");
    assert_list("Gruppe\tPolynom\nC2^2\tx^4 + 1\ntame-q8\tq8.problem\n",
                "2 x^4 + 1|3 @q8.problem|");
    assert_list("2.0.4.1,x^2 + 1,-4\n", "1 x^2 + 1<2.0.4.1>|");
    assert_refused("# two\npoly,polynomial\nx^2+1,x^2+2\n", 2, "two columns");
}

static void columns_are_named_after_keys(void **state) {
    (void)state;
    assert_list("label,ring,ideal\na,x^2+5,\"[2, x+1]\"\nb,x^2+6 # six,\n",
                "2 ring = x^2+5; ideal = [2, x+1]<a>|3 ring = x^2+6<b>|");
    assert_list("Name;Group\nq;QD16\n", "2 group = QD16<q>|");
    assert_list("Ring\nx^2 + 5\nZ[i]\n", "2 ring = x^2 + 5|3 ring = Z[i]|");
    assert_list("Table\nlabel,poly\na,x^2+1\n", "3 x^2+1<a>|");
    assert_list("base,field\ny^2+2,x^2+1\n", "2 x^2+1; base = y^2+2|");
    assert_list("label\tideal\np\t[3, sum]\n", "2 ideal = [3, sum]<p>|");
    assert_list("quaternion,level\n2,11\n", "2 quaternion = 2; level = 11|");
    assert_list("group,coefficients\nC2,y^2+5\n", "2 group = C2; coefficients = y^2+5|");
    assert_list("poly,order\nx^2+1,group-ring\n", "2 x^2+1; order = group-ring|");
    assert_list("ring,ideal\nx^2+5,2,x+1\n",
                "2 ring = x^2+5; ideal = 2; cell_without_a_column = x+1|");
    assert_refused("ring,quaternion\nx^2+1,2\n", 1, "two columns");
    assert_refused("file,order\na.problem,group-ring\n", 1, "row by row");
}

static void assert_notes(const char *text, const char *expected) {
    SCOPED(problem_list, list);
    fault error = {0};
    assert_true(problem_list_parse(list, text, strlen(text), &error));
    text_add(&list->notes, "");
    if (*expected == '\0' ? list->notes.length > 0 : strstr(list->notes.text, expected) == NULL)
        fail_msg("%s\ngave the notes\n%s", text, list->notes.text);
}

static void columns_that_describe_are_ignored_with_a_note(void **state) {
    (void)state;
    const char *const described = "label,group,order,coefficients\na,C2,2,\"[1, 0, 1]\"\n";
    assert_list(described, "2 [1, 0, 1]<a>|");
    assert_notes(described, "ignored: 'group', 'order'\n");
    assert_list("splitting,group\nx^3-2,S3\n", "2 splitting = x^3-2|");
    assert_notes("ring,action,Class number\nx^2+5,,2\n", "'action', 'Class number'");
    assert_notes("x^2 + 5, [2, 3]\n", "the others are ignored");
    assert_notes("2.0.4.1,x^2 + 1,\n", "");
    assert_notes("label,ring\na,x^2+1\n", "");
}

static void isogeny_labels_and_matrices_stay_whole(void **state) {
    (void)state;
    assert_list("label\n3.25.h_r_abx\n1.2.a\n", "2 3.25.h_r_abx|3 1.2.a|");
    assert_list("1.5.ac,5,x^2 - 2*x + 5\n", "1 1.5.ac|");
    assert_list("label,polynomial\n1.5.ac,\"[1, -2, 5]\"\n", "2 1.5.ac<1.5.ac>|");
    assert_list("[[0, -5], [1, 0]]\n", "1 [[0, -5], [1, 0]]|");
    assert_list("[3, x + 1]\n[3, x - 1]\n", "1 [3, x + 1]|2 [3, x - 1]|");
    assert_list("[[1, 0, 1], [2, 0, 1], [3, 0, 1]]", "1 [1, 0, 1]|1 [2, 0, 1]|1 [3, 0, 1]|");
    assert_list("\\begin{matrix} 1 \\\\ 2 \\end{matrix}",
                "1 \\begin{matrix} 1 \\\\ 2 \\end{matrix}|");
}

static void assert_pair(const char *text, const char *first, const char *second) {
    SCOPED(problem_list, firsts);
    SCOPED(problem_list, seconds);
    fault error = {0};
    assert_true(pair_list_parse(firsts, seconds, text, strlen(text), &error));
    assert_int_equal(firsts->count, 1);
    assert_string_equal(firsts->entries->value, first);
    assert_string_equal(seconds->entries->value, second);
}

static void a_table_of_pairs_has_a_column_for_each_side(void **state) {
    (void)state;
    static const char *const tables[] = {"ring,ideal,ideal\nf,[2],[3]",
                                         "first;ring;second\n[2];f;[3]"};
    assert_pair(tables[0], "ring = f; ideal = [2]", "ring = f; ideal = [3]");
    assert_pair(tables[1], "ideal = [2]; ring = f", "ring = f; ideal = [3]");
    assert_pair("```\nMy fields\nlabel,Field 2,Field 1\na,g,f\n", "field = f", "field = g");
    assert_pair("first\tsecond\n[[1]]\t[[2]]\n", "[[1]]", "[[2]]");
}

static void downloads_from_the_lmfdb(void **state) {
    (void)state;
    const char *const two = "4 [1, 0, 1]<2.0.4.1>|5 [5, 0, 1]<2.0.20.1>|";
    assert_list("# Sage\ncolumns = [\"label\", \"coeffs\", \"class_group\"]\ndata = [\n"
                "[\"2.0.4.1\", [1, 0, 1], []],\n[\"2.0.20.1\", [5, 0, 1], [2]]\n]\n\n"
                "def make_data():\n    return [create_record(row) for row in data]\n",
                two);
    assert_list("// Magma\ncolumns := [\"label\", \"coeffs\", \"disc\"];\ndata := [\n"
                "[*\"2.0.4.1\", [1, 0, 1], -4*],\n[*\"2.0.20.1\", [5, 0, 1], -20*]\n];\nend;\n",
                two);
    assert_list("\\\\ GP\ncolumns = [\"label\", \"coeffs\"];\ndata = {[\n"
                "[\"2.0.4.1\", [1, 0, 1]],\n[\"2.0.20.1\", [5, 0, 1]]\n]};\nmake_data() =\n{\n}\n",
                two);
    assert_list("# Text\n#    [Label, Signature, Polynomial]\n\n\"2.0.4.1\"\t[0, 1]\t[1, 0, 1]\n"
                "\"2.0.20.1\"\t[0, 1]\t[5, 0, 1]\n\n#Label --\n",
                two);
    assert_list(
        "\"=HYPERLINK(\"\"a\"\", \"\"label\"\")\",\"=HYPERLINK(\"\"b\"\", \"\"coeffs\"\")\"\n"
        "\n\n2.0.4.1,\"[1, 0, 1]\"\n2.0.20.1,\"[5, 0, 1]\"\n",
        two);
    assert_list("data = [\\\n[x^2 + 1, -4, 1, []],\\\n[x^2 + 5, -20, 1, [2]]]\n",
                "2 x^2 + 1|3 x^2 + 5|");
    assert_refused("\ndata = [\n[\"2.0.4.1\", [1, 0, 1]],\n", 2, "cut short");
}

static void lists_printed_by_other_programs(void **state) {
    (void)state;
    assert_list("%3 = [x^2 + 1, x^2 - 2]\nx^2 + 3\n", "1 x^2 + 1|1 x^2 - 2|2 x^2 + 3|");
    assert_list("[\n  x^2 + 1, # first\n  [2, 0, 1],\n]\n", "2 x^2 + 1|3 [2, 0, 1]|");
}

static void the_input_is_the_whole_line(void **state) {
    (void)state;
    const char *const text = "label,poly\n i,x^2 + 1 \n";
    SCOPED(problem_list, list);
    fault error = {0};
    assert_true(problem_list_parse(list, text, strlen(text), &error));
    assert_string_equal(list->entries->input, "i,x^2 + 1");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_problem_a_line),
        cmocka_unit_test(groups_and_keys_stay_whole),
        cmocka_unit_test(a_bad_line_spoils_no_other),
        cmocka_unit_test(tables_with_and_without_a_header),
        cmocka_unit_test(columns_are_named_after_keys),
        cmocka_unit_test(columns_that_describe_are_ignored_with_a_note),
        cmocka_unit_test(isogeny_labels_and_matrices_stay_whole),
        cmocka_unit_test(a_table_of_pairs_has_a_column_for_each_side),
        cmocka_unit_test(downloads_from_the_lmfdb),
        cmocka_unit_test(lists_printed_by_other_programs),
        cmocka_unit_test(the_input_is_the_whole_line)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
