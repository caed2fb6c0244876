/* Certificates that break one rule about the list of all lattices. Z[sqrt(-27)] has 6 classes in 4
 * genera, Z[101 i] has 51 in 2, the involutions with three eigenvalues -1 of six have 4 in 4, and
 * the plane of S3 and the Lipschitz order each have 2 in 2. An argument names the only rule to try.
 */
#include "tests/support/forgery.h"

/* For Z[sqrt(-27)]: all about the prime 3, and the two visits there. */
#define SIMPLES_3 "radical 0 2\nidempotent 1 0\nscalar 1 0\npolynomial 2 1\n"
#define MEMBER_3 "sublattice 3 0 0 1\n"
#define FIRST_VISIT_3 "kernels 1\nkernel 1 1 0\nmap 1 1 0\n"
#define LOOP_3 "kernel 1 1 0\nmap 9 18 1\n"
#define RETURN_3 "kernel 0 0 1\nmap 3 1 0\n"
#define SECOND_VISIT_3 "kernels 2\n" LOOP_3 RETURN_3
#define PRIME_3 SIMPLES_3 MEMBER_3 FIRST_VISIT_3 SECOND_VISIT_3 "probe 0\n"
/* The units of its last ring, and its two step primes. */
#define LAST_RESIDUES "residues 3\nradical 0 2\nidempotent 1 0\nprimitive 2 0\n"
#define FIRST_STEP_PRIME "prime 0 7\nideal 3 1\n"
/* For Z[101 i]: the third orbit of the maximal order's sublattices. */
#define THIRD_ORBIT "kernel 1 76 53\nmap 10201 -117766 45\n"
#define CYCLIC_101 "cyclic 93 66\nsymmetry 101 3737 9\n"
#define SECOND_SIMPLE_S3 "idempotent 0 0 1 1\nscalar 0 0 2 2\npolynomial 1 1\n"
#define HURWITZ_RING "ring 2 -1 -1 -1 1\nring 2 -1 1 -1 1\nring 2 -1 -1 1 1\n"
#define SECOND_QUATERNION "spanning 2 0 0 0 1 1 0 0 1 0 1 0\n"

