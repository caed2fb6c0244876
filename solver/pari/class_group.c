#include "solver/pari/class_group.h"

#include "solver/core/caps.h"
#include "solver/core/chain.h"
#include "solver/pari/bnf.h"
#include "solver/pari/discriminant.h"
#include "solver/pari/formal_product.h"
#include "solver/pari/square_and_reduce.h"

/* An element whose coordinates would have more than about this many bits is kept as a chain. */
enum { WRITTEN_BITS = 1 << 12 };
/* Up to these sizes, elements cost no more than their residues. */
enum { MODEST_UNIT_BITS = 1 << 8, MODEST_CLASS_NUMBER = 64, MODEST_DEGREE = 8 };

/* Clones. Q has no handle. */
struct class_group_handle {
    GEN bnf;
    GEN ideals; /* the B_j, in the classes of PARI's generators */
    GEN modulus;
    GEN congruence; /* factored; NULL unless elements are replaced by their residues */
    bool with_signs;
};

/* How the elements are to be given. */
typedef struct {
    bool with_chains;
    const fmpz *congruence; /* or NULL */
    bool with_signs;
} element_form;

/* A generator of prod ideals[i]^exponents[i], which is principal, as a formal product. */
static GEN factored_generator(GEN bnf, GEN ideals, GEN exponents) {
    GEN answer = isprincipalfact(bnf, NULL, ideals, exponents, nf_GENMAT | nf_FORCE);
    if (!ZV_equal0(gel(answer, 1)))
        pari_err_BUG("class_group: an ideal of trivial class is not principal");
    return gel(answer, 2);
}

/* NULL after a fault. */
static GEN coprime_generators(const number_field *field, GEN bnf, GEN modulus, fault *error) {
    GEN nf = bnf_get_nf(bnf), ideals = shallowcopy(bnf_get_gen(bnf)), avoided = NULL;
    for (slong j = 1; j < lg(ideals); j++) {
        GEN ideal = gel(ideals, j);
        if (equali1(gcdii(gcoeff(ideal, 1, 1), modulus)))
            continue;
        if (avoided == NULL)
            avoided = ideal_factors(field, scalarmat_shallow(modulus, field->degree), error);
        if (avoided == NULL)
            return NULL;
        gel(ideals, j) = idealmul(nf, ideal, idealcoprimefact(nf, ideal, avoided));
    }
    return ideals;
}

/* Whether a generator of the product of the ideals to these powers is large for that reason. */
static bool is_large_power(GEN nf, GEN ideals, GEN powers) {
    GEN bits = gen_0;
    for (long j = 1; j < lg(ideals); j++)
        bits = addii(bits, mulis(gel(powers, j), expi(ZM_det_triangular(gel(ideals, j))) + 1));
    return cmpis(bits, WRITTEN_BITS * nf_get_degree(nf)) > 0;
}

static bool units_fit(GEN bnf, long bits) {
    GEN logs = bnf_get_logfu(bnf);
    return lg(logs) == 1 || gexpo(real_i(logs)) < expu((pari_ulong)bits) - 1;
}

/* One row for each element of a vector. */
static void gen_to_chain(ratmat *result, const number_field *field, GEN elements) {
    SCOPED(ratmat, row);
    ratmat_zero(result, 0, field->degree);
    for (long k = 1; k < lg(elements); k++) {
        gen_to_element(row, field, gel(elements, k));
        ratmat_append_rows(result, row);
    }
}

/* Pads a vector of chains to one length, and returns the number of squarings in each. */
static slong gen_to_chains(ratmat *result, const number_field *field, GEN chains) {
    SCOPED(ratmat, chain);
    slong length = 1;
    for (long j = 1; j < lg(chains); j++)
        length = FLINT_MAX(length, lg(gel(chains, j)) - 1);
    for (long j = 1; j < lg(chains); j++) {
        gen_to_chain(chain, field, gel(chains, j));
        chain_pad(chain, &field->integers, length);
        ratmat_append_rows(result, chain);
    }
    return length - 1;
}

static GEN written_units(GEN bnf) {
    GEN chains = leafcopy(bnf_build_units(bnf));
    for (long j = 1; j < lg(chains); j++)
        gel(chains, j) = mkvec(gel(chains, j));
    return chains;
}

