# PYTHON is the interpreter that makes .venv: make PYTHON=python3.12
PYTHON ?= python3
BIN := .venv/bin
# In the files' own order the machines start early; sorted by their number of tests, one would run last and alone.
PYTEST := OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest -n 2 --dist loadfile --no-loadscope-reorder

.PHONY: build test ranges lint bench docs pictures

build: .venv/installed
	$(BIN)/mechwright build

test: .venv/installed-dev
	$(PYTEST)

ranges: .venv/installed-dev
	$(PYTEST) -m ranges

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# ROWS chooses some: make bench ROWS="gear sprocket"
bench: .venv/installed-dev .venv-peers/installed
	$(BIN)/python -m benchmarks $(ROWS)

docs: .venv/installed
	$(BIN)/python docs/generate.py

pictures: .venv/installed
	$(BIN)/python docs/make_pictures.py

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("mechwright needs Python 3.11 or later: make PYTHON=python3.11")'
	@$(PYTHON) -c 'import importlib.util as u, sys; u.find_spec("ensurepip") or sys.exit("Python lacks venv: sudo apt-get install python3-venv")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --disable-pip-version-check --editable .
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --disable-pip-version-check --editable '.[dev]'
	touch $@ .venv/installed

.venv-peers/installed: benchmarks/peers.txt | $(BIN)/pip
	$(PYTHON) -m venv .venv-peers
	.venv-peers/bin/python -m pip install --disable-pip-version-check --requirement benchmarks/peers.txt
	touch $@
