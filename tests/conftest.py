"""No test, nor any command that one starts, uses the user's own cache. The cache's tests name a folder of their own."""

import os

os.environ["WELDCHECK_CACHE"] = "off"
