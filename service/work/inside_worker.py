"""What runs in a worker process. It imports little, since each new process pays for that."""

import faulthandler
import os
import signal
from collections.abc import Callable
from typing import Any, TypeVar

from ...calc import Catalogue, Design, RuleSet
from ...calc.search import SearchRequest, optimize
from ...exporters import File, export
from ...geometry import KernelUnavailableError
from ...geometry.kernel import load_kernel

T = TypeVar("T")


def settle_in() -> int:
    """Gives the process's id."""
    # A service manager signals the whole group. It is for the server to say when running work must end.
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    # The kernel prints as it works, which would break the log's form.
    nowhere = os.open(os.devnull, os.O_WRONLY)
    for stream in (1, 2):
        os.dup2(nowhere, stream)
    # One worker takes one core.
    os.environ.update(dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "RAYON_NUM_THREADS"), "1"))
    return os.getpid()


def warm_up() -> str | None:
    """Gives the reason why the kernel cannot be loaded, if so."""
    try:
        load_kernel()
    except KernelUnavailableError as error:
        return str(error)
    from OCP.OSD import OSD_Parallel, OSD_ThreadPool

    from ...exporters import stages  # noqa: F401

    OSD_Parallel.SetUseOcctThreads_s(True)
    OSD_ThreadPool.DefaultPool_s(1).Init(1)
    return None


def guarded(seconds: float, function: Callable[..., T], *arguments: Any) -> T:
    """If the server is killed, nobody is left to end a task that hangs. This timer needs no interpreter lock."""
    faulthandler.dump_traceback_later(seconds, exit=True, file=2)
    try:
        return function(*arguments)
    finally:
        faulthandler.cancel_dump_traceback_later()


def files_of(design: Design, formats: frozenset[str]) -> tuple[File, ...]:
    return export(design, [*formats, "json"]).files


def search_result(request: SearchRequest, rules: RuleSet | None, catalogue: Catalogue | None) -> dict[str, Any]:
    return optimize(request, rules=rules, catalogue=catalogue).to_dict()
