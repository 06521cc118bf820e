"""Getting kernels compiled: once, by a process of its own, into the user's cache folder.

Numba takes many seconds over it and cannot be interrupted, but a process can. The install itself may be read-only.
"""

import os
import subprocess
from collections import defaultdict
from collections.abc import Callable
from functools import cache
from hashlib import sha256
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile
from threading import Lock
from typing import NamedTuple

import llvmlite
import llvmlite.binding as llvm
from platformdirs import user_cache_path

from planner.solvers.processes import start_module


class Program(NamedTuple):
    """Kernels that are compiled into one file. Their sources are a package's `kernels` folder and `tables.py`."""

    name: str
    package: str
    entries: tuple[str, ...]  # each as module:function


_locks: dict[Program, Lock] = defaultdict(Lock)


@cache
def code_file(program: Program) -> Path:
    """Where the machine code of these very sources for this processor is, or will be."""
    here, home = Path(__file__).parent, Path(str(files(program.package)))
    sources = [here / "arrays.py", here / "compiler.py", here / "jit.py", home / "tables.py"]
    sources += sorted(home.glob("kernels/*.py"))
    target = (llvmlite.__version__, llvm.get_process_triple(), llvm.get_host_cpu_name(), host_features())
    key = sha256(b"".join([repr(target).encode(), *(source.read_bytes() for source in sources)])).hexdigest()
    folder = Path(os.environ.get("PLANNER_CACHE") or user_cache_path("depot-planner", appauthor=False))
    file = folder / f"{program.name}-{key[:16]}.o"
    try:
        if not file.exists():
            folder.mkdir(parents=True, exist_ok=True)
            TemporaryFile(dir=folder).close()
    except OSError:
        return Path(_scratch().name) / file.name
    return file


def host_features() -> str:
    try:
        return str(llvm.get_host_cpu_features().flatten())
    except RuntimeError:  # LLVM cannot tell on every system
        return ""


def target_machine() -> llvm.TargetMachine:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    target = llvm.Target.from_triple(llvm.get_process_triple())
    return target.create_target_machine(llvm.get_host_cpu_name(), host_features(), opt=3, jit=True)


@cache
def _scratch() -> "TemporaryDirectory[str]":
    return TemporaryDirectory(prefix="planner-cache-", ignore_cleanup_errors=True)


def is_compiled(program: Program) -> bool:
    return code_file(program).exists()


def ensure_compiled(program: Program, give_up: Callable[[], bool] = lambda: False) -> bool:
    """Wait until a program is compiled, and say whether it is. What was done by the time of giving up is kept."""
    while not is_compiled(program) and not give_up():
        if _locks[program].acquire(timeout=0.02):
            try:
                if not is_compiled(program):
                    _compile(program, give_up)
                break
            finally:
                _locks[program].release()
    return is_compiled(program)


def _compile(program: Program, give_up: Callable[[], bool]) -> None:
    entries = (f"{program.package}.{entry}" for entry in program.entries)
    with start_module(f"{__package__}.compiler", str(code_file(program)), *entries) as compiler:
        while compiler.returncode is None and not give_up():
            try:
                compiler.wait(0.02)
            except subprocess.TimeoutExpired:
                continue
        compiler.kill()
