"""Processes that do the calculating. They stay warm between jobs, and one can be killed to cancel its job."""

import asyncio
import gc
import multiprocessing
import signal
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from chargebook.commands.editing.request import plain_faults
from chargebook.common import progress
from chargebook.common.faults import ChargebookError, Fault, refuse

T = TypeVar("T")
Listener = Callable[[str, int, int | None], None]

MOST_WORKERS = 4
_KEPT_WARM = 2
_BETWEEN_REPORTS = 0.2  # seconds
_IDLE = 0.05  # seconds with no job, after which garbage is collected
_MOST_UNCOLLECTED = 3  # jobs


class _Worker:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(theirs,), daemon=True)
        self.process.start()
        theirs.close()


class Workers:
    def __init__(self) -> None:
        self._idle = [_Worker() for _ in range(_KEPT_WARM)]
        self._turns = asyncio.Semaphore(MOST_WORKERS)

    async def run(self, listener: Listener, job: Callable[..., T], *arguments: object) -> T:
        """Raises the job's ChargebookError."""
        async with self._turns:
            worker = self._idle.pop() if self._idle else _Worker()
            try:
                await asyncio.to_thread(worker.pipe.send, (job, arguments))
                while (message := await asyncio.to_thread(worker.pipe.recv))[0] == "progress":
                    listener(*message[1])
            except BaseException as error:
                worker.process.kill()
                self._idle += [] if self._idle else [_Worker()]
                if isinstance(error, EOFError | OSError):
                    raise refuse("", "the calculation stopped, perhaps for want of memory", "Try again.") from None
                raise
            self._idle.append(worker)
        if message[0] == "faults":
            raise ChargebookError(*message[1])
        result: T = message[1]
        return result


def _serve(pipe: Any) -> None:
    """Until the server goes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(500_000)  # as the command does; most collecting is done between jobs
    progress.LISTENER.set(_reporter(pipe))
    uncollected = 0
    with suppress(EOFError, OSError):
        from chargebook.commands.editing import preview  # noqa: F401 - now, while nobody waits

        while True:
            pipe.send(_outcome(*pipe.recv()))
            uncollected += 1
            if uncollected >= _MOST_UNCOLLECTED or not pipe.poll(_IDLE):
                gc.collect()
                uncollected = 0


def _outcome(job: Callable[..., object], arguments: tuple[object, ...]) -> tuple[str, object]:
    try:
        return "result", job(*arguments)
    except ChargebookError as error:
        return "faults", plain_faults(error.faults)
    except (MemoryError, RecursionError):
        return "faults", [Fault("", "the job is too large for this computer", "Choose one year, or fewer options.")]
    except Exception as error:  # the page must go on, and the terminal has the details
        traceback.print_exc()
        return "faults", [Fault("", f"Chargebook failed ({type(error).__name__})", "The terminal has the details.")]


def _reporter(pipe: Any) -> Listener:
    last = 0.0

    def report(description: str, done: int, total: int | None) -> None:
        nonlocal last
        if time.monotonic() - last > _BETWEEN_REPORTS:
            last = time.monotonic()
            pipe.send(("progress", (str(description), done, total)))

    return report
