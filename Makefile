BUILD ?= build
CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla -Werror
OPENMP ?= -fopenmp
INCLUDES := -I. -Iref/include -Imp/include
# Contraction would make results depend on the processor; errno would stop sqrt from vectorising.
ALL_CFLAGS = -std=c11 -D_XOPEN_SOURCE=700 -ffp-contract=off -fno-math-errno -fPIC \
	-fvisibility=hidden $(OPENMP) $(WARNINGS) $(INCLUDES) $(CFLAGS)
LIBS := -lflint-arb -lflint -lmpfr -lgmp -ljansson -lm

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(sort $(shell find $(1) -name '*.c' 2>/dev/null)))
REF := $(call objects,ref) $(if $(wildcard ref/language/builtins.h),$(BUILD)/obj/builtin_table.o)
MP := $(call objects,mp)
MAIN := $(filter %/cli/main.o,$(call objects,verify))
VERIFY := $(filter-out $(MAIN),$(call objects,verify))
TESTS := $(call objects,tests/unit)
ARCHIVES := $(BUILD)/libverify.a $(BUILD)/libdrg-mp.a $(BUILD)/libdrg.a

.PHONY: all test clean
all: $(ARCHIVES) $(if $(MAIN),$(BUILD)/drg)

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/builtin_table.c: ref/problems/embed.sh $(wildcard ref/problems/*.drg)
	@mkdir -p $(@D)
	sh $^ > $@
$(BUILD)/obj/builtin_table.o: $(BUILD)/builtin_table.c
	$(CC) $(ALL_CFLAGS) -c $< -o $@

$(BUILD)/libdrg.a: $(REF)
$(BUILD)/libdrg-mp.a: $(MP)
$(BUILD)/libverify.a: $(VERIFY)
$(ARCHIVES):
	@mkdir -p $(@D)
	rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/drg: $(MAIN) $(ARCHIVES)
	$(CC) $(ALL_CFLAGS) $^ $(LIBS) -o $@
$(BUILD)/unit: $(TESTS) $(ARCHIVES)
	$(CC) $(ALL_CFLAGS) $^ -lcriterion $(LIBS) -o $@

test: all $(BUILD)/unit
	$(BUILD)/unit

clean:
	rm -rf $(BUILD)

-include $(patsubst %.o,%.d,$(REF) $(MP) $(MAIN) $(VERIFY) $(TESTS))
