"""The kinds of table, their columns, and what people call those in English, Dutch and German."""

import re
from collections.abc import Mapping
from enum import StrEnum
from functools import cache, lru_cache
from typing import NamedTuple

from planner.domain import typed


class TableKind(StrEnum):
    """In the order in which the sheets of one workbook are imported."""

    RESOURCES = "resources"
    ABSENCES = "absences"
    WORK = "work"
    SCHEDULE = "schedule"

    @property
    def label(self) -> str:
        return "Work list" if self is TableKind.WORK else self.capitalize()


class Field(NamedTuple):
    key: str
    label: str
    wordings: str  # between commas, the most telling first
    several: bool = False  # more than one column may hold it, such as a date and a time


_JOB = (
    "job, train, trainset, train set, unit, vehicle, work order, order, visit, rolling stock, asset, fleet, project, "
    "trein, treinstel, materieel, stel, voertuig, werkorder, opdracht, klus, auftrag, zug, fahrzeug, triebzug"
)
_TASK = (
    "task, activity, operation, step, work item, work, description, taak, activiteit, werkzaamheden, werkzaamheid, "
    "bewerking, handeling, werk, omschrijving, aufgabe, tatigkeit, arbeitsgang, arbeitsschritt, vorgang, aktivitat, "
    "arbeit, arbeiten, beschreibung, bezeichnung, what, name, naam"
)
_DURATION = (
    "duration, dur, length, time needed, time required, work time, processing time, takes, estimate, duur, tijdsduur, "
    "doorlooptijd, normtijd, werktijd, dauer, arbeitszeit, bearbeitungszeit, vorgabezeit, zeitbedarf, aufwand, effort, "
    "how long, est time, estimated time, planned time, standard time, labour hours, labor hours, work hours, "
    "geschatte tijd, benodigde tijd, geplande tijd, sollzeit, planzeit, "
    "hours, hrs, minutes, mins, uren, minuten, stunden, std, time, tijd, zeit"
)
_FROM = "start, starts, from, begin, begins, first day, van, vanaf, aanvang, von, ab, beginn, anfang"
_TO = "end, ends, to, until, till, finish, last day, tot, t m, tot en met, einde, eind, bis, ende"
_SKILLS = (
    "skills, skill, qualifications, qualification, trades, trade, competences, vaardigheden, vaardigheid, "
    "kwalificaties, competenties, vak, qualifikationen, qualifikation, fahigkeiten, kenntnisse, gewerk"
)
_MECHANIC = "mechanic, employee, technician, person, worker, monteur, medewerker, mechaniker, mitarbeiter"
_TRACK, _MACHINE = "track, spoor, gleis", "machine, maschine"
_MECHANICS = "mechanics, staff, people, crew, monteurs, medewerkers, personeel, personal"
_TRACKS, _MACHINES = "tracks, sporen, gleise", "machines, maschinen, equipment"
_PLACES = f"{_TRACK}, {_TRACKS}, {_MACHINE}, {_MACHINES}"
_ROADS = "road, bay"
_HEAD_COUNT = (
    "how many people, men, headcount, crew size, team size, persons, aantal personen, aantal monteurs, "
    "anzahl personen, anzahl mitarbeiter"
)
_RESOURCE = (
    f"resource, name, naam, ressource, middel, {_MECHANIC}, {_TRACK}, {_MACHINE}, who, wie, wer, "
    "full name, first name, given name, forename, voornaam, vorname"
)
_AWAY = ("absent", "away", "off", "leave", "afwezig", "verlof", "abwesend", "urlaub")
_AWAY_FROM = ", ".join(f"{away} {word}" for away in _AWAY for word in ("from", "van", "vanaf", "von", "ab"))
_AWAY_TO = ", ".join(f"{away} {word}" for away in _AWAY for word in ("to", "until", "tot", "t m", "bis"))
_RESOURCE_ID = "resource id, mechanic id, track id, machine id, employee id, id, code, personeelsnummer, personalnummer"

_SURNAME = Field("surname", "Last name", "last name, surname, family name, achternaam, nachname, familienname")
_JOB_ID = Field("job-id", "Job id", "job id, opdracht id, auftrags id")
_TASK_ID = Field("task-id", "Task id", "task id, activity id, taak id, aufgaben id, task no, task number, task nr")

