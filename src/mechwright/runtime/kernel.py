"""Loads the CAD kernel on demand, since importing it takes seconds and needs system libraries."""

import re
from importlib import import_module

from mechwright.errors import SetupError

# Library: its package on Debian and Ubuntu, and on Fedora.
SYSTEM_PACKAGES = {
    "libGL": ("libgl1", "mesa-libGL"),
    "libX11": ("libx11-6", "libX11"),
    "libXrender": ("libxrender1", "libXrender"),
    "libexpat": ("libexpat1", "expat"),
}


def load_kernel() -> None:
    """Imports CadQuery, or says in one line what the computer lacks."""
    try:
        import_module("cadquery")
    except (ImportError, OSError) as error:
        missing = re.search(r"(lib\w+)\.so[.\d]*", str(error))
        if missing and missing[1] in SYSTEM_PACKAGES:
            debian, fedora = SYSTEM_PACKAGES[missing[1]]
            advice = f"sudo apt-get install {debian} (Fedora: sudo dnf install {fedora})"
            raise SetupError(f"the CAD kernel needs {missing[0]}: {advice}") from error
        raise SetupError(f"the CAD kernel cannot be loaded: {' '.join(str(error).split())}") from error
