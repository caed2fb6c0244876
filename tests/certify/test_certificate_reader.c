/* The reader takes one spelling of a certificate, in one gzip member, and nothing else. */
#include "tests/support/forgery.h"

#include <zlib.h>

static const forgery forgeries[] = {
    {"format", "ill-formed", {"gauss-free", "certificate 1", "certificate 01"}},
    {"format", "not a certificate", {"gauss-free", "freelat certificate", "freelat proof"}},
    {"format", "has no end", {"gauss-free", "end statement\n", ""}},
    {"format", "canonical", {"gauss-free", "x^2 + 1", "1 + x^2"}},
    {"format", "canonical", {"gauss-free", "lattice = integers\n", ""}},
    {"format", "canonical", {"gauss-free", "associated", "associated # order = group-ring"}},
    {"format", "", {"gauss-free", "x^2 + 1", "x^2 +* 1"}},
    {"format", "printable", {"gauss-free", "verdict = free", "verdict = free\r"}},
    {"format", "printable", {"gauss-free", "= x + 1", "= x \xe2\x88\x92 1"}},
    {"format", "must follow", {"gauss-free", "verdict = free", "verdict free"}},
    {"format", "must be here", {"gauss-free", "primes 2\n", "primes 2\n\n"}},
    {"format", "must be here", {"gauss-free", "primes 2", "primes2"}},
    {"format", "ill-formed", {"gauss-free", "primes 2", "primes 02"}},
    {"format", "ill-formed", {"gauss-free", "primes 2", "primes +2"}},
    {"format", "ill-formed", {"gauss-free", "primes 2", "primes  2"}},
    {"format", "ill-formed", {"gauss-free", "primes 2", "primes 2 "}},
    {"format", "ill-formed", {"gauss-free", "primes 2", "primes 2.0"}},
    {"format", "ill-formed", {"gauss-free", "y 1 0 0", "y 1 0 -0"}},
    {"format", "ill-formed", {"gauss-free", "y 1 0 0", "y 1 0 -"}},
    {"format", "follows the end", {"gauss-free", "\nend\n", "\nend\nend\n"}},
};

#define RECORD "row 0 -7 999999999999999999 -9223372036854775809 18446744073709551617 5"

static void read_and_print(run *current) {
    SCOPED(text_buffer, again);
    read_statement();
    matrix rows = read_rows("row", 6);
    assert_int_equal(rows->rows, 1);
    assert_int_equal(current->reader.line, 7);
    text_add(again, "row");
    for (slong j = 0; j < 6; j++) {
        text_add(again, " ");
        text_add_fmpz(again, ENTRY(rows, 0, j));
    }
    assert_string_equal(again->text, RECORD);
}

static void numbers_keep_their_values(void **state) {
    (void)state;
    SCOPED(outcome, result);
    text_buffer *text = &result->run.reader.content;
    certificate_load(text, "gauss-free");
    text_replace(text, "verdict = free", RECORD);
    assert_true(run_guarded(&result->run, read_and_print));
}

static void pack(text_buffer *packed, const text_buffer *text, int window_bits) {
    unsigned char bytes[4096];
    z_stream stream = {.next_in = (unsigned char *)text->text,
                       .avail_in = (uInt)text->length,
                       .next_out = bytes,
                       .avail_out = sizeof bytes};
    assert_int_equal(deflateInit2(&stream, 9, Z_DEFLATED, window_bits, 8, Z_DEFAULT_STRATEGY),
                     Z_OK);
    assert_int_equal(deflate(&stream, Z_FINISH), Z_STREAM_END);
    text_add_bytes(packed, (const char *)bytes, stream.total_out);
    (void)deflateEnd(&stream);
}

static fault_kind opening(const char *bytes, size_t length) {
    SCOPED(text_buffer, text);
    FILE *file = tmpfile();
    assert_int_equal(fwrite(bytes, 1, length, file), length);
    rewind(file);
    fault error = {0};
    bool opened = certificate_inflate(text, file, &error);
    (void)fclose(file);
    assert_int_equal(opened, error.kind == FAULT_NONE);
    return error.kind;
}

static void only_one_whole_gzip_member_is_read(void **state) {
    (void)state;
    SCOPED(text_buffer, text);
    SCOPED(text_buffer, gzip);
    SCOPED(text_buffer, zlib);
    certificate_load(text, "gauss-free");
    pack(gzip, text, 16 + MAX_WBITS);
    pack(zlib, text, MAX_WBITS);
    size_t length = gzip->length;
    assert_int_equal(opening(gzip->text, length), FAULT_NONE);
    for (size_t shorter = 0; shorter < length; shorter++)
        assert_int_equal(opening(gzip->text, shorter), FAULT_INTERNAL);
    assert_int_equal(opening(gzip->text, length + 1), FAULT_INTERNAL);
    assert_int_equal(opening(text->text, text->length), FAULT_INTERNAL);
    assert_int_equal(opening(zlib->text, zlib->length), FAULT_INTERNAL);
    pack(gzip, text, 16 + MAX_WBITS);
    assert_int_equal(opening(gzip->text, gzip->length), FAULT_INTERNAL);
    gzip->text[length - 5] ^= 1; /* in the checksum */
    assert_int_equal(opening(gzip->text, length), FAULT_INTERNAL);
}

static void a_zero_byte_hides_nothing(void **state) {
    (void)state;
    SCOPED(text_buffer, text);
    certificate_load(text, "gauss-free");
    text_add_bytes(text, "\0more\n", 6);
    assert_rejected(text, "format", "printable");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(numbers_keep_their_values),
                                       cmocka_unit_test(only_one_whole_gzip_member_is_read),
                                       cmocka_unit_test(a_zero_byte_hides_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL) +
           run_forgeries(forgeries, sizeof forgeries / sizeof *forgeries, NULL);
}
