"""Running the library's work so that Ctrl-C stops it and a notebook shows its progress."""

import operator
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from typing import Any, TypeVar

from . import _core

T = TypeVar("T")
Report = Callable[[float, float], None]
Progress = bool | Report

_POLL_SECONDS = 0.1
# Stopped work that takes longer to let go of its memory is left to end alone.
_STOP_SECONDS = 0.7


class _NotebookBar:
    """A bar that appears at the first report, and is removed when the work ends."""

    def __init__(self) -> None:
        self._display: Any = None

    def report(self, fraction: float, seconds_left: float) -> None:
        from IPython.display import display

        html = f'<progress value="{fraction:.3f}"></progress> {fraction:.0%}'
        content = {"text/html": f"{html}, about {seconds_left:.0f} s left"}
        if self._display is None:
            self._display = display(content, raw=True, display_id=True)
        else:
            self._display.update(content, raw=True)

    def close(self) -> None:
        if self._display is not None:
            self._display.update({"text/html": ""}, raw=True)


def in_notebook() -> bool:
    """Whether this is a Jupyter kernel."""
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


@contextmanager
def reporter(progress: Progress) -> Iterator[Report]:
    """The function that the option `progress` stands for."""
    if callable(progress):
        yield progress
    elif progress and in_notebook():
        bar = _NotebookBar()
        try:
            yield bar.report
        finally:
            bar.close()
    else:
        yield lambda fraction, seconds_left: None


def control(threads: int | None, work_limit: float | None) -> _core.Control:
    """These options, as the library takes them."""
    if threads is not None and not 0 < threads < 2**31:
        raise ValueError(f"threads must be positive, or None for one a core, not {threads}")
    if work_limit is not None and not work_limit > 0:
        raise ValueError(f"work_limit must be a positive number of seconds, not {work_limit}")
    seconds = None if work_limit is None else float(work_limit)
    return _core.Control(operator.index(threads or 0), seconds)


def _start(thread: threading.Thread) -> None:
    try:
        thread.start()
    except RuntimeError as error:
        if "can't start new thread" not in str(error):
            raise
        raise MemoryError("a thread cannot start") from None


def run(work: Callable[[_core.Job], T], limits: _core.Control, progress: Progress) -> T:
    """Does the work on a thread of its own, since only a waiting thread can take a signal."""
    job = _core.Job(limits)
    outcome: Future[T] = Future()
    finished = threading.Event()

    def perform() -> None:
        try:
            outcome.set_result(work(job))
        except BaseException as error:
            outcome.set_exception(error)
        finished.set()

    thread = threading.Thread(target=perform, name="relthue", daemon=True)
    with reporter(progress) as report:
        try:
            _start(thread)
            while not finished.wait(_POLL_SECONDS):
                if state := job.progress():
                    report(*state)
            thread.join()
        except BaseException:
            job.stop()
            if thread.is_alive():
                thread.join(_STOP_SECONDS)
            raise
    return outcome.result()
