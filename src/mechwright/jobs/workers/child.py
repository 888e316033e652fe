"""The worker process: runs one job after another until its parent is gone."""

import ctypes
import faulthandler
import multiprocessing
import os
import pickle
import signal
import sys
import threading
import traceback
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any

from mechwright import errors
from mechwright.jobs.workers.protocol import Link, Message
from mechwright.jobs.workers.resources import collect_garbage_seldom, single_threaded_blas
from mechwright.jobs.workers.settings import explained
from mechwright.runtime import activity

POSIX = os.name == "posix"
PR_SET_PDEATHSIG = 1
SAFE_PATH = "PYTHONSAFEPATH"


def serve(connection: Connection, stacks: Connection, safe_path: str | None) -> None:
    """On a crash, and on SIGUSR1, the stack of each thread goes to `stacks`."""
    _leave_ctrl_c_to_the_parent()
    _die_with_the_parent()
    _keep_off_stdout()
    single_threaded_blas()
    collect_garbage_seldom()
    set_safe_path(safe_path)  # as the user has it, for any program that a design starts
    multiprocessing.current_process().daemon = False  # a user's design may start processes of its own
    if POSIX:
        faulthandler.enable(stacks.fileno())
        faulthandler.register(signal.SIGUSR1, stacks.fileno())
    sending = threading.Lock()

    def send(*message: object) -> None:
        with sending:
            connection.send(message)

    def ask(question: object) -> Any:
        send(Message.QUESTION, question)
        return connection.recv()

    main_thread = threading.get_ident()
    activity.listen(lambda thread, step: send(Message.STEP, thread, step, main_thread))
    link = Link(lambda stage, done, total: send(Message.PROGRESS, stage, done, total), ask)
    with suppress(EOFError, OSError):
        while True:
            folder, work = connection.recv()
            ending = _run(folder, work, link)
            with suppress(OSError, ValueError, AttributeError):
                sys.stdout.flush()
                sys.stderr.flush()
            send(*ending)
    os._exit(0)


def set_safe_path(value: str | None) -> None:
    if value is None:
        os.environ.pop(SAFE_PATH, None)
    else:
        os.environ[SAFE_PATH] = value


def _run(folder: str | None, work: bytes, link: Link) -> tuple[object, ...]:
    try:
        if folder:  # an earlier job may have left it
            os.chdir(folder)
        return Message.RESULT, pickle.dumps(pickle.loads(work)(link))
    except BaseException as error:
        # Only a plain class goes back: unpickling the kernel's errors would load the kernel in the parent.
        plain = (kind for kind in type(error).__mro__ if kind.__module__ == errors.__name__)
        return Message.ERROR, next(plain, errors.MechwrightError), explained(error), traceback.format_exc()


def _leave_ctrl_c_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if POSIX:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])


def _die_with_the_parent() -> None:
    """A thread cannot run while the kernel holds the interpreter, so on Linux the system does it."""
    parent = multiprocessing.parent_process()
    assert parent
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, int(signal.SIGKILL))

    def watch() -> None:
        parent.join()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _keep_off_stdout() -> None:
    """Stdout is the parent's. What the kernel or a user's design prints goes to stderr."""
    with suppress(OSError):
        os.dup2(2, 1)
    sys.stdout = sys.stderr  # the old stream may take itself for a file, and seek in what is now a terminal
