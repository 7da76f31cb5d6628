#!/bin/sh
# Installs exactly the lower bounds of pyproject.toml in a scratch environment, and tests intake and verify there.
# The argument is a Python that has weldcheck on the newest libraries. Each must verify the other's report.
set -eu
newest=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Old releases of a library have no wheels for a new Python, so take the oldest Python here.
for python in python3.11 python3.12 "$newest"; do
    if "$python" -c "import ensurepip" 2>/dev/null; then break; fi
done
"$python" -m venv "$scratch/env"
oldest=$scratch/env/bin/python
"$oldest" scripts/lower_bounds.py >"$scratch/bounds.txt"
"$oldest" -m pip install -q --only-binary :all: --constraint "$scratch/bounds.txt" -e ".[test]" || {
    echo "The lower bounds cannot be installed on $("$oldest" -V). They are for Python 3.11; on that, raise the bound named above." >&2
    exit 1
}
"$oldest" -m pytest -q -n auto --dist worksteal --disable-warnings tests/intake tests/workbooks tests/audit tests/compatibility

verify_across() {
    # Status 1, since the sample has a failing detail.
    "$1" -m checker check samples/from_dimensions.xlsx -o "$scratch/$3" --format pdf --sheets 2 >/dev/null || [ $? -eq 1 ]
    "$2" -m checker verify "$scratch/$3/from_dimensions.pdf"
}
verify_across "$newest" "$oldest" from-newest
verify_across "$oldest" "$newest" from-oldest
echo "The lower bounds work."
