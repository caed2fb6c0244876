# make bench          a seeded sample, within twenty minutes
# make bench-sweep    the long runs; stop it at will, and it resumes
# make bench-docs     writes the results so far into docs/benchmark.md and docs/benchmark.svg
# ONLY=regex picks suites, SEED=N another sample, and RETRY=1 repeats what a sweep did not verify.
# RELEASED names a build of the last release, which is otherwise made from git's history. Sage is
# measured if SAGE_PYTHON exists.

SEED ?= 1
RELEASE_COMMIT = 2dc6922
HAS_HISTORY = $(shell git cat-file -e $(RELEASE_COMMIT) 2>/dev/null && echo yes)
RELEASED ?= $(if $(HAS_HISTORY),$(BUILD)/released/build)
BENCH = $(PYTHON) tests/bench/bench.py --build $(BUILD) --results $(BUILD)/bench --seed $(SEED) \
        --only '$(ONLY)' $(addprefix --released ,$(RELEASED)) \
        $(addprefix --sage ,$(shell command -v $(SAGE_PYTHON)))

$(BUILD)/released/build/freelat:
	mkdir -p $(BUILD)/released
	git archive $(RELEASE_COMMIT) | tar -x -C $(BUILD)/released
	$(MAKE) -s -C $(BUILD)/released BUILD=build STRICT= build/freelat

KERNELS = $(BUILD)/tests/bench/kernels
TEST_NEEDS += $(KERNELS)
$(KERNELS): %: %.o $(BUILD)/libsolver.a
	$(LINK) $(SOLVER_LIBS) -o $@

.PHONY: bench bench-sweep bench-docs setup-bench
setup-bench:
	@tools/install-packages $(SOLVER_PACKAGES) python3 git pari-gp pari-galpol time

bench:
	@$(MAKE) -s $(PARALLEL) all $(BUILD)/tests/reference $(KERNELS) $(addsuffix /freelat,$(RELEASED))
	@$(BENCH) sample

bench-sweep:
	@$(MAKE) -s $(PARALLEL) all $(addsuffix /freelat,$(RELEASED))
	@$(BENCH) sweep $(if $(RETRY),--retry)

bench-docs:
	@$(BENCH) publish
