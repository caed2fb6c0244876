/* Rule `generator`: the text of a generator is the vector that its coordinates give. */
#include "certify/rules/evidence/evidence.h"
#include "certify/rules/setting/roots.h"

matrix vector_value(const setting *s, const char *text) {
    if (s->roots)
        return check_root_polynomial(s->roots, text);
    run *current = run_current();
    expression_matrix_clear(&current->vector);
    if (!problem_parse_vector(&current->vector, s->claim, text, &current->error)) {
        current->error.line = current->reader.line;
        run_stop(__FILE__);
    }
    return check_expression(s->in_vectors, &current->vector);
}

matrix check_generator(const char **text, const setting *s) {
    *text = read_text("generator");
    matrix value = vector_value(s, *text);
    matrix row = read_row("coordinates", s->m);
    REQUIRE(mat_equal(value, mat_mul(row, s->module.basis)),
            "the text and the coordinates are different vectors");
    return row;
}
