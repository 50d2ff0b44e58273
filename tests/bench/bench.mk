# `make bench` runs them all, one after the other, since they would disturb each other.
BENCH := $(call objects,tests/bench)
BENCH_PARTS := race long scale film precision

.PHONY: bench $(addprefix bench-,$(BENCH_PARTS))
bench:
	@for part in $(BENCH_PARTS) reference; do $(MAKE) --no-print-directory bench-$$part || exit 1; done

$(BUILD)/has-gsl: $(BUILD)/has-libraries
	@$(call need_header,gsl/gsl_odeiv2.h,GSL (libgsl-dev))
	@touch $@
$(BENCH): | $(BUILD)/has-gsl
$(BUILD)/bench: $(BENCH) $(BUILD)/libdrg-mp.a $(BUILD)/libdrg.a
	$(CC) $(ALL_CFLAGS) $^ -lgsl -lgslcblas $(LIBS) -o $@

bench-race: $(BUILD)/bench
	@$(call need_program,gnuplot)
	$< race $(BUILD)/work-precision.csv
	cd $(BUILD) && gnuplot $(CURDIR)/tests/bench/work-precision.gp
$(addprefix bench-,$(filter-out race,$(BENCH_PARTS))): bench-%: $(BUILD)/bench
	$< $*

-include $(BENCH:.o=.d)
