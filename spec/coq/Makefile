# Checks every proof, then prints the assumptions of the main theorems and fails if there is one.

SOURCES := $(sort $(wildcard *.v $(foreach folder,definitions proofs theorems,$(folder)/*.v $(folder)/*/*.v)))
STATEMENTS := Theorems.v $(wildcard theorems/*.v)
COQC := coqc -q -R . Lrec -w +default
THEOREMS := $(shell sed -n 's/^Theorem \([A-Za-z0-9_]*\).*/\1/p' $(STATEMENTS))
NO_ASSUMPTIONS := Closed under the global context
# Print Assumptions sees only what a main theorem uses; this catches the rest.
UNPROVED := Admitted|Admit|admit|give_up|Axioms?|Parameters?|Conjectures?|bypass_check|Unset

.PHONY: check clean
.DELETE_ON_ERROR:

check: build/assumptions.txt
	@echo "$(words $(THEOREMS)) theorems: $$(cat $<)"
	@test "$$(cat $<)" = '$(NO_ASSUMPTIONS)' \
	  || { echo 'error: a theorem rests on an assumption' >&2; exit 1; }
	@! grep -nwE '$(UNPROVED)' $(SOURCES) \
	  || { echo 'error: the lines above leave something unproved' >&2; exit 1; }
	@for name in $(THEOREMS); do grep -q "\`$$name\`" README.md \
	  || { echo "error: README.md does not list $$name" >&2; exit 1; }; done

# One term names every theorem, so that the lemmas which they share are searched only once.
build/assumptions.txt: $(SOURCES:.v=.vo) Makefile
	@{ echo 'From Lrec Require Import Theorems.'; \
	  echo 'Definition every_theorem := $(foreach name,$(THEOREMS),let _ := @$(name) in) I.'; \
	  echo 'Print Assumptions every_theorem.'; } > build/Report.v
	$(COQC) build/Report.v > $@

%.vo: %.v
	$(COQC) $<

build/depends.mk: $(SOURCES)
	@mkdir -p build
	@coqdep -R . Lrec $(SOURCES) > $@

clean:
	rm -rf build
	find . \( -name '*.vo' -o -name '*.vo[ks]' -o -name '*.glob' -o -name '.*.aux' -o -name '.*.cache' \) -delete

ifneq ($(MAKECMDGOALS),clean)
include build/depends.mk
endif
