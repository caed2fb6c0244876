#include "solver/batch/table.h"

#include <string.h>

#include "formats/archive/exhibit_list.h"
#include "formats/base/scoped.h"
#include "formats/input/problem_parser.h"
#include "solver/batch/spreadsheet.h"

/* Each adds the cell of one column, which may read the member of the column's name. */
typedef void cell_function(text_buffer *cell, const archive_entry *entry, const char *name);

static void add_part(text_buffer *cell, const char *part) {
    text_add(cell, cell->length > 0 ? "; " : "");
    text_add(cell, part);
}

static void add_string(text_buffer *cell, const archive_entry *entry, const char *name) {
    text_add(cell, archive_entry_text(entry, name));
}

static bool names_a_file_like_a_problem(const json_value *line) {
    static const char *const keys[] = {"file", "first_file", "second_file"};
    bool found = false;
    for (size_t k = 0; !found && k < sizeof keys / sizeof *keys; k++) {
        const char *const name = json_text(line, keys[k], JSON_STRING);
        SCOPED(problem, parsed);
        fault error;
        found = name && problem_parse(parsed, name, strlen(name), &error);
    }
    return found;
}

/* The verdict is about what the file held, whatever its name seems to say. */
static void add_input(text_buffer *cell, const archive_entry *entry, const char *name) {
    text_add(cell, names_a_file_like_a_problem(&entry->object) ? "file: " : "");
    add_string(cell, entry, name);
}

static void add_reason(text_buffer *cell, const archive_entry *entry, const char *name) {
    add_string(cell, entry, entry->certificate ? name : "explanation");
}

static void add_exhibits(text_buffer *cell, const archive_entry *entry, const char *name) {
    const json_value *const generators = json_member(&entry->object, name);
    SCOPED(exhibit_list, listed);
    exhibit_list_init(listed, &entry->object);
    for (long i = 0; generators && i < generators->count; i++)
        if (generators->items[i].kind == JSON_STRING)
            add_part(cell, generators->items[i].text);
    for (long i = 0; i < listed->count; i++)
        if (listed->entries[i].text)
            add_part(cell, listed->entries[i].text);
}

static void add_numbers(text_buffer *cell, const archive_entry *entry, const char *name) {
    const json_value *const member = json_member(&entry->object, name);
    SCOPED_TEXT(text, member ? json_as_typed(member) : NULL);
    text_add(cell, text ? text : "");
}

static void add_count(text_buffer *cell, const archive_entry *entry, const char *name) {
    add_numbers(cell, entry, json_member(&entry->object, name) ? name : "class_number");
}

static void add_completeness(text_buffer *cell, const archive_entry *entry, const char *name) {
    if (json_is_true(&entry->object, name))
        text_add(cell, "yes");
    else if (json_is_true(&entry->object, "complete_under_grh"))
        text_add(cell, "under GRH");
    else if (entry->certificate && json_member(&entry->object, name))
        text_add(cell, "not proved");
}

/* Which roots x1, x2, ... are, for one splitting field or for two. */
static void add_roots(text_buffer *cell, const archive_entry *entry, const char *name) {
    const json_value *const roots = json_member(&entry->object, name);
    const bool is_pair = roots && roots->kind == JSON_ARRAY;
    for (long side = 0; roots && side < (is_pair ? roots->count : 1); side++) {
        const json_value *const one = is_pair ? &roots->items[side] : roots;
        const char *const prime = json_text(one, "prime", JSON_STRING);
        if (!prime || !json_member(one, "residues"))
            continue;
        SCOPED_TEXT(residues, json_as_typed(json_member(one, "residues")));
        add_part(cell, residues);
        text_add(cell, " modulo ");
        text_add(cell, prime);
    }
}

static void add_options(text_buffer *cell, const archive_entry *entry, const char *name) {
    const json_value *const given = json_member(&entry->object, name);
    if (json_is_true(&entry->object, ARCHIVE_SPLITS))
        add_part(cell, "splitting fields");
    for (long i = 0; given && given->kind == JSON_OBJECT && i < given->count; i++) {
        add_part(cell, given->items[i].key);
        text_add(cell, " = ");
        text_add(cell, given->items[i].text ? given->items[i].text : "");
    }
}

static void add_order(text_buffer *cell, const archive_entry *entry, const char *name) {
    (void)name;
    text_add(cell, entry->certificate ? archive_entry_text(entry, "order_in_words") : "");
}

static void add_lines(text_buffer *cell, const archive_entry *entry, const char *name) {
    const char *line = entry->certificate ? archive_entry_text(entry, name) : "";
    for (size_t length = 0; *line; line += length + (line[length] == '\n')) {
        length = strcspn(line, "\n");
        add_part(cell, "");
        text_add_bytes(cell, line, length);
    }
}

static const struct {
    const char *name;
    cell_function *add;
} COLUMNS[] = {
    {"label", add_string},        {"input", add_input},           {"verdict", add_string},
    {"reason", add_reason},       {"generators", add_exhibits},   {"certificate", add_string},
    {"count", add_count},         {"complete", add_completeness}, {"genera", add_numbers},
    {"class_group", add_numbers}, {"roots", add_roots},           {"options", add_options},
    {"statement", add_lines},     {"order", add_order},
};

enum { COLUMN_COUNT = sizeof COLUMNS / sizeof *COLUMNS };

void table_put_header(FILE *out) {
    for (int k = 0; k < COLUMN_COUNT; k++)
        (void)fprintf(out, "%s%c", COLUMNS[k].name, k + 1 < COLUMN_COUNT ? '\t' : '\n');
}

void table_put_row(FILE *out, const archive_entry *entry) {
    text_buffer cells[COLUMN_COUNT] = {0};
    const char *texts[COLUMN_COUNT];
    for (int k = 0; k < COLUMN_COUNT; k++) {
        text_add(cells + k, "");
        COLUMNS[k].add(cells + k, entry, COLUMNS[k].name);
        texts[k] = cells[k].text;
    }
    spreadsheet_put_row(out, texts, COLUMN_COUNT);
    for (int k = 0; k < COLUMN_COUNT; k++)
        text_buffer_clear(cells + k);
}
