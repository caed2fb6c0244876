/* The table of solver/core/thresholds.h: X(constant, name, default). */
#ifndef SOLVER_CORE_THRESHOLD_TABLE_H
#define SOLVER_CORE_THRESHOLD_TABLE_H

// clang-format off
#define THRESHOLD_TABLE(X) \
    /* the least order of G for which Z[G] is treated by its characters */ \
    X(THRESHOLD_LARGE_GROUP, "large_group", 65) \
    /* the same for a cyclic group, by the degree of its largest component */ \
    X(THRESHOLD_LARGE_CYCLOTOMIC_DEGREE, "large_cyclotomic_degree", 33) \
    /* the least rank over Z for which that holds of a lattice that has a Z-basis at hand too */ \
    X(THRESHOLD_LARGE_LATTICE, "large_lattice", 129) \
    /* up to these bits, the integer in an ideal of Z[G] is its first generator */ \
    X(THRESHOLD_SMALL_INTEGER_BITS, "small_integer_bits", 32) \
    /* up to this order of G and degree of a definite centre, a stable basis is built */ \
    X(THRESHOLD_STABLE_BASIS_ORDER, "stable_basis_order", 128) \
    X(THRESHOLD_STABLE_BASIS_DEGREE, "stable_basis_degree", 12) \
    /* up to this degree, a centre of Q[G] gets its class group and not cyclotomic units */ \
    X(THRESHOLD_EASY_CLASS_GROUP_DEGREE, "easy_class_group_degree", 24) \
    /* above this dimension of a quotient of Z[G] that shows a class, subgroups are searched */ \
    X(THRESHOLD_SMALL_QUOTIENT, "small_quotient", 48) \
    /* but for an integer of several words, only up to this product of those and the order */ \
    X(THRESHOLD_RESTRICTION_WORDS, "restriction_words", 512) \
    /* above about so many columns of ray classes, quotient groups are tried before the whole */ \
    X(THRESHOLD_MANY_COLUMNS, "many_columns", 800) \
    /* and up to so many, a class that one of those shows is described in the whole all the same */ \
    X(THRESHOLD_DESCRIBED_COLUMNS, "described_columns", 1600) \
    /* above this degree, a real centre of Q[G] of class number 1 gets cyclotomic units */ \
    X(THRESHOLD_REAL_CYCLOTOMIC_DEGREE, "real_cyclotomic_degree", 8) \
    /* above this degree of its centre, a corner that is not commutative is not mended */ \
    X(THRESHOLD_CORNER_DEGREE, "corner_degree", 12) \
    /* up to so many unknowns, a generator in Z[G] is mended by lattice reduction, not by Bezout */ \
    X(THRESHOLD_FEW_UNKNOWNS, "few_unknowns", 48) \
    /* up to so many terms in a factor, a large product in Q[G] is taken term by term */ \
    X(THRESHOLD_FEW_TERMS, "few_terms", 40) \
    /* above this degree, the general method tries to do without the class group of a centre */ \
    X(THRESHOLD_LARGE_CENTRE_DEGREE, "large_centre_degree", 32) \
    /* above these bits of its discriminant, an imaginary quadratic order reduces a binary form */ \
    X(THRESHOLD_BINARY_FORM_BITS, "binary_form_bits", 48) \
    /* above these bits of a residue field, the smooth part of its group is tried first */ \
    X(THRESHOLD_LARGE_RESIDUE_BITS, "large_residue_bits", 64) \
    /* up to so many elements, a finite field that is often asked gets a table of logarithms */ \
    X(THRESHOLD_LOGARITHM_TABLE, "logarithm_table", 65536) \
    /* above these bits, a generator in a commutative algebra is left as a product */ \
    X(THRESHOLD_WRITTEN_GENERATOR_BITS, "written_generator_bits", 65536) \
    /* up to so many neighbours of all classes, a certificate has a step for each of them */ \
    X(THRESHOLD_SPELLED_NEIGHBOURS, "spelled_neighbours", 1000) \
    /* and up to this dimension, where a decision for each pair of like ideals is cheap enough */ \
    X(THRESHOLD_SPELLED_DIMENSION, "spelled_dimension", 36) \
    /* from this number of neighbours times the square of the dimension, processes share them */ \
    X(THRESHOLD_PARALLEL_NEIGHBOURS, "parallel_neighbours", 24000) \
    /* the same for the shortest vectors of one ideal, by which it is divided */ \
    X(THRESHOLD_PARALLEL_QUOTIENTS, "parallel_quotients", 65536) \
    /* above this order, two matrix groups are first compared with their generators in turn */ \
    X(THRESHOLD_LISTED_GROUP, "listed_group", 20000) \
    /* above so many twists of a lattice, the elements of two matrix groups are coloured */ \
    X(THRESHOLD_FEW_TWISTS, "few_twists", 6) \
    /* up to this bound times the square of the degree, a class group is proved without GRH */ \
    X(THRESHOLD_OUTRIGHT_WORK, "outright_work", 2097152) \
    /* from this degree of its centre, ideals of a quaternion order are known by landmarks */ \
    X(THRESHOLD_LANDMARK_DEGREE, "landmark_degree", 6) \
    /* up to this dimension of the algebra, a list of classes takes a decision for cheap */ \
    X(THRESHOLD_CHEAP_DECISION_DIMENSION, "cheap_decision_dimension", 24) \
    /* above this rank, a short vector is seldom a generator of an ideal, and dear to test */ \
    X(THRESHOLD_SHORT_GENERATOR_RANK, "short_generator_rank", 32) \
    /* from this rank on, a reduced basis may be far from the minimum, which is guessed first */ \
    X(THRESHOLD_GUESSED_MINIMUM_RANK, "guessed_minimum_rank", 20) \
    /* from this rank on, short members of Hom are tried before all of it is known */ \
    X(THRESHOLD_SAMPLED_MAPS_RANK, "sampled_maps_rank", 20) \
    /* from this rank on, a lattice is spun from sparse seeds */ \
    X(THRESHOLD_SPARSE_SEEDS_RANK, "sparse_seeds_rank", 16) \
    /* with more identifications of two groups, it pays to find the symmetries of a lattice */ \
    X(THRESHOLD_FEW_IDENTIFICATIONS, "few_identifications", 6) \
    /* from so many columns on, a product of small matrices is packed into words */ \
    X(THRESHOLD_PACKED_COLUMNS, "packed_columns", 16) \
    /* up to these bits, a generator in the evidence is multiplied out from its factors */ \
    X(THRESHOLD_DIRECT_POWER_BITS, "direct_power_bits", 16384) \
    /* from this degree on, a cyclotomic polynomial gives its integers and group at once */ \
    X(THRESHOLD_KNOWN_CYCLOTOMIC_DEGREE, "known_cyclotomic_degree", 18) \
    /* above this degree, the field of --splitting-field is set up from the roots */ \
    X(THRESHOLD_DIRECT_FIELD_DEGREE, "direct_field_degree", 64) \
    /* from this degree on, a Galois polynomial under `splitting` uses its automorphisms */ \
    X(THRESHOLD_REGULAR_ROOTS_DEGREE, "regular_roots_degree", 18) \
    /* up to this degree, the integers of a splitting field are reduced */ \
    X(THRESHOLD_REDUCED_INTEGERS_DEGREE, "reduced_integers_degree", 256) \
    /* above this degree, an ideal of a splitting field keeps its Hermite form */ \
    X(THRESHOLD_REDUCED_IDEAL_DEGREE, "reduced_ideal_degree", 256) \
    /* above this degree, a smaller polynomial for a field costs more to find than it saves */ \
    X(THRESHOLD_REDUCED_POLYNOMIAL_DEGREE, "reduced_polynomial_degree", 64) \
    /* above this rank, a lattice in a corner keeps its translates, which are nearly reduced */ \
    X(THRESHOLD_REDUCED_CORNER_RANK, "reduced_corner_rank", 100) \
    /* up to this dimension of a quotient, the general method takes a few milliseconds */ \
    X(THRESHOLD_CHEAP_QUOTIENT_DIMENSION, "cheap_quotient_dimension", 32) \
    /* below this bound of a class group, automorphisms cost more to find than they save */ \
    X(THRESHOLD_CONJUGATES_BOUND, "conjugates_bound", 300) \
    /* up to this degree, a determinant gives a norm sooner than a resultant */ \
    X(THRESHOLD_DETERMINANT_DEGREE, "determinant_degree", 8) \
    /* past this degree of the centre, a definite ideal is seldom principal, and slow to test */ \
    X(THRESHOLD_PRINCIPAL_TEST_DEGREE, "principal_test_degree", 8) \
    /* up to so many entries in all, an action keeps a matrix for each basis element */ \
    X(THRESHOLD_DENSE_ACTION_ENTRIES, "dense_action_entries", 2097152) \
    /* end of the table */
// clang-format on

#endif
