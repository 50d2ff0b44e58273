# The shared libraries, and `make install`, `uninstall` and `dist`.
.PHONY: install uninstall dist

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
MANDIR ?= $(PREFIX)/share/man
DOCDIR ?= $(PREFIX)/share/doc/drg

VERSION := $(shell sed -n 's/.*define DRG_VERSION "\(.*\)"/\1/p' ref/include/drg/status.h)
ABI := $(firstword $(subst ., ,$(VERSION)))
SHARED := $(BUILD)/libdrg.so.$(VERSION) $(BUILD)/libdrg-mp.so.$(VERSION)
HEADERS := $(wildcard ref/include/drg/*.h mp/include/drg/*.h)
MP_LIBS = $(ARB_LIB) -lflint -lmpfr -lgmp
all: $(SHARED)

# A library exports the functions that its headers mark with DRG_API, and no other.
exports = mkdir -p $(@D) && { echo '{ global:'; \
	sed -n 's/^DRG_API [^(]*[ *]\([a-z_0-9]*\)(.*/  \1;/p' $^; echo 'local: *; };'; } >$@
$(BUILD)/libdrg.map: $(filter ref/%,$(HEADERS))
	$(exports)
$(BUILD)/libdrg-mp.map: $(filter mp/%,$(HEADERS))
	$(exports)

link_shared = $(CC) $(ALL_CFLAGS) $(LDFLAGS) -shared -o $@ \
	-Wl,-soname,$(@F:.$(VERSION)=.$(ABI)),--version-script,$< $(filter %.o %.a,$^)
$(BUILD)/libdrg.so.$(VERSION): $(BUILD)/libdrg.map $(REF) $(BUILD)/sources
	$(call brief,$@)$(link_shared) -lm
# libdrg-mp needs functions that libdrg.so hides, and takes its own copy of them.
$(BUILD)/libdrg-mp.so.$(VERSION): $(BUILD)/libdrg-mp.map $(MP) $(BUILD)/libdrg.a $(BUILD)/sources
	$(call brief,$@)$(link_shared) $(MP_LIBS) -lm

# $(call pkg_config,NAME,DESCRIPTION,REQUIRES,LIBS,STATIC LIBS). Callers of libdrg-mp call MPFR too.
escaped = $(subst $() ,\ ,$(1))
pkg_config = printf '%s\n' "libdir=$(call escaped,$(LIBDIR))" \
	"includedir=$(call escaped,$(INCLUDEDIR))" '' 'Name: $(1)' 'Description: $(2)' \
	'Version: $(VERSION)' 'Requires: $(3)' 'Cflags: -I$${includedir}' \
	'Libs: -L$${libdir} -l$(1) $(4)' 'Libs.private: $(5)' >$(BUILD)/$(1).pc

# $(call each_installed,ACTION) calls ACTION with a mode, files and their directory. The manual keeps
# its place beside the problems, so that its links hold.
define each_installed
$(call $(1),755,$(BUILD)/drg,$(BINDIR))
$(call $(1),755,$(SHARED),$(LIBDIR))
$(call $(1),644,$(BUILD)/libdrg.a $(BUILD)/libdrg-mp.a,$(LIBDIR))
$(call $(1),644,$(BUILD)/drg.pc $(BUILD)/drg-mp.pc,$(LIBDIR)/pkgconfig)
$(call $(1),644,$(HEADERS),$(INCLUDEDIR)/drg)
$(call $(1),644,docs/drg.1,$(MANDIR)/man1)
$(call $(1),644,$(wildcard docs/*.md docs/*.svg),$(DOCDIR)/docs)
$(call $(1),644,$(wildcard docs/examples/*.*),$(DOCDIR)/docs/examples)
$(call $(1),644,$(wildcard ref/problems/*.drg),$(DOCDIR)/ref/problems)
endef
put = install -d "$(DESTDIR)$(3)" && install -m $(1) $(2) "$(DESTDIR)$(3)"
take = rm -f $(foreach file,$(notdir $(2)),"$(DESTDIR)$(3)/$(file)")

install: all
	$(call pkg_config,drg,Energy-preserving integrators on manifolds,,,$(OPENMP) -lm)
	$(call pkg_config,drg-mp,The same in MPFR and certified flows,drg = $(VERSION),-lmpfr,$(MP_LIBS))
	$(call each_installed,put)
	cd "$(DESTDIR)$(LIBDIR)" && for name in libdrg libdrg-mp; do \
		ln -sf $$name.so.$(VERSION) $$name.so.$(ABI) && ln -sf $$name.so.$(ABI) $$name.so || exit; \
	done

uninstall:
	$(call each_installed,take)
	$(call take,,$(foreach name,libdrg libdrg-mp,$(name).so $(name).so.$(ABI)),$(LIBDIR))
	for folder in "$(INCLUDEDIR)/drg" $(foreach part,docs/examples docs ref/problems ref, \
		"$(DOCDIR)/$(part)") "$(DOCDIR)"; do rmdir "$(DESTDIR)$$folder" 2>/dev/null || true; done

# The working tree, so that it needs no git.
DISTRIBUTED := $(wildcard ref mp verify tests docs Makefile README.md .ci .clang-* .github .gitignore)
dist:
	@mkdir -p $(BUILD)
	tar --create --gzip --file $(BUILD)/drg-$(VERSION).tar.gz --sort=name --owner=0 --group=0 \
		--numeric-owner --exclude=__pycache__ --transform 's,^,drg-$(VERSION)/,S' $(DISTRIBUTED)
