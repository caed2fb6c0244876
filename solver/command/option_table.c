#include "solver/command/option_table.h"

#include "formats/input/problem_keys.h"

enum { HELP_COLUMN = 30 };

typedef struct {
    const char *name, *operands, *summary, *remark, *examples;
} command_row;

#define PROBLEM_REMARK "PROBLEM is a file, - for the standard input, or the text of a problem.\n"

static const command_row COMMANDS[COMMAND_COUNT] = {
    [COMMAND_SOLVE] = {"solve", "[PROBLEM]",
                       "Decide whether a lattice is free, or an ideal principal", PROBLEM_REMARK,
                       "  freelat solve --field 'x^4 + x^3 + x^2 + x + 1' --check\n"
                       "  freelat solve --group Q8 --ideal '[3, sum]' --order group-ring\n"
                       "  freelat solve --ring 'x^2 + 5' --ideal '[2, x + 1]' --explain\n"
                       "  freelat solve my.problem -o my.cert.gz --json --timeout 60\n"},
    [COMMAND_COMPARE] = {"compare", "FIRST SECOND", "Decide whether two lattices are isomorphic",
                         "Each of the two is a file or, if there is no such file, a problem's\n"
                         "text, such as a matrix. Keys given as options apply to both.\n",
                         "  freelat compare '[[0, -5], [1, 0]]' '[[-1, -3], [2, 1]]' --check\n"},
    [COMMAND_CANCELLATION] = {"cancellation", "[PROBLEM]",
                              "Decide whether every stably free module of an order is free",
                              PROBLEM_REMARK "It needs no lattice.\n",
                              "  freelat cancellation --group 'Q8 x C2'\n"},
    [COMMAND_CLASSES] = {"classes", "[PROBLEM]",
                         "List the classes of locally free ideals of an order",
                         PROBLEM_REMARK "It needs no lattice; one that is given is placed.\n",
                         "  freelat classes --group Q32 --stably-free --graph q32.dot\n"},
    [COMMAND_CLASS_GROUP] = {"class-group", "[PROBLEM]",
                             "Compute and prove the locally free class group of an order",
                             PROBLEM_REMARK
                             "It needs no lattice; one that is given gets its class.\n",
                             "  freelat class-group --ring 'x^2 + 14' --check\n"},
    [COMMAND_LATTICES] = {"lattices", "[PROBLEM]",
                          "List all lattices in a rational module, up to isomorphism",
                          PROBLEM_REMARK "With no lattice, the module is the algebra itself.\n",
                          "  freelat lattices --ring 'x^3 - 12'\n"
                          "  freelat lattices '[[0, -5], [1, 0]]' --count\n"},
    [COMMAND_INFO] = {"info", "[PROBLEM]", "Show the components, the order and the class group",
                      PROBLEM_REMARK,
                      "  freelat info --group 'Q8 x C2'\n"
                      "  freelat info --splitting-field 'x^3 - 2'\n"},
    [COMMAND_STATEMENT] = {"statement", "[PROBLEM]",
                           "Print a problem as its certificate would state it", PROBLEM_REMARK,
                           "  freelat statement my.problem\n"},
    [COMMAND_BATCH] = {"batch", "LIST -d DIR",
                       "Answer a list of polynomials or problems into an archive",
                       "LIST may be -, the standard input.\n",
                       "  freelat batch fields.txt -d archive -j 4 --timeout 60\n"
                       "  freelat batch fields.txt -d archive --order group-ring --shard 3/10\n"
                       "  freelat batch groups.txt -d archive --question cancellation\n"},
    [COMMAND_TABLE] = {"table", "DIR", "Print an archive as a table, with tabs between the cells",
                       "", "  freelat table archive > archive.tsv\n"},
};

enum {
    COMPARE = 1 << COMMAND_COMPARE,
    CLASSES = 1 << COMMAND_CLASSES,
    CANCELLATION = 1 << COMMAND_CANCELLATION,
    CLASS_GROUP = 1 << COMMAND_CLASS_GROUP,
    LATTICES = 1 << COMMAND_LATTICES,
    INFO = 1 << COMMAND_INFO,
    BATCH = 1 << COMMAND_BATCH,
    ASKING = 1 << COMMAND_SOLVE | COMPARE | CANCELLATION | CLASSES | CLASS_GROUP | LATTICES,
    SINGLE = ASKING | INFO | 1 << COMMAND_STATEMENT,
    READING = SINGLE | BATCH,
    ALWAYS = READING | 1 << COMMAND_TABLE | 1 << COMMAND_NONE
};

