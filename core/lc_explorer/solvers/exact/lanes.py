"""One test for many candidates at once. LLVM fits it to the processor's vector instructions."""

from typing import Any

from llvmlite import ir
from numba import types

from lc_explorer.runtime.kernels import instruction

LANES = 32


@instruction
def fitting_lanes(
    _typing_context: Any, cells: Any, _start: Any, _stride: Any, _x: Any, _z: Any, _y: Any
) -> Any:
    """Which of `LANES` candidates leave each of 32 qubits an axis, on top of the bans x, z and y.

    The candidates' own bans on the three axes are three runs of `cells`, `stride` apart.
    """

    def build(context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        array, index, stride, *bans = args
        data = context.make_array(cells)(context, builder, array).data
        vector = ir.VectorType(ir.IntType(32), LANES)
        zeros = ir.Constant(vector, None)
        exhausted = builder.not_(zeros)
        for ban in bans:
            run = builder.bitcast(builder.gep(data, [index]), vector.as_pointer())
            first = builder.insert_element(zeros, ban, ir.IntType(32)(0))
            banned = builder.or_(
                builder.load(run, align=4), builder.shuffle_vector(first, first, zeros)
            )
            exhausted = builder.and_(exhausted, banned)
            index = builder.add(index, stride)
        fitting = builder.bitcast(builder.icmp_unsigned("==", exhausted, zeros), ir.IntType(LANES))
        return builder.zext(fitting, ir.IntType(64))

    return types.uint64(cells, types.int64, types.int64, *[types.uint32] * 3), build
