#include "solver/process/parcel.h"

#include <string.h>

#include "solver/core/progress.h"

enum { NO_BYTES = -1, NUMBER_BASE = 32 };

void parcel_clear(parcel *box) {
    text_buffer_clear(&box->content);
    *box = (parcel){0};
}

static const char *take(parcel *box, size_t size) {
    if (size > box->content.length - box->taken)
        progress_fatal(FAULT_INTERNAL, "a message between processes ends too soon");
    box->taken += size;
    return box->content.text + box->taken - size;
}

void parcel_put_plain(parcel *box, const void *value, size_t size) {
    text_add_bytes(&box->content, value, size);
}

void parcel_take_plain(void *value, size_t size, parcel *box) {
    memcpy(value, take(box, size), size);
}

void parcel_put_slong(parcel *box, slong value) {
    parcel_put_plain(box, &value, sizeof value);
}

slong parcel_take_slong(parcel *box) {
    slong value = 0;
    parcel_take_plain(&value, sizeof value, box);
    return value;
}

void parcel_put_bytes(parcel *box, const char *bytes, size_t length) {
    parcel_put_slong(box, bytes ? (slong)length : NO_BYTES);
    if (bytes) {
        text_add_bytes(&box->content, bytes, length);
        text_add_bytes(&box->content, "", 1);
    }
}

const char *parcel_take_bytes(size_t *length, parcel *box) {
    const slong count = parcel_take_slong(box);
    if (length)
        *length = count == NO_BYTES ? 0 : (size_t)count;
    return count == NO_BYTES ? NULL : take(box, (size_t)count + 1);
}

void parcel_put_text(parcel *box, const text_buffer *text) {
    parcel_put_bytes(box, text->text, text->length);
}

void parcel_take_text(text_buffer *text, parcel *box) {
    size_t length = 0;
    const char *bytes = parcel_take_bytes(&length, box);
    if (bytes)
        text_add_bytes(text, bytes, length);
}

/* A word, or else WORD_MIN and the digits. */
void parcel_put_fmpz(parcel *box, const fmpz_t value) {
    if (fmpz_bits(value) < FLINT_BITS) {
        parcel_put_slong(box, fmpz_get_si(value));
        return;
    }
    SCOPED_TEXT(digits, fmpz_get_str(NULL, NUMBER_BASE, value));
    parcel_put_slong(box, WORD_MIN);
    parcel_put_bytes(box, digits, strlen(digits));
}

void parcel_take_fmpz(fmpz_t value, parcel *box) {
    const slong word = parcel_take_slong(box);
    if (word != WORD_MIN) {
        fmpz_set_si(value, word);
        return;
    }
    const char *digits = parcel_take_bytes(NULL, box);
    MUST(digits && fmpz_set_str(value, digits, NUMBER_BASE) == 0);
}

void parcel_put_ratmat(parcel *box, const ratmat *a) {
    parcel_put_slong(box, ratmat_rows(a));
    parcel_put_slong(box, ratmat_columns(a));
    parcel_put_fmpz(box, a->den);
    for (slong i = 0; i < ratmat_rows(a); i++)
        for (slong j = 0; j < ratmat_columns(a); j++)
            parcel_put_fmpz(box, ratmat_at(a, i, j));
}

void parcel_take_ratmat(ratmat *result, parcel *box) {
    const slong rows = parcel_take_slong(box);
    const slong columns = parcel_take_slong(box);
    ratmat_zero(result, rows, columns);
    parcel_take_fmpz(result->den, box);
    for (slong i = 0; i < rows; i++)
        for (slong j = 0; j < columns; j++)
            parcel_take_fmpz(ratmat_at(result, i, j), box);
}
