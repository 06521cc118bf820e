"""Putting tasks in the order of their keys, but each after those it waits for."""

import numpy as np

from planner.solvers.engines.native.jit import compiled
from planner.solvers.schedule.search.tables import NONE, Board, Facts


@compiled
def _push(board: Board, hole: int, task: int) -> None:
    heap, key = board.heap, board.marks[np.uint64(task)].key
    while hole > 0 and board.marks[np.uint64(heap[np.uint64((hole - 1) >> 1)])].key > key:
        heap[np.uint64(hole)] = heap[np.uint64((hole - 1) >> 1)]
        hole = (hole - 1) >> 1
    heap[np.uint64(hole)] = task


@compiled
def _sink(board: Board, size: int) -> None:
    """Fill the top of the heap, which is now `size` long, with the task that was its last."""
    heap, marks = board.heap, board.marks
    task, hole = heap[size], 0
    while 2 * hole + 1 < size:
        child = 2 * hole + 1
        child += marks[np.uint64(heap[np.uint64(child + 1)])].key < marks[np.uint64(heap[np.uint64(child)])].key
        if marks[np.uint64(heap[np.uint64(child)])].key >= marks[np.uint64(task)].key:
            break
        heap[np.uint64(hole)] = heap[np.uint64(child)]
        hole = child
    heap[np.uint64(hole)] = task


@compiled
def sort(facts: Facts, board: Board, count: int) -> None:
    """Sort the first `count` tasks of the order, and note each one's position in its mark."""
    marks, heap = board.marks, board.heap
    for task in board.order[:count]:
        marks[task].position = marks[task].not_before = 0
    size = 0
    for task in board.order[:count]:
        waiting = 0
        for index in range(facts.tasks[task].before, facts.tasks[task].before_end):
            waiting += marks[np.uint64(facts.arcs[np.uint64(index)].other)].position != NONE
        marks[task].waiting = waiting
        if waiting == 0:
            _push(board, size, task)
            size += 1
    for position in range(count):
        task, size = heap[0], size - 1
        _sink(board, size)
        board.order[position], marks[task].position = task, position
        for index in range(facts.tasks[task].after, facts.tasks[task].after_end):
            other = facts.arcs[np.uint64(index)].other
            mark = marks[np.uint64(other)]
            if mark.position != NONE:
                mark.waiting -= 1
                if mark.waiting == 0:
                    _push(board, size, other)
                    size += 1
