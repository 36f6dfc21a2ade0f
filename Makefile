PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint docs reference accuracy bench oldest

demo: .venv/installed
	mkdir -p build
	$(BIN)/creepframe run creepframe/examples/b4.toml -o build/b4.h5

test: .venv/installed
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest -q -n auto --maxprocesses 4 --dist worksteal

lint: .venv/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# A broken link, a broken anchor or a page that is not in the navigation fails the build.
docs: .venv/tools
	$(BIN)/mkdocs build

# Writes docs/reference/python from the docstrings, the list of warnings from their codes, and the page of the codes' values.
reference: .venv/installed
	$(BIN)/python tests/docs/python_reference.py
	$(BIN)/python tests/docs/warnings_reference.py
	$(BIN)/python tests/docs/code_values_reference.py

# Writes the figures of docs/theory/accuracy.md from the runs.
accuracy: .venv/installed
	$(BIN)/python tests/docs/accuracy_reference.py

# The tests again, with the oldest release that pyproject.toml allows of each package that users get.
oldest:
	$(PYTHON) -m venv --clear build/oldest
	sed -n '/^dependencies/,/^]/s/ *"\(.*\)>=\(.*\)",/\1==\2/p' pyproject.toml > build/oldest/pins.txt
	build/oldest/bin/python -m pip install -q -c build/oldest/pins.txt -e '.[test]'
	OPENBLAS_NUM_THREADS=1 NUMBA_CACHE_DIR=$(CURDIR)/build/oldest/cache build/oldest/bin/python -m pytest -q -n auto --maxprocesses 4

bench: .venv/installed
	$(BIN)/python -m pip install -q -e '.[test,bench]'
	$(BIN)/python benchmarks/run.py

.venv/installed: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "creepframe needs Python 3.11 or later; try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q -e '.[test]'
	touch $@

.venv/tools: .venv/installed
	$(BIN)/python -m pip install -q -e '.[test,lint,docs]'
	touch $@
