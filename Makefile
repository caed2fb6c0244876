# make                 build/freelat and build/freelat-check
# make setup demo      install the packages, build, solve a field and verify its certificate
# make setup test      the same packages, and all tests (ONLY=core/ runs those whose name matches)
# make checker         freelat-check alone, which needs no PARI
# The other targets are in mk/.

BUILD ?= build
# Conda's compilers export a BUILD of their own, which names the machine.
ifneq ($(filter $(BUILD),$(CONDA_TOOLCHAIN_BUILD) $(build_alias)),)
BUILD = build
endif
CFLAGS ?= -O2 -g
VERSION := $(shell sed -n 's/.*define FREELAT_VERSION "\(.*\)"/\1/p' formats/base/version.h)
JOBS ?= $(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)
PYTHON ?= python3
SYSTEM := $(shell uname -s)
COMMA = ,

ifeq ($(SYSTEM),Darwin)
EXTENSIONS = -D_DARWIN_C_SOURCE
ONLY_NEEDED = -Wl,-dead_strip_dylibs
else
DIRECT_CALLS = -fno-semantic-interposition
ONLY_NEEDED = -Wl,--as-needed
endif

# An active conda environment that holds FLINT is used, unless the flags are set.
ifneq ($(and $(CONDA_PREFIX),$(wildcard $(CONDA_PREFIX)/include/flint/flint.h)),)
CPPFLAGS ?= -I$(CONDA_PREFIX)/include
LDFLAGS ?= -L$(CONDA_PREFIX)/lib
endif

LANGUAGE = -std=c11 -D_XOPEN_SOURCE=700 $(EXTENSIONS) -I.
WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 \
           -Wundef $(if $(STRICT),-Werror)
# Our warnings are not meant for the libraries' headers.
INCLUDES = $(patsubst -I%,-isystem %,$(CPPFLAGS))
# A library that was linked from a folder of LDFLAGS is also loaded from there.
RUN_PATHS ?= $(patsubst -L%,-Wl$(COMMA)-rpath$(COMMA)%,$(filter -L/%,$(LDFLAGS)))
# The shared library is linked from the same objects as the programs.
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -fPIC $(DIRECT_CALLS) $(INCLUDES) $(CFLAGS)
LINK = $(CC) $(CFLAGS) $(LDFLAGS) $(RUN_PATHS) $(filter %.o,$^) $(filter %.a,$^) $(ONLY_NEEDED)

BASE_LIBS = $(shell cat $(BUILD)/base.libs)
SOLVER_LIBS = $(shell cat $(BUILD)/pari.libs) $(BASE_LIBS) -pthread

sources = $(sort $(shell find $(1) -name '*.c'))
objects = $(patsubst %.c,$(BUILD)/%.o,$(filter-out %/main.c,$(1)))
FORMATS := $(call objects,$(call sources,formats))
SOLVER := $(call objects,$(call sources,solver))
CERTIFY := $(call objects,$(call sources,certify))

.PHONY: all checker clean
all: $(BUILD)/freelat checker
checker: $(BUILD)/freelat-check

$(BUILD)/base.libs $(BUILD)/pari.libs $(BUILD)/shared_pari.libs: $(BUILD)/%.libs: tools/find-libraries
	@mkdir -p $(@D)
	@ARB_LIBS='$(ARB_LIBS)' PARI_LIBS='$(PARI_LIBS)' $< $* $(@D)/probe-$* \
	    $(CC) $(INCLUDES) $(CFLAGS) $(LDFLAGS) $(RUN_PATHS) > $@.new
	@mv $@.new $@
$(BUILD)/pari.libs: | $(BUILD)/base.libs
$(BUILD)/shared_pari.libs: | $(BUILD)/pari.libs
$(SOLVER) $(BUILD)/solver/command/main.o: | $(BUILD)/pari.libs

$(BUILD)/%.o: %.c | $(BUILD)/base.libs
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c $< -o $@

$(BUILD)/libsolver.a: $(SOLVER) $(FORMATS)
$(BUILD)/libcertify.a: $(CERTIFY) $(FORMATS)
$(BUILD)/%.a:
	@mkdir -p $(@D)
	@rm -f $@ && $(AR) qcs $@ $^

$(BUILD)/freelat: $(BUILD)/solver/command/main.o $(BUILD)/libsolver.a
	$(LINK) $(SOLVER_LIBS) -o $@

$(BUILD)/freelat-check: $(BUILD)/certify/command/main.o $(BUILD)/libcertify.a
	$(LINK) $(BASE_LIBS) -o $@

clean:
	rm -rf $(BUILD)

.DELETE_ON_ERROR:
.PRECIOUS: $(BUILD)/%.o
-include $(wildcard mk/*.mk)
-include $(shell find $(addprefix $(BUILD)/,formats solver certify tests) -name '*.d' 2>/dev/null)
