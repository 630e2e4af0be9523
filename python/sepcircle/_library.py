"""The core's C interface, through ctypes, which releases the GIL for each call.

The QGIS plugin has this file too, so it needs only the standard library of Python 3.9.
"""

import ctypes
import itertools
import json
import platform
import sysconfig
from collections.abc import Sequence
from ctypes import POINTER, c_char_p, c_double, c_int, c_size_t, c_void_p
from pathlib import Path
from typing import Any

from ._wording import spelled_out

Progress = ctypes.CFUNCTYPE(c_int, c_void_p, c_double)
ToDegrees = ctypes.CFUNCTYPE(c_int, c_void_p, c_size_t, POINTER(c_double))
Reproject = ToDegrees
Ask = ctypes.CFUNCTYPE(c_void_p, c_void_p, c_char_p, c_char_p, c_char_p)

BAD_INPUT, NO_MEMORY = 1, 4
ROWS, DETAILS, COUNTS = range(3)
NO_CRS, LENGTHS, ANGLES = range(3)
INTEGER, REAL, TEXT, WKB = range(4)


class Crs(ctypes.Structure):
    _fields_ = [
        ("name", c_char_p),
        ("kind", c_char_p),
        ("unit", c_double),
        ("semi_major_axis", c_double),
        ("flattening", c_double),
        ("to_degrees", ToDegrees),
        ("user", c_void_p),
    ]
    from_degrees: Any = None


class Column(ctypes.Structure):
    _fields_ = [
        ("name", c_char_p),
        ("type", c_int),
        ("size", c_size_t),
        ("is_set", c_void_p),
        ("integers", c_void_p),
        ("reals", c_void_p),
        ("texts", POINTER(c_char_p)),
        ("wkb", c_void_p),
        ("bits", c_int),
        ("geometry_type", c_int),
    ]


def reworded(message: str) -> str:
    """The core's messages name the command's flags, which this front end spells in its own way."""
    return spelled_out(message, _OPTIONS)


def _raise_on_failure(code: Any, _function: Any, _arguments: Any) -> Any:
    if code != 0:
        message = reworded(core.sepcircle_error().decode(errors="replace"))
        raise {BAD_INPUT: ValueError, NO_MEMORY: MemoryError}.get(code, RuntimeError)(message)
    return code


def _machine() -> str:
    """Returns the processor that this interpreter was built for, which a Windows on ARM may only emulate."""
    on_windows = platform.system() == "Windows"
    machine = sysconfig.get_platform().removeprefix("win-") if on_windows else platform.machine()
    return machine.lower().replace("amd64", "x86_64")


def _load() -> ctypes.CDLL:
    system, machine = platform.system().lower(), _machine()
    suffix = {"windows": "dll", "darwin": "dylib"}.get(system, "so")
    path = Path(__file__).parent / "lib" / f"{system}-{machine}" / f"libsepcircle_c.{suffix}"
    if not path.exists():
        raise ImportError(f"this copy of sepcircle has no core for {platform.system()} on {machine}: {path} is missing")
    library = ctypes.CDLL(str(path))
    handle, made = c_void_p, POINTER(c_void_p)
    signatures: dict[str, tuple[Any, list[Any]]] = {
        "version": (c_char_p, []),
        "error": (c_char_p, []),
        "description": (c_char_p, []),
        "without_secrets": (c_char_p, [c_char_p, c_char_p]),
        "copied_names": (POINTER(c_char_p), [c_size_t, POINTER(c_char_p), c_size_t]),
        "provenance": (c_int, [c_char_p, c_char_p, c_char_p, Ask, c_void_p, made]),
        "layer_from_wkb": (c_int, [c_char_p, c_size_t, c_void_p, c_char_p, made]),
        "layer_from_coordinates": (c_int, [c_char_p, c_size_t, *[c_void_p] * 5, made]),
        "layer_set_ids": (c_int, [handle, c_void_p]),
        "layer_set_identities": (c_int, [handle, c_void_p, c_char_p]),
        "layer_parts_as": (c_int, [handle, c_int, made]),
        "layer_set_field": (c_int, [handle, c_char_p, c_void_p, c_char_p]),
        "layer_set_reprojection": (c_int, [handle, POINTER(Crs), POINTER(Crs), Reproject, c_void_p]),
        "layer_destroy": (None, [handle]),
        "job_create": (c_int, [c_char_p, made]),
        "job_set_option": (c_int, [handle, c_char_p, c_char_p]),
        "job_set_options": (c_int, [handle, c_char_p, POINTER(c_char_p)]),
        "job_add_layer": (c_int, [handle, c_char_p, handle]),
        "job_set_crs": (c_int, [handle, POINTER(Crs)]),
        "job_set_projection": (c_int, [handle, Reproject, c_void_p]),
        "job_is_on_ground": (c_int, [handle, POINTER(c_int)]),
        "job_set_output_projection": (c_int, [handle, Reproject, c_void_p]),
        "job_set_output_crs": (c_int, [handle, POINTER(Crs), Reproject, c_void_p]),
        "job_set_index": (c_int, [handle, handle]),
        "index_create": (c_int, [made]),
        "index_destroy": (None, [handle]),
        "crs_from_projjson": (c_int, [c_char_p, POINTER(Crs)]),
        "crs_meaning": (c_int, [POINTER(Crs), POINTER(c_int)]),
        "job_run": (c_int, [handle, Progress, c_void_p, made]),
        "job_destroy": (None, [handle]),
        "query_create": (c_int, [handle, made]),
        "query_solve": (c_int, [handle, c_char_p, c_size_t, made]),
        "query_destroy": (None, [handle]),
        "result_column": (POINTER(Column), [handle, c_size_t, c_size_t]),
        "result_warning": (c_char_p, [handle, c_size_t]),
        "result_summary": (c_char_p, [handle]),
        "result_destroy": (None, [handle]),
    }
    for name, (returns, takes) in signatures.items():
        function = getattr(library, f"sepcircle_{name}")
        function.restype, function.argtypes = returns, takes
        if returns is c_int:
            function.errcheck = _raise_on_failure
    if library.sepcircle_self_check() != 0:
        raise ImportError(library.sepcircle_error().decode(errors="replace"))
    return library


