/* Rule `format`: the records are those of the grammar, with their numbers in range. */
#include "certify/rules/format.h"

#include <stdlib.h>
#include <string.h>

enum { VERSION_DIGITS = 6, WORD_DIGITS = 18, WORD_BITS = 62, LARGE_BITS = 4096 };

/* After this every record ends in a newline, and no byte of it ends a C string early. */
static void require_plain_text(certificate_reader *reader) {
    const unsigned char *text = (const unsigned char *)reader->content.text;
    size_t length = reader->content.length;
    reader->line = 1;
    for (size_t i = 0; i < length; i++) {
        REQUIRE(text[i] == '\n' || (text[i] >= ' ' && text[i] <= '~'),
                "a byte is not printable ASCII");
        reader->line += text[i] == '\n';
    }
    REQUIRE(length > 0 && text[length - 1] == '\n', "the text is truncated");
}

/* Reads the first line, and returns what follows it. Nothing is assumed of the rest of a later
 * version, not even that it is text. */
static char *read_version(certificate_reader *reader) {
    static const char start[] = "freelat certificate ";
    reader->line = 1;
    REQUIRE(reader->content.length > strlen(start) &&
                strncmp(reader->content.text, start, strlen(start)) == 0,
            "this is not a certificate of freelat");
    char *number = reader->content.text + strlen(start);
    size_t digits = strspn(number, "0123456789");
    REQUIRE(digits >= 1 && digits <= VERSION_DIGITS && *number != '0' && number[digits] == '\n',
            "the version is ill-formed");
    reader->version = (int)strtol(number, NULL, 10);
    if (reader->version > CERTIFICATE_LATEST_VERSION)
        run_fail(FAULT_UNDECIDED, "version",
                 "this certificate has version %d, and this checker reads versions 1 to %d: it "
                 "needs a later freelat-check",
                 reader->version, CERTIFICATE_LATEST_VERSION);
    return number + digits + 1;
}

const question *read_statement(void) {
    static const char head[] = "statement\n", tail[] = "\nend statement\n";
    run *current = run_current();
    certificate_reader *reader = &current->reader;
    char *text = read_version(reader);
    require_plain_text(reader);
    reader->line = 2;
    REQUIRE(strncmp(text, head, strlen(head)) == 0, "the statement must be here");
    char *start = text + strlen(head), *end = strstr(start, tail);
    REQUIRE(end, "the statement has no end");
    reader->statement = text_copy(start, (size_t)(end + 1 - start));
    if (!question_read(&reader->asked, reader->statement, &current->error)) {
        current->error.line += 2;
        run_stop(__FILE__);
    }
    REQUIRE(reader->version >= question_version(&reader->asked), "the statement needs version %d",
            question_version(&reader->asked));
    reader->next = end + strlen(tail);
    for (const char *at = start; at < reader->next; at++)
        reader->line += *at == '\n';
    return &reader->asked;
}

void require_version(int least) {
    int version = run_current()->reader.version;
    REQUIRE(version >= least, "version %d has no such record", version);
}

static bool has_name(const char *record, const char *name) {
    size_t length = strlen(name);
    return strncmp(record, name, length) == 0 && (record[length] == ' ' || record[length] == '\n');
}

bool next_is(const char *name) {
    return has_name(run_current()->reader.next, name);
}

/* Passes the next record, and returns what follows its name, as a string. */
static char *read_record(const char *name) {
    certificate_reader *reader = &run_current()->reader;
    reader->line++;
    REQUIRE(next_is(name), "the record `%s` must be here", name);
    char *rest = reader->next + strlen(name), *end = strchr(rest, '\n');
    *end = '\0';
    reader->next = end + 1;
    return rest;
}

const char *read_text(const char *name) {
    const char *rest = read_record(name);
    REQUIRE(strncmp(rest, " = ", 3) == 0, "` = ` must follow `%s`", name);
    return rest + 3;
}

