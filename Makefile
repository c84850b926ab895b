# Each target sets up what it needs, in .venv, from the versions in constraints.txt.

PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt
UV := $(BIN)/uv pip install --quiet --python $(BIN)/python -c constraints.txt
# uv is several times quicker, but only pip follows a mirror that is set in pip's own settings.
install = $(UV) --editable "$(1)" || $(PIP) --editable "$(1)"
KERNELS := core/lc_explorer/runtime/kernels.py $(shell grep -rl --include='*.py' runtime.kernels core)

# Without cached bytecode, every worker process starts by compiling all that it imports.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test solvers lint bench pins clean

run: .venv/.run .venv/.kernels
	$(BIN)/lc-explorer $(ARGS)

test: solvers
	$(BIN)/pytest --numprocesses=2 --dist=loadgroup --no-loadscope-reorder $(ARGS)

solvers: .venv/.dev .venv/.kernels
	$(BIN)/python -m lc_explorer.solvers.warmup

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

bench: .venv/.bench .venv/.kernels
	$(BIN)/python -m benchmarks $(ARGS)

# Pin the newest versions that pyproject.toml allows, for every platform.
pins: .venv/.dev
	$(BIN)/uv pip compile pyproject.toml --all-extras --universal --python-version 3.11 \
		--no-header --no-annotate --quiet --output-file constraints.txt $(ARGS)

clean:
	rm -rf .venv dist

$(BIN)/python:
	@$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'Python 3.11 or later is needed; try make PYTHON=python3.12')"
	$(PYTHON) -m venv .venv

$(BIN)/uv: | $(BIN)/python
	$(PIP) uv

# Numba's cache misses a change to a kernel in another file than its caller.
.venv/.kernels: $(KERNELS) | $(BIN)/python
	@find core -name '*.nb[ic]' -delete
	@touch $@

.venv/.run: pyproject.toml constraints.txt | $(BIN)/uv
	@echo "Installing into .venv, which takes a minute the first time"
	$(call install,.)
	@touch $@

.venv/.dev .venv/.bench: .venv/.%: pyproject.toml constraints.txt | $(BIN)/uv
	$(call install,.[$*])
	@touch $@ .venv/.dev .venv/.run
