"""Markdown tables that are printed a row at a time, or the same rows as one JSON object at the end."""

import json
from collections.abc import Mapping


class Report:
    def __init__(self, as_json: bool) -> None:
        self._as_json = as_json
        self._tables: dict[str, list[Mapping[str, object]]] = {}

    def add(self, title: str, row: Mapping[str, object]) -> None:
        """A table's rows have the same keys, and come one after another."""
        if not self._as_json:
            if title not in self._tables:
                print(f"\n### {title}\n\n| {' | '.join(row)} |\n|{'---|' * len(row)}")
            print(f"| {' | '.join(map(_cell, row.values()))} |", flush=True)
        self._tables.setdefault(title, []).append(row)

    def close(self) -> int:
        """The exit status: 1 if a target was missed."""
        if self._as_json:
            print(json.dumps(_data(self._tables), indent=1))
        return int(any(row.get("met") is False for rows in self._tables.values() for row in rows))


def _cell(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "**no**"
    return "–" if value is None else f"{value:.2f}" if isinstance(value, float) else str(value)


def _data(value: object) -> object:
    """Named tuples keep their names."""
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, Mapping):
        return {key: _data(item) for key, item in value.items()}
    return [_data(item) for item in value] if isinstance(value, list) else value
