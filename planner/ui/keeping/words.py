"""Saves and places, as the planner reads about them."""

from datetime import datetime

from planner.domain.dates import date_text, time_text
from planner.persistence.places import Address, Place


def moment(at: datetime) -> str:
    """On this computer's clock."""
    local = at.astimezone()
    return f"{date_text(local, year=True)} {time_text(local)}"


def whereabouts(place: Place) -> str:
    """What goes beside its name."""
    if not isinstance(place, Address):
        return str(place.parent)
    port, user = f":{place.port}" * bool(place.port), f", as {place.user}" * bool(place.user)
    return f"{place.database} on {place.host or 'this computer'}{port}{user}"
