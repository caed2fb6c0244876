/* Rule `stable_classes`: the fibres are the elements of a subgroup of the class group, each once.
 */
#include "certify/rules/classes/classes.h"

/* Reads the proof that the classes of x and y add up to that of a fibre from `low` to `high`. */
static void check_sum(const setting *s, const ideal *x, const ideal *y, const fibre *fibres,
                      slong low, slong high) {
    SCOPE;
    matrix record = read_row("sum", 2), map = read_fraction("forward", s->n);
    const fibre *sum = fibres + take_between(record, 0, low, high);
    const ideal *target = sum->ideals + take_between(record, 1, 0, sum->count - 1);
    fmpz *common = integer(0);
    fmpz_gcd(common, x->index, y->modulus);
    REQUIRE(fmpz_is_one(common), "x does not generate at the primes of the other ideal");
    matrix generators = mat_stack(mat_scale(x->generators, y->modulus, integer(1)),
                                  product(&s->ambient, y->local, x->local));
    REQUIRE(generates(s, products(&s->ambient, generators, map), target->span),
            "the map does not carry the sum to the ideal");
}

/* Whether length / digit is a prime. */
static bool is_maximal_divisor(slong digit, slong length) {
    return length % digit == 0 && n_is_prime((ulong)(length / digit));
}

/* Reads the class of an ideal, which must have this order in `rest`, and divides `rest` by it. */
static abelian_group divide_by_class(abelian_group rest, const class_group *cl, const setting *s,
                                     const ideal *x, slong length) {
    matrix class = check_place(cl, read_ideal_basis(s, x->generators));
    abelian_group quotient = group_quotient(rest, class);
    fmpz *size = integer(0);
    fmpz_mul_si(size, group_size(quotient), length);
    REQUIRE(fmpz_equal(size, group_size(rest)), "a cycle has another length in the class group");
    return quotient;
}

void check_stable_classes(const setting *s, matrix cycles, const fibre *fibres,
                          const class_group *cl) {
    abelian_group rest = cl ? cl->group : (abelian_group){0};
    slong stride = 1;
    for (slong k = 0; k < cycles->columns; k++) {
        slong length = fmpz_get_si(ENTRY(cycles, 0, k));
        const ideal *step = fibres[stride].ideals;
        for (slong t = stride; t < length * stride; t++) {
            check_sum(s, fibres[t - stride].ideals, step, fibres, t, t);
            if (!cl && is_maximal_divisor(t / stride, length))
                check_refuted(s, fibres[t].ideals->generators, "class");
        }
        if (cl)
            rest = divide_by_class(rest, cl, s, step, length);
        else
            check_sum(s, fibres[(length - 1) * stride].ideals, step, fibres, 0, stride - 1);
        stride *= length;
    }
    REQUIRE(!cl || fmpz_equal_si(cl->order, stride),
            "the fibres are not as many as the class group has elements");
}
