#include "certify/command/report.h"

#include <errno.h>
#include <string.h>

#include "formats/base/printable.h"
#include "formats/statement/order_words.h"

/* Only a certificate that breaks a rule is REJECTED. */
static const char *status_word(check_status status) {
    if (status == CHECK_VERIFIED)
        return "VERIFIED ";
    return status == CHECK_REJECTED ? "REJECTED " : "UNCHECKED ";
}

static char *words_for_order(const certificate_reader *reader) {
    return order_words(&reader->asked, reader->statement);
}

static void print_words(FILE *out, const outcome *result, const char *path) {
    (void)fputs(status_word(result->status), out);
    printable_put(out, path);
    (void)fputs(": ", out);
    if (result->status == CHECK_VERIFIED) {
        SCOPED_TEXT(order, words_for_order(&result->run.reader));
        (void)fprintf(out, "%s; order: %s\n", result->proved.words, order);
        return;
    }
    if (result->run.error.line > 0)
        (void)fprintf(out, "line %ld: ", result->run.error.line);
    (void)fprintf(out, result->status == CHECK_REJECTED ? "rule %s: " : "%s: ", result->run.rule);
    printable_put(out, result->run.error.cause);
    (void)fputc('\n', out);
}

/* An order's name in JSON, and in words. */
static const char *const ORDERS[][2] = {
    [ORDER_ASSOCIATED] = {"associated",
                          "the associated order: all that maps the lattice into itself"},
    [ORDER_GROUP_RING] = {"group-ring", "the group ring, or its image if there is a `modulo`"},
    [ORDER_GENERATED] = {"generated",
                         "the order that the statement's elements or matrices generate"},
    [ORDER_MAXIMAL] = {"maximal", "the maximal order"}};

static const char *const *order_of(const problem *claim) {
    bool by_matrices = claim->kind == PROBLEM_ALGEBRA && claim->order == ORDER_GROUP_RING;
    return ORDERS[by_matrices ? ORDER_GENERATED : claim->order];
}

static void print_explanation(const certificate_reader *reader) {
    if (!question_is_comparison(reader->asked.kind))
        printf("  over %s\n", order_of(&reader->asked.first)[1]);
    for (const char *line = reader->statement; *line; line = strchr(line, '\n') + 1)
        printf("    %.*s\n", (int)strcspn(line, "\n"), line);
}

/* Each writes a member that is not the first. A count of 0 is null. */
static void put_text(FILE *out, const char *key, const char *text) {
    (void)fprintf(out, ", \"%s\": ", key);
    quoted_put(out, text);
}

static void put_count(FILE *out, const char *key, slong count) {
    (void)fprintf(out, count > 0 ? ", \"%s\": %ld" : ", \"%s\": null", key, (long)count);
}

static void put_truth(FILE *out, const char *key, bool holds) {
    (void)fprintf(out, ", \"%s\": %s", key, holds ? "true" : "false");
}

void outcome_put_json(FILE *out, const outcome *result, const char *path, bool in_full) {
    const finding none = {.verdict = "undecided"};
    const question *asked = &result->run.reader.asked;
    bool verified = result->status == CHECK_VERIFIED;
    const finding *proved = verified ? &result->proved : &none;
    (void)fputs("{\"certificate\": ", out);
    quoted_put(out, path);
    put_truth(out, "verified", verified);
    put_text(out, "verdict", proved->verdict);
    put_text(out, "reason", proved->reason);
    if (!verified || asked->kind == QUESTION_SOLVE) {
        put_count(out, "rank", proved->rank);
        put_truth(out, "stably_free", proved->stably_free);
    } else if (proved->count > 0) {
        put_count(out, "count", proved->count);
        put_count(out, "class", proved->place);
    }
    if (verified && question_claims_completeness(asked->kind)) {
        put_truth(out, "complete", proved->complete);
        put_truth(out, "complete_under_grh", proved->complete || proved->complete_under_grh);
    }
    if (proved->members.text)
        (void)fputs(proved->members.text, out);
    if (verified) {
        SCOPED_TEXT(order, words_for_order(&result->run.reader));
        put_text(out, "order_in_words", order);
        put_text(out, "order",
                 question_is_comparison(asked->kind) ? NULL : order_of(&asked->first)[0]);
    } else {
        put_text(out, "rule", result->run.rule);
        (void)fprintf(out, ", \"line\": %ld", result->run.error.line);
        put_text(out, "cause", result->run.error.cause);
    }
    if (in_full) {
        put_text(out, "statement", result->run.reader.statement);
        (void)fputs(", \"generators\": [", out);
        for (slong j = 0; proved->generators && j < proved->rank; j++) {
            (void)fputs(j > 0 ? ", " : "", out);
            quoted_put(out, proved->generators[j]);
        }
        (void)fputc(']', out);
    }
    (void)fputs("}\n", out);
}

void outcome_print(const outcome *result, const char *path, report_style style) {
    if (style == REPORT_JSON)
        outcome_put_json(stdout, result, path, false);
    else if (style == REPORT_STATEMENT && result->status == CHECK_VERIFIED)
        (void)fputs(result->run.reader.statement, stdout);
    else
        print_words(style == REPORT_STATEMENT ? stderr : stdout, result, path);
    if (style == REPORT_EXPLAINED && result->status == CHECK_VERIFIED)
        print_explanation(&result->run.reader);
    report_flush();
}

bool report_flush(void) {
    static bool failed;
    if (!failed && (fflush(stdout) != 0 || ferror(stdout))) {
        failed = true;
        (void)fprintf(stderr, "freelat-check: cannot write to the standard output: %s\n",
                      strerror(errno));
    }
    return !failed;
}

check_status status_join(check_status a, check_status b) {
    return a == CHECK_VERIFIED || (b != CHECK_VERIFIED && b < a) ? b : a;
}
