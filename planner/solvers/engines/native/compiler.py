"""The process that compiles the kernels into one file of machine code.

Importing Numba and loading its own cache takes a second, which is all the time that a quick run has. The file loads in
a tenth of that.
"""

import os
import shutil
import sys
from hashlib import sha256
from importlib import import_module
from pathlib import Path
from threading import Thread

import llvmlite.binding as llvm

from planner.solvers.engines.native.cache import target_machine


def main(destination: str, *entries: str) -> None:
    kernels = {name: module for module, name in (entry.split(":") for entry in entries)}
    Thread(target=_end_with_parent, daemon=True).start()
    file = Path(destination)
    pieces = file.with_suffix(".pieces")  # what is done is kept here, so that compiling that is cut short carries on
    pieces.mkdir(exist_ok=True)
    # Numba optimises every function again inside each of its callers. Doing most of that once, at the end, is quicker.
    os.environ.update(NUMBA_CACHE_DIR=str(pieces), NUMBA_OPT="1", NUMBA_LOOP_VECTORIZE="0")
    for name, module in kernels.items():
        if not (pieces / name).exists():
            _write(pieces / name, _entry(module, name).as_bitcode())
    code = target_machine().emit_object(_program({name: (pieces / name).read_bytes() for name in kernels}))
    _write(file, sha256(code).digest() + code)
    shutil.rmtree(pieces, ignore_errors=True)


def _write(file: Path, content: bytes) -> None:
    draft = file.with_suffix(f".{os.getpid()}")
    draft.write_bytes(content)
    draft.replace(file)


def _end_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


def _program(pieces: dict[str, bytes]) -> llvm.ModuleRef:
    program, *others = map(llvm.parse_bitcode, pieces.values())
    for other in others:
        program.link_in(other)
    entries = {f"planner_{name}" for name in pieces}
    for function in program.functions:
        if not function.is_declaration and function.name not in entries:
            function.linkage = "internal"
    for variable in program.global_variables:
        if not variable.is_declaration:
            variable.linkage = "internal"
    tuning = llvm.create_pipeline_tuning_options(speed_level=3)
    tuning.loop_vectorization = True
    passes = llvm.create_pass_builder(target_machine(), tuning)
    passes.getModulePassManager().run(program, passes)
    return program


def _entry(source: str, name: str) -> llvm.ModuleRef:
    """A kernel as a C function."""
    import numba

    from planner.solvers.engines.native.jit import OPTIONS, argument_types

    kernel = getattr(import_module(source), name)
    entry = numba.cfunc(numba.void(*argument_types(kernel)), **OPTIONS)(kernel)
    module = llvm.parse_assembly(entry.inspect_llvm())
    module.get_function(entry.native_name).name = f"planner_{name}"
    return module