FIELDS: Mapping[TableKind, tuple[Field, ...]] = {
    TableKind.WORK: (
        Field("job", "Job", f"{_JOB}, job id"),
        Field("task", "Task", f"{_TASK}, task id, job, opdracht, klus"),
        Field("duration", "Duration", _DURATION),
        Field(
            "arrives",
            "Arrives",
            "arrives, arrival, arrive, arriving, arrived, release, released, available, earliest, earliest start, eta, "
            "not before, in, aankomst, binnen, binnenkomst, beschikbaar, ankunft, eingang, verfugbar, fruhester start, "
            f"date in, time in, in depot, check in, received, {_FROM}",
            several=True,
        ),
        Field(
            "due",
            "Due",
            "due, deadline, departure, departs, depart, leaves, ready, latest, latest finish, needed by, promised, "
            "out, etd, vertrek, gereed, klaar, uiterlijk, uiterste, oplevering, verval, uit, fallig, falligkeit, "
            f"termin, frist, abfahrt, fertig, fertigstellung, ausgang, endtermin, liefertermin, {_TO}",
            several=True,
        ),
        Field(
            "needs",
            "Needs",
            "needs, need, requires, required, requirements, needed, resources, resource, nodig, benodigd, behoefte, "
            "benodigdheden, vereist, middelen, bedarf, benotigt, ressourcen, anforderungen, braucht, "
            f"uses, inzet, {_SKILLS}, {_PLACES}, {_MECHANICS}",
            several=True,
        ),
        Field("count", "How many people", ""),
        Field(
            "after",
            "After",
            "after, predecessor, predecessors, depends on, dependency, dependencies, follows, waits for, preceded by, "
            "previous, prerequisite, prerequisites, comes after, start after, na, voorganger, voorgangers, volgt op, "
            "wait for, must follow, preceding, prior, pred, voorafgaande, vorherige, vorheriger schritt, "
            "afhankelijk van, wacht op, vorige, nach, vorganger, abhangig von, folgt auf, voraussetzung",
            several=True,
        ),
        _JOB_ID,
        Field("job-name", "Job name", "job name, train name, vehicle name"),
        _TASK_ID,
        Field("weight", "Weight", "weight, gewicht, weging, gewichtung"),
        Field("revenue", "Revenue", "revenue, omzet, opbrengst, umsatz, erlos"),
        Field("parallel", "Parallel", "parallel, tegelijk, gleichzeitig"),
        Field("pausable", "May pause", "may pause, pausable, can pause, onderbreekbaar, unterbrechbar"),
        Field("skill", "How many with the skill in the heading", "", several=True),
    ),
    TableKind.RESOURCES: (
        Field("resource", "Name", f"{_RESOURCE}, {_RESOURCE_ID}"),
        Field("kind", "Kind", "kind, type, category, soort, categorie, art, typ, kategorie"),
        Field("skills", "Skills", _SKILLS, several=True),
        Field("shift", "Shift", "shift, shifts, calendar, roster, dienst, ploeg, rooster, kalender, schicht"),
        Field("hours", "Hours", "hours, working hours, werktijd, werktijden, arbeitszeit, arbeitszeiten"),
        Field("days", "Days", "days, working days, weekdays, dagen, werkdagen, tage, arbeitstage, wochentage"),
        Field("from", "From", f"{_FROM}, shift start"),
        Field("to", "To", f"{_TO}, shift end"),
        Field("efficiency", "Efficiency", "efficiency, efficientie, rendement, effizienz, leistungsgrad"),
        Field("resource-id", "Id", _RESOURCE_ID),
        _SURNAME,
        Field("weekday", "Hours that day", "", several=True),
        Field("skill", "Has the skill in the heading", "", several=True),
    ),
    TableKind.ABSENCES: (
        Field("resource", "Who", f"{_RESOURCE}, {_RESOURCE_ID}"),
        Field("from", "From", f"{_FROM}, {_AWAY_FROM}, date, day, datum, dag, tag", several=True),
        Field("to", "To", f"{_TO}, {_AWAY_TO}", several=True),
        Field("back", "Back at work", "back, returns, return, terug, zuruck, wieder da", several=True),
        Field("length", "Calendar days", "days, number of days, dagen, aantal dagen, tage, anzahl tage"),
        _SURNAME,
        Field("resource-id", "Id", _RESOURCE_ID),
        Field(
            "reason",
            "Reason (not kept)",
            "reason, absence, type, soort, art, reden, afwezigheid, verlof, grund, abwesenheit",
        ),
    ),
    TableKind.SCHEDULE: (
        Field("task", "Task", f"{_TASK}, task id"),
        Field("start", "Start", _FROM, several=True),
        Field("job", "Job", _JOB),
        Field("end", "End", _TO, several=True),
        Field("duration", "Duration", _DURATION),
        Field("resource", "Resource of an assignment", f"resource, ressource, {_MECHANIC}, {_TRACK}, {_MACHINE}"),
        _JOB_ID,
        _TASK_ID,
        Field("resource-id", "Resource id", _RESOURCE_ID),
        Field("mechanics", "Mechanics", f"{_MECHANICS}, {_MECHANIC}"),
        Field("tracks", "Tracks", f"{_TRACKS}, {_TRACK}"),
        Field("machines", "Machines", f"{_MACHINES}, {_MACHINE}"),
        Field("needed-as", "Needed as", "needed as, role, rol, rolle"),
        Field("status", "Status", "status"),
        Field("exported", "As exported", "as exported"),
        Field("scenario", "Scenario (not kept)", "scenario"),
    ),
}