static GEN unit_chains(GEN bnf, GEN modulus) {
    GEN units = bnf_compactfu(bnf);
    GEN chains = mkvec(mkvec(bnf_get_tuU(bnf)));
    formal_generator unit = {.ideals = cgetg(1, t_VEC), .powers = cgetg(1, t_VEC)};
    unit.modulus = modulus;
    for (long j = 1; j < lg(units); j++) {
        unit.product = gel(units, j);
        chains = vec_append(chains, square_and_reduce(bnf_get_nf(bnf), &unit));
    }
    return chains;
}

/* The chain of an even associate of x, given whether the units are chains. */
static GEN even_chain(GEN bnf, formal_generator x, bool has_large_units) {
    if (!has_large_units && !is_large_power(bnf_get_nf(bnf), x.ideals, x.powers))
        return mkvec(small_associate(bnf, x.product));
    if (typ(x.product) == t_MAT)
        x.product = without_units(bnf, x.product);
    return square_and_reduce(bnf_get_nf(bnf), &x);
}

static GEN power_chains(GEN bnf, GEN ideals, GEN modulus, bool has_large_units) {
    GEN chains = cgetg(lg(ideals), t_VEC);
    formal_generator power = {0};
    power.modulus = modulus;
    for (long j = 1; j < lg(ideals); j++) {
        power.ideals = mkvec(gel(ideals, j));
        power.powers = mkvec(gel(bnf_get_cyc(bnf), j));
        power.product = factored_generator(bnf, power.ideals, power.powers);
        gel(chains, j) = even_chain(bnf, power, has_large_units);
    }
    return chains;
}

static bool is_within_caps(GEN bnf, bool with_chains, fault *error) {
    const long degree = nf_get_degree(bnf_get_nf(bnf));
    if (expi(bnf_get_no(bnf)) >= CAP_CLASS_NUMBER_BITS)
        return fault_set(error, FAULT_UNDECIDED, 0,
                         "the class number of a centre of degree %ld is past the limit of %d bits",
                         degree, CAP_CLASS_NUMBER_BITS);
    return with_chains || units_fit(bnf, CAP_WRITTEN_UNIT_BITS) ||
           fault_set(error, FAULT_UNDECIDED, 0,
                     "the unit group of a centre of degree %ld needs numbers past the limit of %d "
                     "bits",
                     degree, CAP_WRITTEN_UNIT_BITS);
}

static bool needs_residues(const class_group_handle *handle) {
    return handle->with_signs || nbrows(handle->congruence) > 0;
}

/* The chain of length one that stands in for a formal product. */
static GEN residue_chain(const class_group_handle *handle, GEN product) {
    return mkvec(congruent_element(bnf_get_nf(handle->bnf), product, handle->congruence,
                                   handle->with_signs));
}

static void find_residues(class_group *group, GEN bnf) {
    const class_group_handle *const handle = group->handle;
    GEN units = vec_prepend(bnf_compactfu(bnf), bnf_get_tuU(bnf));
    GEN powers = const_vec(group->rank, mkvec(gen_1));
    for (long j = 1; j < lg(units); j++)
        gel(units, j) = residue_chain(handle, gel(units, j));
    for (long j = 1; j < lg(powers) && needs_residues(handle); j++)
        gel(powers, j) =
            residue_chain(handle, factored_generator(bnf, mkvec(gel(handle->ideals, j)),
                                                     mkvec(gel(bnf_get_cyc(bnf), j))));
    gen_to_chains(&group->units, group->field, units);
    gen_to_chains(&group->powers, group->field, powers);
}

static void find_elements(class_group *group, GEN bnf, bool with_chains) {
    const class_group_handle *const handle = group->handle;
    const bool has_large_units = with_chains && !units_fit(bnf, WRITTEN_BITS);
    GEN units = has_large_units ? unit_chains(bnf, handle->modulus) : written_units(bnf);
    group->unit_squarings = gen_to_chains(&group->units, group->field, units);
    GEN powers = power_chains(bnf, handle->ideals, handle->modulus, has_large_units);
    group->power_squarings = gen_to_chains(&group->powers, group->field, powers);
}

