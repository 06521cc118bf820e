"""The process that compiles the kernels into one file of machine code.

Importing Numba and loading its own cache takes a second, which is all the time that a quick run has. The file loads in
a tenth of that.
"""

import os
import shutil
from collections.abc import Callable
from hashlib import sha256
from pathlib import Path
from threading import Thread
from typing import Any

import llvmlite.binding as llvm

from planner.solvers.schedule.search.cache import target_machine


def main(destination: str) -> None:
    Thread(target=_end_with_parent, daemon=True).start()
    file = Path(destination)
    pieces = file.with_suffix(".pieces")
    # Numba optimises every function again inside each of its callers. Doing most of that once, at the end, is quicker.
    os.environ.update(NUMBA_CACHE_DIR=str(pieces), NUMBA_OPT="1", NUMBA_LOOP_VECTORIZE="0")
    from planner.solvers.schedule.search.kernels import annealing, evolution, job_shop

    program = _program([annealing.lay_out, annealing.anneal, evolution.breed, job_shop.tabu_search])
    code = target_machine().emit_object(program)
    partial = file.with_suffix(f".{os.getpid()}")
    partial.write_bytes(sha256(code).digest() + code)
    partial.replace(file)
    shutil.rmtree(pieces, ignore_errors=True)


def _end_with_parent() -> None:
    os.read(0, 1)
    os._exit(1)


def _program(kernels: list[Callable[..., None]]) -> llvm.ModuleRef:
    program, *others = (_entry(kernel) for kernel in kernels)
    for other in others:
        program.link_in(other)
    entries = {f"planner_{kernel.__name__}" for kernel in kernels}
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


def _entry(kernel: Any) -> llvm.ModuleRef:
    """The kernel as a C function."""
    import numba

    from planner.solvers.schedule.search.kernels.jit import OPTIONS, argument_types

    entry = numba.cfunc(numba.void(*argument_types(kernel)), **OPTIONS)(kernel)
    module = llvm.parse_assembly(entry.inspect_llvm())
    module.get_function(entry.native_name).name = f"planner_{kernel.__name__}"
    return module
