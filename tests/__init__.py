"""The tests. Importing hlbc first starts Sage, whose modules the tests import."""

import hlbc  # noqa: F401
