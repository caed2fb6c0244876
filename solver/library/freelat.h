/* libfreelat: decides whether a lattice over an order is free, whether two lattices are isomorphic,
 * and whether an order has cancellation. It lists the classes of an order and all lattices in a
 * module, and computes class groups.
 *
 * Each problem is solved in a forked process. So no call exits, prints, leaks or changes a signal
 * handler, any number of threads may call at once, and the caller may use PARI or FLINT itself.
 *
 * Build with: cc program.c $(pkg-config --cflags --libs freelat) */
#ifndef FREELAT_H
#define FREELAT_H

#ifdef __cplusplus
extern "C" {
#endif

/* The exit codes of the freelat command. */
typedef enum {
    FREELAT_DECIDED = 0,   /* either way */
    FREELAT_ERROR = 1,     /* internal, or the certificate could not be written */
    FREELAT_BAD_INPUT = 2, /* the text is no problem, or not a valid one */
    FREELAT_UNDECIDED = 3  /* a time-out, a stated limit, or a search that gave up */
} freelat_status;

typedef struct freelat_result freelat_result;

/* Solves `text`, the content of a problem file; a bare polynomial will do. Writes the certificate
 * at that path unless it is NULL, replacing any file there. `timeout` is in seconds, and 0 for no
 * limit. Returns NULL only if memory runs out, and every function below accepts that. */
freelat_result *freelat_solve(const char *text, const char *certificate, unsigned long seed,
                              double timeout);
void freelat_result_clear(freelat_result *result);

/* A context keeps what is known of the last few orders, so that a further question about one of
 * them, with the same seed, is quicker. No answer or certificate depends on what was asked before.
 * It holds a child process from its first question until it is cleared, and a time-out or a crash
 * only empties it. Threads may share one, and then take turns; a forked copy of the caller gets a
 * process of its own. */
typedef struct freelat_context freelat_context;

/* NULL only if memory runs out. Every function accepts NULL for a context, and then keeps nothing.
 */
freelat_context *freelat_context_new(void);
void freelat_context_clear(freelat_context *context);

/* The questions, as the commands solve, compare, cancellation and classes ask them. Texts, the last
 * three arguments and the result are as for freelat_solve. */
freelat_result *freelat_context_solve(freelat_context *context, const char *text,
                                      const char *certificate, unsigned long seed, double timeout);
freelat_result *freelat_compare(freelat_context *context, const char *first, const char *second,
                                const char *certificate, unsigned long seed, double timeout);
freelat_result *freelat_cancellation(freelat_context *context, const char *text,
                                     const char *certificate, unsigned long seed, double timeout);
/* All locally free classes, or only the stably free ones if `stably_free` is not 0. */
freelat_result *freelat_classes(freelat_context *context, const char *text, int stably_free,
                                const char *certificate, unsigned long seed, double timeout);

/* The options of the commands, to be joined by |. One that a question lacks is bad input. */
enum {
    FREELAT_UNCONDITIONAL = 1,       /* prove class groups without GRH, at any cost */
    FREELAT_STABLY_FREE = 2,         /* for classes */
    FREELAT_COUNT = 4,               /* for lattices: list none */
    FREELAT_UP_TO_AUTOMORPHISMS = 8, /* for lattices */
};

/* The commands classes, class-group, lattices and cancellation --locally-free. */
freelat_result *freelat_classes_with(freelat_context *context, const char *text, unsigned options,
                                     const char *certificate, unsigned long seed, double timeout);
freelat_result *freelat_class_group(freelat_context *context, const char *text, unsigned options,
                                    const char *certificate, unsigned long seed, double timeout);
freelat_result *freelat_lattices(freelat_context *context, const char *text, unsigned options,
                                 const char *certificate, unsigned long seed, double timeout);
freelat_result *freelat_locally_free_cancellation(freelat_context *context, const char *text,
                                                  unsigned options, const char *certificate,
                                                  unsigned long seed, double timeout);
/* Whether two lattices for groups are isomorphic after an automorphism of the group's image. */
freelat_result *freelat_compare_up_to_automorphisms(freelat_context *context, const char *first,
                                                    const char *second, const char *certificate,
                                                    unsigned long seed, double timeout);

/* The strings below belong to the result. */

freelat_status freelat_result_status(const freelat_result *result);
/* The line and the cause; NULL if the status is FREELAT_DECIDED. */
const char *freelat_result_error(const freelat_result *result);
/* "free", "not-free", "isomorphic", "not-isomorphic", "holds", "fails", "listed", "counted",
 * "computed" or "undecided". */
const char *freelat_result_verdict(const freelat_result *result);
/* For "not-free": "rank", "local", "class" or "cancellation". For "not-isomorphic": "rational", or
 * one of the last three. Otherwise NULL. */
const char *freelat_result_reason(const freelat_result *result);
/* The verdict in words, or why there is none. */
const char *freelat_result_explanation(const freelat_result *result);
/* 0 if there is no verdict, or the reason is "rank". */
long freelat_result_rank(const freelat_result *result);
/* Generator number `index` of a free lattice, from 0, in the problem's own terms. NULL past the
 * last. */
const char *freelat_result_generator(const freelat_result *result, long index);

/* For "isomorphic": the map. Otherwise NULL. */
const char *freelat_result_map(const freelat_result *result);
/* For "fails": a stably free ideal that is not free, as it can follow "ideal =". Otherwise NULL. */
const char *freelat_result_witness(const freelat_result *result);
/* Ideal 0 or 1 of the two that show that locally free cancellation fails. Otherwise NULL. */
const char *freelat_result_witness_of_two(const freelat_result *result, long index);
/* For "listed" and "counted": the number of classes, or LONG_MAX if it is larger. Otherwise 0. */
long freelat_result_count(const freelat_result *result);
/* 1 if the certificate proves that no class is missing, and otherwise 0. */
int freelat_result_complete(const freelat_result *result);
/* 1 if it proves that outright or given the generalised Riemann hypothesis, and otherwise 0. */
int freelat_result_complete_under_grh(const freelat_result *result);
/* An ideal in class number `index`, from 0, as it can follow "ideal =". NULL past the last. */
const char *freelat_result_class(const freelat_result *result, long index);
/* 1 if that class is stably free, and otherwise 0. */
int freelat_result_class_is_stably_free(const freelat_result *result, long index);

/* For "computed": the order of the class group, in decimal. Otherwise NULL. */
const char *freelat_result_class_number(const freelat_result *result);
/* For its invariant factor number `index`, from 0 and smallest first: the order in decimal; an
 * ideal that generates it; the coordinate there of the problem's lattice. NULL if there is none. */
const char *freelat_result_invariant(const freelat_result *result, long index);
const char *freelat_result_ideal(const freelat_result *result, long index);
const char *freelat_result_coordinate(const freelat_result *result, long index);

/* For lattices: the number of genera. Otherwise 0. */
long freelat_result_genera(const freelat_result *result);
/* Lattice number `index`, from 0: an ideal, or a list of matrices as it can follow "action =" or
 * "algebra =". NULL past the last. */
const char *freelat_result_lattice(const freelat_result *result, long index);
/* The number of its genus, from 1; or 0 past the last. */
long freelat_result_genus(const freelat_result *result, long index);

/* The whole report, as the JSON object that the command prints, with `statement` in place of
 * `certificate`. */
const char *freelat_result_json(const freelat_result *result);

/* Such as "1.0.0". */
const char *freelat_version(void);

#ifdef __cplusplus
}
#endif

#endif
