# Debian's own Python is the one that sees python3-mpmath and python3-gmpy2.
SYSTEM_PYTHON ?= /usr/bin/python3

.PHONY: bench-reference
bench-reference: all
	@$(SYSTEM_PYTHON) -c 'import gmpy2, mpmath' 2>/dev/null || $(call missing,mpmath with gmpy2)
	$(SYSTEM_PYTHON) tests/bench/reference.py $(BUILD)/drg
