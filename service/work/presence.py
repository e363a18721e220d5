"""Which processes on one database are alive. Each counts beats, so their clocks need not agree."""

import itertools
import time
from dataclasses import dataclass

from sqlalchemy import delete, select

from ..store.database import Database
from ..store.tables import PROCESSES

BEAT_SECONDS = 2
DEAD_AFTER_SECONDS = 10


@dataclass(frozen=True)
class Processes:
    alive: frozenset[str]
    most_workers: int


class Presence:
    """One that is wrongly taken for dead loses its rows to the others, and is back with its next beat."""

    def __init__(self, database: Database, id: str, workers: int) -> None:
        self._database, self.id, self._workers = database, id, workers
        self._beats = itertools.count()
        self._first_seen: dict[tuple[str, int], float] = {}

    def beat(self) -> None:
        beats = next(self._beats)
        mine = self._database.insert(PROCESSES).values(id=self.id, beats=beats, workers=self._workers)
        with self._database.write() as connection:
            connection.execute(mine.on_conflict_do_update(index_elements=["id"], set_={"beats": beats}))

    def look(self) -> Processes:
        with self._database.read() as connection:
            rows = connection.execute(select(PROCESSES)).all()
        now = time.monotonic()
        self._first_seen = {(row.id, row.beats): self._first_seen.get((row.id, row.beats), now) for row in rows}
        dead = [id for (id, _), seen in self._first_seen.items() if now - seen > DEAD_AFTER_SECONDS and id != self.id]
        if dead:
            self._forget(dead)
        alive = {row.id: row.workers for row in rows if row.id not in dead} | {self.id: self._workers}
        return Processes(frozenset(alive), max(alive.values()))

    def _forget(self, ids: list[str]) -> None:
        with self._database.write() as connection:
            connection.execute(delete(PROCESSES).where(PROCESSES.c.id.in_(ids)))

    def leave(self) -> None:
        self._forget([self.id])