static bool describe_group(class_group *result, const fmpz_t modulus, element_form form,
                           fault *error) {
    SESSION();
    const number_field *const field = result->field;
    GEN bnf = number_field_bnf(field, error);
    if (bnf == NULL || !is_within_caps(bnf, form.with_chains, error))
        return false;
    GEN avoided = gen_from_fmpz(modulus);
    GEN ideals = coprime_generators(field, bnf, avoided, error);
    GEN congruence = NULL;
    if (ideals != NULL && form.congruence != NULL)
        congruence = ideal_factors(
            field, scalarmat_shallow(gen_from_fmpz(form.congruence), field->degree), error);
    if (ideals == NULL || (form.congruence != NULL && congruence == NULL))
        return false;
    result->roots_of_unity = bnf_get_tuN(bnf);
    result->rank = lg(ideals) - 1;
    result->orders = NEW_ARRAY(slong, result->rank);
    for (slong j = 0; j < result->rank; j++)
        result->orders[j] = itos(gel(bnf_get_cyc(bnf), j + 1));
    result->handle = NEW_ARRAY(class_group_handle, 1);
    *result->handle =
        (class_group_handle){gclone(bnf), gclone(ideals), gclone(avoided),
                             congruence == NULL ? NULL : gclone(congruence), form.with_signs};
    if (congruence != NULL)
        find_residues(result, bnf);
    else
        find_elements(result, bnf, form.with_chains);
    obj_free(bnf);
    return true;
}

static bool group_init(class_group *result, const number_field *field, const fmpz_t modulus,
                       element_form form, fault *error) {
    result->field = field;
    ratmat_zero(&result->units, 0, field->degree);
    ratmat_zero(&result->powers, 0, field->degree);
    if (field->degree > 1)
        return describe_group(result, modulus, form, error);
    ratmat_scale_si(&result->units, &field->integers.one, -1, 1);
    result->roots_of_unity = 2;
    return true;
}

bool class_group_init(class_group *result, const number_field *field, const fmpz_t modulus,
                      fault *error) {
    return group_init(result, field, modulus, (element_form){.with_chains = false}, error);
}

bool class_group_init_with_chains(class_group *result, const number_field *field,
                                  const fmpz_t modulus, fault *error) {
    return group_init(result, field, modulus, (element_form){.with_chains = true}, error);
}

bool class_group_init_with_residues(class_group *result, const number_field *field,
                                    const fmpz_t modulus, const fmpz_t congruence, bool with_signs,
                                    fault *error) {
    return group_init(result, field, modulus, (element_form){true, congruence, with_signs}, error);
}

bool class_group_is_large(bool *result, const number_field *field, fault *error) {
    *result = false;
    if (field->degree == 1)
        return true;
    SESSION();
    GEN bnf = number_field_bnf(field, error);
    if (bnf == NULL)
        return false;
    *result = !units_fit(bnf, MODEST_UNIT_BITS) ||
              cmpis(bnf_get_no(bnf), MODEST_CLASS_NUMBER) > 0 ||
              (field->degree > MODEST_DEGREE && !equali1(bnf_get_no(bnf)));
    obj_free(bnf);
    return true;
}

void class_group_clear(class_group *group) {
    ratmat_clear(&group->units);
    ratmat_clear(&group->powers);
    flint_free(group->orders);
    if (group->handle != NULL) {
        gunclone_deep(group->handle->bnf);
        gunclone(group->handle->ideals);
        gunclone(group->handle->modulus);
        if (group->handle->congruence != NULL)
            gunclone(group->handle->congruence);
    }
    flint_free(group->handle);
    *group = (class_group){0};
}

/* The largest divisor of an integral ideal that is prime to another. */
static GEN coprime_part(GEN nf, GEN ideal, GEN other) {
    for (GEN common = idealadd(nf, ideal, other); !equali1(gcoeff(common, 1, 1));
         common = idealadd(nf, ideal, common))
        ideal = idealdivexact(nf, ideal, common);
    return ideal;
}

/* Given a with (m, a) = B, this adds m where a has more of a prime than B, and a multiple of that
 * prime times m at the other primes of m. Nothing is factored. */
static GEN exact_second_generator(GEN nf, GEN ideal, GEN a) {
    GEN m = gcoeff(ideal, 1, 1);
    GEN excess = idealdivexact(nf, ZM_hnfmodid(zk_multable(nf, a), sqri(m)), ideal);
    if (equali1(gcoeff(excess, 1, 1)))
        return a;
    GEN others = coprime_part(nf, scalarmat_shallow(m, nf_get_degree(nf)), excess);
    return nfadd(nf, a, nfmul(nf, m, gel(idealaddtoone(nf, others, excess), 1)));
}

void class_group_ideal(fmpz_t m, ratmat *a, const class_group *group, slong j) {
    SESSION();
    GEN nf = number_field_nf(group->field);
    GEN ideal = gel(group->handle->ideals, j + 1);
    gen_to_fmpz(m, gcoeff(ideal, 1, 1));
    GEN second = algtobasis(nf, gel(idealtwoelt(nf, ideal), 2));
    gen_to_element(a, group->field, exact_second_generator(nf, ideal, second));
}

