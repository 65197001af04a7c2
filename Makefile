PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
PYTEST := $(BIN)/pytest --numprocesses=logical --maxprocesses=8 --dist=worksteal

# Notebook kernels are found through PATH, and must be this environment's.
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: book test test-package test-cases test-browsers lint lint-scripts lab pdf sheets check-release check-install benchmark clean

# book/_ext/stamp.py decides which pages must run again.
book: $(INSTALLED)
	$(BIN)/jupyter-book build book -W -n --keep-going

test: book
	$(PYTEST)

test-package: $(INSTALLED)
	$(PYTEST) --ignore=tests/advice --ignore=tests/book

# Only the networks in the folders that RELIABILITY_CASES names.
test-cases: $(INSTALLED)
	$(PYTEST) tests/test_cases.py

# The main paths in Firefox, WebKit and Chromium, and axe-core on every page. Only this installs their drivers.
test-browsers: book
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[browsers]'
	$(PYTEST) --dist=loadgroup tests/browsers

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Deno is large, so only this installs it.
lint-scripts: $(INSTALLED)
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[lint-scripts]'
	for task in lint 'fmt --check' check; do \
	  DENO_NO_UPDATE_CHECK=1 $(BIN)/deno $$task reliability/display/_browser book/_static/*.js || exit; done

# Notebooks that are already in notebooks/ may hold someone's work, and are left alone.
lab: $(INSTALLED)
	@test -d _build/html/notebooks || $(MAKE) book
	@mkdir -p notebooks
	@for file in _build/html/notebooks/*; do test -e "notebooks/$${file##*/}" || cp "$$file" notebooks; done
	$(BIN)/jupyter lab notebooks

pdf: book
	$(BIN)/python book/_ext/pdf.py

# The variables go by the environment, so that the shell reads nothing in them.
sheets: $(INSTALLED)
	@$(BIN)/python -m book._practice.sheets --students="$$STUDENTS" --seed="$$SEED" --kinds="$$KINDS"

check-release: $(INSTALLED)
	$(PYTEST) tests/install/check_release.py

check-install: book
	PYTHON=$(PYTHON) bash tests/install/check.sh
	$(PYTEST) tests/install/check_downloads.py

# Rewrites the book's tables of speed. Nothing else needs the peers, so only this installs them.
benchmark: book
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[benchmark]'
	$(BIN)/python tests/benchmarks/exact_solver.py
	$(BIN)/python -m tests.benchmarks.bounds
	$(BIN)/python tests/benchmarks/ordinary_networks.py
	$(BIN)/python tests/benchmarks/trees.py
	PYTHONPATH=book/_ext $(BIN)/python -m tests.benchmarks.explorers
	PYTHONPATH=book/_ext $(BIN)/python -m tests.benchmarks.circuits

clean:
	rm -rf _build

$(INSTALLED): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or newer is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[book,test]'
	touch $@
