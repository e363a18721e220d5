"""Named locks that hold across threads, processes and machines, and end with the process that holds them."""

import contextlib
import hashlib
import threading
import time
from collections.abc import Iterator
from pathlib import Path

from filelock import BaseFileLock, FileLock, Timeout
from sqlalchemy import Connection, Engine, func, select, text
from sqlalchemy.exc import DBAPIError


class _FileLocks:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._locks: dict[int, BaseFileLock] = {}

    def take(self, number: int) -> bool:
        lock = FileLock(self._folder / f"{number:x}", blocking=False, thread_local=False)
        try:
            lock.acquire()
        except Timeout:
            return False
        self._locks[number] = lock
        return True

    def release(self, number: int) -> None:
        lock = self._locks.pop(number)
        # While it is held: a rival that opened the old file notices, and opens a new one.
        with contextlib.suppress(OSError):
            Path(lock.lock_file).unlink()
        lock.release()


class _AdvisoryLocks:
    """PostgreSQL's, all on one connection. Losing that can cost work done twice, never a wrong record."""

    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._connection: Connection | None = None

    def _ask(self, function: str, number: int) -> bool:
        if self._connection is None:
            self._connection = self._engine.connect().execution_options(isolation_level="AUTOCOMMIT")
            # So that the locks of a machine that vanishes end within a minute.
            for name, value in (("idle", 20), ("interval", 10), ("count", 3)):
                self._connection.execute(text(f"SET tcp_keepalives_{name} = {value}"))
        try:
            return bool(self._connection.scalar(select(getattr(func, function)(number))))
        except DBAPIError:
            self._connection.invalidate()
            self._connection.close()
            self._connection = None
            raise

    def take(self, number: int) -> bool:
        with contextlib.suppress(DBAPIError):
            return self._ask("pg_try_advisory_lock", number)
        # Once more, on a new connection: the database may have been restarted.
        return self._ask("pg_try_advisory_lock", number)

    def release(self, number: int) -> None:
        with contextlib.suppress(DBAPIError):
            self._ask("pg_advisory_unlock", number)


class Locks:
    def __init__(self, engine: Engine, folder: Path) -> None:
        self._shared = _FileLocks(folder) if engine.dialect.name == "sqlite" else _AdvisoryLocks(engine)
        self._guard = threading.Lock()
        self._held: set[int] = set()

    @contextlib.contextmanager
    def hold(self, name: str, wait_seconds: float = 0) -> Iterator[bool]:
        """Yields whether the lock was got."""
        number = int.from_bytes(hashlib.sha256(name.encode()).digest()[:8]) >> 1
        deadline = time.monotonic() + wait_seconds
        while not (got := self._take(number)) and time.monotonic() < deadline:
            time.sleep(0.05)
        try:
            yield got
        finally:
            if got:
                with self._guard:
                    self._held.remove(number)
                    self._shared.release(number)

    def _take(self, number: int) -> bool:
        with self._guard:
            if number in self._held or not self._shared.take(number):
                return False
            self._held.add(number)
            return True
