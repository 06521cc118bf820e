"""Processes that save. They fork from this small one, which is far quicker than starting Python for each."""

import json
import os
import random
import signal
import sys
import time
import traceback
from collections import Counter
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path

from planner.domain.scenarios import LIVE, Plans
from planner.persistence.errors import DisconnectedError
from planner.persistence.places import place_of
from planner.persistence.store.store import Store
from tests.builders import job, placed, plan, task, track


def fork(work, *arguments):
    if pid := os.fork():
        return pid
    try:
        work(*arguments)
        os._exit(0)
    except BaseException:
        traceback.print_exc()
        os._exit(1)


def numbered(number):
    """Every part shows the number, so that a mix of two saves would be seen."""
    jobs = (job(f"j{n}", task(f"t{n}", number, "pit"), release=number) for n in range(8))
    placements = (placed(f"t{n}", n, n + number, "pit") for n in range(8))
    return Plans(plan(track("pit", name=str(number)), *jobs, *placements, now=number)).branch(LIVE, f"Save {number}")


def save_for_ever(path, first, pipe):
    store = Store(path)
    for number in count(first):
        plans = numbered(number)
        os.write(pipe, b".")
        store.save(plans, None)


def kills(path, times):
    """Prints how often the save that was under way had left the old plan and the new one."""
    path, chance, seen, number = Path(path), random.Random(1), Counter(), 1
    Store(path).save(numbered(0), None)
    began = time.monotonic()
    Store(path).save(numbered(number), None)
    one_save = time.monotonic() - began
    for _ in range(int(times)):
        reading, writing = os.pipe()
        pid = fork(save_for_ever, path, number + 1, writing)
        os.close(writing)
        with open(reading, "rb", buffering=0) as pipe:
            pipe.read(1)
            time.sleep(chance.uniform(0, 2 * one_save))
            os.kill(pid, signal.SIGKILL)
            assert os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]) == -signal.SIGKILL
            under_way = number + 1 + len(pipe.read())
        save, plans = Store(path).read()
        number = plans.live.now
        assert number in (under_way - 1, under_way) and plans == numbered(number) and save.number == number + 1
        seen["new" if number == under_way else "old"] += 1
    print(json.dumps(seen))


def edit(place, who, rounds):
    """Each round adds a job of one's own without a lock, and counts one up under the lock."""
    store = Store(place, who)

    def persist(attempt):
        while True:
            try:
                return attempt()
            except DisconnectedError:
                os.write(1, b"dropped\n")
                time.sleep(0.05)

    def count_up(plans):
        return plans.with_plan(LIVE, replace(plans.live, now=plans.live.now + 1))

    base = persist(store.read).plans
    for key in (f"{who}.{number}" for number in range(rounds)):
        mine = base.with_plan(LIVE, replace(base.live, jobs=(*base.live.jobs, job(key, task(key, 5)))))
        base = persist(partial(store.save, mine, base, merge=True)).plans
        persist(partial(store.update, count_up, token=key))
        os.write(1, b"saved\n")


def editors(number, rounds):
    place = place_of(input())
    pids = [fork(edit, place, f"p{index}", int(rounds)) for index in range(int(number))]
    assert {os.waitpid(pid, 0)[1] for pid in pids} == {0}


if __name__ == "__main__":
    {"kills": kills, "editors": editors}[sys.argv[1]](*sys.argv[2:])
