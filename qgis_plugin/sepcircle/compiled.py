"""Loads the provider that is written in C++, but only into the QGIS that it was built for."""

import ctypes
import os
import re
import sys

from qgis.PyQt import sip

from .bridge import BRIDGE
from .presentation import FOLDER, tr

LIBRARY = FOLDER / "libsepcircle_qgis.so"


def check_match() -> None:
    """Loading would bring a second QGIS, GDAL or Qt into the process, so the names that it needs are read from its bytes."""
    if not sys.platform.startswith("linux") or not LIBRARY.exists():
        raise OSError(tr("there is no compiled provider for this system"))
    needed = re.findall(rb"\0(lib(?:qgis_core|gdal|Qt[0-9]Core)\.so[.0-9]*)(?=\0)", LIBRARY.read_bytes())
    if not any(b"qgis_core" in name for name in needed):
        raise OSError(tr("{} is no library for QGIS").format(LIBRARY.name))
    for name in map(bytes.decode, needed):
        try:
            ctypes.CDLL(name, mode=os.RTLD_NOLOAD)
        except OSError:
            raise OSError(tr("the compiled one was built for {}, which this QGIS does not use").format(name)) from None


def add_provider() -> None:
    """Raises OSError, with the reason, if it cannot."""
    check_match()
    library = ctypes.CDLL(str(LIBRARY))
    library.sepcircle_provider_fault.restype = ctypes.c_char_p
    if fault := library.sepcircle_provider_fault():
        raise OSError(fault.decode(errors="replace"))
    add = library.sepcircle_add_provider
    add.restype = ctypes.c_bool
    if not add(ctypes.c_void_p(sip.unwrapinstance(BRIDGE))):
        raise OSError(tr("QGIS refused the compiled one"))