class Handle:
    """Owns what a function of the core makes: a layer, an index, a job, a query or a result."""

    lent: object = None
    """The core may call back into this for as long as the handle lives."""

    def __init__(self, kind: str, make: Any, *arguments: Any) -> None:
        self._destroy = getattr(core, f"sepcircle_{kind}_destroy")
        self._as_parameter_ = c_void_p()
        make(*arguments, ctypes.byref(self._as_parameter_))

    def __del__(self) -> None:
        self._destroy(self._as_parameter_)


def role_with(role: str, clearance: object) -> str:
    """Returns the role of an obstacle layer that may have a clearance of its own."""
    return role if clearance is None else f"{role}|clearance={clearance}"


def set_crs(job: Handle, crs: Crs) -> None:
    """The job calls back into the CRS, which must outlast it."""
    core.sepcircle_job_set_crs(job, crs)
    if crs.from_degrees is not None:
        core.sepcircle_job_set_projection(job, crs.from_degrees, None)


def set_output_crs(job: Handle, crs: Crs, reproject: Any) -> None:
    """The job calls back into both, which must outlast it."""
    core.sepcircle_job_set_output_crs(job, crs, reproject, None)
    if crs.from_degrees is not None:
        core.sepcircle_job_set_output_projection(job, crs.from_degrees, None)


def set_reprojection(layer: Handle, own: Crs, target: Crs, reproject: Any) -> None:
    layer.lent = own, target, reproject
    core.sepcircle_layer_set_reprojection(layer, own, target, reproject, None)


def crs_from(projjson: str) -> Crs:
    """Returns the facts of a CRS, without its transforms."""
    crs = Crs()
    core.sepcircle_crs_from_projjson(projjson.encode(), crs)
    crs.name = crs.name  # The core's own copy lasts only until its next call.
    return crs


def copied_names(names: Sequence[str], taken: Sequence[str]) -> list[str]:
    """Returns names for copied fields that clash with no other. A name is changed only if it must be."""
    given = [name.encode(errors="surrogatepass").replace(b"\0", b" ") for name in (*taken, *names)]
    chosen = core.sepcircle_copied_names(len(given), (c_char_p * (len(given) + 1))(*given), len(taken))
    own_count = len(taken)
    pairs = zip(names, given[own_count:], chosen[: len(names)])
    return [name if new == old else new.decode(errors="surrogatepass") for name, old, new in pairs]


def meaning_of(crs: Crs) -> int:
    """Returns NO_CRS, LENGTHS or ANGLES."""
    meaning = c_int()
    core.sepcircle_crs_meaning(crs, meaning)
    return meaning.value


def columns_of(result: Handle, table: int) -> dict[str, Column]:
    """Returns the table's columns by name. They last as long as the result does."""
    pointers = itertools.takewhile(bool, (core.sepcircle_result_column(result, table, i) for i in itertools.count()))
    return {pointer.contents.name.decode(): pointer.contents for pointer in pointers}


def texts_in(column: Column) -> list[str]:
    texts = itertools.takewhile(lambda text: text is not None, column.texts)
    return [text.decode(errors="surrogateescape") for text in texts]


def warnings_of(result: Handle) -> list[str]:
    texts = itertools.takewhile(bool, (core.sepcircle_result_warning(result, i) for i in itertools.count()))
    return [reworded(text.decode(errors="replace")) for text in texts]


core = _load()
VERSION: str = core.sepcircle_version().decode()
_description = json.loads(core.sepcircle_description())
COMMANDS: dict[str, dict[str, Any]] = {command["name"]: command for command in _description["commands"]}
_OPTIONS = {option["name"]: option for command in COMMANDS.values() for option in command["options"]}
STATUSES: list[str] = _description["statuses"]
UNITS_IN_METRES: dict[str, float] = _description["units"]
AS_DEGREES, AS_AREAS = 1, 2
