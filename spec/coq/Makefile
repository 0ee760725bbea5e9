# make            checks every proof, and fails if a theorem rests on an assumption
# make html       writes the coqdoc pages to html/
# make install    installs the library as Lrec
# make FILE.vo    builds one file and what it needs
# COQEXTRAFLAGS='-w +default' makes every warning an error.

SOURCES := $(filter %.v,$(shell cat _CoqProject))
UNLISTED := $(filter-out $(SOURCES) build/%,$(wildcard */*.v))
STATEMENTS := Theorems.v $(filter theorems/%,$(SOURCES))
THEOREMS := $(shell sed -n 's/^Theorem \([A-Za-z0-9_]*\).*/\1/p' $(STATEMENTS))
NO_ASSUMPTIONS := Closed under the global context
# Print Assumptions sees only what a main theorem uses; this catches the rest.
UNPROVED := Admitted|Admit|admit|give_up|Axioms?|Parameters?|Conjectures?|bypass_check|Unset
COQ_MAKE := $(MAKE) --no-print-directory -f CoqMakefile

.PHONY: check all html install uninstall clean always
.DELETE_ON_ERROR:
# Two goals must not build one file at once. CoqMakefile still runs its jobs in parallel.
.NOTPARALLEL:

check: all build/assumptions.txt
	@echo "$(words $(THEOREMS)) theorems: $$(cat build/assumptions.txt)"
	@test "$$(cat build/assumptions.txt)" = '$(NO_ASSUMPTIONS)' \
	  || { echo 'error: a theorem rests on an assumption' >&2; exit 1; }
	@! grep -nwE '$(UNPROVED)' $(SOURCES) \
	  || { echo 'error: the lines above leave something unproved' >&2; exit 1; }
	@test -z '$(UNLISTED)' || { echo 'error: _CoqProject does not list $(UNLISTED)' >&2; exit 1; }

# One term names every theorem, so that the lemmas which they share are searched only once.
build/assumptions.txt: Theorems.vo Makefile
	@mkdir -p build
	@{ echo 'From Lrec Require Import Theorems.'; \
	  echo 'Definition every_theorem := $(foreach name,$(THEOREMS),let _ := @$(name) in) I.'; \
	  echo 'Print Assumptions every_theorem.'; } > build/Report.v
	coqc -q -R . Lrec build/Report.v > $@

all html install uninstall: CoqMakefile
	+@$(COQ_MAKE) $@

html install: all

%.vo: CoqMakefile always
	+@$(COQ_MAKE) $@

CoqMakefile: _CoqProject
	coq_makefile -f $< -o $@

clean: CoqMakefile
	+@$(COQ_MAKE) cleanall
	rm -rf build CoqMakefile CoqMakefile.conf
