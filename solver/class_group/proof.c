#include "solver/class_group/proof.h"

#include "solver/class_group/modulus.h"
#include "solver/context/parts.h"
#include "solver/core/progress.h"
#include "solver/decide/lattice_class.h"
#include "solver/structure/component_records.h"

/* The conductor leaves out primes at which the order is maximal, which the checker cannot see. */
static bool find_local_orders(class_group_proof *proof, fault *error) {
    SCOPED(ratmat, primes);
    proof->local = context_semilocal(proof->context, error);
    if (proof->local == NULL)
        return false;
    ratmat_set(primes, &proof->local->primes);
    ratmat_append_columns(primes, &proof->rays.primes);
    sort_primes(primes);
    if (ratmat_columns(primes) > ratmat_columns(&proof->local->primes)) {
        semilocal_order_init(&proof->own_local, &proof->local->ring, primes, proof->local->seed);
        proof->local = &proof->own_local;
    }
    return true;
}

static void write_group(class_group_proof *proof) {
    certificate_writer *const writer = &proof->records;
    rng random = {context_lattice_seed(proof->context)};
    progress_phase("certificate");
    certificate_put_rows(writer, "class-group", NULL, proof->invariants.num);
    for (slong i = 0; i < proof->rays.simple->count; i++)
        component_write(writer, proof->rays.simple->components + i);
    certificate_append(writer, &proof->rays.records);
    for (slong k = 0, at = 0; k < ratmat_columns(&proof->rays.primes); k++) {
        while (!fmpz_equal(ratmat_at(&proof->local->primes, 0, at),
                           ratmat_at(&proof->rays.primes, 0, k)))
            at++;
        residues_write(writer, &proof->rays, &semilocal_order_at(proof->local, at)->residue,
                       &random);
    }
}

bool class_group_proof_init(class_group_proof *result, order_context *context, bool unconditional,
                            fault *error) {
    result->context = context;
    if (!ray_proof_init(&result->rays, context, unconditional, error) ||
        !find_local_orders(result, error))
        return false;
    result->group = context_class_group(context, error);
    if (result->group == NULL)
        return false;
    abelian_group_invariants(&result->invariants, result->group);
    abelian_group_order(result->order, result->group);
    if (!are_small_primes(&result->rays.factors, result->order, error))
        return false;
    write_group(result);
    return true;
}

void class_group_proof_clear(class_group_proof *proof) {
    ray_proof_clear(&proof->rays);
    semilocal_order_clear(&proof->own_local);
    ratmat_clear(&proof->invariants);
    fmpz_clear(proof->order);
    certificate_writer_clear(&proof->records);
    *proof = (class_group_proof){0};
}

static bool write_tuples(certificate_writer *writer, const class_group_proof *proof,
                         const lattice_class *class, fault *error) {
    SCOPED(ratmat, generators);
    certificate_put_rows(writer, "first", NULL, class->first.num);
    certificate_put_rows(writer, "second", NULL, class->second.num);
    for (slong i = 0; i < class->count; i++) {
        ratmat_set(generators, &proof->rays.simple->components[i].centre->integers.one);
        ratmat_append_rows(generators, class->ratio + i);
        if (!multiple_write(writer, &proof->rays, i, generators, error))
            return false;
    }
    return true;
}

bool place_write(certificate_writer *writer, ratmat *class, class_group_proof *proof,
                 const action *x, fault *error) {
    rng random = {context_lattice_seed(proof->context)};
    stage *const root = context_class_stage(proof->context, error);
    SCOPED(module, X);
    SCOPED(ratmat, first);
    SCOPED(lattice_class, located);
    if (root == NULL)
        return false;
    progress_phase("class of the lattice");
    module_init(X, context_order(proof->context), x);
    if (action_rank(x) == 0 || semilocal_basis(first, proof->local, X, &random) >= 0)
        return fault_set(error, FAULT_INPUT, 0, "it is not locally free");
    if (!lattice_class_init(located, X, first, root, &random, error) ||
        !lattice_class_locate(located, root, NULL, error))
        return false;
    abelian_group_reduce(class, proof->group, &located->log);
    return write_tuples(writer, proof, located, error);
}
