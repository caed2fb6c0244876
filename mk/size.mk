# make checker-size counts the lines that go into freelat-check, headers included, by question.
# EACH=1 lists the files too.
# The archive is a thin one, so that the link map names each member by its path.

SIZE = $(BUILD)/size

$(SIZE)/freelat-check.map: $(BUILD)/certify/command/main.o $(CERTIFY) $(FORMATS)
	@mkdir -p $(@D) && rm -f $(@D)/members.a
	@$(AR) qcsT $(@D)/members.a $(abspath $(CERTIFY) $(FORMATS))
	@$(CC) $(CFLAGS) $(LDFLAGS) $< $(@D)/members.a $(BASE_LIBS) -Wl,-Map,$@ -o $(@D)/freelat-check

.PHONY: checker-size
checker-size: $(SIZE)/freelat-check.map
	@$(PYTHON) tools/checker_size.py $< $(if $(EACH),--each)
