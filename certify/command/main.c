/* freelat-check: the command line. */
#include <fcntl.h>
#include <getopt.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "certify/command/archive.h"
#include "certify/command/guard.h"
#include "formats/base/version.h"

static const char USAGE[] =
    "usage: freelat-check [--json | --statement | --explain] [--timeout SECONDS] "
    "[--memory MIB] CERT-or-DIR...\n";

static const char HELP[] =
    "\nVerifies certificates of freelat, and archives of them, from their statements alone.\n\n"
    "  --json             print one JSON object for each certificate\n"
    "  --statement        print only the statement that each certificate proves\n"
    "  --explain          also print the kind of order, and the statement\n"
    "  --timeout SECONDS  processor time for one certificate (3600; 0 for no limit)\n"
    "  --memory MIB       memory for the process (16384; 0 for no limit)\n"
    "  --help, --version\n\n"
    "Examples:\n"
    "  freelat-check field.cert.gz\n"
    "  freelat-check --json archive/\n"
    "  freelat-check --statement field.cert.gz | diff - <(freelat statement field.problem)\n\n"
    "Exit: 0 all verified, 1 one rejected, 2 usage or an unreadable file, 3 a limit was passed\n"
    "or the certificate is of a later version.\n";

static bool parse_count(long *result, const char *text) {
    char *end;
    *result = strtol(text, &end, 10);
    return end != text && *end == '\0' && *result >= 0 && *result < 1L << 30;
}

static check_status check_path(const char *path, const char *invoked_as, report_style style) {
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        return check_archive(path, invoked_as, style);
    SCOPED(outcome, result);
    guard_restart();
    check_file(result, path);
    outcome_print(result, path, style);
    return result->status;
}

static int finish(check_status status) {
    return (int)status_join(status, report_flush() ? CHECK_VERIFIED : CHECK_UNREADABLE);
}

int main(int argc, char **argv) {
    static const struct option options[] = {{"json", no_argument, NULL, REPORT_JSON},
                                            {"explain", no_argument, NULL, REPORT_EXPLAINED},
                                            {"statement", no_argument, NULL, REPORT_STATEMENT},
                                            {"timeout", required_argument, NULL, 't'},
                                            {"memory", required_argument, NULL, 'm'},
                                            {"help", no_argument, NULL, 'h'},
                                            {"version", no_argument, NULL, 'v'},
                                            {NULL, no_argument, NULL, 0}};
    report_style style = REPORT_WORDS;
    long seconds = 3600, mebibytes = 16384;
    bool valid = true;
    while (valid) {
        int option = getopt_long(argc, argv, "h", options, NULL);
        if (option == -1)
            break;
        if (option == 'h' || option == 'v') {
            if (option == 'h')
                printf("%s%s", USAGE, HELP);
            else
                puts("freelat-check " FREELAT_VERSION);
            return finish(CHECK_VERIFIED);
        }
        if (option == 't' || option == 'm')
            valid = parse_count(option == 't' ? &seconds : &mebibytes, optarg);
        else if (option == '?')
            valid = false;
        else if (option > (int)style)
            style = (report_style)option;
    }
    if (!valid || optind == argc) {
        (void)fputs(USAGE, stderr);
        return CHECK_UNREADABLE;
    }
    if (fcntl(STDOUT_FILENO, F_GETFD) < 0) { /* the next file that is opened would take its place */
        (void)fputs("freelat-check: cannot write to the standard output: it is closed\n", stderr);
        return CHECK_UNREADABLE;
    }
    guard_install(seconds, mebibytes);
    check_status status = CHECK_VERIFIED;
    for (int k = optind; k < argc; k++)
        status = status_join(status, check_path(argv[k], argv[0], style));
    flint_cleanup_master();
    return finish(status);
}
