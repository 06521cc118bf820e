"""Work given out by rule of thumb. The simplex needs about a fifth as many steps from there as from nothing."""

from collections.abc import Sequence

from planner.domain.booking.repairs import Repair
from planner.solvers.booking.draft import Block


def first_guess(blocks: Sequence[Block], repairs: Sequence[Repair]) -> list[float]:
    """A feasible value for each column: the repair with the least slack goes first, to the least versatile group."""
    values = [0.0] * (blocks[-1].columns.stop if blocks else 0)
    left = [[float(part.work) for part in repair.parts] for repair in repairs]
    last_start = [repair.due - sum(part.work / part.crew for part in repair.parts) for repair in repairs]
    for block in blocks:
        start, end, supply = block.interval
        spare = {group: block.interval.capacity(group) for group in supply}
        time = {index: float(end - start) for index, _ in block.work}
        for index, number in sorted(block.work, key=lambda key: last_start[key[0]]):
            skill, _, crew = repairs[index].parts[number]
            wanted = min(left[index][number], crew * time[index])
            for group, column in block.lending[skill]:
                if wanted <= 0:
                    break
                if given := min(wanted, spare[group]):
                    wanted -= given
                    spare[group] -= given
                    left[index][number] -= given
                    time[index] -= given / crew
                    last_start[index] += given / crew
                    values[column] += given
                    values[block.work[index, number]] += given
    return values
