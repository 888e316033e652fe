"""Generate whole machines, prove that they fit, move and hold, and export them.

`__init__.pyi` lists the names. Each is imported on first use: most need the CAD kernel, and `mechwright --help` none.
"""

import lazy_loader

from mechwright.runtime import moved as _moved
from mechwright.runtime.kernel import load_kernel

_moved.install()

_load, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)


def __getattr__(name: str) -> object:
    try:
        globals()[name] = _load(name)
    except (ImportError, OSError):
        load_kernel()  # says in one line what the computer lacks, if the kernel is the cause
        raise
    return globals()[name]
