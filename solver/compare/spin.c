#include "solver/compare/spin.h"

#include "solver/core/subspace.h"
#include "solver/core/thresholds.h"

static ulong random_prime(rng *random) {
    return n_nextprime((UWORD(1) << 40) + rng_below(random, UWORD(1) << 40), 0);
}

/* Puts a seed that is new to `span` in the next row of `vectors`, and then its new images. */
static void spin_seed(ratmat *vectors, slong *parent, slong *letter, subspace *span, const tuple *x,
                      const ratmat *seed) {
    SCOPED(ratmat, image);
    const slong first = span->dimension;
    if (subspace_add(span, seed) == 0)
        return;
    ratmat_put(vectors, first, 0, seed);
    parent[first] = -1;
    for (slong j = first; j < span->dimension; j++)
        for (slong k = 0; k < x->count && span->dimension < x->size; k++) {
            ratmat_row(image, vectors, j);
            ratmat_mul(image, image, x->matrices + k);
            if (subspace_add(span, image) == 0)
                continue;
            ratmat_put(vectors, span->dimension - 1, 0, image);
            parent[span->dimension - 1] = j;
            letter[span->dimension - 1] = k;
        }
}

/* A sum of this many basis vectors with signs, or for 0 terms a dense vector. */
static void random_seed(ratmat *result, slong size, slong terms, rng *random) {
    ratmat_random(result, 1, size, terms == 0 ? 2 : 0, random);
    for (slong t = 0; t < terms; t++)
        fmpz_set_si(ratmat_at(result, 0, (slong)rng_below(random, (ulong)size)),
                    t == 0 || rng_below(random, 2) == 0 ? 1 : -1);
}

static void spin_with(spin *result, const tuple *x, slong terms, rng *random) {
    SCOPED(subspace, span);
    SCOPED(ratmat, vectors);
    SCOPED(ratmat, seed);
    SCOPED_ARRAY(slong, parent, x->size);
    SCOPED_ARRAY(slong, letter, x->size);
    SCOPED_ARRAY(slong, place, x->size);
    subspace_init(span, x->size, random_prime(random));
    ratmat_zero(vectors, x->size, x->size);
    ratmat_zero(&result->seeds, 0, x->size);
    while (span->dimension < x->size) {
        const slong before = span->dimension;
        random_seed(seed, x->size, terms, random);
        spin_seed(vectors, parent, letter, span, x, seed);
        if (span->dimension > before)
            ratmat_append_rows(&result->seeds, seed);
    }
    result->parent = NEW_ARRAY(slong, x->size);
    result->letter = NEW_ARRAY(slong, x->size);
    for (slong j = 0, seeds = 0, later = ratmat_rows(&result->seeds); j < x->size; j++) {
        place[j] = parent[j] < 0 ? seeds++ : later++;
        result->parent[place[j]] = parent[j] < 0 ? -1 : place[parent[j]];
        result->letter[place[j]] = letter[j];
    }
}

/* Dense seeds are as few as can be. Sparse ones keep the numbers small, if as few of them do. */
void spin_init(spin *result, const tuple *x, rng *random) {
    static const slong TERMS[] = {1, 3, 3, 5};
    spin_with(result, x, 0, random);
    for (size_t i = 0;
         i < sizeof TERMS / sizeof *TERMS && x->size >= threshold_get(THRESHOLD_SPARSE_SEEDS_RANK);
         i++) {
        spin sparse = {0};
        spin_with(&sparse, x, TERMS[i], random);
        if (ratmat_rows(&sparse.seeds) <= ratmat_rows(&result->seeds)) {
            spin_clear(result);
            *result = sparse;
            return;
        }
        spin_clear(&sparse);
    }
}

void spin_clear(spin *s) {
    ratmat_clear(&s->seeds);
    flint_free(s->parent);
    flint_free(s->letter);
    *s = (spin){0};
}

void spin_cyclic(ratmat *result, const tuple *x, const ratmat *vector) {
    SCOPED(ratmat, images);
    SCOPED(ratmat, image);
    ratmat_set(result, vector);
    for (slong done = 0; done < ratmat_rows(result);) {
        ratmat_take_rows(images, result, done, ratmat_rows(result) - done);
        done = ratmat_rows(result);
        for (slong k = 0; k < x->count; k++) {
            ratmat_mul(image, images, x->matrices + k);
            ratmat_append_rows(result, image);
        }
        SCOPED_ARRAY(slong, independent, ratmat_rows(result));
        ratmat_pick_rows(result, result, independent, ratmat_pivots(independent, NULL, result));
    }
}

