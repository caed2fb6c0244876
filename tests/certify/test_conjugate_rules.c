/* Certificates that break one rule about finite matrix groups. The first for each rule breaks no
 * other. The two groups of each `forged-conjugate` certificate are equal, with their generators
 * exchanged. An argument names the only rule to try. */
#include "tests/support/forgery.h"

#define SWAP "[[0, 1, 0], [1, 0, 0], [0, 0, 1]]"
#define SIGN "[[1, 0, 0], [0, 1, 0], [0, 0, -1]]"
#define ONE "[[1, 0, 0], [0, 1, 0], [0, 0, 1]]"
#define TWO "[[1, 0, 0], [0, 1, 0], [0, 0, 2]]"
#define IDENTITY "map 1 0 0\nmap 0 1 0\nmap 0 0 1\n"
#define WORDS "word 1\nword 0\nword 1\nword 0\n"
#define TWISTS(records) "forged-conjugate", "twists 1\n", records

static const forgery forgeries[] = {
    /* A proper subgroup, in either direction. */
    {"conjugate",
     "onto the second",
     {"conjugate-map", SWAP ", " SIGN, SWAP, WORDS, "word 1\nword 0\nword 0\n"}},
    {"map",
     "not intertwine",
     {"conjugate-map", SIGN ", " SWAP, SIGN, WORDS, "word 0\nword 0\nword 1\n"}},
    {"map", "not intertwine", {"conjugate-map", "word 1\nword 0\n", "word 0\nword 1\n"}},
    {"map", "not unimodular", {"conjugate-map", "map 0 0 1", "map 0 0 2"}},
    {"format", "out of range", {"conjugate-map", "word 1\n", "word 2\n"}},
    {"format", "`word`", {"conjugate-map", WORDS, "word 1\nword 0\n"}},
    {"format", "version", {"conjugate-map", "certificate 3", "certificate 2"}},
    {"conjugate", "neither of the two", {"conjugate-twists", "= not-isomorphic", "= not-free"}},
    {"conjugate", "fewer twists", {"conjugate-twists", "twists 2", "twists 3"}},

    {"sides", "do not fit", {"conjugate-map", "generated\nand", "generated\nside = right\nand"}},
    {"sides",
     "not Q",
     {"conjugate-ideals", "[a]\n", "[a]\ncoefficients = y - 1\n", "y 1 0", "y 1 1"}},
    {"sides",
     "do not fit",
     {"conjugate-ideals", "group = C2\ngenerators = [a]\nideal = [1]\norder = group-ring",
      "algebra = [[[0, 1], [1, 0]]]\norder = generated"}},

    {"matrix_group", "GL(n, Z)", {"conjugate-map", SIGN, TWO, SIGN, TWO}},
    {"matrix_group", "GL(n, Z)", {"forged-conjugate", SIGN, "[[1, 0, 0], [0, 0, 2], [0, 1/2, 0]]"}},
    {"matrix_group", "larger than stated", {"forged-conjugate", "group 4 4", "group 2 4"}},
    {"matrix_group", "larger than stated", {"forged-conjugate", "group 4 4", "group 4 3"}},
    {"matrix_group", "smaller than stated", {"forged-conjugate-no-case", "group 4 4", "group 8 4"}},
    {"matrix_group", "smaller than stated", {"forged-conjugate", "group 4 4", "group 4 5"}},
    {"matrix_group",
     "larger than stated",
     {"forged-conjugate", SIGN, "[[1, 1, 0], [0, 1, 0], [0, 0, 1]]", "group 4 4", "group 99 99"}},
    {"limit", "2^22", {"forged-conjugate", "group 4 4", "group 4194305 4"}},

    {"normaliser", "automorphism of the group is left out", {"forged-conjugate"}},
    {"normaliser",
     "automorphism of the group is left out",
     {TWISTS("outer 1 2\ntwists 1\ntwist 0\n" IDENTITY)}},
    /* The missing automorphism fixes the first letter. */
    {"normaliser",
     "automorphism of the group is left out",
     {"forged-conjugate", "= [" SWAP, "= [" ONE ", " SWAP, "case 1", "case 0 1"}},
    {"normaliser", "isomorphism of the groups is left out", {"forged-conjugate-no-case"}},
    {"normaliser",
     "isomorphism of the groups is left out",
     {"forged-conjugate-no-case", "\nend\n", "\ncase 1 2\ncolours 2\nend\n"}},
    {"normaliser", "no isomorphism", {"forged-conjugate", "case 1 2", "case 1 1"}},
    {"normaliser", "no isomorphism", {"forged-conjugate", "case 1 2", "case 3 2"}},
    {"normaliser", "no isomorphism", {TWISTS("outer 3 2\ntwists 1\n")}},
    {"normaliser", "no isomorphism", {TWISTS("colours 2\ncase 1 2\ntwists 1\n")}},
    /* An embedding in a larger group. */
    {"normaliser",
     "no isomorphism",
     {"forged-conjugate", SWAP ", " SIGN, SWAP, "group 4 4", "group 2 3", "case 1 2", "case 1"}},

    /* Colours that tell nothing, and colours with no isomorphism over Q. */
    {"normaliser", "left out", {"conjugate-colours", "colours 2", "colours 3"}},
    {"normaliser", "left out", {"conjugate-colours", "colours 2", "colours"}},
    {"normaliser", "left out", {"conjugate-colours", "case 1 2\n", ""}},
    {"format", "prime", {"conjugate-colours", "colours 2", "colours 4"}},

    /* A twist that is said to be known, is left out, or has no difference of its own. */
    {"map", "not intertwine", {TWISTS("outer 2 1\ntwists 1\ntwist 0\n" IDENTITY)}},
    {"format", "`twist`", {TWISTS("outer 2 1\ntwists 1\n")}},
    {"format", "out of range", {TWISTS("outer 2 1\ntwists 1\ntwist 1\n")}},
    {"format", "`twist`", {TWISTS("outer 2 1\ntwists 2\ntwist 1\n")}},
    {"format", "`reason`", {TWISTS("outer 2 1\ntwists 2\ntwist 1\ntwist 0\n" IDENTITY)}},
    {"format", "out of range", {TWISTS("outer 2 1\ntwists 0\n")}},

    /* Six classes of lattices, of which an automorphism exchanges the third and the fourth. */
    {"coinvariants", "same orders", {"forged-z-classes", "group 4 5", "coinvariants 4"}},
    {"coinvariants", "not positive", {"forged-z-classes", "group 4 5", "coinvariants 0"}},
    {"normaliser", "left out", {"forged-z-classes"}},
    {"format", "`group`", {"forged-z-classes", "group 4 5\n", ""}},
    {"format", "`twist`", {"forged-z-classes", "group 4 5\n", "group 4 5\nouter 2 1\n"}},
    {"map", "not intertwine", {"z-classes-mm2", "twist 3", "twist 2"}},
    {"map", "not intertwine", {"z-classes-mm2", "twist 1", "twist 0"}},
    {"format", "out of range", {"z-classes-mm2", "twist 5", "twist 6"}},
};

int main(int argc, char **argv) {
    return run_forgeries(forgeries, sizeof forgeries / sizeof *forgeries,
                         argc > 1 ? argv[1] : NULL);
}
