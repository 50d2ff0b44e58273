# make            the libraries and build/drg     make deps      install what the other goals need
# make verify     check the product               make test      the unit tests
# make report     build/report/index.html         .ci/run        everything that CI checks
BUILD ?= build
CFLAGS ?= -O2 -g
# Warnings are errors with the compilers of CI, gcc 12 and clang 14. What another one finds to warn
# of must not stop a user; later versions of gcc misjudge FLINT's arrays of one element.
WERROR ?= $(if $(filter 12 14.0.%,$(shell $(CC) -dumpversion 2>/dev/null)),-Werror, \
	-Wno-unknown-warning-option -Wno-stringop-overflow -Wno-stringop-overread)
WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla $(WERROR)
OPENMP ?= -fopenmp
INCLUDES := -I. -Iref/include -Imp/include
LANGUAGE := -std=c11 -D_XOPEN_SOURCE=700
# Contraction would make results depend on the processor; errno would stop sqrt from vectorising.
ALL_CFLAGS = $(LANGUAGE) -ffp-contract=off -fno-math-errno -fPIC -fvisibility=hidden $(OPENMP) \
	$(WARNINGS) $(INCLUDES) $(CPPFLAGS) $(CFLAGS)

# FLINT 3 contains Arb. Asked at each link, because `make deps` may only just have installed it.
FLINT_MAJOR = $(shell echo __FLINT_VERSION | \
	$(CC) $(CPPFLAGS) -include flint/flint.h -E -P - 2>/dev/null | tail -n 1)
ARB_LIB ?= $(if $(filter 2,$(FLINT_MAJOR)),-lflint-arb)
LIBS = $(LDFLAGS) $(ARB_LIB) -lflint -lmpfr -lgmp -ljansson -lm

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(sort $(shell find $(1) -name '*.c' 2>/dev/null)))
REF := $(call objects,ref) $(if $(wildcard ref/language/builtins.h),$(BUILD)/obj/builtin_table.o)
MP := $(call objects,mp)
MAIN := $(BUILD)/obj/verify/cli/main.o
VERIFY := $(filter-out $(MAIN),$(call objects,verify))
TESTS := $(call objects,tests/unit)
ARCHIVES := $(BUILD)/libverify.a $(BUILD)/libdrg-mp.a $(BUILD)/libdrg.a

.PHONY: all deps test verify verify-full report clean FORCE
.DELETE_ON_ERROR:
all: $(ARCHIVES) $(BUILD)/drg

# Set-up. What needs a package waits for $(AFTER_DEPS), so that `make -j deps test` is in order.
AFTER_DEPS := $(filter deps,$(MAKECMDGOALS))
deps:
	@sh .ci/deps.sh $(filter-out deps,$(MAKECMDGOALS))

# $(call need_header,HEADER,WHAT) and $(call need_program,NAME) stop with advice.
missing = { echo "$(1) is missing: run 'make deps'" >&2; exit 1; }
need_header = $(CC) $(LANGUAGE) $(INCLUDES) $(CPPFLAGS) -include $(1) -E - </dev/null >/dev/null \
	2>&1 || $(call missing,$(2))
need_program = command -v $(firstword $(1)) >/dev/null || $(call missing,$(firstword $(1)))

$(BUILD)/has-libraries: $(BUILD)/flags
	@$(call need_header,mpfr.h,MPFR (libmpfr-dev))
	@$(call need_header,flint/flint.h,FLINT (libflint-dev))
	@$(call need_header,mp/flint.h,Arb (libflint-arb-dev))
	@$(call need_header,jansson.h,Jansson (libjansson-dev))
	@touch $@
$(BUILD)/has-criterion: $(BUILD)/has-libraries
	@$(call need_header,criterion/criterion.h,Criterion (libcriterion-dev))
	@touch $@
$(MP) $(MAIN) $(VERIFY): | $(BUILD)/has-libraries
$(TESTS): | $(BUILD)/has-criterion

# These two files change when their text does: new flags rebuild, and a removed source relinks.
record = mkdir -p $(@D) && text='$(subst ','\'',$(1))' && \
	{ [ "$$text" = "$$(cat $@ 2>/dev/null)" ] || printf '%s\n' "$$text" >$@; }
$(BUILD)/flags: FORCE | $(AFTER_DEPS)
	@$(call need_program,$(CC))
	@$(call record,$(CC) $(ALL_CFLAGS) $(LDFLAGS))
$(BUILD)/sources: FORCE
	@$(call record,$(patsubst $(BUILD)/%,%,$(REF) $(MP) $(VERIFY) $(TESTS)))

# A line for each file, unless make is silent; `make V=1` shows the commands.
brief = $(if $(V),,@$(if $(findstring s,$(firstword -$(MAKEFLAGS))),,echo "  $(1)" && ))

$(BUILD)/obj/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(call brief,$<)$(CC) $(ALL_CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/builtin_table.c: ref/problems/embed.sh $(wildcard ref/problems/*.drg)
	@mkdir -p $(@D)
	sh $^ > $@
$(BUILD)/obj/builtin_table.o: $(BUILD)/builtin_table.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(call brief,$@)$(CC) $(ALL_CFLAGS) -c $< -o $@

$(BUILD)/libdrg.a: $(REF)
$(BUILD)/libdrg-mp.a: $(MP)
$(BUILD)/libverify.a: $(VERIFY)
$(ARCHIVES): $(BUILD)/sources
	$(call brief,$@)rm -f $@ && $(AR) rcs $@ $(filter %.o,$^)

$(BUILD)/drg: $(MAIN) $(ARCHIVES)
	$(call brief,$@)$(CC) $(ALL_CFLAGS) $^ $(LIBS) -o $@
$(BUILD)/unit: $(TESTS) $(ARCHIVES)
	$(call brief,$@)$(CC) $(ALL_CFLAGS) $^ -lcriterion $(LIBS) -o $@

# The tests run side by side, so idle OpenMP threads must not spin.
test: all $(BUILD)/unit
	OMP_WAIT_POLICY=passive timeout 3600 $(BUILD)/unit $(TEST_FLAGS)

verify: all
	$(BUILD)/drg verify --json-file $(BUILD)/verify.json --junit $(BUILD)/verify.xml $(VERIFY_FLAGS)

verify-full: all
	$(BUILD)/drg verify --full --json-file $(BUILD)/verify-full.json \
		--junit $(BUILD)/verify-full.xml $(VERIFY_FLAGS)

# A failed check belongs on the page, and then fails this goal too.
REPORT := $(BUILD)/report
report: all
	@$(call need_program,gnuplot)
	@rm -rf $(REPORT) && mkdir -p $(REPORT)
	-$(BUILD)/drg verify --json-file $(REPORT)/verify.json $(VERIFY_FLAGS)
	$(BUILD)/drg report $(REPORT)/verify.json -o $(REPORT)/index.html --figures $(REPORT)
	@echo "The report is $(REPORT)/index.html"

clean:
	rm -rf $(BUILD)

-include ref/install.mk
-include tests/install/install.mk
-include .ci/quality.mk
-include tests/bench/reference.mk
-include tests/bench/bench.mk
-include tests/fuzz/fuzz.mk
-include tests/mutants/mutants.mk

-include $(patsubst %.o,%.d,$(REF) $(MP) $(MAIN) $(VERIFY) $(TESTS))
