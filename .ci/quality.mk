# Checks of the source itself. Each variant has a build directory of its own.
.PHONY: lint lint-format lint-tidy lint-cppcheck lint-python format coverage sanitize clang

# `make lint LINT=verify/cli` looks at one folder.
LINT := ref mp verify tests docs
lint_files = $(sort $(shell find $(LINT) -name '$(1)' 2>/dev/null))
FORMATTED = $(call lint_files,*.[ch]) $(call lint_files,*.cpp)
CHECKED = $(filter-out tests/%,$(call lint_files,*.c))
PYTHON = $(filter-out tests/%,$(call lint_files,*.py))
JOBS ?= $(shell nproc)

lint: lint-format lint-tidy lint-cppcheck lint-python

format: | $(AFTER_DEPS)
	@$(call need_program,clang-format)
	@clang-format -i $(FORMATTED)

lint-format: | $(AFTER_DEPS)
	@$(call need_program,clang-format)
	@test -n "$(strip $(FORMATTED))" || { echo "no source files in $(LINT)" >&2; exit 1; }
	@clang-format --dry-run --Werror $(FORMATTED)

# One file a process: the analyzer misjudges va_list in every file after its first. Its time goes
# with the states that it may visit in a function; this many are those of its own shallow mode.
ANALYZER_STATES ?= 75000
lint-tidy: | $(AFTER_DEPS)
	@$(call need_program,clang-tidy)
	@printf '%s\n' $(call lint_files,*.c) | xargs -r -P $(JOBS) -I FILE clang-tidy --quiet FILE -- \
		$(LANGUAGE) $(OPENMP) $(INCLUDES) $(CPPFLAGS) -fno-caret-diagnostics \
		-Xclang -analyzer-config -Xclang max-nodes=$(ANALYZER_STATES)

lint-cppcheck: | $(AFTER_DEPS)
	@$(call need_program,cppcheck)
	@$(if $(CHECKED),cppcheck --quiet -j $(JOBS) --std=c11 --error-exitcode=1 --inline-suppr \
		--enable=warning$(COMMA)style$(COMMA)performance$(COMMA)portability $(INCLUDES) \
		-D__GNUC__ $(CHECKED))
COMMA := ,

lint-python: | $(AFTER_DEPS)
	@$(call need_program,mypy)
	@$(if $(PYTHON),mypy --strict --cache-dir $(BUILD)/mypy $(PYTHON))

# clang's warnings do not depend on optimisation, and the fuzzers run its optimised code.
clang: | $(AFTER_DEPS)
	$(MAKE) BUILD=$(BUILD)/clang CC=clang CFLAGS=-O0 all $(BUILD)/clang/unit

# Without these options a finding would leave the exit status at 0.
SANITIZE := -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
sanitize: | $(AFTER_DEPS)
	ASAN_OPTIONS=abort_on_error=1:allocator_may_return_null=1 \
	UBSAN_OPTIONS=halt_on_error=1:abort_on_error=1:print_stacktrace=1 \
		$(MAKE) BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZE)' test

COVERAGE := $(BUILD)/coverage
LEAST_LINES := 95
LEAST_BRANCHES := 85
# lcov 2 renamed the option, and stops at counts that threads have raced for.
LCOV_FLAGS = $(if $(shell lcov --version | grep 'version 1\.'),--rc lcov_branch_coverage=1, \
	--branch-coverage --ignore-errors negative$(COMMA)inconsistent$(COMMA)mismatch$(COMMA)unused)
coverage: | $(AFTER_DEPS)
	@$(call need_program,lcov)
	@mkdir -p $(COVERAGE) && find $(COVERAGE) -name '*.gcda' -delete
	$(MAKE) BUILD=$(COVERAGE) CFLAGS='-O0 --coverage' test
	lcov -q $(LCOV_FLAGS) --capture --base-directory . --no-external \
		$(foreach part,ref mp verify,--directory $(COVERAGE)/obj/$(part)) -o $(COVERAGE)/lcov.info
	genhtml -q $(LCOV_FLAGS) $(COVERAGE)/lcov.info -o $(COVERAGE)/html
	@awk -v lines=$(LEAST_LINES) -v branches=$(LEAST_BRANCHES) -f .ci/coverage.awk \
		$(COVERAGE)/lcov.info
