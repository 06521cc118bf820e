"""Operations on many cells at once, which LLVM turns into the processor's vector instructions.

They read past the cell they are given, so every profile has `BLOCK` spare cells at its end.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from planner.solvers.schedule.search.tables import BLOCK

LANES = 16

_CELL, _WORD = ir.IntType(16), ir.IntType(64)


def _cells(context: Any, builder: Any, kind: Any, profile: Any, first: Any, count: int) -> Any:
    data = context.make_array(kind)(context, builder, profile).data
    return builder.bitcast(builder.gep(data, [first]), ir.VectorType(_CELL, count).as_pointer())


def _repeated(builder: Any, number: Any, count: int) -> Any:
    blank = ir.VectorType(_CELL, count)(None)
    one = builder.insert_element(blank, builder.trunc(number, _CELL), _WORD(0))
    return builder.shuffle_vector(one, blank, ir.VectorType(ir.IntType(32), count)(None))


@intrinsic
def less_than(_: Any, profile: Any, first: Any, amount: Any) -> Any:
    """A bit for each of `BLOCK` cells from `first` on, lowest first: set where the profile is below `amount`."""

    def emit(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        cells = builder.load(_cells(context, builder, profile, arguments[0], arguments[1], BLOCK), align=2)
        return builder.bitcast(builder.icmp_signed("<", cells, _repeated(builder, arguments[2], BLOCK)), _WORD)

    return types.int64(profile, types.int64, types.int64), emit


@intrinsic
def subtract(_: Any, profile: Any, first: Any, count: Any, amount: Any) -> Any:
    """Take `amount` from `count` cells from `first` on, where `count` is at most `LANES`."""

    def emit(context: Any, builder: Any, _: Any, arguments: Any) -> None:
        lanes = ir.VectorType(_CELL, LANES)
        inside = builder.icmp_signed("<", lanes(list(range(LANES))), _repeated(builder, arguments[2], LANES))
        taken = builder.select(inside, _repeated(builder, arguments[3], LANES), lanes(None))
        cells = _cells(context, builder, profile, arguments[0], arguments[1], LANES)
        builder.store(builder.sub(builder.load(cells, align=2), taken), cells, align=2)

    return types.void(profile, types.int64, types.int64, types.int64), emit


@intrinsic
def low_zeros(_: Any, bits: Any) -> Any:
    """How many bits lie below the lowest that is set."""
    return types.int64(types.int64), lambda _, builder, __, arguments: builder.cttz(arguments[0], ir.IntType(1)(0))


@intrinsic
def high_zeros(_: Any, bits: Any) -> Any:
    """How many bits lie above the highest that is set."""
    return types.int64(types.int64), lambda _, builder, __, arguments: builder.ctlz(arguments[0], ir.IntType(1)(0))
