"""What a worker is given, what it may say while it works, and what comes back."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, Generic, TypeVar

from mechwright.errors import MechwrightError
from mechwright.model.progress import Progress, silent

Value = TypeVar("Value")


class WorkerError(MechwrightError):
    """A job's process crashed, or was stopped because it hung. The message says where."""


@dataclass(frozen=True)
class Link:
    """A running job's way to its caller. `ask` waits for the job's `answer`, and is for one thread at a time."""

    progress: Progress
    ask: Callable[[Any], Any]


@dataclass(frozen=True, eq=False)
class Job(Generic[Value]):
    """`work` runs in the worker, so it and its result must pickle. `progress` and `answer` run in the caller."""

    work: Callable[[Link], Value]
    progress: Progress = silent
    answer: Callable[[Any], Any] = lambda question: None


@dataclass(frozen=True)
class Outcome(Generic[Value]):
    job: Job[Value]
    value: Any = None
    error: Exception | None = None

    def result(self) -> Value:
        if self.error:
            raise self.error
        return self.value


class Message(Enum):
    """The first item of each tuple that a worker sends."""

    PROGRESS = auto()
    STEP = auto()
    QUESTION = auto()
    RESULT = auto()
    ERROR = auto()
