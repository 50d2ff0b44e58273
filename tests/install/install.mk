# Tests of an installed copy, and of the ways in which users get one.
.PHONY: test-install test-dist

# Only programs that are instrumented too can load an instrumented library.
ifeq ($(filter -fsanitize=% --coverage,$(CFLAGS)),)
test: test-install
endif

test-install: all
	@$(call need_program,$(CXX))
	@$(call need_program,pkg-config)
	@$(call need_program,python3)
	MAKE='$(MAKE)' CC='$(CC)' CXX='$(CXX)' sh tests/install/install.sh

# Builds the whole product twice.
test-dist: dist | $(AFTER_DEPS)
	@$(call need_program,git)
	MAKE='$(MAKE)' CC='$(CC)' CXX='$(CXX)' sh tests/install/dist.sh $(BUILD)/drg-$(VERSION).tar.gz
