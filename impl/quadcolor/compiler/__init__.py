"""Compile the algorithms with Numba. Nothing else imports it, and small meshes never get here."""

import inspect
from functools import cache
from pathlib import Path

import numba

from quadcolor.algorithms import flat
from quadcolor.compiler.callees import Function, register_callees
from quadcolor.compiler.pipeline import Pipeline
from quadcolor.compiler.store import CheckedStore, say_not_saved


def _source(algorithm: Function) -> bytes:
    """All the text that the machine code depends on."""
    folders = Path(__file__).parent, Path(flat.__file__).parent
    files = [file for folder in folders for file in sorted(folder.glob("*.py"))]
    return b"".join(file.read_bytes() for file in [Path(inspect.getfile(algorithm)), *files])


@cache
def compiled(algorithm: Function) -> Function:
    """The algorithm as machine code, from the cache on disk if it is there."""
    register_callees(algorithm)
    dispatcher = numba.njit(
        algorithm, nogil=True, no_cfunc_wrapper=True, no_rewrites=True, pipeline_class=Pipeline
    )
    try:
        dispatcher.enable_caching()
    except RuntimeError:  # no folder for the cache can be written
        say_not_saved()
    else:
        store = dispatcher._cache
        store._cache_file = CheckedStore(store._cache_file, _source(algorithm))
    machine_code: Function = dispatcher
    return machine_code
