#include "formats/archive/exhibit_list.h"

#include "formats/base/text.h"

static void add_typed(text_buffer *text, const json_value *value) {
    if (value->kind != JSON_ARRAY) {
        text_add(text, value->kind != JSON_NULL && value->text ? value->text : "");
        return;
    }
    text_add(text, "[");
    for (long i = 0; i < value->count; i++) {
        text_add(text, i > 0 ? ", " : "");
        add_typed(text, &value->items[i]);
    }
    text_add(text, "]");
}

char *json_as_typed(const json_value *value) {
    text_buffer text = {0};
    add_typed(&text, value);
    return text_release(&text);
}

static bool is_given(const json_value *value) {
    return value && value->kind != JSON_NULL && (value->kind != JSON_ARRAY || value->count > 0);
}

/* An object shows its `ideal` or its `matrices`. */
static void add_exhibit(exhibit_list *list, exhibit_kind kind, const char *name,
                        const json_value *value) {
    const json_value *object = value->kind == JSON_OBJECT ? value : NULL;
    if (object && json_member(object, "ideal"))
        value = json_member(object, "ideal");
    else if (object && json_member(object, "matrices"))
        value = json_member(object, "matrices");
    *ARRAY_PUSH(list->entries, list->count) =
        (listed_exhibit){kind, name, json_as_typed(value), object};
}

static void add_each(exhibit_list *list, exhibit_kind kind, const char *name,
                     const json_value *values) {
    if (is_given(values) && values->kind != JSON_ARRAY)
        add_exhibit(list, kind, name, values);
    for (long i = 0; values && values->kind == JSON_ARRAY && i < values->count; i++)
        add_exhibit(list, kind, name, &values->items[i]);
}

void exhibit_list_init(exhibit_list *result, const json_value *line) {
    const json_value *map = json_member(line, "map"), *witness = json_member(line, "witness");
    *result = (exhibit_list){0};
    if (is_given(map))
        add_exhibit(result, EXHIBIT_MAP, "map", map);
    else if (is_given(json_member(line, "identification")))
        *ARRAY_PUSH(result->entries, result->count) =
            (listed_exhibit){EXHIBIT_MAP, "map", NULL, NULL};
    if (is_given(witness))
        add_exhibit(result, EXHIBIT_IDEAL, "witness", witness);
    add_each(result, EXHIBIT_IDEAL, "witness", json_member(line, "witnesses"));
    add_each(result, EXHIBIT_IDEAL, "class", json_member(line, "classes"));
    add_each(result, EXHIBIT_IDEAL, "ideal", json_member(line, "ideals"));
    add_each(result, EXHIBIT_LATTICE, "lattice", json_member(line, "lattices"));
}

void exhibit_list_clear(exhibit_list *list) {
    for (long i = 0; i < list->count; i++)
        flint_free(list->entries[i].text);
    flint_free(list->entries);
    *list = (exhibit_list){0};
}
