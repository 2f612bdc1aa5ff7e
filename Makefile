# Each target makes the virtual environment it needs. To choose the interpreter:
#     make test PYTHON=python3.13
PYTHON ?= python3

# The demo has an environment of its own, to show that it needs no extra.
DEMO_VENV := .venv-demo
DEV_VENV := .venv
ONE_BLAS_THREAD := OPENBLAS_NUM_THREADS=1 OMP_NUM_THREADS=1 MKL_NUM_THREADS=1
# Tests and benchmarks start many processes, and none should have to compile the package again.
export PYTHONDONTWRITEBYTECODE :=

# The stamp names the Python, so that choosing another one rebuilds the environment.
STAMP := installed-$(shell $(PYTHON) -c 'import platform; print(platform.python_version())' 2>/dev/null)

define install
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null || { \
		echo "trigger-monitor needs Python 3.11 or later, and $(PYTHON) is older or absent." >&2; \
		echo "Name another, as in: make $(MAKECMDGOALS) PYTHON=python3.12" >&2; exit 2; }
	$(PYTHON) -m venv --clear $(@D)
	$(@D)/bin/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e '$(1)'
	@touch $@
endef

.PHONY: help demo test lint bench clean

help:
	@echo "make demo    run the whole story offline, in ./monitor-demo"
	@echo "make test    run the linters and the tests (PYTEST_ARGS=... chooses tests)"
	@echo "make lint    run the linters alone"
	@echo "make bench   run the benchmarks (BENCH_ARGS=... is passed on)"
	@echo "make clean   remove the virtual environments"

demo: $(DEMO_VENV)/$(STAMP)
	$(DEMO_VENV)/bin/monitor demo

test: lint
	$(ONE_BLAS_THREAD) $(DEV_VENV)/bin/python -m pytest -n auto --dist loadfile $(PYTEST_ARGS)

lint: $(DEV_VENV)/$(STAMP)
	$(DEV_VENV)/bin/ruff check .
	$(DEV_VENV)/bin/ruff format --check .
	$(DEV_VENV)/bin/mypy
	$(DEV_VENV)/bin/lint-imports

bench: $(DEV_VENV)/$(STAMP)
	$(ONE_BLAS_THREAD) $(DEV_VENV)/bin/python -m benchmarks $(BENCH_ARGS)

clean:
	rm -rf $(DEMO_VENV) $(DEV_VENV)

$(DEMO_VENV)/$(STAMP): pyproject.toml constraints.txt
	$(call install,.)

$(DEV_VENV)/$(STAMP): pyproject.toml constraints.txt
	$(call install,.[dev])
