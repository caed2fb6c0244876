#include "formats/input/encoding.h"

#include <string.h>

#include "formats/base/scoped.h"

ulong encoding_read(size_t *length, const char *string) {
    const unsigned char *const bytes = (const unsigned char *)string;
    *length = 1;
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4)
        return bytes[0];
    const size_t count = 2 + (size_t)(bytes[0] >= 0xE0) + (size_t)(bytes[0] >= 0xF0);
    ulong code = bytes[0] & (0x7FU >> count);
    for (size_t i = 1; i < count; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return bytes[0];
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    if (code < (count == 4 ? 0x10000 : count == 3 ? 0x800 : 0x80)) /* longer than it need be */
        return bytes[0];
    *length = count;
    return code;
}

static void add_utf8(text_buffer *result, ulong code) {
    static const unsigned char marks[] = {0, 0xC0, 0xE0, 0xF0};
    const int trailing = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    text_add_char(result, (char)(marks[trailing] | code >> 6 * trailing));
    for (int i = trailing - 1; i >= 0; i--)
        text_add_char(result, (char)(0x80 | (code >> 6 * i & 0x3F)));
}

/* `high` is the place of the high byte in each pair. */
static void add_utf16(text_buffer *result, const unsigned char *bytes, size_t length, size_t high) {
    for (size_t i = 0; i + 1 < length; i += 2) {
        ulong code = (ulong)bytes[i + high] << 8 | bytes[i + 1 - high];
        if (code >> 10 == 0x36 && i + 3 < length && bytes[i + 2 + high] >> 2 == 0x37) {
            i += 2;
            code = 0x10000 +
                   ((code & 0x3FF) << 10 | (bytes[i + high] & 3U) << 8 | bytes[i + 1 - high]);
        }
        add_utf8(result, code);
    }
}

static bool add_lines(text_buffer *result, const char *bytes, size_t length, fault *error) {
    size_t start = length >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    long line = 1;
    for (size_t i = start; i < length; i++) {
        if (bytes[i] == '\0')
            return fault_set(error, FAULT_INPUT, line, "a zero byte: this is not a text file");
        line += bytes[i] == '\n';
        if (bytes[i] != '\r')
            continue;
        text_add_bytes(result, bytes + start, i - start);
        start = i + 1;
        if (start == length || bytes[start] != '\n') {
            text_add_char(result, '\n');
            line++;
        }
    }
    text_add_bytes(result, bytes + start, length - start);
    return true;
}

bool encoding_decode(text_buffer *result, const char *bytes, size_t length, fault *error) {
    if (length < 2)
        return add_lines(result, length == 0 ? "" : bytes, length, error);
    if (memcmp(bytes, "\x1F\x8B", 2) == 0)
        return fault_set(error, FAULT_INPUT, 1,
                         "this is gzipped data, not text; freelat-check reads certificates");
    const bool big = bytes[0] == '\0' || memcmp(bytes, "\xFE\xFF", 2) == 0;
    const bool little = bytes[1] == '\0' || memcmp(bytes, "\xFF\xFE", 2) == 0;
    if (big == little)
        return add_lines(result, bytes, length, error);
    if (length % 2 != 0)
        return fault_set(error, FAULT_INPUT, 1,
                         "this is not text, or is UTF-16 that was cut short");
    SCOPED(text_buffer, converted);
    add_utf16(converted, (const unsigned char *)bytes, length, big ? 0 : 1);
    return add_lines(result, converted->text, converted->length, error);
}

static const struct {
    ulong first, last;
    const char *ascii;
} spellings[] = {
    {0x00A0, 0x00A0, " "},  {0x00AD, 0x00AD, ""},  {0x00B7, 0x00B7, "*"},
    {0x00D7, 0x00D7, "*"},  {0x00F7, 0x00F7, "/"}, {0x2000, 0x200A, " "},
    {0x200B, 0x200F, ""},   {0x2010, 0x2015, "-"}, {0x2018, 0x2019, "'"},
    {0x201C, 0x201D, "\""}, {0x202F, 0x202F, " "}, {0x2044, 0x2044, "/"},
    {0x205F, 0x205F, " "},  {0x2060, 0x2061, ""},  {0x2062, 0x2062, " "},
    {0x211A, 0x211A, "Q"},  {0x2212, 0x2212, "-"}, {0x2215, 0x2215, "/"},
    {0x2217, 0x2217, "*"},  {0x2219, 0x2219, "*"}, {0x2254, 0x2254, "="},
    {0x22C5, 0x22C5, "*"},  {0x3000, 0x3000, " "}, {0xFE63, 0xFE63, "-"},
    {0xFEFF, 0xFEFF, ""},   {0x210E, 0x210E, "h"}, {0x221A, 0x221A, " sqrt "},
    {0x22CA, 0x22CA, ":"},  {0x2124, 0x2124, "Z"}, {0x221B, 0x221B, " cbrt "},
    {0x221E, 0x221E, "oo"}, {0x27E8, 0x27E8, "<"}, {0x27E9, 0x27E9, ">"},
};

/* Runs of characters that stand for runs of ASCII: subscripts, full-width forms, italics. */
static const struct {
    ulong first, last;
    char ascii;
} alphabets[] = {
    {0x2080, 0x2089, '0'}, {0xFF01, 0xFF5E, '!'}, {0x1D434, 0x1D44D, 'A'}, {0x1D44E, 0x1D467, 'a'}};

static const char *const greek[] = {
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "sigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};

/* The character that is raised, or 0. */
static char superscript(ulong code) {
    static const ulong raised[] = {0x2070, 0xB9,   0xB2,   0xB3,   0x2074, 0x2075,
                                   0x2076, 0x2077, 0x2078, 0x2079, 0x207A, 0x207B};
    for (size_t i = 0; i < sizeof raised / sizeof *raised; i++)
        if (raised[i] == code)
            return "0123456789+-"[i];
    return '\0';
}

static bool add_spelling(text_buffer *result, ulong code) {
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++)
        if (spellings[i].first <= code && code <= spellings[i].last) {
            text_add(result, spellings[i].ascii);
            return true;
        }
    for (size_t i = 0; i < sizeof alphabets / sizeof *alphabets; i++)
        if (alphabets[i].first <= code && code <= alphabets[i].last) {
            text_add_char(result, (char)((ulong)alphabets[i].ascii + code - alphabets[i].first));
            return true;
        }
    if (code < 0x3B1 || code > 0x3C9)
        return false;
    text_add_char(result, ' ');
    text_add(result, greek[code - 0x3B1]);
    return true;
}

void encoding_simplify(text_buffer *result, const char *string) {
    bool in_exponent = false;
    text_add(result, "");
    while (*string != '\0') {
        size_t length = 0;
        while (string[length] != '\0' && (unsigned char)string[length] < 0x80)
            length++;
        const ulong code = length > 0 ? 0 : encoding_read(&length, string);
        const char raised = superscript(code);
        if ((raised != '\0') != in_exponent)
            text_add(result, in_exponent ? "}" : "^{");
        in_exponent = raised != '\0';
        if (in_exponent)
            text_add_char(result, raised);
        else if (!add_spelling(result, code))
            text_add_bytes(result, string, length);
        string += length;
    }
    if (in_exponent)
        text_add_char(result, '}');
}
