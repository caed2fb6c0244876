# make portable builds against the oldest and the newest libraries from conda-forge, with warnings
# as errors, and runs the end-to-end tests and the corpus on each. Every new certificate goes to
# the checkers of the other builds too. LIBRARY_SETS='oldest middle newest mixed' adds a set.
# `mixed` is the system's compiler with new libraries. Debian 12's linker breaks their static PARI,
# so that the build must find the shared one; the corpus alone shows whether it has.

LIBRARY_SETS ?= oldest newest mixed
PORTABLE = $(BUILD)/portable
prefix_of = $(abspath $(PORTABLE))/$(1)/libraries

LIBRARIES_oldest = libflint=2.8 arb=2.22 pari=2.13 zlib=1.2.11
LIBRARIES_middle = libflint=3.0 pari=2.15 zlib
LIBRARIES_newest = libflint=3.5 pari=2.17 zlib gcc=16
LIBRARIES_mixed = libflint=3.5 pari=2.17.3 zlib
# The sets try the compilers too.
CC_oldest = clang
CC_middle = $(CC)
CC_mixed = $(CC)
CC_newest = $(call prefix_of,newest)/bin/gcc
# The others test the Makefile and the tools, which the libraries do not touch.
PORTABLE_TESTS = $(filter-out $(addprefix tests/e2e/test_,bench.py build.py install.py),\
                     $(wildcard tests/e2e/test_*.py))

.PHONY: setup-portable portable
setup-portable:
	@tools/install-packages clang

$(PORTABLE)/%/libraries/conda-meta/history:
	$(CONDA_CREATE) $(call prefix_of,$*) $(LIBRARIES_$*)
.PRECIOUS: $(PORTABLE)/%/libraries/conda-meta/history

# Ubuntu and conda fortify by default, which brings warnings of its own.
portable-build-%: $(PORTABLE)/%/libraries/conda-meta/history
	@$(MAKE) -s $(PARALLEL) STRICT=1 BUILD=$(PORTABLE)/$* CC='$(CC_$*)' CFLAGS=-O1 \
	    CPPFLAGS='-I$(call prefix_of,$*)/include -D_FORTIFY_SOURCE=2' \
	    LDFLAGS=-L$(call prefix_of,$*)/lib all $(PORTABLE)/$*/tests/reference

portable-test-%:
	@echo "== $(LIBRARIES_$*)"
	@[ $* = mixed ] || \
	    FREELAT_BUILD=$(PORTABLE)/$* $(PYTHON) tools/run_tests.py -j $(JOBS) $(PORTABLE_TESTS)
	@$(PYTHON) tools/regress.py --build $(PORTABLE)/$* -j $(JOBS) --quiet \
	    $(addprefix --checker ,$(BUILD) $(addprefix $(PORTABLE)/,$(filter-out $*,$(LIBRARY_SETS))))

portable:
	@$(MAKE) -s $(PARALLEL) checker
	@$(MAKE) --no-print-directory $(addprefix portable-build-,$(LIBRARY_SETS))
	@$(MAKE) --no-print-directory $(addprefix portable-test-,$(LIBRARY_SETS))