/* The ideal is first reduced to a small one, so that neither a factorisation of its norm nor a
 * precision to match its size is needed. */
static GEN principal_multiple(slong *exponents, const class_group *group, GEN ideal, slong power) {
    GEN bnf = group->handle->bnf, nf = bnf_get_nf(bnf);
    GEN reduced = idealred(nf, mkvec2(ideal, trivial_fact()));
    GEN small = gel(reduced, 1), powers = zerovec(group->rank + 1);
    GEN logarithm = group->rank == 0 ? NULL : bnfisprincipal0(bnf, small, 0);
    gel(powers, 1) = stoi(power);
    for (slong j = 0; j < group->rank; j++) {
        exponents[j] = smodis(mulis(gel(logarithm, j + 1), -power), group->orders[j]);
        gel(powers, j + 2) = stoi(exponents[j]);
    }
    if (group->handle->congruence != NULL && !needs_residues(group->handle))
        return mkvec(gen_1);
    GEN generator = factored_generator(bnf, vec_prepend(group->handle->ideals, small), powers);
    const formal_generator whole = {
        .product = famat_mulpow_shallow(generator, gel(reduced, 2), stoi(power)),
        .ideals = vec_prepend(group->handle->ideals, ideal),
        .powers = powers,
        .modulus = group->handle->modulus};
    if (group->handle->congruence != NULL)
        return residue_chain(group->handle, whole.product);
    GEN beyond_first = vec_prepend(vecslice(powers, 2, lg(powers) - 1), stoi(power - 1));
    if (group->unit_squarings > 0 || is_large_power(nf, whole.ideals, beyond_first))
        return even_chain(bnf, whole, true);
    GEN removed = nfpow(nf, small_associate(bnf, gel(reduced, 2)), stoi(power));
    return mkvec(nfmul(nf, small_associate(bnf, generator), removed));
}

static GEN denominator_ideal(GEN nf, GEN x) {
    return idealhnf_shallow(nf, gel(idealnumden(nf, x), 2));
}

static GEN denominator_generator(slong *exponents, const class_group *group, GEN x, slong power,
                                 fault *error) {
    GEN volatile generator = NULL;
    pari_CATCH(CATCH_ALL) {
        session_fault(error);
    }
    pari_TRY {
        GEN ideal = denominator_ideal(bnf_get_nf(group->handle->bnf), x);
        generator = principal_multiple(exponents, group, ideal, power);
    }
    pari_ENDCATCH;
    return generator;
}

bool class_group_denominator(ratmat *c, slong *exponents, const class_group *group, const ratmat *x,
                             slong power, fault *error) {
    if (group->field->degree == 1 || ratmat_is_integral(x)) {
        SCOPED_FMPZ(scale);
        fmpz_pow_ui(scale, x->den, (ulong)FLINT_ABS(power));
        ratmat_scale(c, &group->field->integers.one, power < 0 ? NULL : scale,
                     power < 0 ? scale : NULL);
        for (slong j = 0; j < group->rank; j++)
            exponents[j] = 0;
        return true;
    }
    SESSION();
    GEN generator = denominator_generator(exponents, group, gen_from_row(x, 0), power, error);
    if (generator != NULL)
        gen_to_chain(c, group->field, generator);
    return generator != NULL;
}

/* Multiplies a formal product by a power of the chain in these rows. */
static GEN times_chain(GEN product, const ratmat *rows, slong first, slong length, GEN power) {
    for (slong k = 0; k < length; k++)
        product = famat_mulpow_shallow(product, gen_from_row(rows, first + k),
                                       shifti(power, length - 1 - k));
    return product;
}

void class_group_associate(ratmat *result, const class_group *group, const ratmat *x,
                           const ratmat *c, const fmpz *unit_powers) {
    SESSION();
    const slong length = group->unit_squarings + 1;
    GEN nf = number_field_nf(group->field);
    GEN product = times_chain(trivial_fact(), c, 0, ratmat_rows(c), gen_1);
    for (slong j = 0; j < class_group_unit_count(group); j++)
        product =
            times_chain(product, &group->units, j * length, length, gen_from_fmpz(unit_powers + j));
    const formal_generator associate = {.product = product,
                                        .ideals = mkvec(denominator_ideal(nf, gen_from_row(x, 0))),
                                        .powers = mkvec(gen_1),
                                        .modulus = gen_1};
    gen_to_chain(result, group->field, square_and_reduce(nf, &associate));
}
