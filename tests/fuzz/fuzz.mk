# libFuzzer under ASan and UBSan, starting from tests/fuzz/seeds/TARGET.
#   make fuzz [FUZZ_SECONDS=600] [FUZZ_TARGETS='parser ovf']   each target for so long
#   make fuzz-short                                            a fixed seed and number of runs
# The corpus grows in build/fuzz/corpus, and a finding is saved as build/fuzz/TARGET-crash-*.
FUZZ_TARGETS ?= parser table npy ovf uppasd lammps mumax3 odt
FUZZ_SECONDS ?= 600
FUZZ_RUNS ?= 2000
FUZZ := $(BUILD)/fuzz
.PHONY: fuzz fuzz-short fuzz-build

FUZZ_CFLAGS := -O1 -gline-tables-only -fno-omit-frame-pointer -fno-sanitize-recover=all \
	-fsanitize=address,undefined,float-cast-overflow,fuzzer-no-link
fuzz-build: | $(AFTER_DEPS)
	@$(call need_program,clang)
	@$(MAKE) -s BUILD=$(FUZZ) CC=clang OPENMP= WERROR= CFLAGS='$(FUZZ_CFLAGS)' \
		$(FUZZ)/fuzz_parser $(FUZZ)/fuzz_reader

$(BUILD)/fuzz_%: $(BUILD)/obj/tests/fuzz/%.o $(REF) $(filter %/evaluate/array.o,$(MP)) \
		$(call objects,verify/readers)
	$(CC) $(ALL_CFLAGS) -fsanitize=fuzzer $^ $(LDFLAGS) -lmpfr -lgmp -ljansson -lm -o $@
.SECONDARY: $(call objects,tests/fuzz)
-include $(patsubst %.o,%.d,$(call objects,tests/fuzz))

# $(call fuzz_run,TARGET,CORPUS,OPTIONS). The readers share a program, as they share their entry.
fuzz_kind = $(if $(filter parser,$(1)),parser,reader)
fuzz_run = mkdir -p $(2) && { UBSAN_OPTIONS=print_stacktrace=1 $(FUZZ)/fuzz_$(call fuzz_kind,$(1)) \
	$(3) -max_len=4096 -timeout=120 -rss_limit_mb=4096 -dict=tests/fuzz/$(call fuzz_kind,$(1)).dict \
	-artifact_prefix=$(FUZZ)/$(1)- $(2) tests/fuzz/seeds/$(1) \
	$(if $(filter parser,$(1)),ref/problems) >$(FUZZ)/$(1).log 2>&1 || \
	{ tail -n 60 $(FUZZ)/$(1).log; exit 1; }; } && echo "$(1): $$(grep '^Done' $(FUZZ)/$(1).log)"

fuzz: $(addprefix fuzz-long-,$(FUZZ_TARGETS))
fuzz-long-%: fuzz-build
	@$(call fuzz_run,$*,$(FUZZ)/corpus/$*,-max_total_time=$(FUZZ_SECONDS))

fuzz-short: $(addprefix fuzz-short-,$(FUZZ_TARGETS))
fuzz-short-%: fuzz-build
	@rm -rf $(FUZZ)/short/$*
	@$(call fuzz_run,$*,$(FUZZ)/short/$*,-seed=1 -runs=$(FUZZ_RUNS) -max_total_time=20)
