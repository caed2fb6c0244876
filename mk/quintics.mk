# make quintics: for the S5 quintics with small coefficients, how many splitting fields have integers
# that are free over the associated order, by ramification. Stop it at will, and it resumes.

QUINTIC_HEIGHT ?= 2

.PHONY: quintics
quintics:
	@$(MAKE) -s $(PARALLEL) all
	@$(PYTHON) tools/quintics.py $(BUILD) $(BUILD)/quintics --height $(QUINTIC_HEIGHT) -j $(JOBS)
