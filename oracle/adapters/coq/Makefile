# Extracts the functions of spec/coq and builds build/adapter around it.

MODEL := ../../../spec/coq
EXTRACTED := Evaluator.vo Normaliser.vo Inference.vo PcfEvaluator.vo \
  definitions/Encodings.vo definitions/PcfCompilation.vo
SOURCES := json.ml tokens.ml types.ml pcf.ml adapter.ml
# Every warning is an error, but for style: catch-all cases (4), constructors chosen by type (40-42)
# and modules without an interface file (70).
OCAMLOPT := ocamlopt -strict-sequence -w +a-4-40-41-42-70 -warn-error +a

.PHONY: all model clean
.DELETE_ON_ERROR:

all: model
	@$(MAKE) --no-print-directory build/adapter

model:
	@$(MAKE) --no-print-directory -C $(MODEL) $(EXTRACTED)

build/model.ml: Extract.v $(addprefix $(MODEL)/,$(EXTRACTED))
	mkdir -p build
	cp Extract.v build/
	cd build && coqc -q -R ../$(MODEL) Lrec Extract.v

build/adapter: build/model.ml $(SOURCES) Makefile
	cp $(SOURCES) build/
	cd build && ocamlopt -w -a -c model.mli model.ml
	cd build && $(OCAMLOPT) model.cmx $(SOURCES) -o adapter

clean:
	rm -rf build
