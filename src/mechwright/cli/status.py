"""The command's exit statuses."""

from enum import IntEnum


class Exit(IntEnum):
    PASSED = 0
    CHECK_FAILED = 1
    BAD_INPUT = 2
    INTERRUPTED = 130
