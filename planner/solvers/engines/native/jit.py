"""How the kernels are compiled: for their annotated types alone, with tuples of arrays passed by reference.

Numba would pass a tuple of twelve arrays as a hundred separate words, which takes it many times longer to compile.
Here a tuple is the address of its description, three words for each array: its address and up to two dimensions.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast, get_type_hints

import numba
import numpy as np
from llvmlite import ir
from numba.core import types
from numba.core.typing.templates import AttributeTemplate, infer_getattr
from numba.extending import lower_getattr_generic, models, register_model
from numba.np.arrayobj import make_array, populate_array

from planner.solvers.engines.native.arrays import WORDS_PER_ARRAY, layout

Function = TypeVar("Function", bound=Callable[..., Any])

# Without reference counts (`_nrt`) the code needs nothing of Numba when it runs.
OPTIONS = {"_nrt": False, "error_model": "numpy"}


class _Reference(types.Type):
    def __init__(self, kind: type) -> None:
        super().__init__(kind.__name__)
        self.arrays = {name: numba.typeof(np.empty((0,) * ndim, dtype)) for name, (dtype, ndim) in layout(kind).items()}


register_model(_Reference)(models.OpaqueModel)


@infer_getattr
class _Attributes(AttributeTemplate):
    key = _Reference

    def generic_resolve(self, reference: _Reference, name: str) -> Any:
        return reference.arrays.get(name)


@lower_getattr_generic(_Reference)
def _get_array(context: Any, builder: Any, reference: _Reference, value: Any, name: str) -> Any:
    kind, word = reference.arrays[name], ir.IntType(64)
    words, first = builder.bitcast(value, word.as_pointer()), WORDS_PER_ARRAY * list(reference.arrays).index(name)
    address, *shape = loads = [builder.load(builder.gep(words, [word(first + i)])) for i in range(1 + kind.ndim)]
    for load in loads:
        load.set_metadata("invariant.load", builder.module.add_metadata([]))  # so that loops need not read it again
    item = word(context.get_abi_sizeof(context.get_data_type(kind.dtype)))
    strides = [builder.mul(item, length) for length in shape[1:]] + [item]
    array = make_array(kind)(context, builder)
    populate_array(array, builder.inttoptr(address, array.data.type), shape, strides, item, meminfo=None)
    return array._getvalue()


def argument_types(function: Callable[..., Any]) -> tuple[Any, ...]:
    hints = (hint for name, hint in get_type_hints(function).items() if name != "return")
    return tuple({int: types.int64, float: types.float64}.get(hint) or _Reference(hint) for hint in hints)


def compiled(function: Function) -> Function:
    """Compile a function now. It is cached, so that compiling that is cut short carries on the next time."""
    jit = numba.njit(argument_types(function), cache=True, no_cpython_wrapper=True, no_cfunc_wrapper=True, **OPTIONS)
    return cast(Function, jit(function))