// clang-format off
static const option_row OPTIONS[OPTION_COUNT] = {
    [OPTION_SPLITTING_FIELD] = {0, SINGLE & ~COMPARE, "splitting-field", "POLY", "as --field, for the splitting field of any polynomial"},
    [OPTION_STABLY_FREE] = {0, CLASSES | BATCH, "stably-free", NULL, "list only the stably free classes"},
    [OPTION_LOCALLY_FREE] = {0, CANCELLATION | BATCH, "locally-free", NULL, "ask it of all locally free modules, as Swan did"},
    [OPTION_COUNT_ONLY] = {0, LATTICES | BATCH, "count", NULL, "prove how many there are, and list none"},
    [OPTION_UP_TO_AUTOMORPHISMS] = {0, COMPARE | LATTICES | BATCH, "up-to-automorphisms", NULL, "allow an automorphism of the group: conjugacy in GL(n, Z)"},
    [OPTION_UNCONDITIONAL] = {0, CANCELLATION | CLASSES | CLASS_GROUP | LATTICES | BATCH, "unconditional", NULL, "prove class groups without GRH, at any cost"},
    [OPTION_SPLITTING_FIELDS] = {0, BATCH, "splitting-fields", NULL, "take the splitting field of each line's polynomial"},
    [OPTION_QUESTION] = {0, BATCH, "question", "NAME", "the command for each line; default solve"},
    [OPTION_OUTPUT] = {'o', ASKING, "output", "CERT", "the certificate; default: a new file here, *.cert.gz"},
    [OPTION_NO_CERTIFICATE] = {0, ASKING, "no-certificate", NULL, "write no certificate"},
    [OPTION_GRAPH] = {0, CLASSES | LATTICES, "graph", "FILE", "write the graph of the classes, for Graphviz"},
    [OPTION_DIRECTORY] = {'d', BATCH, "directory", "DIR", "the archive; running again resumes it"},
    [OPTION_JOBS] = {'j', BATCH, "jobs", "N", "solve N problems at a time; default 1"},
    [OPTION_SHARD] = {0, BATCH, "shard", "I/N", "solve only problems I, I + N, ...; I is from 1 to N"},
    [OPTION_CHECK] = {0, ASKING | BATCH, "check", NULL, "run freelat-check on each new certificate"},
    [OPTION_JSON] = {0, ASKING | INFO, "json", NULL, "print one JSON object"},
    [OPTION_EXPLAIN] = {0, ASKING, "explain", NULL, "also print what was read, and why the verdict holds"},
    [OPTION_STATEMENT] = {0, ASKING, "statement", NULL, "print the question in canonical form, and stop"},
    [OPTION_NO_CLASS_GROUP] = {0, INFO, "no-class-group", NULL, "leave out the class group"},
    [OPTION_SEED] = {0, ASKING | INFO | BATCH, "seed", "N", "the seed of the random choices; default 0"},
    [OPTION_TIMEOUT] = {0, ASKING | INFO | BATCH, "timeout", "SECONDS", "give a problem up as undecided after this long"},
    [OPTION_PROCESSES] = {0, ASKING | BATCH, "processes", "N", "let one question use up to N cores"},
    [OPTION_VERBOSE] = {'v', ASKING | INFO, "verbose", NULL, "print the time of each phase on stderr"},
    [OPTION_HELP] = {'h', ALWAYS, "help", NULL, "print this help"},
    [OPTION_VERSION] = {0, ALWAYS, "version", NULL, "print the version"},
};
// clang-format on

bool key_is_subject(int key) {
    return key_subject((problem_key)key) >= 0;
}

/* A batch takes the other subjects, so that its lines can be ideals of one order. */
option_row option_at(int which) {
    if (which >= KEY_COUNT)
        return OPTIONS[which];
    const problem_key_info *key = &problem_keys[which];
    const bool is_listed = which == KEY_FIELD || which == KEY_ALGEBRA || which == KEY_SPLITTING ||
                           which == KEY_CHARPOLY;
    return (option_row){0, is_listed ? SINGLE : READING, key->name, key->value, key->help};
}

bool option_applies(const option_row *row, command to) {
    return row->commands >> to & 1;
}

const char *command_name(command which) {
    return COMMANDS[which].name;
}

static void print_options(FILE *out, command which, int first, int end) {
    for (int i = first; i < end; i++) {
        const option_row row = option_at(i);
        if (!option_applies(&row, which))
            continue;
        int used = row.letter ? fprintf(out, "  -%c, ", row.letter) : fprintf(out, "      ");
        used += fprintf(out, "--%s %s", row.name, row.value ? row.value : "");
        (void)fprintf(out, "%*s%s\n", FLINT_MAX(HELP_COLUMN - used, 2), "", row.help);
    }
}

static void print_overview(FILE *out) {
    (void)fputs(
        "usage: freelat COMMAND [OPTIONS]\n\n"
        "Decides whether a lattice over an order is free, such as the integers of a Galois\n"
        "field over their associated order, whether two lattices are isomorphic, and whether\n"
        "an order has cancellation. It computes class groups, and lists all lattices in a\n"
        "module. freelat-check verifies its certificates.\n\n"
        "Commands (freelat COMMAND --help lists the options of each):\n",
        out);
    for (int i = COMMAND_SOLVE; i < COMMAND_COUNT; i++)
        (void)fprintf(out, "  %-14s%s\n", COMMANDS[i].name, COMMANDS[i].summary);
}

static void print_usage(FILE *out, command which) {
    const command_row *row = &COMMANDS[which];
    (void)fprintf(out, "usage: freelat %s %s [OPTIONS]\n\n%s.\n%s", row->name, row->operands,
                  row->summary, row->remark);
    if (which == COMMAND_TABLE)
        return;
    (void)fputs("\nKeys of a problem, which replace those in its file:\n", out);
    print_options(out, which, 0, KEY_COUNT);
}

void print_help(FILE *out, command which) {
    if (which == COMMAND_NONE)
        print_overview(out);
    else
        print_usage(out, which);
    (void)fputs("\nOptions:\n", out);
    print_options(out, which, KEY_COUNT, OPTION_COUNT);
    (void)fputs("\nExamples:\n", out);
    for (int i = COMMAND_SOLVE; i < COMMAND_COUNT; i++)
        if (which == COMMAND_NONE || which == (command)i)
            (void)fputs(COMMANDS[i].examples, out);
    (void)fputs("\nExit status: 0 decided either way, 1 internal or I/O error, 2 bad input, "
                "3 undecided.\n",
                out);
}
