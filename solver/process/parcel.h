/* Values packed into bytes, to pass between two processes of this program. They are taken out in
 * the order in which they were put in; taking out more is a fatal error. */
#ifndef SOLVER_PROCESS_PARCEL_H
#define SOLVER_PROCESS_PARCEL_H

#include "formats/base/text.h"
#include "solver/core/ratmat.h"

/* Zero-filled is empty. */
typedef struct {
    text_buffer content;
    size_t taken;
} parcel;

void parcel_clear(parcel *box);

void parcel_put_slong(parcel *box, slong value);
slong parcel_take_slong(parcel *box);

/* `bytes` may be NULL, and comes out so. What is taken belongs to the parcel, and is followed by a
 * zero byte. `length` may be NULL. */
void parcel_put_bytes(parcel *box, const char *bytes, size_t length);
const char *parcel_take_bytes(size_t *length, parcel *box);

/* A structure with no pointers. */
void parcel_put_plain(parcel *box, const void *value, size_t size);
void parcel_take_plain(void *value, size_t size, parcel *box);

/* Also for the records of a certificate. Taking adds to `text`. */
void parcel_put_text(parcel *box, const text_buffer *text);
void parcel_take_text(text_buffer *text, parcel *box);

void parcel_put_fmpz(parcel *box, const fmpz_t value);
void parcel_take_fmpz(fmpz_t value, parcel *box);

void parcel_put_ratmat(parcel *box, const ratmat *a);
void parcel_take_ratmat(ratmat *result, parcel *box);

#endif
