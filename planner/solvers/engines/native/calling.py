"""Calling the compiled kernels. A call releases the GIL. Where a kernel takes a float, an int will not do."""

import ctypes
from functools import cache
from hashlib import sha256
from threading import Lock
from typing import Any

import llvmlite.binding as llvm

from planner.solvers.engines.native.arrays import WORDS_PER_ARRAY, layout
from planner.solvers.engines.native.cache import Program, code_file, target_machine

_DIGEST_BYTES = 32
# Numba's C entries refer to these for freeing arrays and reporting exceptions. The kernels have neither.
_NEVER_CALLED = ("NRT_MemInfo_call_dtor", "numba_gil_ensure", "numba_gil_release")
_lock = Lock()


def load(program: Program) -> bool:
    """Load the machine code, if it is there. A damaged file is removed, to be compiled again."""
    with _lock:
        try:
            _engine(program)
        except OSError:
            return False
        return True


@cache
def _engine(program: Program) -> llvm.ExecutionEngine:
    stored = code_file(program).read_bytes()
    digest, code = stored[:_DIGEST_BYTES], stored[_DIGEST_BYTES:]
    if sha256(code).digest() != digest:
        code_file(program).unlink()
        raise FileNotFoundError(code_file(program))
    for name in _NEVER_CALLED:
        if not llvm.address_of_symbol(name):
            llvm.add_symbol(name, ctypes.cast(ctypes.pythonapi.Py_FatalError, ctypes.c_void_p).value)
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), target_machine())
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    return engine


@cache
def _entry(program: Program, name: str) -> Any:
    return ctypes.CFUNCTYPE(None)(_engine(program).get_function_address(f"planner_{name}"))


def _passed(argument: Any) -> Any:
    """An argument as the machine code takes it. That checks nothing, so the arrays are checked here."""
    if not isinstance(argument, tuple):
        return ctypes.c_double(argument) if isinstance(argument, float) else ctypes.c_int64(argument)
    words: list[int] = []
    for array, (name, expected) in zip(argument, layout(type(argument)).items(), strict=True):
        if (array.dtype, array.ndim) != expected or not array.flags.c_contiguous:
            raise TypeError(f"{type(argument).__name__}.{name} is not as annotated")
        words += (array.ctypes.data, *array.shape, 0)[:WORDS_PER_ARRAY]
    return (ctypes.c_int64 * len(words))(*words)


def call(program: Program, name: str, *arguments: Any) -> None:
    _entry(program, name)(*map(_passed, arguments))
