PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
ON_THE_CORE := tests/core tests/trees tests/parsing tests/lexing/test_rules.py tests/test_acceptance.py

.PHONY: serve test test-plain lint clients fuzz bench release-record clean

serve: $(VENV)/.extra-docs
	$(BIN)/ll1 serve $(ARGS)

test: $(VENV)/.extra-test
	$(BIN)/pytest -n 2 $(ARGS)

# The same core, not compiled: as after an install without a C compiler.
test-plain: $(VENV)/.extra-test
	rm -rf build/plain
	mkdir -p build/plain
	cp -RL service/ll1 build/plain
	rm -f build/plain/ll1/core/*.so
	CORE=plain PYTHONPATH=$(CURDIR)/build/plain $(BIN)/pytest -n 2 $(ON_THE_CORE) $(ARGS)

lint: $(VENV)/.extra-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/hadolint Dockerfile

clients: $(VENV)/.extra-clients
	$(BIN)/python clients/generate.py python build/clients/python
	$(BIN)/python clients/generate.py typescript build/clients/typescript
	$(BIN)/python clients/generate.py java build/clients/java

fuzz: $(VENV)/.extra-test
	$(BIN)/python -m tests.notation.fuzz $(ARGS)
	$(BIN)/python -m tests.core.fuzz $(ARGS)

bench: $(VENV)/.extra-bench
	$(BIN)/python -m benchmarks $(ARGS)

release-record: $(VENV)/.extra-test
	$(BIN)/python -m tests.released.record

clean:
	rm -rf $(VENV) build dist service/ll1/core/*.so

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

# Installing compiles the core, in place.
$(VENV)/.service: pyproject.toml hatch_build.py $(wildcard service/ll1/core/*.py service/ll1/core/*.pxd) | $(BIN)/python
	$(BIN)/pip install --quiet --editable .
	touch $@

$(VENV)/.extra-%: $(VENV)/.service
	$(BIN)/pip install --quiet 'll1[$*]'
	touch $@
