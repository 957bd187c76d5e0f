"""A token bucket for each account, kept in this process so that it costs a request nothing."""

import threading
import time
from collections.abc import Callable


class RateLimiter:
    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._lock = threading.Lock()
        self._buckets: dict[str, tuple[float, float]] = {}

    def take(self, account_id: str, per_minute: int) -> float:
        """Count one request and give 0, or give the seconds until one is allowed."""
        per_second = per_minute / 60
        with self._lock:
            now = self._clock()
            tokens, counted_at = self._buckets.get(account_id, (per_minute, now))
            tokens = min(per_minute, tokens + (now - counted_at) * per_second)
            if tokens < 1:
                return (1 - tokens) / per_second
            self._buckets[account_id] = (tokens - 1, now)
            return 0
