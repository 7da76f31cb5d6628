"""weldcheck: fatigue checks of welded details. `__all__` is the whole public API."""

from checker.api import Result, Study, check, compare, template
from checker.model.errors import InputError, OutputError
from checker.model.version import VERSION as __version__  # noqa: N811

__all__ = ["InputError", "OutputError", "Result", "Study", "__version__", "check", "compare", "template"]
