"""A background thread that repeats one step, and outlives any failure of it."""

import logging
import threading
from collections.abc import Callable

from store.database import DatabaseUnavailable

log = logging.getLogger(__name__)


class Loop:
    """Calls `step` again at once if it returns true; otherwise after `pause_s`, or sooner if woken."""

    def __init__(self, name: str, step: Callable[[], object], pause_s: float) -> None:
        self._step, self._pause_s = step, pause_s
        self._woken, self._stopping = threading.Event(), threading.Event()
        self._thread = threading.Thread(target=self._run, name=name, daemon=True)

    def start(self) -> None:
        self._thread.start()

    def wake(self) -> None:
        self._woken.set()

    def stop(self) -> None:
        """Let the step under way be the last."""
        self._stopping.set()
        self.wake()

    def join(self, timeout_s: float) -> None:
        self._thread.join(timeout_s)

    def _run(self) -> None:
        database_was_up = True
        while not self._stopping.is_set():
            try:
                busy = self._step()
                database_was_up = True
            except DatabaseUnavailable as error:
                if database_was_up:
                    log.warning(
                        "database unavailable", extra={"loop": self._thread.name, "cause": str(error)}
                    )
                busy = database_was_up = False
            except Exception:
                log.exception("step failed", extra={"loop": self._thread.name})
                busy = False
            if not busy:
                self._woken.wait(self._pause_s)
                self._woken.clear()
