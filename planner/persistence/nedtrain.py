"""Reading a NedTrain `.instance` file, which has pools of resources, times in hours and no dates."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import TypeVar

from planner.domain import limits, wording
from planner.domain.model import Job, Kind, Link, Mode, Need, Placement, Resource, ResourceId, Task, Use
from planner.domain.plan import Plan
from planner.domain.spans import HOUR, Minute
from planner.domain.validation import validate
from planner.domain.values import InvalidPlanError
from planner.persistence.errors import FileError
from planner.persistence.nedtrain_records import SKIPPED, Entry, read_entries
from planner.persistence.reading import Loaded

Value = TypeVar("Value")
Key = tuple[int, ...]

_MONDAY = datetime(2027, 1, 4)

# The first match counts. A pool that matches nothing is a machine.
_KIND_WORDS = {
    Kind.MECHANIC: ("monteur", "mechanic", "personeel", "ploeg", "crew", "staff", "technici", "engineer", "worker"),
    Kind.TRACK: ("spoor", "sporen", "aardwind", "kuilwiel", "reiniging", "wasstraat", "track", "road"),
}


def read_instance(path: Path) -> Loaded:
    return _Instance(path).load()


class _Instance:
    """All records are indexed before any is followed, as a line may refer to one further down."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._entries: dict[str, list[Entry]] = defaultdict(list)
        for entry in read_entries(path):
            self._entries[entry.letter].append(entry)
        self._pools = self._indexed("R", "resource", 1)
        self._trains = self._indexed("T", "train", 1)
        self._activities = self._indexed("A", "activity", 2)
        self._skills = _skills(self._pools)
        self._origin: dict[int, Entry] = {}  # by the identity of a part of the plan, to give its faults a line

    def load(self) -> Loaded:
        if not self._trains:
            raise FileError(self._path, "there is no train (a T or J line) in the file")
        plan = Plan(
            start=_MONDAY,
            name=self._path.stem.encode(errors="replace").decode(),
            resources=tuple(self._resources()),
            jobs=tuple(self._jobs()),
            links=tuple(self._links()),
        )
        self._validate(plan)
        plan = plan.with_placements(self._placements(plan))
        self._validate(plan)
        return Loaded(plan, tuple(self._notices(plan)))

    def _validate(self, plan: Plan) -> None:
        try:
            validate(plan)
        except InvalidPlanError as error:
            entry = self._origin.get(id(error.part))
            raise FileError(self._path, error.cause, f"line {entry.line}" if entry else error.place) from None

    def _from(self, entry: Entry, part: Value) -> Value:
        self._origin[id(part)] = entry
        return part

    def _error(self, entry: Entry, cause: str) -> FileError:
        return FileError(self._path, cause, f"line {entry.line}")

    def _indexed(self, letter: str, noun: str, key_length: int) -> dict[Key, Entry]:
        index: dict[Key, Entry] = {}
        for entry in self._entries[letter]:
            key = entry.numbers[:key_length]
            if (first := index.setdefault(key, entry)) is not entry:
                raise self._error(entry, f"duplicate {_described(noun, key)}, first on line {first.line}")
        return index

    def _known(self, entry: Entry, noun: str, key: Key, index: dict[Key, Entry]) -> Key:
        if key not in index:
            raise self._error(entry, f"unknown {_described(noun, key)}")
        return key

    def _not_negative(self, entry: Entry, field: str, number: int) -> int:
        if number < 0:
            raise self._error(entry, f"{field} must not be negative, but is {number}")
        return number

    def _resources(self) -> Iterator[Resource]:
        total = 0
        for key, pool in self._pools.items():
            skill, capacity = self._skills[key], self._not_negative(pool, "capacity", pool.numbers[1])
            if (total := total + capacity) > limits.RESOURCES:
                raise self._error(pool, f"this makes {total:,} resources, and the limit is {limits.RESOURCES:,}")
            for number in range(1, capacity + 1):
                name = f"{skill[0].upper()}{skill[1:]} {number}"
                yield self._from(pool, Resource(f"{skill}-{number}", _guess_kind(skill), (skill,), name=name))

    def _jobs(self) -> Iterator[Job]:
        tasks: dict[Key, list[Task]] = defaultdict(list)
        needs = self._needs()
        for key, entry in self._activities.items():
            mode = Mode(self._not_negative(entry, "duration", entry.numbers[2]) * HOUR, tuple(needs[key]))
            task = self._from(entry, Task(_task_id(key), mode, name=entry.name))
            tasks[self._known(entry, "train", key[:1], self._trains)].append(task)
        for key, entry in self._trains.items():
            train, release, due = entry.numbers
            yield self._from(entry, Job(str(train), tuple(tasks[key]), release * HOUR, due * HOUR, name=entry.name))

    def _needs(self) -> dict[Key, list[Need]]:
        needs = defaultdict(list)
        for entry in self._entries["Q"]:
            activity = self._known(entry, "activity", entry.numbers[:2], self._activities)
            pool = self._known(entry, "resource", entry.numbers[2:3], self._pools)
            if amount := self._not_negative(entry, "amount", entry.numbers[3]):
                needs[activity].append(self._from(entry, Need(self._skills[pool], amount)))
        return needs

    def _links(self) -> Iterator[Link]:
        for entry in self._entries["P"]:
            ends = (self._known(entry, "activity", key, self._activities) for key in _halves(entry.numbers))
            before, after = map(_task_id, ends)
            yield self._from(entry, Link(before, after))

    def _placements(self, plan: Plan) -> Iterator[Placement]:
        """Taken in order of time, the first free resources never overbook a pool that is large enough."""
        busy_until: dict[ResourceId, Minute] = {}
        timed = [entry for entry in self._activities.values() if len(entry.numbers) > 3]
        for entry in sorted(timed, key=lambda entry: entry.numbers[3]):
            task, window = plan.task[_task_id(entry.numbers[:2])], entry.numbers[4:]
            start = entry.numbers[3] * HOUR
            end = start + task.modes[0].duration
            uses: list[Use] = []
            for index, need in enumerate(task.modes[0].needs):
                pool = [resource.id for resource in plan.with_skill(need.skill)]
                for resource in sorted(pool, key=lambda key: max(start, busy_until.get(key, start)))[: need.count]:
                    busy_until[resource] = max(end, busy_until.get(resource, end))
                    uses.append(self._from(entry, Use(resource, index, start, end)))
            yield self._from(entry, Placement(task.id, start, end, tuple(uses), pinned_time=len(set(window)) == 1))

    def _notices(self, plan: Plan) -> Iterator[str]:
        yield f"The file has no dates, so hour 0 is shown as {wording.when(plan, 0)}."
        if self._skills:
            guesses = ", ".join(f"{skill} as {_guess_kind(skill)}s" for skill in self._skills.values())
            yield f"The kinds of resources were guessed from their names: {guesses}."
        if skipped := [letter for letter in SKIPPED if self._entries[letter]]:
            count = wording.counted(sum(len(self._entries[letter]) for letter in skipped), "record")
            yield f"Skipped {count} ({', '.join(skipped)}) left by NedTrain’s own solver and editor."
        if windows := [entry.line for entry in self._activities.values() if len(set(entry.numbers[4:])) > 1]:
            count = wording.counted(len(windows), "line")
            yield f"Ignored an earliest and latest start that differ, on {count} from line {windows[0]}."


def _skills(pools: dict[Key, Entry]) -> dict[Key, str]:
    """A pool's name is its skill. Where that would not tell it from the others, its number is added."""
    times = Counter(pool.name for pool in pools.values())
    plain = {key: pool.name if times[pool.name] == 1 else "" for key, pool in pools.items()}
    return {key: plain[key] or f"{pool.name or 'pool'} ({key[0]})" for key, pool in pools.items()}


def _guess_kind(name: str) -> Kind:
    matches = (kind for kind, words in _KIND_WORDS.items() if any(word in name.lower() for word in words))
    return next(matches, Kind.MACHINE)


def _halves(numbers: Key) -> tuple[Key, Key]:
    return numbers[:2], numbers[2:]


def _task_id(key: Key) -> str:
    return f"{key[0]}.{key[1]}"


def _described(noun: str, key: Key) -> str:
    return f"{noun} {key[0]}" if len(key) == 1 else f"{noun} {key[1]} of train {key[0]}"
