PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: serve test lint clients fuzz bench release-record clean

serve: $(VENV)/.extra-docs
	$(BIN)/ll1 serve $(ARGS)

test: $(VENV)/.extra-test
	$(BIN)/pytest -n 2 $(ARGS)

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

fuzz: $(VENV)/.service
	$(BIN)/python -m tests.notation.fuzz $(ARGS)

bench: $(VENV)/.extra-bench
	$(BIN)/python -m benchmarks $(ARGS)

release-record: $(VENV)/.extra-test
	$(BIN)/python -m tests.released.record

clean:
	rm -rf $(VENV) build dist

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.service: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable .
	touch $@

$(VENV)/.extra-%: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable '.[$*]'
	touch $@