/* Matrices of one shape modulo a prime. */
typedef struct {
    slong count;
    nmod_mat_struct *at;
} residue_list;

static void residue_list_init(residue_list *result, slong count, slong size, ulong q) {
    *result = (residue_list){count, NEW_ARRAY(nmod_mat_struct, count)};
    for (slong k = 0; k < count; k++)
        nmod_mat_init(result->at + k, size, size, q);
}

static void residue_list_clear(residue_list *list) {
    for (slong k = 0; k < list->count; k++)
        nmod_mat_clear(list->at + k);
    flint_free(list->at);
}

/* Spun vector j goes to the image of seed root[j], times words[j]. */
typedef struct {
    const spin *tree;
    slong source_size, target_size, unknowns;
    nmod_t prime;
    residue_list source, target, words;
    residue_list spun; /* the spun vectors, and their inverse */
    slong *root;
} linear_system;

static void linear_system_clear(linear_system *s) {
    residue_list_clear(&s->source);
    residue_list_clear(&s->target);
    residue_list_clear(&s->words);
    residue_list_clear(&s->spun);
    flint_free(s->root);
}

static ulong *row_of(const nmod_mat_t a, slong i) {
    return &nmod_mat_entry(a, i, 0);
}

static bool linear_system_init(linear_system *s, const tuple *x, const spin *tree, const tuple *y,
                               ulong q) {
    const slong seeds = ratmat_rows(&tree->seeds);
    *s = (linear_system){.tree = tree, .source_size = x->size, .target_size = y->size};
    s->unknowns = seeds * y->size;
    s->root = NEW_ARRAY(slong, x->size);
    nmod_init(&s->prime, q);
    residue_list_init(&s->source, x->count, x->size, q);
    residue_list_init(&s->target, x->count, y->size, q);
    residue_list_init(&s->words, x->size, y->size, q);
    residue_list_init(&s->spun, 2, x->size, q);
    for (slong k = 0; k < x->count; k++) {
        fmpz_mat_get_nmod_mat(s->source.at + k, x->matrices[k].num);
        fmpz_mat_get_nmod_mat(s->target.at + k, y->matrices[k].num);
    }
    for (slong j = 0; j < seeds; j++) {
        s->root[j] = j;
        nmod_mat_one(s->words.at + j);
        _fmpz_vec_get_nmod_vec(row_of(s->spun.at, j), ratmat_at(&tree->seeds, j, 0), x->size,
                               s->prime);
    }
    for (slong j = seeds; j < x->size; j++) {
        const slong parent = tree->parent[j], letter = tree->letter[j];
        s->root[j] = s->root[parent];
        nmod_mat_mul(s->words.at + j, s->words.at + parent, s->target.at + letter);
        for (slong i = 0; i < x->size; i++)
            _nmod_vec_scalar_addmul_nmod(row_of(s->spun.at, j), row_of(s->source.at + letter, i),
                                         x->size, nmod_mat_entry(s->spun.at, parent, i), s->prime);
    }
    return nmod_mat_inv(s->spun.at + 1, s->spun.at) != 0;
}

static bool is_spun(const linear_system *s, slong parent, slong letter) {
    for (slong j = 0; j < s->source_size; j++)
        if (s->tree->parent[j] == parent && s->tree->letter[j] == letter)
            return true;
    return false;
}

/* Adds the equations that vector j times a letter, which has these coordinates, goes to the image
 * of vector j times that letter. */
static void add_relation(subspace *equations, const linear_system *s, slong j, slong letter,
                         const ulong *coordinates) {
    const slong size = s->target_size;
    SCOPED_NMOD_MAT(difference, s->unknowns, size, s->prime.n);
    SCOPED_NMOD_MAT(moved, size, size, s->prime.n);
    nmod_mat_mul(moved, s->words.at + j, s->target.at + letter);
    for (slong l = 0; l < size; l++)
        _nmod_vec_neg(row_of(difference, s->root[j] * size + l), row_of(moved, l), size, s->prime);
    for (slong i = 0; i < s->source_size; i++)
        for (slong l = 0; l < size && coordinates[i] != 0; l++)
            _nmod_vec_scalar_addmul_nmod(row_of(difference, s->root[i] * size + l),
                                         row_of(s->words.at + i, l), size, coordinates[i],
                                         s->prime);
    if (nmod_mat_is_zero(difference))
        return;
    SCOPED(ratmat, rows);
    ratmat_zero(rows, s->unknowns, size);
    fmpz_mat_set_nmod_mat_unsigned(rows->num, difference);
    ratmat_transpose(rows, rows);
    subspace_add(equations, rows);
}