REQUIRED: Mapping[TableKind, tuple[str, ...]] = {
    TableKind.WORK: ("job", "task", "duration"),
    TableKind.RESOURCES: ("resource",),
    TableKind.ABSENCES: ("resource", "from"),
    TableKind.SCHEDULE: ("task", "start"),
}

# Words that say nothing of what a column is, on their own or stuck to the end of another.
_FILLER = re.compile(
    r"\b(?:date|time|datetime|day|name|number|no|nr|num|id|code|of|the|and|at|on|by|in|from|planned|estimated|est|"
    r"expected|standard|local|required|needed|list|s|h|hh|mm|dd|yyyy|hrs?|hours?|mins?|minutes?|days|u|uur|uren|"
    r"minuten|std|stunden|geplande?|geplante?|geschatte|benodigde|vereiste|benotigte|voraussichtliche|vanaf|op|en|"
    r"am|ab|bis|und)\b|s?(?:datum|uhrzeit|zeit|tijdstip|tijd|nummer|nr|naam|name)\b"
)
_SHORT_BUT_TELLING = ("job", "train", "trein", "task", "taak", "due", "ready", "duur", "dauer", "needs", "after")
_OWNER = re.compile(r"^(?:job|task|train|taak|trein) (?=.)|(?<=.) (?:tasks?|taak|aufgabe)$")


def words_of(heading: str) -> str:
    """`Fällig_am` as `fallig am`."""
    spaced = re.sub("(?<=[a-z])(?=[A-Z])", " ", heading[:200])
    return " ".join(re.findall(r"[^\W_]+", typed.unaccented(spaced)))


@lru_cache(maxsize=4096)
def spellings(heading: str) -> tuple[str, ...]:
    """A heading as a wording may have it: first as it is, then with less and less around the word that matters."""
    words = re.sub(r" [0-9]$", "", words_of(re.sub(r"[(\[].*", "", heading[:200], flags=re.DOTALL)))
    words = re.sub("(?<=[fthgo])ae", "a", words)  # faellig
    core, owned = (" ".join(_FILLER.sub("", text).split()) for text in (words, _OWNER.sub("", words)))
    first = words_of(re.split("[/\n]", heading[:200])[0])
    return tuple(text.replace(" ", "") for text in (words, core, _OWNER.sub("", words), owned, first))


def closeness(heading: str, field: Field) -> tuple[int, int] | None:
    """The less, the better the heading names the field. None if it does not."""
    ranks = _ranks(field.wordings)
    found = [(stage, ranks[text]) for stage, text in enumerate(spellings(heading)) if text in ranks]
    # `Job no` names the job better than `Unit` does, while `Task id` is a column of its own.
    return min(((stage // 2, rank * 2 + stage % 2) for stage, rank in found), default=None)


def names_a_place(heading: str) -> bool:
    """Whether a column of needs holds tracks or machines, rather than people."""
    return _is_among(heading, f"{_PLACES}, {_ROADS}")


def may_name_a_road(heading: str) -> bool:
    return _is_among(heading, _ROADS)


def may_count_people(heading: str) -> bool:
    return _is_among(heading, _HEAD_COUNT)


def numbered_place(heading: str) -> str | None:
    """`Road`, for `Road` and `Road no.`. None for `Tracks` and `Track (qty)`, whose numbers are counts."""
    word, *rest = words_of(heading).split() or [""]
    named = word in _ranks(f"{_TRACK}, {_MACHINE}, {_ROADS}") and {*rest} <= {"no", "nr", "number", "nummer"}
    return word.capitalize() if named else None


def mentions(heading: str, field: Field) -> bool:
    """Whether a telling word of a longer heading names the field: `Planned arrival at the depot`."""
    words = (word for word in words_of(heading).split() if len(word) > 5 or word in _SHORT_BUT_TELLING)
    return any(word in _ranks(field.wordings) for word in words)


def weekday_in(heading: str) -> int | None:
    """From 0, for `Monday` or `Ma 1/2`."""
    first, *rest = words_of(heading).split() or [""]
    return typed.weekday(first) if len(first) > 1 and (not rest or rest[0].isdigit()) else None


def is_heading(text: str) -> bool:
    return not _all_wordings().isdisjoint(spellings(text))


def _is_among(heading: str, wordings: str) -> bool:
    return not _ranks(wordings).keys().isdisjoint(spellings(heading))


@cache
def _ranks(wordings: str) -> dict[str, int]:
    listed = dict.fromkeys(wordings.replace(" ", "").split(","))
    return {wording: rank for rank, wording in enumerate(listed) if wording}


@cache
def _all_wordings() -> frozenset[str]:
    return frozenset(wording for fields in FIELDS.values() for field in fields for wording in _ranks(field.wordings))
