"""For the makespan of a flexible job shop: tabu search that moves operations of a critical path.

An operation's head is its earliest start. Its tail is the longest path from its start to the end of all work.
"""

import numpy as np

from planner.solvers.engines.native.jit import compiled
from planner.solvers.schedule.search.kernels.chance import below, uniform
from planner.solvers.schedule.search.tables import NONE, Dice, Shop


@compiled
def _beside(shop: Shop, index: int, step: int) -> int:
    """The operation just before (step -1) or after (step 1) another on its machine."""
    operation = shop.operations[index]
    machine, position = shop.choices[operation.choice].machine, operation.position + step
    return int(shop.queues[machine, position]) if 0 <= position < shop.lengths[machine] else NONE


@compiled
def _end(shop: Shop, index: int) -> int:
    return 0 if index == NONE else int(shop.operations[index].head + shop.operations[index].duration)


@compiled
def _tail(shop: Shop, index: int) -> int:
    return 0 if index == NONE else int(shop.operations[index].tail)


@compiled
def _time(shop: Shop) -> int:
    """Work out every head and tail, and return the makespan."""
    operations, order, waiting = shop.operations, shop.scratch[0], shop.scratch[1]
    size = makespan = 0
    for index in range(len(operations)):
        waiting[index] = int(operations[index].before != NONE) + int(operations[index].position > 0)
        if waiting[index] == 0:
            order[size] = index
            size += 1
    for index in order[: len(operations)]:
        operation = operations[index]
        operation.head = max(operation.release, _end(shop, operation.before), _end(shop, _beside(shop, index, -1)))
        makespan = max(makespan, operation.head + operation.duration)
        for follower in (np.int64(operation.after), _beside(shop, index, 1)):
            if follower != NONE:
                waiting[follower] -= 1
                if waiting[follower] == 0:
                    order[size] = follower
                    size += 1
    for position in range(len(operations) - 1, -1, -1):
        operation = operations[order[position]]
        behind = max(_tail(shop, operation.after), _tail(shop, _beside(shop, order[position], 1)))
        operation.tail = operation.duration + behind
    return makespan


@compiled
def _best_position(shop: Shop, dice: Dice, index: int, choice: int) -> tuple[int, int]:
    """Where in a machine's queue the longest path through an operation would be shortest, and its length there."""
    operations, operation = shop.operations, shop.operations[index]
    machine = shop.choices[choice].machine
    others, ends, tails = shop.scratch[2], shop.scratch[3], shop.scratch[4]
    own, count = machine == shop.choices[operation.choice].machine, 0
    for other in shop.queues[machine, : shop.lengths[machine]]:
        if other != index:
            others[count], ends[count + 1], tails[count] = other, _end(shop, other), operations[other].tail
            count += 1
    ends[0] = tails[count] = 0
    if own:  # the gap that it leaves closes
        for place in range(operation.position, count):
            entry = operations[others[place]]
            ends[place + 1] = max(ends[place], entry.release, _end(shop, entry.before)) + entry.duration
        for place in range(operation.position - 1, -1, -1):
            entry = operations[others[place]]
            tails[place] = max(tails[place + 1], _tail(shop, entry.after)) + entry.duration
    before, after = operation.before, operation.after
    ready, behind = max(operation.release, _end(shop, before)), _tail(shop, after)
    best, shortest, ties = NONE, 0, 0
    for place in range(count + 1):
        # No cycle: not behind what its job's next operation may lead to, nor ahead of what may lead to its last.
        if place > 0 and after != NONE:
            entry = operations[others[place - 1]]
            led_to = entry.head >= _end(shop, after) and entry.tail <= behind - operations[after].duration
            if others[place - 1] == after or led_to:
                break
        if place < count and before != NONE:
            entry = operations[others[place]]
            leads = entry.head + entry.duration <= operations[before].head
            if others[place] == before or (leads and entry.tail - entry.duration >= operations[before].tail):
                continue
        if own and place == operation.position and choice == operation.choice:
            continue
        length = max(ready, ends[place]) + shop.choices[choice].duration + max(behind, tails[place])
        ties = ties + 1 if best != NONE and length == shortest else ties
        if best == NONE or length < shortest:
            best, shortest, ties = place, length, 1
        elif length == shortest and below(dice, ties) == 0:
            best = place
    return best, shortest


@compiled
def _move(shop: Shop, index: int, choice: int, position: int) -> None:
    operation = shop.operations[index]
    machine = shop.choices[operation.choice].machine
    shop.lengths[machine] -= 1
    for place in range(operation.position, shop.lengths[machine]):
        shop.queues[machine, place] = shop.queues[machine, place + 1]
        shop.operations[shop.queues[machine, place]].position = place
    machine = shop.choices[choice].machine
    for place in range(shop.lengths[machine], position, -1):
        shop.queues[machine, place] = shop.queues[machine, place - 1]
        shop.operations[shop.queues[machine, place]].position = place
    shop.queues[machine, position] = index
    shop.lengths[machine] += 1
    operation.choice, operation.position, operation.duration = choice, position, shop.choices[choice].duration


def tabu_search(shop: Shop, dice: Dice, steps: int) -> None:
    """Take the best move that is not forbidden, again and again. An operation may not soon go back to a machine."""
    operations, progress = shop.operations, shop.progress
    # How much a faster machine counts beside a shorter path. Shops differ in what suits them, so it keeps changing.
    thrift = uniform(dice)
    for _ in range(steps):
        makespan = _time(shop)
        if makespan <= progress[1]:
            progress[1] = makespan
            for operation in operations:
                operation.best_choice, operation.best_start = operation.choice, operation.head
        progress[0] += 1
        index, last = NONE, 0
        for other in range(len(operations)):
            if _end(shop, other) == makespan:
                last += 1
                index = other if below(dice, last) == 0 else index
        moved, moved_to, moved_at, least, path = NONE, NONE, NONE, np.inf, 0
        while index != NONE:
            operation, path = operations[index], path + 1
            for choice in range(operation.choices, operation.choices_end):
                position, length = _best_position(shop, dice, index, choice)
                slower = shop.choices[choice].duration - operation.duration
                score = length + thrift * slower + uniform(dice)
                if shop.choices[choice].tabu_until > progress[0] and length >= progress[1]:
                    score += makespan * (1 + uniform(dice))
                if position != NONE and score < least:
                    moved, moved_to, moved_at, least = index, choice, position, score
            in_job, on_machine = operation.before, _beside(shop, index, -1)
            by_job = in_job != NONE and _end(shop, in_job) == operation.head
            by_machine = on_machine != NONE and _end(shop, on_machine) == operation.head
            index = in_job if by_job and (not by_machine or uniform(dice) < 0.5) else on_machine if by_machine else NONE
        if moved != NONE:
            tenure = 2 + path + below(dice, 2 + 2 * path)
            shop.choices[operations[moved].choice].tabu_until = progress[0] + tenure
            _move(shop, moved, moved_to, moved_at)
