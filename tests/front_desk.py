"""A small garage for the tests of storing bookings. Run as a program, it lets receptionists race for it."""

import io
import json
import os
import sys
import time
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import replace
from importlib import import_module

from planner.cli import book, main
from planner.domain.booking.orders import Order
from planner.domain.model import Booking, CrewWork, Job, Substitute, Task, Template
from planner.domain.spans import HOUR
from tests.builders import calendar, mechanic, plan
from tests.persistence.crowd import fork


def repair(key, hours, start=8, end=16, vehicle=None, **fields):
    work = Task(f"{key}.1", CrewWork(round(hours * HOUR), "inspection"))
    return Job(key, (work,), start * HOUR, end * HOUR, booking=vehicle and Booking(substitute=vehicle), **fields)


def order(key, hours, start=8, end=16, **fields):
    return Order(repair(key, hours, start, end), **fields)


def garage(*parts, **changes):
    """Eight hours of inspection a day, two small vehicles and a van."""
    made = plan(
        calendar("day", (8, 16)),
        mechanic("ada", "inspection", calendar="day", name="Ada"),
        *parts,
        buffer_percent=0,
        substitutes=(Substitute("up", "small", "Up"), Substitute("ka", "small", "Ka"), Substitute("van", "van")),
        templates=(Template("test", repair("test", 1).tasks, turnaround=4 * HOUR, name="Yearly test"),),
    )
    return replace(made, **changes)


def _receptionist(gate, lines):
    os.read(gate, 1)
    for line in lines:
        with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()):
            status = main(line)
        os.write(1, f"{json.dumps([status, json.loads(out.getvalue()).get('job')])}\n".encode())


def race(desks, lines):
    """Each process runs all the command lines, and prints the exit status and the stored job of each."""

    def dawdling(*arguments, take=book.take):
        """Without a lock, the others would now be sure to check the same plan."""
        taken = take(*arguments)
        time.sleep(0.1)
        return taken

    book.take = dawdling
    import_module("planner.persistence.store.store")  # once, and not in every process
    gate, opening = os.pipe()
    pids = [fork(_receptionist, gate, lines) for _ in range(desks)]
    os.write(opening, b"." * desks)
    assert {os.waitpid(pid, 0)[1] for pid in pids} == {0}


if __name__ == "__main__":
    race(*json.load(sys.stdin))
