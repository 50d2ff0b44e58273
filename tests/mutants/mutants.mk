# make mutants         every fault of tests/mutants/faults must fail `drg verify`; MUTANTS=names
# make mutants-apply   only that each still applies to the source
.PHONY: mutants mutants-apply
mutants mutants-apply: | $(AFTER_DEPS)
	@$(call need_program,python3)
	python3 -B tests/mutants/run.py $(if $(filter mutants,$@),--copy $(BUILD)/mutants) $(MUTANTS)
