# make install, install-checker, uninstall, library and deb. PREFIX, LIBDIR and DESTDIR are as usual.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib

ifeq ($(SYSTEM),Darwin)
SONAME = libfreelat.1.dylib
LINK_NAME = libfreelat.dylib
SHARED = -dynamiclib -Wl,-install_name,@rpath/$(SONAME) -Wl,-exported_symbol,'_freelat_*'
else
SONAME = libfreelat.so.1
LINK_NAME = libfreelat.so
SHARED = -shared -Wl,-soname,$(SONAME) -Wl,--version-script,solver/library/exports.map
endif

.PHONY: library install install-checker uninstall deb
all library: $(BUILD)/$(SONAME)

$(BUILD)/$(SONAME): $(BUILD)/solver/library/freelat.o $(BUILD)/libsolver.a solver/library/exports.map \
                    $(BUILD)/shared_pari.libs
	$(LINK) $(SHARED) $(shell cat $(BUILD)/shared_pari.libs) $(BASE_LIBS) -pthread -o $@

# Outside /usr the loader may not know the folder, so programs are told it when they are linked.
RPATH = $(if $(filter /usr,$(PREFIX)),,-Wl$(COMMA)-rpath$(COMMA)$${libdir})
FILL_IN = sed 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@VERSION@|$(VERSION)|; s|@RPATH@|$(RPATH)|'

ROOT = $(DESTDIR)$(PREFIX)
LIBRARIES = $(DESTDIR)$(LIBDIR)
DOCUMENTS = $(ROOT)/share/doc/freelat
COMPLETIONS = $(ROOT)/share/bash-completion/completions
PAGES = $(wildcard docs/*.*)
METHOD_PAGES = $(wildcard docs/method/*.*)
SCRIPTS = freelat.gp freelat.g freelat.slurm
# Writes the standard input to a file that everyone can read.
put = { install -d "$$(dirname "$(1)")" && cat > "$(1)" && chmod 644 "$(1)"; }
# Copies files into a folder. Only GNU's install can also make the folder.
copy = install -d "$(1)" && install -m $(or $(3),644) $(2) "$(1)"

define install_program
	$(call copy,$(ROOT)/bin,$(BUILD)/$(1),755)
	$(call put,$(COMPLETIONS)/$(1)) < share/completion.bash
	$(FILL_IN) share/$(1).1.in | tools/man-page $(BUILD)/$(1) | $(call put,$(ROOT)/share/man/man1/$(1).1)
endef

install-checker: checker
	$(call install_program,freelat-check)
	$(call copy,$(ROOT)/bin,$(BUILD)/freelat-index,755)
	$(call copy,$(DOCUMENTS),COPYING SPEC.md)

install: all install-checker
	$(call install_program,freelat)
	$(call copy,$(DOCUMENTS),README.md)
	$(call copy,$(DOCUMENTS)/docs,$(PAGES))
	$(call copy,$(DOCUMENTS)/docs/method,$(METHOD_PAGES))
	$(call copy,$(DOCUMENTS)/examples,examples/generator.c)
	$(call copy,$(ROOT)/share/freelat,$(addprefix share/,$(SCRIPTS)))
	$(call copy,$(ROOT)/include,solver/library/freelat.h)
	$(call copy,$(LIBRARIES),$(BUILD)/$(SONAME))
	ln -sf $(SONAME) "$(LIBRARIES)/$(LINK_NAME)"
	$(FILL_IN) share/freelat.pc.in | $(call put,$(LIBRARIES)/pkgconfig/freelat.pc)

# Removes the installed files by name, and then our own folders if nothing else is in them.
uninstall:
	rm -f $(foreach name,freelat freelat-check,"$(ROOT)/bin/$(name)" "$(COMPLETIONS)/$(name)" \
	    "$(ROOT)/share/man/man1/$(name).1") "$(ROOT)/bin/freelat-index"
	rm -f $(foreach name,COPYING SPEC.md README.md examples/generator.c $(PAGES) $(METHOD_PAGES),\
	    "$(DOCUMENTS)/$(name)")
	rm -f $(foreach name,$(SCRIPTS),"$(ROOT)/share/freelat/$(name)") "$(ROOT)/include/freelat.h"
	rm -f $(foreach name,$(SONAME) $(LINK_NAME) pkgconfig/freelat.pc,"$(LIBRARIES)/$(name)")
	rmdir "$(DOCUMENTS)/docs/method" "$(DOCUMENTS)/docs" "$(DOCUMENTS)/examples" "$(DOCUMENTS)" \
	    "$(ROOT)/share/freelat" 2>/dev/null || true

deb: all
	rm -rf $(BUILD)/package
	$(MAKE) -s install DESTDIR=$(BUILD)/package/debian/freelat PREFIX=/usr \
	    LIBDIR=/usr/lib/$$(dpkg-architecture -q DEB_HOST_MULTIARCH)
	tools/make-deb $(BUILD)/package $(VERSION)
