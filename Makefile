PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint bench programs

run: .venv/.run-installed
	$(BIN)/python -m core $(ARGS)

test: .venv/.dev-installed programs
	$(BIN)/python -m pytest -n auto --maxprocesses 4 --dist loadfile $(ARGS)

lint: .venv/.dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy

bench: .venv/.dev-installed programs
	$(BIN)/python -m tests.benchmarks $(ARGS)

programs:
	@.ci/get-programs

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "Greensource needs Python 3.11 or newer. Name it with: make PYTHON=python3.11"; exit 1; }
	$(PYTHON) -m venv .venv

.venv/.run-installed: requirements.txt | $(BIN)/pip
	$(BIN)/python -m pip install --disable-pip-version-check -r requirements.txt
	@touch $@

.venv/.dev-installed: requirements.txt requirements-dev.txt | $(BIN)/pip
	$(BIN)/python -m pip install --disable-pip-version-check -r requirements-dev.txt
	@touch $@ .venv/.run-installed
