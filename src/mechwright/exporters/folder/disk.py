"""What the file system offers against a killed process: locks that die with it, and changes made in one step."""

import ctypes
import errno
import hashlib
import os
import shutil
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

LOCK_SECONDS = 120.0  # a lock is held only for a swap, which takes under a second
LOCK_POLL_SECONDS = 0.02
AT_FDCWD = -100  # fcntl.h of Linux
RENAME_EXCHANGE = 2  # flag of Linux's renameat2
RENAME_SWAP = 2  # flag of macOS's renamex_np
NO_EXCHANGE = (errno.EINVAL, errno.ENOSYS, errno.ENOTSUP, errno.EOPNOTSUPP, errno.EPERM)


@contextmanager
def locked(folder: Path, seconds: float = LOCK_SECONDS) -> Iterator[None]:
    """Keeps out others who lock the folder, and puts no file in it. Raises TimeoutError if they do not let go."""
    deadline = time.monotonic() + seconds
    with ExitStack() as held:
        while not _try_lock(folder, held):
            if time.monotonic() >= deadline:
                raise TimeoutError(f"another process keeps {folder} locked")
            time.sleep(LOCK_POLL_SECONDS)
        yield


def _try_lock(folder: Path, held: ExitStack) -> bool:
    try:
        _lock_itself(folder, held)
    except BlockingIOError:
        return False
    except (ImportError, OSError) as error:  # Windows and NFS lock only files
        if isinstance(error, OSError) and error.filename:  # the folder is gone, or is another user's
            raise
        from filelock import FileLock, Timeout

        key = hashlib.sha256(os.fsencode(os.path.normcase(folder.resolve()))).hexdigest()
        try:
            held.enter_context(FileLock(Path(tempfile.gettempdir(), f"mechwright-{key}.lock"), timeout=0))
        except Timeout:
            return False
    return True


def _lock_itself(folder: Path, held: ExitStack) -> None:
    import fcntl

    with ExitStack() as opened:
        descriptor = os.open(folder, os.O_RDONLY)
        opened.callback(os.close, descriptor)
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        held.push(opened.pop_all())


def exchange(one: Path, other: Path) -> bool:
    """Swaps two folders in one step. False if this system or this file system cannot."""
    if os.name != "posix":
        return False
    library, first, second = ctypes.CDLL(None, use_errno=True), os.fsencode(one), os.fsencode(other)
    if sys.platform == "linux" and hasattr(library, "renameat2"):
        failed = library.renameat2(AT_FDCWD, first, AT_FDCWD, second, RENAME_EXCHANGE)
    elif hasattr(library, "renamex_np"):
        failed = library.renamex_np(first, second, RENAME_SWAP)
    else:
        return False
    if failed and (code := ctypes.get_errno()) not in NO_EXCHANGE:
        raise OSError(code, os.strerror(code), str(other))
    return not failed


def current_folder() -> Path | None:
    """None if it has been deleted."""
    with suppress(OSError):
        return Path.cwd()
    return None


@contextmanager
def keeping_current_folder() -> Iterator[None]:
    """If the block replaces the current folder, this changes into the new one, so that relative paths still work."""
    before = current_folder()
    try:
        yield
    finally:
        if before and not current_folder():
            with suppress(OSError):
                os.chdir(before)


def flush(path: Path) -> None:
    """Has the file reach the disk. Some file systems only now say that they are full."""
    with path.open("r+b") as file:
        try:
            os.fsync(file.fileno())
        except OSError as error:
            if error.errno not in (errno.EINVAL, errno.ENOTSUP):
                raise


def write_whole(path: Path, text: str, *, overwrite: bool) -> None:
    """Afterwards the file is as it was, or else complete. Raises FileExistsError if it may not be overwritten."""
    path.parent.mkdir(parents=True, exist_ok=True)
    target = path.resolve()
    draft = target.with_name(f".{target.name}.mechwright-draft")
    with locked(target.parent):
        if os.path.lexists(path) and not overwrite:
            raise FileExistsError(errno.EEXIST, os.strerror(errno.EEXIST), str(path))
        try:
            draft.unlink(missing_ok=True)
            with draft.open("x", encoding="utf-8") as file:
                file.write(text)
            flush(draft)
            with suppress(OSError):
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
