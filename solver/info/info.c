#include "solver/info/info.h"

#include <string.h>

#include "solver/info/order_facts.h"
#include "solver/questions/class_group.h"
#include "solver/questions/field_name.h"
#include "solver/questions/json_numbers.h"

static const char *const H2_PRIME_PART[] = {NULL, "a", "b", "c"};
static const char *const H2_PRIME_REASON[] = {
    NULL, "(a) the maximal orders of a skew field lack locally free cancellation",
    "(b) a totally positive unit of a centre is not the norm of a unit",
    "(c) a skew field is not a totally definite quaternion algebra"};

static void put_component(json_writer *json, const description *facts, slong index) {
    const component *c = &facts->algebra.components[index];
    const component_description *part = &facts->components[index];
    const ramification *finite = &facts->ramified[index];
    SCOPED(text_buffer, polynomial);
    SCOPED(text_buffer, name);
    add_compact_polynomial(polynomial, c->centre->polynomial);
    add_field_name(name, c->centre);
    json_open(json, NULL, '{');
    json_put_string(json, "centre", polynomial->text);
    json_put_string(json, "centre_name", name->text);
    json_put_integer(json, "centre_degree", c->centre->degree);
    json_put_integer(json, "matrix_size", part->matrix_size);
    json_put_integer(json, "schur_index", part->schur_index);
    json_put_bool(json, "definite", component_is_definite(c));
    json_put_integer(json, "ramified_real_places", part->ramified_real_places);
    json_open(json, "ramified_primes", '[');
    for (slong k = 0; k < finite->count; k++) {
        json_open(json, NULL, '{');
        json_put_fmpz(json, "prime", finite->primes[k].prime);
        json_put_integer(json, "residue_degree", finite->primes[k].residue_degree);
        json_put_integer(json, "local_index", finite->primes[k].index);
        json_close(json, '}');
    }
    json_close(json, ']');
    json_put_string(json, "h2_prime_failure", H2_PRIME_PART[part->h2_prime]);
    json_close(json, '}');
}

static bool has_group(const description *facts) {
    return facts->input->kind == PROBLEM_FIELD || facts->input->kind == PROBLEM_GROUP;
}

bool class_group_assumes_grh(const description *facts) {
    for (slong i = 0; facts->has_class_group && i < facts->algebra.count; i++)
        if (facts->algebra.components[i].centre->degree > 1)
            return true;
    return false;
}

void info_put_json(json_writer *json, const description *facts) {
    json_put_integer(json, "dimension", facts->ground.ambient.dimension);
    json_put_integer(json, "rank", facts->rank);
    json_open(json, "components", '[');
    for (slong i = 0; i < facts->algebra.count; i++)
        put_component(json, facts, i);
    json_close(json, ']');
    json_put_bool(json, "h2", facts->h2);
    json_put_bool(json, "h2_prime", facts->h2_prime);
    if (facts->has_class_group) {
        json_put_row(json, "class_group", &facts->class_group);
        json_put_bool(json, "class_group_under_grh", class_group_assumes_grh(facts));
    } else if (facts->no_class_group.kind != FAULT_NONE) {
        json_put_string(json, "no_class_group", facts->no_class_group.cause);
    }
    if (has_group(facts))
        put_group(json, facts);
    if (facts->has_order)
        put_order(json, facts);
}

/* Such as "2 real places, 3 (index 2)": a prime ideal is named by its rational prime. */
static void add_ramification(text_buffer *text, const component_description *part,
                             const ramification *finite) {
    if (part->ramified_real_places > 0) {
        text_add_slong(text, part->ramified_real_places);
        text_add(text, part->ramified_real_places == 1 ? " real place" : " real places");
    }
    for (slong k = 0; k < finite->count; k++) {
        text_add(text, text->length > 0 ? ", above " : "above ");
        text_add_fmpz(text, finite->primes[k].prime);
        if (part->schur_index > 2) {
            text_add(text, " (index ");
            text_add_slong(text, finite->primes[k].index);
            text_add(text, ")");
        }
    }
    text_add(text, text->length > 0 ? "" : "-");
}

/* Components that look alike share a line. */
typedef struct {
    text_buffer centre, ramified;
    slong first, copies;
} table_line;

static bool same_line(const table_line *line, const table_line *other, const description *facts) {
    const component_description *a = facts->components + line->first;
    const component_description *b = facts->components + other->first;
    return a->matrix_size == b->matrix_size && a->schur_index == b->schur_index &&
           strcmp(line->centre.text, other->centre.text) == 0 &&
           strcmp(line->ramified.text, other->ramified.text) == 0;
}

static void print_table(FILE *out, const description *facts) {
    const slong count = facts->algebra.count;
    SCOPED_ARRAY(table_line, lines, count);
    size_t width = strlen("centre");
    for (slong i = 0; i < count; i++) {
        lines[i].first = i;
        add_field_name(&lines[i].centre, facts->algebra.components[i].centre);
        add_ramification(&lines[i].ramified, facts->components + i, facts->ramified + i);
        width = FLINT_MAX(width, lines[i].centre.length);
        slong same = 0;
        while (!same_line(lines + same, lines + i, facts))
            same++;
        lines[same].copies++;
    }
    fprintf(out, "copies  %-*s  matrix size  Schur index  definite  ramified\n", (int)width,
            "centre");
    for (slong i = 0; i < count; i++) {
        const component_description *part = facts->components + i;
        if (lines[i].copies > 0)
            fprintf(out, "%6ld  %-*s  %11ld  %11ld  %-8s  %s\n", (long)lines[i].copies, (int)width,
                    lines[i].centre.text, (long)part->matrix_size, (long)part->schur_index,
                    component_is_definite(facts->algebra.components + i) ? "yes" : "no",
                    lines[i].ramified.text);
        text_buffer_clear(&lines[i].centre);
        text_buffer_clear(&lines[i].ramified);
    }
}

static void print_hypotheses(FILE *out, const description *facts) {
    fprintf(out, "(H2) %s\n", facts->h2 ? "holds" : "fails");
    fprintf(out, "(H2') %s for d = %ld\n", facts->h2_prime ? "holds" : "fails", (long)facts->rank);
    for (int status = H2_PRIME_NO_CANCELLATION; status <= H2_PRIME_NO_ALGORITHM; status++) {
        bool occurs = false;
        for (slong i = 0; i < facts->algebra.count; i++)
            occurs = occurs || facts->components[i].h2_prime == (h2_prime_status)status;
        if (occurs)
            fprintf(out, "  %s\n", H2_PRIME_REASON[status]);
    }
}

static void print_class_group(FILE *out, const ratmat *invariants) {
    SCOPED_TEXT(name, class_group_name(invariants));
    fprintf(out, "locally free class group: %s\n", name);
}

void info_print(FILE *out, const description *facts) {
    const slong count = facts->algebra.count;
    fprintf(out, "dimension %ld over Q, %ld simple component%s\n\n",
            (long)facts->ground.ambient.dimension, (long)count, count == 1 ? "" : "s");
    print_table(out, facts);
    fputc('\n', out);
    print_hypotheses(out, facts);
    if (facts->has_class_group)
        print_class_group(out, &facts->class_group);
    if (!facts->has_order && facts->input->lattice == LATTICE_ABSENT)
        return;
    fputc('\n', out);
    if (has_group(facts))
        print_group(out, facts);
    if (facts->has_order)
        print_order(out, facts);
    else
        fputs("associated order: none, as the lattice is not faithful\n", out);
}