static void find_equations(subspace *result, const linear_system *s) {
    SCOPED_NMOD_MAT(images, s->source_size, s->source_size, s->prime.n);
    SCOPED_NMOD_MAT(coordinates, s->source_size, s->source_size, s->prime.n);
    subspace_init(result, s->unknowns, s->prime.n);
    for (slong k = 0; k < s->source.count; k++) {
        nmod_mat_mul(images, s->spun.at, s->source.at + k);
        nmod_mat_mul(coordinates, images, s->spun.at + 1);
        for (slong j = 0; j < s->source_size; j++)
            if (!is_spun(s, j, k))
                add_relation(result, s, j, k, row_of(coordinates, j));
    }
}

/* Sets the unknowns that are pivots of the equations, given the others. */
static void substitute(ulong *values, const subspace *equations) {
    for (slong e = equations->dimension - 1; e >= 0; e--) {
        const ulong *const row = equations->rows + e * equations->length;
        ulong sum = 0;
        values[equations->pivot[e]] = 0;
        for (slong u = 0; u < equations->length; u++)
            if (values[u] != 0)
                sum =
                    nmod_add(sum, nmod_mul(row[u], values[u], equations->prime), equations->prime);
        values[equations->pivot[e]] = nmod_neg(sum, equations->prime);
    }
}

static void solve_equations(nmod_mat_t solutions, const subspace *equations, const ratmat *sample) {
    SCOPED_ARRAY(bool, bound, equations->length);
    for (slong e = 0; e < equations->dimension; e++)
        bound[equations->pivot[e]] = true;
    if (sample != NULL)
        fmpz_mat_get_nmod_mat(solutions, sample->num);
    for (slong u = 0, i = 0; u < equations->length && sample == NULL; u++)
        if (!bound[u])
            nmod_mat_entry(solutions, i++, u) = 1;
    for (slong i = 0; i < nmod_mat_nrows(solutions); i++)
        substitute(row_of(solutions, i), equations);
}

/* The list of the maps that have these images of the seeds. */
static void expand(nmod_mat_t maps, const linear_system *s, const nmod_mat_t solutions) {
    const slong count = nmod_mat_nrows(solutions), size = s->target_size;
    SCOPED_NMOD_MAT(of_seed, count, size, s->prime.n);
    SCOPED_NMOD_MAT(of_vector, count, size, s->prime.n);
    SCOPED_NMOD_MAT(of_spun, s->source_size, count * size, s->prime.n);
    SCOPED_NMOD_MAT(of_basis, s->source_size, count * size, s->prime.n);
    for (slong j = 0; j < s->source_size; j++) {
        for (slong i = 0; i < count; i++)
            _nmod_vec_set(row_of(of_seed, i), row_of(solutions, i) + s->root[j] * size, size);
        nmod_mat_mul(of_vector, of_seed, s->words.at + j);
        for (slong i = 0; i < count; i++)
            _nmod_vec_set(row_of(of_spun, j) + i * size, row_of(of_vector, i), size);
    }
    nmod_mat_mul(of_basis, s->spun.at + 1, of_spun);
    for (slong j = 0; j < s->source_size; j++)
        for (slong i = 0; i < count; i++)
            _nmod_vec_set(row_of(maps, i) + j * size, row_of(of_basis, j) + i * size, size);
}

bool maps_modulo(ratmat *result, const tuple *x, const spin *s, const tuple *y, ulong q,
                 const ratmat *sample) {
    SCOPED(linear_system, system);
    SCOPED(subspace, equations);
    if (!linear_system_init(system, x, s, y, q))
        return false;
    find_equations(equations, system);
    const slong count = sample != NULL ? 1 : system->unknowns - equations->dimension;
    ratmat_zero(result, count, x->size * y->size);
    if (count == 0)
        return true;
    SCOPED_NMOD_MAT(solutions, count, system->unknowns, q);
    SCOPED_NMOD_MAT(maps, count, x->size * y->size, q);
    solve_equations(solutions, equations, sample);
    expand(maps, system, solutions);
    if (sample == NULL)
        nmod_mat_rref(maps);
    fmpz_mat_set_nmod_mat_unsigned(result->num, maps);
    return true;
}
