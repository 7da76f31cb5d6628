"""Settings for every test, and for any command that one starts."""

import gc
import os

# The user's own cache is never used. The cache's tests name a folder of their own.
os.environ["WELDCHECK_CACHE"] = "off"
# The tests already fill every core, so further threads would only wait for each other.
for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
    os.environ.setdefault(name, "1")


def pytest_collection_finish():
    """As the command does. Looking through the libraries and the tests for cycles takes a tenth of the run."""
    gc.freeze()
    gc.set_threshold(50_000, 20, 20)