static const forgery forgeries[] = {
    /* A smaller or larger ring has other lattices. */
    {"image", "not a basis of the image", {"lattices-27", "image 0 1 -27 0", "image 0 2 -54 0"}},
    {"image", "not a basis of the image", {"lattices-27", "image 0 1 -27 0\n", ""}},
    {"image", "not a basis of the image", {"lattices-s3", "image 0 0 1 -1", "image 0 0 1 0"}},
    {"image", "not a basis of the image", {"lattices-27", "base 7 0 -1", "base 7 0 -2"}},
    {"hom", "not as many", {"lattices-27", "member 0 1 -27 0\n", ""}},
    /* A bad prime is left out, hidden in a product, or counted twice. */
    {"image", "is missing", {"lattices-27", "primes 2 3", "primes 2", PRIME_3, ""}},
    {"format", "must be prime", {"lattices-27", "primes 2 3", "primes 2 27", PRIME_3, ""}},
    {"image", "repeated", {"lattices-27", "primes 2 3", "primes 2 3 3", PRIME_3, PRIME_3 PRIME_3}},
    {"kernels", "simple module is left out", {"lattices-27", PRIME_3, ""}},
    {"image", "span no ring", {"lattices-27", "common 1 1 0", "common 1 2 0"}},
    {"image", "not a basis of C", {"lattices-27", "common 1 0 1\n", ""}},

    {"sublattice", "does not preserve", {"lattices-27", MEMBER_3, "sublattice 1 0 0 3\n"}},
    {"sublattice", "dependent", {"lattices-27", MEMBER_3, "sublattice 3 0 3 0\n"}},
    {"sublattice", "does not preserve", {"lattices-s3", "basis -2 -1 1 2", "basis 1 0 0 3"}},
    {"genera", "not a power of p", {"lattices-27", MEMBER_3, "sublattice 6 0 3 1\n"}},

    /* A radical that is too large, or a field that is none, would hide sublattices. */
    {"simples", "not nilpotent", {"lattices-27", "radical 0 2", "radical 1 0"}},
    {"simples", "not nilpotent", {"lattices-s3", "radical 2 2 1 1", "radical 0 0 2 0"}},
    {"simples", "irreducible", {"lattices-27", "polynomial 2 1", "polynomial 2 0 1"}},
    {"simples", "irreducible", {"lattices-27", "polynomial 2 1", "polynomial 1"}},
    {"simples", "irreducible", {"lattices-27", "polynomial 2 1", "polynomial 2 1 3"}},
    {"simples",
     "more simple modules",
     {"lattices-s3", "sublattice", SECOND_SIMPLE_S3 "sublattice"}},
    {"kernels", "does not kill", {"lattices-27", "polynomial 2 1", "polynomial 1 0 1"}},

    /* A simple module is left out, or another is given twice in its place. */
    {"kernels", "simple module is left out", {"lattices-s3", SECOND_SIMPLE_S3, ""}},
    {"kernels",
     "simple module is left out",
     {"lattices-s3", "idempotent 0 0 1 1", "idempotent 0 0 2 0"}},
    {"kernels",
     "simple module is left out",
     {"lattices-27", SIMPLES_3 MEMBER_3 FIRST_VISIT_3 SECOND_VISIT_3 "probe 0\n", "radical 0 2\n"}},
    /* A class is dropped with all that leads to it, or its sublattice is sent to another. */
    {"kernels", "sublattice is left out", {"lattices-27", PRIME_3, SIMPLES_3 "kernels 0\n"}},
    {"kernels",
     "no isomorphism",
     {"lattices-27", PRIME_3, SIMPLES_3 "kernels 1\nkernel 0 1 0\nmap 1 1 0\n"}},
    {"kernels",
     "no isomorphism",
     {"lattices-27", PRIME_3, SIMPLES_3 "kernels 1\nkernel 0 1 0\nmap 3 0 1\n"}},
    /* One orbit is left out, another is given again and again, or the functional is zero. */
    {"kernels", "sublattice is left out", {"lattices-27", SECOND_VISIT_3, "kernels 1\n" LOOP_3}},
    {"kernels", "sublattice is left out", {"lattices-27", RETURN_3, LOOP_3}},
    {"kernels", "sublattice is left out", {"lattices-27", RETURN_3, "kernel 1 0 0\nmap 1 1 0\n"}},
    {"kernels",
     "sublattice is left out",
     {"lattices-cyclic", "kernels 3", "kernels 2", THIRD_ORBIT, ""}},
    {"kernels",
     "sublattice is left out",
     {"lattices-cyclic", "kernels 3", "kernels 2", THIRD_ORBIT CYCLIC_101, ""}},
    {"kernels", "not the cyclic module", {"lattices-cyclic", "cyclic 93 66", "cyclic 1 91"}},
    {"kernels",
     "not the cyclic module",
     {"lattices-cyclic", "symmetry 101 3737 9", "symmetry 1 1 0"}},
    {"kernels", "does not preserve", {"lattices-cyclic", "symmetry 101 ", "symmetry 10201 "}},

    /* A member is listed twice, on the same basis or as a multiple. */
    {"format",
     "`probe` must be here",
     {"lattices-27", MEMBER_3, MEMBER_3 MEMBER_3, SECOND_VISIT_3, SECOND_VISIT_3 SECOND_VISIT_3}},
    {"probes",
     "does not tell",
     {"lattices-27", MEMBER_3, MEMBER_3 MEMBER_3, SECOND_VISIT_3 "probe 0\n",
      SECOND_VISIT_3 SECOND_VISIT_3 "probe 0\nprobe 2\n"}},
    {"probes",
     "does not tell",
     {"lattices-27", MEMBER_3, MEMBER_3 "sublattice 3 0 0 3\n", SECOND_VISIT_3 "probe 0\n",
      SECOND_VISIT_3 "kernels 1\nkernel 1 1 0\nmap 3 1 0\nprobe 0\nprobe 2\n"}},
    {"probes", "does not preserve", {"lattices-ties", "element 1 ", "element 2 "}},

    {"listed", "not a few vectors", {"lattices-27", "spanning 1 0", "spanning 1 0 0"}},
    {"listed", "do not span", {"lattices-27", "spanning 1 0", "spanning 0 0"}},
    /* The printed lattice is not the one that is proved. */
    {"listed", "not the one", {"lattices-27", "spanning 3 0 0 1", "spanning 3 0"}},
    {"listed", "not the one", {"lattices-s3", "basis -2 -1 1 2", "basis 1 0 0 1"}},
    {"listed", "not the one", {"lattices-lipschitz", SECOND_QUATERNION, "spanning 1 1 0 0\n"}},
    {"listed", "left out", {"lattices-lipschitz", SECOND_QUATERNION, ""}},
    {"lattices",
     "more lattices than classes",
     {"lattices-lipschitz", SECOND_QUATERNION, SECOND_QUATERNION SECOND_QUATERNION}},

    /* The ideals of one ring are offered for the genus of another. */
    {"walked",
     "not a basis of the endomorphisms",
     {"lattices-lipschitz", HURWITZ_RING, "ring 1 0 1 0 0\nring 1 0 0 1 0\nring 1 0 0 0 1\n"}},
    {"walked", "not proved complete", {"lattices-lipschitz", "class-group\n", "end\n"}},

    {"groups", "is definite", {"forged-lattices-definite"}},
    {"groups", "does not preserve X", {"lattices-27", "common 1 0 1", "common 3 0 1"}},
    {"groups", "too small", {"lattices-27", "common 1 0 1", "common 1 0 5"}},
    {"groups", "does not preserve a member", {"forged-lattices-common"}},
    {"residues", "left out", {"lattices-27", LAST_RESIDUES, ""}},

    /* A class of a genus is dropped, listed twice, or given the class of another. */
    {"steps", "not as many", {"lattices-27", "spanning 7 0 -1 1\n", "", "down 0 1\n", ""}},
    {"steps",
     "in one class",
     {"lattices-27", "spanning 7 0 -1 1", "spanning 7 0 1 1", "down 0 1", "down 0 0"}},
    {"steps",
     "in one class",
     {"lattices-27", "spanning 7 0 -1 1", "spanning 7 0", "down 0 1", "down 1 1"}},
    {"steps", "not a maximal sublattice", {"lattices-27", "spanning 7 0 -1 1", "spanning 7 0 1 1"}},
    {"steps", "not a maximal sublattice", {"lattices-27", "spanning 7 0 -1 1", "spanning 7 0"}},
    {"format", "out of range", {"lattices-27", "down 0 0", "down 1 0"}},
    {"steps", "at a bad prime", {"lattices-27", FIRST_STEP_PRIME, "prime 0 3\nideal -1 1\n"}},
    {"steps",
     "not a prime of degree one",
     {"lattices-27", FIRST_STEP_PRIME, "prime 0 7\nideal 0 0\n"}},
    {"steps",
     "not a prime of degree one",
     {"lattices-27", FIRST_STEP_PRIME, "prime 0 5\nideal 0 0\n"}},

    {"lattices", "does not answer", {"lattices-27", "= listed", "= counted"}},
    {"lattices", "does not answer", {"lattices-cyclic", "= counted", "= listed"}},
    {"format",
     "`basis` must be here",
     {"lattices-cyclic", "lattice-count", "lattices", "= counted", "= listed"}},
    {"lattices", "not a basis", {"lattices-27", "base 7 0 -1\n", ""}},
    {"lattices", "does not carry", {"lattices-27", "place 2", "place 1"}},
    {"format", "`place` must be here", {"lattices-27", "place 2\nmap 1 -1 0\n", ""}},
    {"lattices",
     "not a group ring",
     {"lattices-lipschitz", "= lattices", "= lattices-up-to-automorphisms"}},
};

static void the_certificates_are_genuine(void **state) {
    static const char *const names[] = {"lattices-27", "lattices-cyclic", "lattices-ties",
                                        "lattices-lipschitz", "lattices-s3"};
    (void)state;
    for (size_t k = 0; k < sizeof names / sizeof *names; k++) {
        SCOPED(text_buffer, text);
        certificate_load(text, names[k]);
        assert_verified(text);
    }
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_certificates_are_genuine)};
    return cmocka_run_group_tests(tests, NULL, NULL) +
           run_forgeries(forgeries, sizeof forgeries / sizeof *forgeries,
                         argc > 1 ? argv[1] : NULL);
}