void read_end(void) {
    certificate_reader *reader = &run_current()->reader;
    read_row("end", 0);
    reader->line++;
    REQUIRE(*reader->next == '\0', "text follows the end");
}

/* An integer in its shortest decimal form. */
static void parse_number(fmpz *value, const char *text) {
    const char *digits = text + (*text == '-');
    size_t length = strspn(digits, "0123456789");
    REQUIRE(length > 0 && digits[length] == '\0' && (*digits != '0' || text[1] == '\0'),
            "a number is ill-formed");
    LIMIT(length <= CERTIFICATE_MAX_DIGITS, "a number has more than 1000000 digits");
    if (length <= WORD_DIGITS)
        fmpz_set_si(value, strtoll(text, NULL, 10));
    else
        REQUIRE(fmpz_set_str(value, text, 10) == 0, "a number is ill-formed");
}

/* Each space becomes the end of a string. */
matrix read_row(const char *name, slong width) {
    char *rest = read_record(name);
    slong count = 0;
    for (char *at = strchr(rest, ' '); at; at = strchr(at + 1, ' ')) {
        *at = '\0';
        count++;
    }
    matrix row = mat_zero(1, count);
    for (slong j = 0; j < count; j++) {
        rest += strlen(rest) + 1;
        parse_number(ENTRY(row, 0, j), rest);
    }
    REQUIRE(width == ANY_WIDTH || count == width, "the record `%s` must have %ld numbers", name,
            (long)width);
    return row;
}

matrix read_fraction(const char *name, slong width) {
    matrix row = read_row(name, width + 1);
    REQUIRE(fmpz_sgn(ENTRY(row, 0, 0)) > 0, "a denominator is not positive");
    return mat_scale(mat_block(row, 0, 1, 1, width), integer(1), ENTRY(row, 0, 0));
}

static matrix read_run(const char *name, slong width, matrix (*read)(const char *, slong)) {
    slong count = 0;
    for (const char *at = run_current()->reader.next; has_name(at, name); at = strchr(at, '\n') + 1)
        count++;
    matrix rows = mat_zero(count, width);
    for (slong i = 0; i < rows->rows; i++) {
        SCOPE;
        mat_put(rows, i, 0, read(name, width));
    }
    return rows;
}

matrix read_rows(const char *name, slong width) {
    return read_run(name, width, read_row);
}

matrix read_fractions(const char *name, slong width) {
    return read_run(name, width, read_fraction);
}

slong take_between(matrix record, slong j, slong low, slong high) {
    const fmpz *value = ENTRY(record, 0, j);
    REQUIRE(fmpz_cmp_si(value, low) >= 0 && fmpz_cmp_si(value, high) <= 0,
            "a number is out of range");
    return fmpz_get_si(value);
}

const fmpz *take_large_prime(matrix record, slong j) {
    const fmpz *p = ENTRY(record, 0, j);
    REQUIRE(fmpz_cmp_si(p, 2) >= 0, "a number is out of range");
    LIMIT(fmpz_bits(p) <= LARGE_BITS, "a prime of the evidence has more than 4096 bits");
    REQUIRE(fmpz_is_prime(p) == 1, "a number that must be prime is not");
    return p;
}

const fmpz *take_large_power(matrix record, slong j, const fmpz *p) {
    fmpz *result = integer(1);
    for (slong k = take_between(record, j, 1, WORD_MAX); k > 0; k--) {
        fmpz_mul(result, result, p);
        LIMIT(fmpz_bits(result) <= LARGE_BITS, "a prime power has more than 4096 bits");
    }
    return result;
}

slong take_prime(matrix record, slong j) {
    LIMIT(fmpz_bits(ENTRY(record, 0, j)) <= WORD_BITS, "a prime is not below 2^62");
    return fmpz_get_si(take_large_prime(record, j));
}

slong take_power(matrix record, slong j, slong p) {
    const fmpz *result = take_large_power(record, j, integer(p));
    LIMIT(fmpz_bits(result) <= WORD_BITS, "a prime power is not below 2^62");
    return fmpz_get_si(result);
}
